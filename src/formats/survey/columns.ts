import { InputError, suggest } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import { isEmpty, squeezed } from "./cells.js";
import { findHeader, type Header } from "./header.js";
import type { Sheet } from "./survey.js";
import { splitUnit } from "./units.js";

/** The usual names of each role's column, the likeliest first. */
export type Names<Role extends string> = Record<Role, readonly string[]>;
/** Each role's column, if it has one. */
export type Columns<Role extends string> = Partial<Record<Role, number>>;
/** For each role, a column's name or its number from 1. */
type Given = Record<string, string>;

/** Finds the header and the column of each role. A file with no header has only the columns that `given` numbers. */
export function findColumns<Role extends string>(
  sheet: Sheet,
  names: Names<Role>,
  given: Given = {},
): { header: Header; columns: Columns<Role> } {
  const stray = Object.keys(given).find((role) => !(role in names));
  if (stray)
    throw new InputError(
      `--columns names ${quote(stray)}, which this kind of file does not have. ${suggest(stray, Object.keys(names))}`,
    );
  if (sheet.rows.every(isEmpty)) throw new InputError("the file is empty.");
  const header = findHeader(sheet, (cells) => Object.keys(matchColumns(cells, names, given)).length);
  const columns = matchColumns(header.names, names, given);
  for (const [role, name] of Object.entries(given)) {
    if (columns[role as Role] === undefined)
      throw new InputError(`there is no column ${quote(name)}. ${suggest(name, header.names)}`);
  }
  for (const [role, column] of Object.entries(columns)) {
    if (!isNumber(given[role])) refuseTwins(header, column as number);
  }
  return { header, columns };
}

const isNumber = (name = ""): boolean => /^\d+$/.test(name);

export function matchColumns<Role extends string>(header: string[], names: Names<Role>, given: Given): Columns<Role> {
  const plain = header.map((name) => squeezed(splitUnit(name).name));
  const whole = header.map(squeezed);
  const columns: Columns<Role> = {};
  const roles = Object.keys(names) as Role[];
  for (const role of [...roles.filter((each) => given[each]), ...roles.filter((each) => !given[each])]) {
    const found = isNumber(given[role])
      ? Number(given[role]) - 1
      : (given[role] ? [given[role]] : names[role])
          .map(squeezed)
          .flatMap((name) => [whole.indexOf(name), plain.indexOf(name)])
          .find((at) => at >= 0 && !Object.values(columns).includes(at));
    if (found !== undefined) columns[role] = found;
  }
  return columns;
}

function refuseTwins({ names, line }: Header, column: number): void {
  const name = names[column];
  if (names.filter((other) => other.toLowerCase() === name.toLowerCase()).length > 1)
    throw new InputError(
      `line ${line + 1}: two columns are named ${quote(name)}. Rename one, or give its number with --columns.`,
    );
}

export function missingColumn(role: string, header: readonly string[], example: string): InputError {
  const found =
    header.length > 0
      ? `The columns are ${header.filter(Boolean).slice(0, 12).map(quote).join(", ")}`
      : "There is no header";
  return new InputError(`no column is evidently the ${role}. ${found}. Name it, as in --columns ${example}.`);
}
