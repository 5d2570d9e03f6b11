import type { Problem } from "../base/problems.js";
import type { Role } from "../formats/drawing.js";
import type { Line } from "../geometry/lines.js";
import type { Scene } from "../scene/schema.js";
import type { MapRole } from "../scene/source-schema.js";
import type { Rides } from "./rides.js";

/** The review's topic for a floor that nothing leads to. An import that knows why tells it instead. */
export const UNJOINED_FLOOR = "out of reach an adult true";

export interface Layer<Kind = Role> {
  name: string;
  role: Kind;
  /** Why it has that role: its name, its pen, its columns, what is drawn on it, the user's choice, or for want of any. */
  by: "name" | "pen" | "columns" | "shape" | "choice" | "default";
  shapes: number;
}

export type AnyLayer = Layer<Role | MapRole>;

/** What a drawing, a model or a map became. All is in the scene's coordinates. */
export interface Building {
  /** Without people. Absent if `problems` has an error. */
  scene?: Scene;
  /** Not yet in the scene, where an escalator is still a stair. */
  rides?: Rides;
  /** What was assumed or left out. What the scene itself shows to be wrong is for the review to say. */
  problems: Problem[];
  /** Such as "inches, as the file says". */
  units: string;
  /** What `--scale` would give this size, if it was found and not given. */
  scale?: number;
  /** Metres in one unit of a drawing. */
  unit?: number;
  /** Whether the entrances were drawn as such, and so are places to walk between. */
  hasMarkedEntrances?: boolean;
  /** The ids of the zones that the file says people start in. */
  starts?: string[];
  layers?: AnyLayer[];
  /** The lines of a drawing, to show under the result. */
  sketch?: { role: Role; z: number; lines: Line[] }[];
  /** Whether it is the streets of a map. */
  isDistrict?: boolean;
  /** The lines of that map, to show with the result. */
  mapLines?: { role: MapRole; lines: Line[] }[];
  /** Gaps in the outer wall that were shut. */
  leaks?: { line: Line; z: number }[];
}
