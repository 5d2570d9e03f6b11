import type { Point, Ring } from "../../geometry/plane.js";

export const ROLES = ["wall", "glass", "low", "door", "floor", "entrance", "gate", "zone", "ignore"] as const;
export type Role = (typeof ROLES)[number];

/** A point, a line or an outline. Curves are already cut into straight pieces. */
export interface Stroke {
  layer: string;
  /** An outline ends with its first point. */
  points: readonly Point[];
  /** Present if the format says that this is an area, even with no holes. */
  holes?: readonly Ring[];
  /** The width of a broad line. */
  width?: number;
  /** The placed block that it is part of. All of its strokes share this object. */
  block?: Block;
  name?: string;
}

export interface Block {
  name: string;
}

/** What every reader gives: lines on layers, in the file's own units. */
export interface Drawing {
  strokes: Stroke[];
  /** Metres in one unit, if the file says. */
  unit?: number;
  /** The format fixes the unit, so a strange size is no reason to try another. */
  unitIsCertain?: boolean;
  /** The longitude and latitude that became (0, 0). */
  anchor?: Point;
  /** What was left out or assumed. */
  notes: string[];
}

export function isOutline({ points }: Pick<Stroke, "points">): boolean {
  const [first, last] = [points[0], points[points.length - 1]];
  return points.length > 3 && first[0] === last[0] && first[1] === last[1];
}
