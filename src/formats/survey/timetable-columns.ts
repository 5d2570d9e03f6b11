import { quote } from "../../base/words.js";
import { isBare, isTimeOrBand, splitBand } from "./band-text.js";
import { type Body, namesSummary } from "./body.js";
import { hasNoValue, squeezed, tidy } from "./cells.js";
import type { Columns } from "./columns.js";
import type { NumberReader } from "./numbers.js";
import type { Timetable } from "./schedule.js";
import type { Sheet } from "./survey.js";
import { DATE_NAMES, timeAndDate } from "./time-columns.js";
import { splitUnit } from "./units.js";

export const TIME_NAMES = {
  start: [
    ...["start", "starttime", "departure", "departuretime", "time", "t", "timestamp", "datetime"],
    ...["fromtime", "timefrom", "timestart", "begin"],
  ],
  end: ["end", "endtime", "totime", "timeto", "timeend", "until", "finish"],
  date: DATE_NAMES,
};
export type TimeColumns = Columns<keyof typeof TIME_NAMES>;

const HOURS = /^(start)?(hours?|hr|stunde|heure|hora)(ofday|beginning|starting)?$/;
const BANDS = /time|band|period|interval|slot|hour|when|zeit|stunde|heure|hora|時/;
const ENDS = /finish|^end|end(ing)?$/;
const NOT_STARTS =
  /durat|dauer|travel|journey|walk|stay|dwell|wait|elapsed|length|taken|spent|mean|average|avg|median|total|exit|updat|creat|modif|export/;
const nameOf = (heading = ""): string => squeezed(splitUnit(heading).name);

/** Whether a heading speaks of time at all. */
export const namesTime = (heading: string): boolean => BANDS.test(nameOf(heading));

/** The columns of times: by their names, or else those of the `spare` ones that hold nothing but times. */
export function findTimeColumns(
  sheet: Sheet,
  body: Body,
  names: readonly string[],
  named: TimeColumns,
  spare: readonly number[],
): { columns: TimeColumns; notes: string[] } {
  const { time, date } = timeAndDate(sheet, body, { time: named.start, date: named.date });
  if (time !== undefined) return { columns: { start: time, end: named.end, date }, notes: [] };
  const cellsOf = (column: number): string[] =>
    [...new Set(body.lines.map((line) => tidy(sheet.rows[line][column])))].filter(
      (cell) => !hasNoValue(cell) && !namesSummary(cell),
    );
  const holdsTimes = (column: number): boolean => {
    const [name, cells] = [nameOf(names[column]), cellsOf(column)];
    if (cells.length === 0 || NOT_STARTS.test(name) || ENDS.test(name)) return false;
    // Under a heading that says so, one faulty cell is an error to report, not a reason to pass over the column.
    if (BANDS.test(name)) return cells.some((cell) => isTimeOrBand(cell) || (HOURS.test(name) && isBare(cell)));
    // 18-24 may be an age, and a workbook's dates are all at midnight.
    const isTime = (cell: string): boolean => isTimeOrBand(cell) && !splitBand(cell)?.every(isBare);
    return cells.every(isTime) && !cells.every((cell) => cell.includes("T00:00:00"));
  };
  const [start, next] = spare.filter(holdsTimes);
  const told = (column: number): string => (names[column] ? quote(names[column]) : String(column + 1));
  if (start === undefined) {
    const unread = [named.end, ...spare.filter((column) => namesTime(names[column]))].find(
      (column) => column !== undefined && cellsOf(column).length > 0,
    );
    const notes = (unread === undefined ? [] : [unread]).map(
      (column) =>
        `The column ${told(column)} was not taken for when people set out. If it is that, call it "start", with times like 08:15.`,
    );
    return { columns: {}, notes };
  }
  const end =
    named.end ?? next ?? spare.find((column) => ENDS.test(nameOf(names[column])) && cellsOf(column).some(isTimeOrBand));
  const isPlain = (namesTime(names[start]) || isArrival(names[start])) && end === named.end;
  const note = `The times were taken from the column ${told(start)}${end === undefined ? "" : `, up to ${told(end)}`}. If that is wrong, call the right one "start".`;
  return { columns: { start, end, date }, notes: isPlain ? [] : [note] };
}

const isArrival = (heading: string): boolean => /arriv/.test(nameOf(heading));

/** The time of each row. With `carries`, one that is given once, as in merged cells, holds for the rows below it. */
export function rowTimes(
  { rows }: Sheet,
  { lines, units }: Body,
  names: readonly string[],
  { start = -1, end = -1, date = -1 }: TimeColumns,
  numbers: NumberReader,
  carries: boolean,
): Timetable {
  let source = lines[0];
  const times = lines.map((own) => {
    if (!carries || tidy(rows[own][start]) !== "" || tidy(rows[own][end]) !== "") source = own;
    const line = source;
    const number = (side: "start" | "end"): number => numbers.number(line, side === "start" ? start : end, "time");
    return { line, start: rows[line][start] ?? "", end: rows[line][end], date: rows[own][date], number };
  });
  return { times, unit: units[start], areHours: HOURS.test(nameOf(names[start])), areMoments: isArrival(names[start]) };
}
