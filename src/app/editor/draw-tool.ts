import { Signal } from "@preact/signals-core";
import { coordinates } from "../../base/words.js";
import { circle, distance, type Point } from "../../geometry/plane.js";
import { solidsOf } from "../../scene/solids.js";
import { onChange, watchAll } from "../signal.js";
import { onDrag } from "../ui/drag.js";
import { Drawing } from "../view/drawing.js";
import { type Editor, SELECT } from "./editor.js";
import { ACCENT, lengthLabels } from "./select-tool.js";
import { snapped } from "./snapping.js";
import { AREA, isFurniture, toolNamed } from "./tools.js";

/** Places furniture and draws shapes, point by point. Points are in the scene's coordinates. */
export class DrawTool {
  readonly points = new Signal<readonly Point[]>([]);
  private readonly hover = new Signal<Point | undefined>(undefined);

  constructor(private readonly editor: Editor) {
    const { stage, cameras, session } = editor.app;
    const pointer = (event: MouseEvent): Point | undefined => {
      const point = editor.active && editor.tool.value !== SELECT && cameras.floorPoint(event);
      const points = this.points.value;
      if (!point) return undefined;
      const inScene = session.plan.value.toScene(point);
      return event.altKey ? inScene : snapped(editor, inScene, points.at(-1), points);
    };
    onDrag(stage.canvas, (press) => {
      const point = pointer(press);
      if (point) this.add(point);
      return point && {};
    });
    stage.canvas.addEventListener("pointermove", (event) => {
      this.hover.value = pointer(event);
    });
    onChange(editor.tool, () => {
      this.points.value = [];
      this.hover.value = undefined;
    });
    this.addPreview();
  }

  /** The first point again closes the shape, and the last point again ends it. */
  add(point: Point): void {
    const points = this.points.value;
    const tool = toolNamed(this.editor.tool.value);
    if (!tool) return;
    const repeats = (other: Point | undefined): boolean => !!other && distance(other, point) < 1e-6;
    if (repeats(points.at(-1))) this.finish();
    else if (repeats(points[0]) && points.length > 2) this.finish(true);
    else {
      this.points.value = [...points, point];
      if (points.length + 1 === tool.points[1]) this.finish();
    }
  }

  finish(closed = false): void {
    const { editor } = this;
    const name = editor.tool.value;
    const tool = toolNamed(name);
    const { level, storey } = editor.app.cameras.cut.value;
    const points = this.points.value.map((point) => (level === 0 ? [...point] : [...point, level]));
    if (!tool || points.length < tool.points[0]) return;
    this.points.value = [];
    const plan = editor.app.session.plan.value;
    // Furniture and walls come in numbers, so their tools stay in hand.
    if (!isFurniture(name) && name !== "wall" && name !== "glass") editor.tool.value = SELECT;
    void editor.app.attempt(() => {
      if (tool.make) editor.add([tool.make(points, closed, plan.storeys[storey + 1]?.elevation ?? level + 3, plan)]);
      return tool.change?.(editor, points);
    });
  }

  private addPreview(): void {
    const { tool, app } = this.editor;
    const { stage, cameras, session, labels } = app;
    const drawing = new Drawing(true);
    stage.addAids(drawing.object);
    watchAll([this.points, this.hover], () => {
      const [plan, hover, name] = [session.plan.value, this.hover.value, tool.value];
      const line = [...this.points.value, ...(hover ? [hover] : [])].map(plan.toLocal);
      const { pixel, level } = cameras;
      drawing.redraw(() => {
        if (line.length > 1) drawing.band(line, 3 * pixel, ACCENT, { level });
        if (line.length > 2 && toolNamed(name)?.points === AREA)
          drawing.line([...line[0], level], [...line[line.length - 1], level], ACCENT);
        for (const point of line) drawing.patch([circle(point, 4 * pixel)], ACCENT, 1, level);
        const furniture = hover && isFurniture(name) ? [{ kind: name, at: [...hover], rotation: 0 }] : [];
        for (const { footprint } of solidsOf(
          { ...plan.scene, walls: [], obstacles: [], lifts: [], furniture },
          plan.toLocal,
        ))
          drawing.patch(footprint, ACCENT, 0.35, level);
      });
      const position =
        hover && line.length === 1 ? [{ at: line[0], text: coordinates(hover), colour: ACCENT, raised: true }] : [];
      labels.set(
        "drawing",
        [...lengthLabels(line, pixel).reverse(), ...position].map((label) => ({ ...label, at: [...label.at, level] })),
      );
      stage.redraw();
    });
  }
}
