import { InputError } from "../../base/problems.js";
import { counted, quote, some } from "../../base/words.js";
import type { Scene } from "../../scene/schema.js";
import { isTimeOrBand } from "./band-text.js";
import { namesSummary, readBody } from "./body.js";
import { filledCells, hasNoValue, isComment, isEmpty, looksNumeric, tidy } from "./cells.js";
import { matchColumns } from "./columns.js";
import { checkedCount, type Flows, placeIds, placeReader, unknownCounts } from "./flows.js";
import type { Header } from "./header.js";
import { idMatcher } from "./ids.js";
import { type Block, findBlocks } from "./matrix-blocks.js";
import { NumberReader } from "./numbers.js";
import type { SurveyOptions } from "./options.js";
import { schedule, type Timetable } from "./schedule.js";
import type { Sheet } from "./survey.js";
import { findTimeColumns, namesTime, rowTimes, TIME_NAMES, type TimeColumns } from "./timetable-columns.js";

/** A table with entrances or zones across its header, and down one column. */
export interface Matrix {
  header: Header;
  side: number;
}

const SEARCHED_ROWS = 200;

function placeTest(scene: Scene): (cell?: string) => boolean {
  const matches = idMatcher(placeIds(scene));
  return (cell = "") => matches(cell).length > 0;
}

/** Undefined if the sheet is no matrix. */
export function findMatrix({ rows }: Sheet, scene: Scene): Matrix | undefined {
  const isPlace = placeTest(scene);
  const top = [...rows.slice(0, SEARCHED_ROWS).keys()].filter((line) => !isEmpty(rows[line]) && !isComment(rows[line]));
  const line = top.find((at) => rows[at].filter(isPlace).length > 1);
  const below = top.find((at) => at > (line ?? Infinity) && rows[at].some(isPlace));
  if (line === undefined || below === undefined) return undefined;
  const [written, first] = [rows[line].map(tidy), rows[below]];
  // R, and any file parted by spaces, leave the corner out.
  const names = isPlace(written[0]) && first.length === written.length + 1 ? ["", ...written] : written;
  const side = first.findIndex((cell, column) => isPlace(cell) && !isPlace(names[column]));
  const times = Object.values(timeColumnsNamed(names, side, isPlace));
  const isOfTime = (name: string, column: number): boolean =>
    times.includes(column) ||
    (!isPlace(name) && (namesTime(name) || (!isTimeOrBand(name) && isTimeOrBand(first[column] ?? ""))));
  const others = filledCells(names.filter((name, at) => at !== side && !namesSummary(name) && !isOfTime(name, at)));
  // A list's first row names two places as well, but has places under them, or numbers beside them.
  const isList =
    looksNumeric(names[side]) ||
    names.some((name, at) => isPlace(name) && isPlace(first[at]) && !looksNumeric(first[at]));
  if (side < 0 || isList || others.filter(isPlace).length <= others.length / 2) return undefined;
  return { header: { names, line, body: line + 1 }, side };
}

function timeColumnsNamed(names: readonly string[], side: number, isPlace: (cell?: string) => boolean): TimeColumns {
  return matchColumns(
    names.map((name, column) => (column === side || isPlace(name) ? "" : name)),
    TIME_NAMES,
    {},
  );
}

/** Reads a matrix, or one for each band: beside a column of times, or each under a title. */
export function readMatrix(whole: Sheet, { header, side }: Matrix, scene: Scene, options: SurveyOptions): Flows {
  const { names } = header;
  const [isPlace, place] = [placeTest(scene), placeReader(scene)];
  const { blocks, headings, notes: ofTitles } = findBlocks(whole, header, side, isPlace);
  const skipped = new Set(headings);
  const sheet = { ...whole, rows: whole.rows.map((row, line) => (skipped.has(line) ? [] : row)) };
  const { rows } = sheet;
  const widest = blocks.reduce(
    (most, block) => (block.header.names.length > most.length ? block.header.names : most),
    names,
  );
  const beside = [...widest.keys()].filter((column) => column !== side);
  const named = beside.filter((column) => widest[column] !== "");
  const isData = (row: readonly string[]): boolean => isPlace(row[side]);
  const body = readBody(
    sheet,
    { ...header, names: widest },
    { isData, labels: [side], values: named, isKnown: isPlace },
  );
  const blockOf = new Map(blocks.flatMap((block) => block.lines.map((line): [number, Block] => [line, block])));
  // Any row outside the blocks has an unknown origin.
  for (const line of body.lines) place(rows[line][side] ?? "", line);

  const spare = beside.filter((column) => !isPlace(widest[column]));
  const timeNames = timeColumnsNamed(widest, side, isPlace);
  const found = findTimeColumns(sheet, body, widest, timeNames, spare);
  const { start, end } = found.columns;
  const measures = new NumberReader(sheet, body, [start, end], options, true);
  const hasColumn = start !== undefined && body.lines.some((line) => !hasNoValue(rows[line][start]));
  const table: Timetable = hasColumn
    ? rowTimes(sheet, body, widest, found.columns, measures, true)
    : { times: body.lines.map((line) => blockOf.get(line)?.time ?? { line, start: "" }) };
  const totals = new Set(body.lines.filter((_, row) => namesSummary(table.times[row].start)));
  const lines = body.lines.filter((line) => !totals.has(line));
  const times = table.times.filter((_, row) => !totals.has(body.lines[row]));
  const untimed = times.find((time) => hasNoValue(time.start));
  if (hasColumn && untimed)
    throw new InputError(`line ${untimed.line + 1}: the row has no time, but others have. Give it one, or remove it.`);

  const counting = named.filter((column) => !Object.values(found.columns).includes(column));
  const holdsCounts = (column: number): boolean => lines.some((line) => looksNumeric(rows[line][column]));
  const columns = counting.filter((at) => isPlace(widest[at]) || (!namesSummary(widest[at]) && holdsCounts(at)));
  const unread = counting.filter((at) => !columns.includes(at) && lines.some((line) => !hasNoValue(rows[line][at])));
  const isTurned = /^(to|dest\w*)\s*[\\/]\s*(from|orig\w*)$/i.test(names[side] ?? "");
  const numbers = new NumberReader(sheet, { ...body, lines }, columns, options, false);
  const cells = lines.flatMap((line, time) => {
    const top = blockOf.get(line)?.header ?? header;
    // A later block may have fewer destinations, and so its totals further left.
    const own = columns.filter((at) => top.names[at] && (isPlace(top.names[at]) || !namesSummary(top.names[at])));
    return own.map((column) => {
      const ends = [place(rows[line][side], line), place(top.names[column], top.line)];
      const [from, to] = isTurned ? ends.reverse() : ends;
      return { line, column, name: top.names[column], text: tidy(rows[line][column]), from, to, time };
    });
  });
  // In the scene's order, so that the order of the columns cannot change a result.
  const rank = new Map(placeIds(scene).map((id, i) => [id, i]));
  const order = (a: string, b: string): number => (rank.get(a) ?? -1) - (rank.get(b) ?? -1);
  const flows = cells
    .map(({ line, column, from, to, time }) => ({
      from,
      to,
      time,
      count: checkedCount(numbers.number(line, column, "count"), line),
    }))
    .sort((a, b) => order(a.from, b.from) || order(a.to, b.to));
  const timed = schedule(flows, { ...table, times }, scene, options);

  const notes = [...body.notes, ...numbers.notes, ...unknownCounts(cells.filter(({ from, to }) => from !== to))];
  if (totals.size > 0)
    notes.push(
      `${counted(totals.size, "row")} of totals over time, not taken as data: line ${some([...totals].map((line) => line + 1))}.`,
    );
  if (unread.length > 0)
    notes.push(`Not taken as a destination: the column ${some(unread.map((at) => quote(widest[at])))}.`);
  if (isTurned) notes.push(`The corner says ${quote(names[side])}, so the rows were taken for the destinations.`);
  return { ...timed, notes: [...notes, ...(hasColumn ? [] : ofTitles), ...found.notes, ...timed.notes] };
}
