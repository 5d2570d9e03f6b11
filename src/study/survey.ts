import type { Path } from "../geometry/paths.js";

/** One person's observed walk, in the scene's coordinates. */
export interface Track {
  id: string;
  points: Path;
  /** Seconds, if the survey has times. */
  times?: readonly number[];
}

/** An observed count at one of the scene's gates or zones. */
export interface Observation {
  id: string;
  kind: "gates" | "zones";
  index: number;
  count: number;
}

export interface TrackSurvey {
  kind: "tracks";
  tracks: Track[];
  /** Whatever was assumed, or could not be used. */
  notes: string[];
}

export interface CountSurvey {
  kind: "counts";
  observations: Observation[];
  notes: string[];
}

export type Survey = TrackSurvey | CountSurvey;

/** "a, b, c and 4 more". */
export function some(items: readonly (string | number)[], most = 8): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en-GB")} ${count === 1 ? one : many}`;
}
