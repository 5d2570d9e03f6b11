import { Signal } from "@preact/signals-core";
import { Vector3 } from "three";
import { remembered } from "../../base/lists.js";
import { coordinates } from "../../base/words.js";
import type { ConvexMesh } from "../../geometry/convex-mesh.js";
import { circle, DEGREE, type Point } from "../../geometry/plane.js";
import { SIGHT_LEVELS, type SightLevel, sightMesh } from "../../graph/cell-grid.js";
import { ISOVIST_MEASURES, isovistAt } from "../../graph/measures/isovist.js";
import { measureTitle } from "../../graph/measures/list.js";
import { brief, INK } from "../../reports/colours.js";
import { type IsovistsByLevel, isovistDxf, isovistGeoJson } from "../../reports/isovist-files.js";
import { BODIES, type BodyPreset } from "../../scene/body.js";
import { shifted } from "../../scene/plan.js";
import type { App } from "../app.js";
import { onChange, watchAll } from "../signal.js";
import { button, download, fill, h, hint, table } from "../ui/dom.js";
import { onDrag } from "../ui/drag.js";
import { addParam, bind, guiIn } from "../ui/gui.js";
import { Drawing } from "../view/drawing.js";
import { Visitor } from "../visitor.js";

const COLOURS: Record<SightLevel, string> = { eye: INK.eye, ground: INK.ground };
const GRAB_WITHIN = 22;
const NUDGES: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** A point to drag, with all that can be seen from it. Returns its controls. */
export function addIsovist(app: App, body: Signal<BodyPreset>): HTMLElement {
  const { session, stage, cameras, legend } = app;
  const shown = new Signal(false);
  const at = new Signal<Point>([0, 0]);
  const view = new Signal({ fov: 360, heading: 90 });
  const meshes = new Map<string, ConvexMesh>();
  const drawing = new Drawing();
  const marker = new Drawing(true);
  let isovists: IsovistsByLevel = [];
  stage.add(drawing.object);
  stage.addAids(marker.object);

  const [form, figures] = [h("div"), h("div", { className: "stack", role: "group", ariaLabel: "Isovist's measures" })];
  const folder = guiIn(form).addFolder("Isovist");
  bind(folder, "Show isovist", shown);
  const angle = { min: 1, max: 360, unit: "°" };
  addParam(
    folder,
    "Angle of view",
    { ...angle, default: 360, help: "The field of view" },
    undefined,
    () => {},
  ).onChange((fov: number) => {
    view.value = { ...view.value, fov };
  });
  addParam(
    folder,
    "Facing",
    { ...angle, min: 0, default: 90, help: "Anticlockwise from east" },
    undefined,
    () => {},
  ).onChange((heading: number) => {
    view.value = { ...view.value, heading };
  });
  const save = (extension: string, write: typeof isovistDxf | typeof isovistGeoJson) => (): unknown =>
    app.attempt(async () => download(`isovist.${extension}`, await write(session.plan.value, at.value, isovists)));
  const exports = h(
    "div",
    "row",
    button("GeoJSON", save("geojson", isovistGeoJson), { icon: "download" }),
    button("DXF", save("dxf", isovistDxf), { icon: "download" }),
  );

  onChange(session.plan, () => meshes.clear());
  onChange(session.opened, () => {
    shown.value = false;
  });
  onChange(shown, (on) => {
    if (!on) return;
    const { spot } = new Visitor(session.plan.value, [cameras.focus.x, cameras.focus.y], cameras.level);
    at.value = [spot.x, spot.y];
  });

  watchAll([shown, at, view, body, session.plan, cameras.cut], () => {
    const plan = session.plan.value;
    const { shift } = plan.storeys[Math.min(plan.storeys.length - 1, cameras.cut.value.storey)];
    drawing.object.position.z = marker.object.position.z = cameras.level;
    isovists = (shown.value ? SIGHT_LEVELS : []).flatMap((level) => {
      const mesh = remembered(meshes, level + body.value, () => sightMesh(plan, BODIES[body.value], level));
      const isovist = isovistAt(
        mesh,
        [at.value[0], at.value[1] + shift],
        view.value.heading * DEGREE,
        view.value.fov * DEGREE,
      );
      return isovist ? [[level, { ...isovist, outline: shifted([isovist.outline], -shift)[0] }]] : [];
    });
    drawing.redraw(() => {
      for (const [level, { outline }] of isovists) {
        const colour = COLOURS[level as SightLevel];
        drawing.triangles(
          outline.flatMap((corner, i) => [at.value, corner, outline[(i + 1) % outline.length]]),
          colour,
          0.36,
        );
        drawing.outline(outline, colour);
      }
    });
    legend.set(
      "isovist",
      SIGHT_LEVELS.map((level) => shown.value && { title: `Isovist at ${level} level`, colour: COLOURS[level] }),
    );
    const rows = ISOVIST_MEASURES.map((name) => [
      measureTitle(name).replace(/^Isovist (.)/, (_, first: string) => first.toUpperCase()),
      ...isovists.map(([, { measures }]) => brief(measures[name])),
    ]);
    figures.hidden = !shown.value;
    exports.hidden = isovists.length === 0;
    fill(
      figures,
      hint(`From ${coordinates(plan.toScene(at.value))}. Drag the dot, or click the view and use Alt and the arrows.`),
      isovists.length > 0
        ? table(["", ...isovists.map(([level]) => level)], rows)
        : hint("Nothing can be seen from here."),
    );
    stage.redraw();
  });

  app.main.beforeDrawing.push(() =>
    marker.redraw(() => {
      if (!shown.value || cameras.isFirstPerson) return;
      marker.patch([circle(at.value, 10 * cameras.pixel)], "#ffffff", 1);
      marker.patch([circle(at.value, 7 * cameras.pixel)], INK.text, 1);
    }),
  );
  onDrag(stage.canvas, (press) => {
    if (!shown.value || cameras.pixelsFrom(press, new Vector3(...at.value, cameras.level)) > GRAB_WITHIN)
      return undefined;
    return {
      move(event) {
        at.value = cameras.floorPoint(event) ?? at.value;
      },
    };
  });
  const nudge = (event: KeyboardEvent): void => {
    const by = shown.value && event.altKey && NUDGES[event.key];
    if (!by) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    at.value = [at.value[0] + 12 * cameras.pixel * by[0], at.value[1] + 12 * cameras.pixel * by[1]];
  };
  stage.canvas.addEventListener("keydown", nudge, { capture: true });
  return h("div", "stack", form, figures, exports);
}
