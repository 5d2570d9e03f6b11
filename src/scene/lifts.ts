import { DEGREE, fromFrame, type Point, type Ring } from "../geometry/plane.js";
import type { Lift } from "./schema.js";

/** The floor that a car gives each person, each way, and the least that it has in all. */
const PER_PERSON = 0.44;
const SMALLEST = { width: 1.1, depth: 1.4 };
/** The shaft is this much larger than the car, all round. */
export const SHAFT_WALL = 0.08;
export const CAR_HEIGHT = 2.4;

/** A car's size, and the rows and columns in which people stand in it. */
export function carOf({ capacity, size }: Lift): { width: number; depth: number; columns: number; rows: number } {
  const columns = Math.max(1, Math.round(Math.sqrt(size ? (capacity * size[0]) / size[1] : capacity)));
  const rows = Math.ceil(capacity / columns);
  const [width, depth] = size ?? [
    Math.max(SMALLEST.width, columns * PER_PERSON),
    Math.max(SMALLEST.depth, rows * PER_PERSON),
  ];
  return { width, depth, columns, rows };
}

export function shaftOf(lift: Lift, middle: Point): Ring {
  const { width, depth } = carOf(lift);
  const [x, y] = [width / 2 + SHAFT_WALL, depth / 2 + SHAFT_WALL];
  const corners: Point[] = [
    [-x, -y],
    [x, -y],
    [x, y],
    [-x, y],
  ];
  return corners.map((corner) => fromFrame(middle, (lift.rotation ?? 0) * DEGREE, ...corner));
}
