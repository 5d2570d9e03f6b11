import { InputError } from "../../base/problems.js";
import { counted } from "../../base/words.js";
import type { Ending, Scene } from "../../scene/schema.js";
import { hasNoValue, isEmpty, looksNumeric, tidy } from "./cells.js";
import { checkedCount, placeIds, placeMatcher } from "./flows.js";
import { findMatrix, readMatrix } from "./matrix.js";
import { NumberReader } from "./numbers.js";
import { readSheet } from "./table.js";
import { readTripList } from "./trip-list.js";

export interface PastedFlows {
  flows: { from: Ending; to?: Ending; count: number }[];
  /** Whether it named its own places, and so is the whole table. */
  isWhole: boolean;
  notes: string[];
}

/** Cells are copied as they are shown, and nobody shows thousandths of a person: 1,200 is read as in a CSV file. */
const GROUPED = { separator: "," };

/** Where places are numbered, bare figures are names only if the top and the side each list places once. */
function hasNames(rows: string[][], scene: Scene): boolean {
  if (!rows.flat().every((cell) => hasNoValue(tidy(cell)) || looksNumeric(cell))) return true;
  const matches = placeMatcher(scene);
  const arePlaces = (cells: string[]): boolean =>
    cells.length > 1 && new Set(cells).size === cells.length && cells.every((cell) => matches(cell).length === 1);
  return tidy(rows[0][0]) === "" && arePlaces(rows[0].slice(1)) && arePlaces(rows.slice(1).map(([cell]) => cell));
}

/**
 * Reads cells that were copied from a spreadsheet: a matrix with the names of its places, a list of from, to and count,
 * or bare figures, whose rows and columns are those given.
 */
export async function readPastedFlows(
  text: string,
  scene: Scene,
  origins: Ending[],
  destinations: Ending[],
): Promise<PastedFlows> {
  const rows = text
    .replace(/[\r\n]+$/, "")
    .split(/\r\n?|\n/)
    .map((line) => line.split("\t"));
  if (rows.every(isEmpty)) throw new InputError("nothing was pasted. Copy some cells first.");
  if (hasNames(rows, scene)) {
    const sheet = { ...(await readSheet(new TextEncoder().encode(text), {}, placeIds(scene))), ...GROUPED };
    const matrix = findMatrix(sheet, scene);
    const { flows, notes } = matrix ? readMatrix(sheet, matrix, scene, {}) : readTripList(sheet, scene, {});
    if (flows.some(({ start }) => start !== undefined))
      throw new InputError(
        "the table has times, and the grid holds one figure for each pair. Save it as a file and drop that on the page.",
      );
    return { flows, isWhole: true, notes };
  }
  const width = Math.max(...rows.map(({ length }) => length));
  if (rows.length > origins.length || width > destinations.length)
    throw new InputError(
      `it has ${counted(rows.length, "row")} and ${counted(width, "column")}, but from this cell there is room for ${origins.length} and ${destinations.length}. Paste it further up and left, or copy the names of the places too.`,
    );
  const columns = Array.from({ length: width }, (_, column) => column);
  const numbers = new NumberReader(
    { rows, notes: [], ...GROUPED },
    { lines: [...rows.keys()], units: [] },
    columns,
    {},
    false,
  );
  const flows = rows.flatMap((row, line) =>
    row.map((_, column) => ({
      from: origins[line],
      to: destinations[column],
      count: checkedCount(numbers.number(line, column, "figure"), line),
    })),
  );
  return { flows, isWhole: false, notes: numbers.notes };
}
