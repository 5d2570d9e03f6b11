import { Signal } from "@preact/signals-core";
import { Vector3 } from "three";
import { rounded } from "../../base/words.js";
import {
  between,
  boundsOf,
  circle,
  DEGREE,
  distance,
  fromFrame,
  type Point,
  type Ring,
  ringContains,
  ringOfBounds,
  signedArea,
} from "../../geometry/plane.js";
import { INK } from "../../reports/colours.js";
import { isDistrict } from "../../scene/district.js";
import { footprintOf, type Item, itemOf, linesOf, pointsOf, sameRef } from "../../scene/items.js";
import { solidsOf } from "../../scene/solids.js";
import { watchAll } from "../signal.js";
import { type Drag, onDrag } from "../ui/drag.js";
import { Drawing } from "../view/drawing.js";
import type { Label } from "../view/labels.js";
import { type Editor, SELECT } from "./editor.js";
import { itemAt, mapPoints, moved, turned } from "./items.js";
import { ANGLE_STEP, REACH_IN_PIXELS, snapped, stepFor, toStep } from "./snapping.js";

export const ACCENT = "#0f8a96";
const MOST_HANDLES = 300;
/** More corners than this are outlined with hairlines, which take no time to make. */
const MOST_BANDED = 2000;
const MOST_LENGTHS = 24;
/** Pixels. */
const LEAST_LABELLED = 40;

/** The length of each side that is long enough to bear it, written outside the shape, which stays in view. */
export function lengthLabels(line: Ring, metresPerPixel: number): Label[] {
  const outwards = signedArea(line) < 0 ? 1 : -1;
  return line.slice(1).flatMap((point, i) => {
    const [length, [dx, dy]] = [distance(line[i], point), [point[0] - line[i][0], point[1] - line[i][1]]];
    if (length < LEAST_LABELLED * metresPerPixel) return [];
    const clearance = metresPerPixel * (14 + (24 * Math.abs(dy)) / length);
    const at = fromFrame(between(line[i], point, 0.5), Math.atan2(dy, dx), 0, outwards * clearance);
    return { at, text: `${rounded(length)} m`, colour: INK.text, isAid: true };
  });
}

/** Picking with a click or a box, and dragging what is picked, its corners, or the handle that turns it. */
export function addSelectTool(editor: Editor): void {
  const {
    session,
    stage,
    cameras,
    labels,
    main: { beforeDrawing },
  } = editor.app;
  /** What a drag would do if it ended now. */
  const pending = new Signal<{ update?: (item: Item) => Item; box?: Ring; caption?: string }>({});
  const [shapes, handles] = [new Drawing(true), new Drawing(true)];
  stage.addAids(shapes.object, handles.object);

  const selected = (): Item[] => editor.selection.value.map((ref) => itemOf(session.plan.value.scene, ref));
  const pointer = (event: MouseEvent): Point | undefined => {
    const point = cameras.floorPoint(event);
    return point && session.plan.value.toScene(point);
  };
  const corners = (): Point[] => {
    const [only, other] = selected();
    return only && !other && (!only.at || only.queue)
      ? pointsOf(only).slice(0, MOST_HANDLES).map(session.plan.value.toLocal)
      : [];
  };
  const turnHandle = (): Point | undefined => {
    const plan = session.plan.value;
    const refs = editor.selection.value;
    if (refs.length === 0 || (refs.length === 1 && /^(entrances|places)$/.test(refs[0].list))) return undefined;
    const { maxY } = boundsOf(
      refs.flatMap((ref) => [...footprintOf(plan, ref), ...linesOf(itemOf(plan.scene, ref), plan)].flat()),
    );
    return [plan.toLocal(editor.centre)[0], maxY + 24 * cameras.pixel];
  };
  const isUnder = (event: MouseEvent, point: Point | undefined): boolean =>
    !!point && cameras.pixelsFrom(event, new Vector3(...point, cameras.level)) < REACH_IN_PIXELS + 2;

  const dragging = (propose: (to: Point, free: boolean) => typeof pending.value): Drag => ({
    move(event) {
      const to = pointer(event);
      if (to) pending.value = propose(to, event.altKey);
    },
    end({ type }) {
      const { update, box } = pending.value;
      const plan = session.plan.value;
      pending.value = {};
      if (type !== "pointerup") return;
      if (update) editor.change(update);
      if (!box) return;
      const isInside = (item: Item): boolean =>
        pointsOf(item).every((point) => ringContains(box, ...plan.toLocal(point)));
      editor.selection.value = editor.refs.filter((ref) => editor.isSelected(ref) || isInside(itemOf(plan.scene, ref)));
    },
  });

  onDrag(stage.canvas, (press) => {
    const start = pointer(press);
    if (!editor.active || editor.tool.value !== SELECT || !start) return undefined;
    const plan = session.plan.value;
    const corner = corners().findIndex((point) => isUnder(press, point));
    if (corner >= 0) {
      return dragging((to, free) => ({
        update: (item) => mapPoints(item, (point, i) => (i !== corner ? point : free ? to : snapped(editor, to))),
      }));
    }
    if (isUnder(press, turnHandle())) {
      const { centre } = editor;
      return dragging(([x, y], free) => {
        const degrees = toStep(Math.atan2(centre[0] - x, y - centre[1]) / DEGREE, free ? 1 : ANGLE_STEP);
        return { update: (item) => turned(item, centre, degrees), caption: `${degrees}°` };
      });
    }
    // Seen from the side, a piece is pointed at above its foot.
    const hit = [0.7, 0]
      .flatMap((height) =>
        height > 0 && cameras.view.value === "plan" ? [] : [cameras.floorPoint(press, cameras.level + height)],
      )
      .map((point) => point && itemAt(plan, editor.refs, point, 0.6 * REACH_IN_PIXELS * cameras.pixel, cameras.level))
      .find(Boolean);
    if (!hit) {
      if (press.shiftKey) return dragging((to) => ({ box: ringOfBounds(boundsOf([start, to].map(plan.toLocal))) }));
      editor.selection.value = [];
      return undefined;
    }
    // A district is all buildings and kerbs, with nowhere else to take hold of the view.
    if (isDistrict(plan.scene) && !press.shiftKey && !editor.isSelected(hit)) {
      const pick = ({ x, y }: PointerEvent): void => {
        if (Math.hypot(x - press.x, y - press.y) < REACH_IN_PIXELS) editor.selection.value = [hit];
      };
      addEventListener("pointerup", pick, { once: true });
      return undefined;
    }
    const others = editor.selection.value.filter((ref) => !sameRef(ref, hit));
    if (press.shiftKey) editor.selection.value = editor.isSelected(hit) ? others : [...others, hit];
    else if (!editor.isSelected(hit)) editor.selection.value = [hit];
    return dragging((to, free) => {
      if (distance(start, to) < 4 * cameras.pixel) return {};
      const step = free ? 0.001 : stepFor(cameras.pixel);
      const by: Point = [toStep(to[0] - start[0], step), toStep(to[1] - start[1], step)];
      return { update: (item) => moved(item, by), caption: `${rounded(Math.hypot(...by))} m` };
    });
  });
  stage.canvas.addEventListener(
    "dblclick",
    () => editor.active && editor.tool.value === SELECT && editor.selectGroups(),
  );

  let measured: Ring = [];
  watchAll([pending, editor.selection, session.plan], () => {
    const plan = session.plan.value;
    const { update = (item: Item) => item, box } = pending.value;
    const items = selected().map(update);
    const furniture = items.filter(
      (_, i) => editor.selection.value[i].list === "furniture",
    ) as typeof plan.scene.furniture;
    const lines = items
      .filter((_, i) => editor.selection.value[i].list !== "furniture")
      .flatMap((item) => linesOf(item, plan));
    const { level } = cameras;
    shapes.redraw(() => {
      for (const { footprint, look } of solidsOf(
        { ...plan.scene, walls: [], obstacles: [], lifts: [], furniture },
        plan.toLocal,
      )) {
        shapes.patch(footprint, ACCENT, look === "crown" || look === "canopy" ? 0.12 : 0.55, level);
      }
      const isIntricate = lines.reduce((corners, { length }) => corners + length, 0) > MOST_BANDED;
      for (const line of lines)
        if (isIntricate)
          shapes.outline(
            line.map((point) => [...point, level]),
            ACCENT,
          );
        else shapes.band(line, 3 * cameras.pixel, ACCENT, { level });
      if (box) shapes.patch([box], ACCENT, 0.15, level);
    });
    measured = items.length === 1 && !items[0].at && lines[0].length <= MOST_LENGTHS ? lines[0] : [];
    stage.redraw();
  });
  // The labels keep their distance at every zoom.
  beforeDrawing.push(() => {
    const [{ caption }, { pixel, level }] = [pending.value, cameras];
    const above = caption && turnHandle();
    const all = [
      ...(above ? [{ at: above, text: caption, colour: ACCENT, raised: true }] : []),
      ...lengthLabels(measured, pixel),
    ];
    labels.set(
      "selection",
      all.map((label) => ({ ...label, at: [...label.at, level] })),
    );
  });
  beforeDrawing.push(() =>
    handles.redraw(() => {
      if (!editor.active || pending.value.update || editor.tool.value !== SELECT) return;
      const [turn, { pixel, level }] = [turnHandle(), cameras];
      if (turn) handles.band([turn, fromFrame(turn, 0, 0, -22 * pixel)], 1.5 * pixel, ACCENT, { level });
      for (const point of [...corners(), ...(turn ? [turn] : [])]) {
        handles.patch([circle(point, 6 * pixel)], ACCENT, 1, level);
        handles.patch([circle(point, 3.5 * pixel)], "#ffffff", 1, level);
      }
    }),
  );
}
