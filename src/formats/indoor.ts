import type { Line } from "../geometry/lines.js";

/** A level's number, where 0 is the ground, or else the name or id by which the file knows it. */
export type Level = number | string;

export type AreaKind =
  /** Walled all round. */
  | "room"
  /** A corridor, hall or platform: walled only where the building ends. */
  | "open"
  | "outdoor"
  | "stairs"
  | "lift"
  /** Where the public cannot go: a shaft, or the back of house. */
  | "closed"
  /** A wall or a column, through which doors are cut. */
  | "solid"
  | "fixture"
  | "void"
  /** The outline of one level, and of a whole building. */
  | "level"
  | "building";
export type LineKind = "wall" | "railing" | "steps" | "path";
/** A door is a point, or a line from jamb to jamb. A label names the room that it is in. */
export type Kind = AreaKind | LineKind | "door" | "label" | "other";

/** How stairs, steps or a footway move. */
export interface Conveying {
  kind: "escalator" | "travelator";
  /** Along its line or against it, or else by height. Absent if the file does not say. */
  runs?: "forward" | "backward" | "up" | "down";
}

export interface IndoorFeature {
  kind: Kind;
  /** An area's outline and then its holes; otherwise one line, or one point. In the file's coordinates. */
  lines: readonly Line[];
  /** Empty if the file does not say. */
  levels: readonly Level[];
  name?: string;
  /** What it is for, such as "classroom": a name for what has none. */
  use?: string;
  id?: string;
  /** Metres. */
  width?: number;
  /** Of stairs: whether they have walls of their own. */
  isWalled?: boolean;
  /** Of steps: whether the line is drawn from the bottom to the top. */
  rises?: boolean;
  /** Of steps that are really a slope. */
  isSmooth?: boolean;
  conveying?: Conveying;
  /** Of a lift: people. */
  capacity?: number;
  /** Of a door that is marked as leading outside. */
  entrance?: "public" | "emergency";
}

/** What one feature says of another, which may be in another file. */
export interface Reference {
  id: string;
  /** Of a level. */
  ordinal?: number;
  /** Of a tenant, which occupies an anchor, which in turn lies in a unit. */
  name?: string;
  within?: string;
  /** Of a one-way relationship: the features that it leads through, from its origin to its destination. */
  leads?: string[];
}

/** The rooms, doors and stairs of an indoor map, by level. Several files' features can be put end to end. */
export interface IndoorMap {
  features: IndoorFeature[];
  references: Reference[];
  isImdf: boolean;
  /** The coordinate system that the file names. */
  crs?: string;
  notes: string[];
}
