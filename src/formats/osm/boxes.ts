import { LIMITS } from "../../base/limits.js";
import { InputError } from "../../base/problems.js";
import { rounded } from "../../base/words.js";
import { boundsOf, DEGREE, type Point } from "../../geometry/plane.js";
import type { Box } from "../map.js";

const METRES_IN_DEGREE = 111_200;

export function boxOf(points: Iterable<Point>): Box {
  const { minX, minY, maxX, maxY } = boundsOf(points);
  return [minX, minY, maxX, maxY];
}

export const holds = (box: Box, x: number, y: number): boolean =>
  x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];

export const overlap = (a: Box, b: Box): boolean => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

export const shared = (a: Box, b: Box): Box => [
  Math.max(a[0], b[0]),
  Math.max(a[1], b[1]),
  Math.min(a[2], b[2]),
  Math.min(a[3], b[3]),
];

/** Metres in a degree east and in one north, at the middle of a box. Good to half a per cent. */
export const degreeIn = ([, south, , north]: Box): Point => [
  METRES_IN_DEGREE * Math.cos(((south + north) / 2) * DEGREE),
  METRES_IN_DEGREE,
];

/** In metres. */
export function sizeOf(box: Box): Point {
  const [east, north] = degreeIn(box);
  return [(box[2] - box[0]) * east, (box[3] - box[1]) * north];
}

export const isTooWide = (box: Box): boolean => Math.max(...sizeOf(box)) > LIMITS.extent;

export function widened(box: Box, metres: number): Box {
  const [dx, dy] = degreeIn(box).map((length) => metres / length);
  return [box[0] - dx, box[1] - dy, box[2] + dx, box[3] + dy];
}

/** The box without this share of the points on each side. */
export function coreOf(points: readonly Point[], share: number): Box {
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]).sort());
  const low = Math.min(Math.floor(points.length * share), points.length - 1);
  const high = Math.max(low, points.length - 1 - low);
  return [xs[low], ys[low], xs[high], ys[high]];
}

export const boxText = (box: Box): string => box.map((value) => rounded(value, 4)).join(",");

/** A square kilometre where the points are thickest. */
export function exampleBox(points: readonly Point[]): Box {
  const [x, y] = coreOf(points, 0.5);
  const away = ([px, py]: Point): number => (px - x) ** 2 + (py - y) ** 2;
  const middle = points.reduce((nearest, point) => (away(point) < away(nearest) ? point : nearest));
  return widened([...middle, ...middle], 500);
}

export function tooLarge(box: Box, points: readonly Point[], isPartOnly = false): InputError {
  const size = sizeOf(box).map((metres) => rounded(metres / 1000, 1));
  return new InputError(
    `the extract is too large: ${isPartOnly ? "at least " : ""}${size.join(" × ")} km (${boxText(box)}), and the limit is ${LIMITS.extent / 1000} km a side. Cut it with --bbox W,S,E,N in degrees, such as --bbox ${boxText(exampleBox(points))} at its middle.`,
  );
}
