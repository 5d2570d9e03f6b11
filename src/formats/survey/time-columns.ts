import type { Body } from "./body.js";
import { hasNoValue, tidy } from "./cells.js";
import { readClock } from "./clock.js";
import { readDate } from "./dates.js";
import type { NumberReader } from "./numbers.js";
import type { SurveyOptions } from "./options.js";
import type { Sheet } from "./survey.js";
import { isWrittenTime, readTimes, type TimeColumn, type Times } from "./times.js";

export const DATE_NAMES = ["date", "startdate", "day", "datum", "fecha", "日付", "日期", "날짜", "дата"];

const firstIn = ({ rows }: Sheet, { lines }: Pick<Body, "lines">, column: number): string =>
  tidy(rows[lines.find((line) => !hasNoValue(rows[line][column])) ?? lines[0]][column]);

/** Which columns hold the times and the dates: one called "Day" may hold "Monday" or 1, and one called "Date" the time too. */
export function timeAndDate(
  sheet: Sheet,
  body: Pick<Body, "lines">,
  columns: { time?: number; date?: number },
): { time?: number; date?: number } {
  const day = columns.date === undefined ? "" : firstIn(sheet, body, columns.date);
  const date = readDate(readClock(day)?.date ?? day, 0) ? columns.date : undefined;
  const hasTimeOfDay = (column: number): boolean =>
    body.lines.some((line) => /[1-9]\d?:\d\d|:(?!00)\d\d|^\d{5}[.,]\d*[1-9]/.test(sheet.rows[line][column] ?? ""));
  const time = columns.time ?? (columns.date !== undefined && hasTimeOfDay(columns.date) ? columns.date : undefined);
  return { time, date: date === time ? undefined : date };
}

/** The times of a table's rows: from its column of times, its column of dates, or both. Undefined if it has none. */
export function tableTimes(
  sheet: Sheet,
  body: Body,
  columns: { time?: number; date?: number },
  numbers: NumberReader,
  options: SurveyOptions,
  walker?: TimeColumn["walker"],
): Times | undefined {
  const { lines, units } = body;
  const cellsOf = (column: number) => (row: number) => sheet.rows[lines[row]][column];
  const { time, date } = timeAndDate(sheet, body, columns);
  if (time === undefined) return undefined;
  return readTimes(
    {
      length: lines.length,
      cell: cellsOf(time),
      number: (row) => numbers.number(lines[row], time, "time"),
      date: date !== undefined && isWrittenTime(firstIn(sheet, body, time)) ? cellsOf(date) : undefined,
      walker,
      unit: units[time],
      place: (row) => `line ${lines[row] + 1}`,
    },
    options,
  );
}
