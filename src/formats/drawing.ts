import { isClosed } from "../geometry/lines.js";
import type { Point, Ring } from "../geometry/plane.js";
import type { ROLES } from "../scene/source-schema.js";

export type Role = (typeof ROLES)[number];

/** A point, a line or an outline. Curves are already cut into straight pieces. */
export interface Stroke {
  layer: string;
  /** An outline ends with its first point. */
  points: readonly Point[];
  /** Present if the format says that this is an area, even with no holes. */
  holes?: readonly Ring[];
  /** Marks an area that is only painted, such as a hatch. It says less than a polygon of a map does. */
  fill?: "solid" | "pattern";
  /** The width of a broad line. */
  width?: number;
  /** On a printed sheet, the weight of its pen in millimetres. A dashed line has none. */
  pen?: number;
  /** The placed block that it is part of. All of its strokes share this object. */
  block?: Block;
  name?: string;
}

export interface Block {
  name: string;
}

/** Text on a plan, without its formatting. */
export interface Label {
  layer: string;
  /** Lines are parted by a line feed. */
  text: string;
  /** About its middle. */
  at: Point;
  /** Of its capital letters. */
  height: number;
}

/** What every reader of drawings gives: lines on layers, in the file's own units. */
export interface Drawing {
  strokes: Stroke[];
  labels?: Label[];
  /** Lengths are those of a printed sheet, so the plan's scale is yet to be found. */
  isPaper?: boolean;
  /** Metres in one unit, if the file says. */
  unit?: number;
  /** The format fixes the unit, so a strange size is no reason to try another. */
  unitIsCertain?: boolean;
  /** The longitude and latitude that became (0, 0). */
  anchor?: Point;
  /** The coordinate system that the file names. */
  crs?: string;
  /** The format has no unit but that of its system. */
  isInSystemUnits?: boolean;
  /** What was left out or assumed. */
  notes: string[];
}

export const isOutline = ({ points }: Pick<Stroke, "points">): boolean => isClosed(points);
