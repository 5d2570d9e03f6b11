import { remembered } from "../../base/lists.js";
import { InputError, suggest } from "../../base/problems.js";
import { counted, quote, some } from "../../base/words.js";
import { ANYWHERE, type Place, ROOMS, type Scene } from "../../scene/schema.js";
import { hasNoValue, tidy } from "./cells.js";
import { idMatcher } from "./ids.js";

/** So many trips between two places. With a start they all set out then, and with an end too, between the two. */
export interface Flow {
  id?: string;
  from: Place;
  to: Place | undefined;
  count: number;
  /** Seconds of the run. */
  start?: number;
  end?: number;
  /** Its place among the scene's, if the table names one. */
  population?: number;
}

/** What a list of trips or a matrix says. */
export interface Flows {
  flows: Flow[];
  /** The time of day at which the run starts, if the table has times of day. */
  clock?: string;
  notes: string[];
}

export const placeIds = ({ entrances, zones, places }: Scene): string[] => [
  ...new Set([...entrances, ...zones, ...places].map(({ id }) => id)),
];

/** Finds the ids that a cell may mean. Where an entrance and a zone fit alike, it is the entrance, as in a scene. */
export function placeMatcher(scene: Scene): (cell?: string) => string[] {
  const doors = new Set([...scene.entrances.map(({ id }) => id), ANYWHERE]);
  const ids = [...new Set([...placeIds(scene), ANYWHERE, ...(scene.zones.length > 0 ? [ROOMS] : [])])];
  const matches = idMatcher(ids);
  const known = new Map<string, string[]>();
  return (cell = "") =>
    remembered(known, cell, () => {
      const found = matches(cell).map((at) => ids[at]);
      return found.some((id) => doors.has(id)) ? found.filter((id) => doors.has(id)) : found;
    });
}

export function placeReader(scene: Scene): (cell: string, line: number) => string {
  const matches = placeMatcher(scene);
  return (cell, line) => {
    const found = matches(cell);
    if (found.length === 1) return found[0];
    throw new InputError(
      `line ${line + 1}: ${quote(tidy(cell))} is not evidently one entrance${scene.zones.length > 0 ? " or zone" : ""}${scene.places.length > 0 ? " or place" : ""}. ${suggest(tidy(cell), [...placeIds(scene), ANYWHERE])}`,
    );
  };
}

export function checkedCount(count: number, line: number): number {
  if (count < 0) throw new InputError(`line ${line + 1}: the count is ${count}. It cannot be below 0.`);
  return count || 0;
}

/** Notes the cells of a grid whose count is unknown. A dash means none; so does an empty cell, unless zeros are written out. */
export function unknownCounts(cells: readonly { line: number; name: string; text: string }[]): string[] {
  const hasZeros = cells.some(({ text }) => text === "0");
  const unknown = cells
    .filter(({ text }) => (text === "" ? hasZeros : hasNoValue(text) && !/^[-–—.]+$/.test(text)))
    .map(({ line, name }) => `${quote(name)} on line ${line + 1}`);
  return unknown.length > 0 ? [`${counted(unknown.length, "cell")} with no count, taken as 0: ${some(unknown)}.`] : [];
}
