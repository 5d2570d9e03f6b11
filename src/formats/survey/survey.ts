import type { Path } from "../../geometry/paths.js";
import type { Scene } from "../../scene/schema.js";

/** A file's rows as text, empty ones included, so that a row's place is its line number less one. */
export interface Sheet {
  rows: string[][];
  /** Of a text file; a space stands for any white space. */
  separator?: string;
  /** Of a workbook: whether a cell is stored as a number, so that its decimal mark is beyond doubt. */
  isNumber?: (line: number, column: number) => boolean;
  notes: string[];
}

/** One person's observed walk, in the scene's coordinates. */
export interface Track {
  id: string;
  points: Path;
  /** Seconds, if the survey has times. */
  times?: readonly number[];
  /** For each point, if the scene has several levels and the survey says: metres up, or the storey's number. */
  heights?: readonly number[];
  storeys?: readonly number[];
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
  /** Laid for counts that came as points. The observations take them to follow the scene's own. */
  gates?: Scene["gates"];
  notes: string[];
}

export type Survey = TrackSurvey | CountSurvey;

/** The scene with the gates that a survey laid. */
export function withGatesOf(scene: Scene, survey: Survey | undefined): Scene {
  const taken = new Set(scene.gates.map(({ id }) => id));
  const laid = (survey?.kind === "counts" && survey.gates?.filter(({ id }) => !taken.has(id))) || [];
  return laid.length > 0 ? { ...scene, gates: [...scene.gates, ...laid] } : scene;
}

/** The same, with each count kept by its gate. */
export function withCountsOf(scene: Scene, survey: CountSurvey): Scene {
  const counts = new Map(
    survey.observations.flatMap(({ kind, id, count }) => (kind === "gates" ? [[id, count] as const] : [])),
  );
  const gates = withGatesOf(scene, survey).gates.map((gate) =>
    counts.has(gate.id) ? { ...gate, count: counts.get(gate.id) } : gate,
  );
  return { ...scene, gates };
}
