import { rounded } from "../../base/words.js";
import { DEGREE, distance, fromFrame, type Point } from "../../geometry/plane.js";
import { itemOf, pointsOf } from "../../scene/items.js";
import type { Editor } from "./editor.js";

export const REACH_IN_PIXELS = 9;
export const ANGLE_STEP = 15;
const STEPS = [0.05, 0.1, 0.25, 0.5, 1, 5, 10];

/** The round length that suits the zoom. */
export function stepFor(metresPerPixel: number): number {
  return STEPS.find((step) => step >= 2.5 * metresPerPixel) ?? 50;
}

export const toStep = (value: number, step: number): number => rounded(Math.round(value / step) * step, 3);

/**
 * Snaps a point, in the scene's coordinates: to a corner nearby; else to a round angle and length from `from`; else to
 * round coordinates.
 */
export function snapped(editor: Editor, point: Point, from?: Point, extra: readonly Point[] = []): Point {
  const { pixel } = editor.app.cameras;
  const reach = REACH_IN_PIXELS * pixel;
  const step = stepFor(pixel);
  const corners = editor.refs.flatMap((ref) =>
    itemOf(editor.scene, ref).at ? [] : pointsOf(itemOf(editor.scene, ref)),
  );
  const [corner] = [...extra, ...corners.map(([x, y]): Point => [x, y])]
    .filter((other) => distance(other, point) < reach)
    .sort((a, b) => distance(a, point) - distance(b, point));
  if (corner) return corner;
  if (from) {
    const angle = toStep(Math.atan2(point[1] - from[1], point[0] - from[0]) / DEGREE, ANGLE_STEP);
    const [x, y] = fromFrame(from, angle * DEGREE, toStep(distance(from, point), step), 0);
    if (distance([x, y], point) < reach) return [rounded(x, 3), rounded(y, 3)];
  }
  return [toStep(point[0], step), toStep(point[1], step)];
}
