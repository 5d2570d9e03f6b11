import { sum } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { counted, some } from "../../base/words.js";
import { filledCells, isComment, isEmpty, looksNumeric, tidy } from "./cells.js";
import type { Header } from "./header.js";
import type { Sheet } from "./survey.js";
import { type ColumnUnit, splitUnit, unitNamed } from "./units.js";

/** The rows of data under a header, apart from the units, totals and footnotes that people put among them. */
export interface Body {
  /** Their places in the sheet. */
  lines: number[];
  /** Of each column, from its name or from a row of units. */
  units: (ColumnUnit | undefined)[];
  notes: string[];
}

/** What a kind of table knows of its rows. */
export interface RowShape {
  /** Whether a row is data beyond doubt. One that is not, yet is nothing else, is left for its reader to complain of. */
  isData: (row: readonly string[]) => boolean;
  /** The columns that say whose row it is, and those that hold its numbers. */
  labels: readonly (number | undefined)[];
  values: readonly (number | undefined)[];
  /** Further columns in which "Total" marks a row of totals. */
  totalled?: readonly (number | undefined)[];
  /** Whether a cell is an id of the scene. */
  isKnown?: (cell: string) => boolean;
}

const TOTALS =
  "(?:grand |sub[ -]?|row |column )?totals?|sum|(?:zwischen|gesamt)?summe|(?:ins)?gesamt|(?:sous-)?totaux|sous-total|totale|totaal|somme|soma|summa|suma|razem|celkem|итого|всего|[合小総总總][計计]|計|[합소총]계";
const TOTAL = new RegExp(`^(?:${TOTALS})(?!\\p{L})|\\s(?:${TOTALS})\\W*$`, "iu");
/** These can be names too. */
const STATISTIC = /^(all|overall|mean|average|avg|median|min(imum)?|max(imum)?|count|n|std|sd|mittelwert|moyenne)\W*$/i;
const FOOTNOTE =
  /^([*†‡§※©¹²³]|[[(]\w[\])]\s|(notes?|sources?|nb|n\.b\.|quelle|remarks?)\b|\p{L}[\p{L} ]*[:：](\s|$))/iu;
const RULE = /^[-=_:+| ]{3,}$/;

/** Whether a cell heads a row or a column of totals, as "Total", "Subtotal am" and "west Total" do. */
export const namesTotal = (cell = ""): boolean => TOTAL.test(tidy(cell));
export const namesSummary = (cell = ""): boolean => namesTotal(cell) || STATISTIC.test(tidy(cell));

const ASIDES = { units: "of units", total: "of totals", text: "of remarks" };
type Aside = keyof typeof ASIDES;

export function readBody(sheet: Sheet, header: Header, shape: RowShape): Body {
  const { rows } = sheet;
  const lines: number[] = [];
  const asides: Record<Aside, number[]> = { units: [], total: [], text: [] };
  for (let line = header.body; line < rows.length; line++) {
    const row = rows[line];
    if (isEmpty(row) || isPassedOver(row, rows[header.line])) continue;
    const aside = shape.isData(row) ? undefined : asideOf(row, lines, sheet, header, shape);
    (aside ? asides[aside] : lines).push(line);
  }
  if (lines.length === 0) throw new InputError("the file has no rows of data.");
  refuseLongRows(sheet, header, lines);
  return {
    lines,
    units: header.names.map((name, column) => splitUnit(name).unit ?? unitNamed(rows[asides.units[0]]?.[column])),
    notes: (Object.keys(ASIDES) as Aside[])
      .filter((aside) => asides[aside].length > 0)
      .map((aside) => {
        const numbers = asides[aside].map((line) => line + 1);
        return `${counted(numbers.length, "row")} ${ASIDES[aside]}, not taken as data: line ${some(numbers)}.`;
      }),
  };
}

function isPassedOver(row: readonly string[], header: readonly string[] | undefined): boolean {
  if (row[0] === header?.[0] && String(row) === String(header)) return true;
  // "#3" is an id, not a comment, in a row that has numbers after it.
  return isComment(row) && !(/^#\S+$/.test(row[0]) && row.slice(1).some(looksNumeric));
}

function asideOf(
  row: readonly string[],
  above: readonly number[],
  sheet: Sheet,
  header: Header,
  { labels, values, totalled = [], isKnown = () => false }: RowShape,
): Aside | undefined {
  const cells = filledCells(row);
  const inColumns = (columns: RowShape["labels"]): string[] => filledCells(columns.map((at) => row[at ?? -1] ?? ""));
  const names = [cells[0], ...inColumns([...labels, ...totalled])].filter((cell) => !isKnown(cell));
  const hasValues = inColumns(values).some((cell) => /^\W?\d/.test(cell));
  const isAnonymous = !cells.some(isKnown);

  if (above.length === 0 && isAnonymous && !hasValues && cells.some((cell) => unitNamed(cell))) return "units";
  if (names.some(namesTotal) || (hasValues && isAnonymous && names.some(namesSummary))) return "total";
  if (hasValues && inColumns(labels).length === 0 && isSumOf(row, above, sheet, values)) return "total";
  if (sheet.separator === " " && isProse(cells)) return "text";
  if (FOOTNOTE.test(cells.slice(0, 2).join(" ")) && isAnonymous && inColumns(values).filter(looksNumeric).length < 2)
    return "text";
  if (hasValues || !isAnonymous) return undefined;
  const isHeading = cells.length === 1 && header.names.length > 2;
  return isHeading || isProse(cells[0].split(/\s+/)) || RULE.test(cells.join("")) ? "text" : undefined;
}

function isProse(words: readonly string[]): boolean {
  const spelt = words.filter((word) => /^\W*\p{L}+\W*$/u.test(word)).length;
  return spelt >= 3 && spelt > words.length / 2;
}

/** A row with no label is a total only if it adds up. */
function isSumOf(
  row: readonly string[],
  above: readonly number[],
  { rows }: Sheet,
  values: RowShape["values"],
): boolean {
  const number = (cell = ""): number => Number(tidy(cell).replace(",", ".")) || 0;
  // A long table with many rows that lack a label would take for ever.
  if (above.length < 2 || above.length > 5000) return false;
  const filled = values.flatMap((column) => (column !== undefined && looksNumeric(row[column]) ? column : []));
  const addsUp = (column: number): boolean =>
    Math.abs(sum(above.map((line) => number(rows[line][column]))) - number(row[column])) < 1e-6;
  return filled.length > 0 && filled.every(addsUp);
}

function refuseLongRows({ rows }: Sheet, { names, line }: Header, lines: readonly number[]): void {
  if (line < 0 || isComment(rows[line])) return;
  const long = lines.find((at) => rows[at].length > names.length && rows[at].slice(names.length).some(looksNumeric));
  if (long !== undefined)
    throw new InputError(
      `line ${long + 1} has more values than the header has names. If a number or a name holds the separator, put it in quotes.`,
    );
}
