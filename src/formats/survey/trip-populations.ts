import { InputError, suggest } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import type { Scene } from "../../scene/schema.js";
import { hasNoValue, tidy } from "./cells.js";
import { idMatcher } from "./ids.js";
import type { Sheet } from "./survey.js";

/** For each line, the place of the population that it names. A column that names none at all is about something else. */
export function rowPopulations(
  { rows }: Sheet,
  lines: readonly number[],
  column: number | undefined,
  scene: Scene,
): { populations: number[]; notes: string[] } {
  const names = scene.populations.map(({ name = "" }) => name);
  const named = names.filter(Boolean);
  if (column === undefined || named.length === 0) return { populations: [], notes: [] };
  const matches = idMatcher(names);
  const cells = lines.map((line) => tidy(rows[line][column]));
  const found = cells.map((cell) => (hasNoValue(cell) ? [] : matches(cell)));
  if (found.every(({ length }) => length === 0)) {
    const note = `No row names a population, so all trips go to the first. To share them out, write ${named.map(quote).join(" or ")} in column ${column + 1}.`;
    return { populations: [], notes: [note] };
  }
  const stray = found.findIndex(({ length }) => length !== 1);
  if (stray >= 0)
    throw new InputError(
      `line ${lines[stray] + 1}: ${quote(cells[stray])} is not evidently one population. ${suggest(cells[stray], named)}`,
    );
  return { populations: found.flat(), notes: [] };
}
