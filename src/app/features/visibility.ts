import { Signal } from "@preact/signals-core";
import type { SightLevel } from "../../graph/cell-grid.js";
import { MEASURE_NAMES, MEASURES, type Measure, measureTitle } from "../../graph/measures/list.js";
import { rangeOf, type ScaleName } from "../../reports/colours.js";
import { BODY_PRESETS, type BodyPreset } from "../../scene/body.js";
import type { App } from "../app.js";
import { onChange, watchAll } from "../signal.js";
import { button, download, h, hint } from "../ui/dom.js";
import { addParam, bind, guiIn } from "../ui/gui.js";
import type { Paint } from "../view/floor-paint.js";
import { addIsovist } from "./isovist.js";

const PAINTER = "visibility";
const NONE = "none";

/** The page that colours the floor by a measure of the visibility graph, and holds the isovist tool. */
export function addVisibility(app: App): void {
  const { session, tasks, attempt } = app;
  const measure = new Signal<Measure | typeof NONE>(NONE);
  const level = new Signal<SightLevel>("eye");
  const body = new Signal<BodyPreset>("adult");
  const scale = new Signal<ScaleName>("viridis");
  const [form, notes] = [h("div"), h("div", "stack")];
  const gui = guiIn(form);
  const titles = Object.fromEntries(MEASURE_NAMES.map((name) => [MEASURES[name].title, name]));
  bind(gui, "Measure", measure, { None: NONE, ...titles });
  bind(gui, "Level", level, { "Eye level": "eye", "Ground level": "ground" });
  bind(gui, "Seen by", body, BODY_PRESETS);
  bind(gui, "Colours", scale, { Perceptual: "viridis", "Blue to red": "spectrum" });
  const cell = { default: 0.75, min: 0.01, max: 1000, unit: "m", help: "The side of a cell" };
  const grid = addParam(gui, "Grid", cell, undefined, (size) => attempt(() => session.edit({ grid: Number(size) })));
  session.scene.subscribe((scene) => {
    Object.assign(grid.object, { value: scene.grid });
    grid.updateDisplay();
  });

  const sight = () => ({ level: level.value, body: body.value });
  const save = (name: string) => (): Promise<void> =>
    attempt(async () => {
      const scene = session.scene.value;
      download(
        name,
        await tasks.run("Measuring", (api, onProgress) => api.measureTable(scene, sight(), name, onProgress)),
      );
    });
  const forGis = button("All measures (GeoJSON)", save("cells.geojson"), { icon: "download" });
  session.scene.subscribe(({ crs }) => {
    forGis.hidden = !crs;
  });
  const about = hint("Colours each cell by what can be seen from it. Point at the floor to read a value.");
  app.tabs.add(
    "Visibility",
    about,
    form,
    notes,
    button("All measures (CSV)", save("cells.csv"), { icon: "download" }),
    forGis,
    addIsovist(app, body),
  );

  let request = 0;
  const paint = (next: Paint | undefined): void => {
    if (app.painter.value === PAINTER) app.main.paint.value = next;
  };
  onChange(measure, (name) => {
    if (name !== NONE) app.painter.value = PAINTER;
  });
  onChange(app.painter, (painter) => {
    if (painter !== PAINTER) measure.value = NONE;
  });
  onChange(scale, () => paint(app.main.paint.value && { ...app.main.paint.value, scale: scale.value }));
  onChange(session.opened, () => {
    measure.value = NONE;
  });
  watchAll([measure, level, body, session.plan], async () => {
    const [name, asked, { scene }] = [measure.value, ++request, session.plan.value];
    notes.replaceChildren();
    paint(undefined);
    if (name === NONE) return;
    try {
      const { values, problems } = await tasks.run("Measuring", (api, onProgress) =>
        api.measure(scene, sight(), name, onProgress),
      );
      if (asked !== request) return;
      const [low, high] = rangeOf(values);
      paint({ title: `${measureTitle(name)}, ${level.value} level`, values, scale: scale.value, low, high });
      notes.replaceChildren(...problems.map(({ message }) => h("p", "hint warning", message)));
    } catch (thrown) {
      if (asked === request) measure.value = NONE;
      app.notices.fail(thrown);
    }
  });
}
