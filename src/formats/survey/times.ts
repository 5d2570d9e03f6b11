import { median, remembered } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { quote, rounded } from "../../base/words.js";
import { hasNoValue, tidy } from "./cells.js";
import { readClock } from "./clock.js";
import { orderOf, readDate, SERIALS, type WrittenDate } from "./dates.js";
import type { SurveyOptions } from "./options.js";
import type { ColumnUnit } from "./units.js";

/** A column of times, by row. */
export interface TimeColumn {
  length: number;
  cell: (row: number) => string | undefined;
  /** The cell as a plain number, or NaN if it has no value. */
  number: (row: number) => number;
  /** The cell of a separate column of dates. */
  date?: (row: number) => string | undefined;
  /** Whose walk the row belongs to, if these are tracks. */
  walker?: (row: number) => unknown;
  unit?: ColumnUnit;
  /** Set by a reader that knows better where midnight falls. */
  staysInDay?: boolean;
  /** How messages name a row. */
  place: (row: number) => string;
}

export interface Times {
  /** NaN where a row has no time. Times with dates count from the earliest. */
  seconds: Float64Array;
  /** Only if they are times of day: what the clock showed at second 0, as seconds since midnight. */
  clockAtZero?: number;
  /** Whether they were counted from the earliest because they have dates. */
  areDated?: boolean;
  notes: string[];
}

export const [HOUR, DAY] = [3600, 86_400];
const SECONDS: Partial<Record<ColumnUnit, number>> = { s: 1, ms: 0.001, min: 60, h: HOUR, days: DAY };
/** Before this hour few are about, so 1:30 may well be from a stopwatch. */
const SMALL_HOURS = 5;
/** A Unix time of this century, in seconds. */
const UNIX = { from: 9e8, to: 4.2e9 };

/** Whether a cell holds a date or a time of day, as against a number. */
export const isWrittenTime = (cell = ""): boolean =>
  /\d\s*[:：年時时시]|\d[-/.]\d+[-/.]\d|\d\/\d|\d ?[ap]\.?m|\dh\d|\d[- .]+\p{L}{3,}[- .,]+\d|^\p{L}{3,}\.? \d+\w*,? \d|^(19|20)\d\d[01]\d[0-3]\d[T _-]?[0-2]\d[0-5]\d[0-5]\d(\D|$)/iu.test(
    cell,
  );

/** Reads numbers in a unit, Unix times, spreadsheet dates, times of day, and dates as people write them. */
export function readTimes(column: TimeColumn, options: SurveyOptions): Times {
  let first = 0;
  while (first < column.length && hasNoValue(column.cell(first))) first++;
  return first < column.length && isWrittenTime(column.cell(first))
    ? written(column, options)
    : numeric(column, options);
}

export function extent(values: Float64Array): [least: number, most: number] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

function fromEarliest(values: Float64Array, unit: number, decimals: number): Float64Array {
  const [least] = extent(values);
  return values.map((value) => rounded((value - least) * unit, decimals));
}

function numeric(column: TimeColumn, { fps }: SurveyOptions): Times {
  const values = new Float64Array(column.length);
  for (let row = 0; row < values.length; row++) values[row] = column.number(row);
  if (column.unit === "frames" && !fps) throw new InputError("the times are in frames. Give their rate with --fps.");
  const stated = column.unit === "frames" ? 1 / Number(fps) : column.unit && SECONDS[column.unit];
  const [least, most] = extent(values);
  const unix = [1, 1e-3, 1e-6, 1e-9].find((unit) => least * unit > UNIX.from && most * unit < UNIX.to);
  if (unix && (unix === (stated ?? unix) || stated === 1)) return { seconds: fromEarliest(values, unix, 4), notes: [] };
  if (stated) return { seconds: stated === 1 ? values : values.map((value) => value * stated), notes: [] };
  if (!areDays(values, least, most, column)) return { seconds: values, notes: [] };
  const row = values.indexOf(least);
  return {
    seconds: least < 1 ? values.map((days) => rounded(days * DAY, 3)) : fromEarliest(values, DAY, 3),
    clockAtZero: least < 1 ? 0 : Math.round((least % 1) * DAY),
    areDated: least >= 1,
    notes: [
      `The times, such as ${tidy(column.cell(row))} (${column.place(row)}), were read as a spreadsheet's days. If they are seconds, put (s) after the column's name.`,
    ],
  };
}

/** 45425.4167 is a spreadsheet's 13 May 2024 at 10:00, or seconds since midnight. As seconds, nothing would last. */
function areDays(values: Float64Array, least: number, most: number, { walker }: TimeColumn): boolean {
  const isSerial = least >= SERIALS.from && most < SERIALS.to;
  if (!(most > least) || !(isSerial || (least >= 0 && most < 1))) return false;
  if (!walker) return most - least < 400 && values.some((value) => Math.abs(value - rounded(value, 3)) > 1e-7);
  const walks = new Map<unknown, number[]>();
  for (const [row, value] of values.entries()) {
    if (!Number.isNaN(value)) remembered(walks, walker(row), () => []).push(value);
  }
  const sorted = [...walks.values()].map((times) => times.sort((a, b) => a - b));
  const longest = sorted.reduce((most, times) => Math.max(most, times[times.length - 1] - times[0]), 0);
  const steps = sorted.flatMap((times) => times.slice(1).map((time, i) => time - times[i]));
  // A visitor may stay for hours or come back next day, but nobody is tracked 500 times a second.
  return longest > 0 && (longest < (isSerial ? 0.5 : 0.03) || median(steps.filter((step) => step > 0)) < 0.002);
}

function written(column: TimeColumn, options: SurveyOptions): Times {
  const seconds = new Float64Array(column.length).fill(Number.NaN);
  const dateOf: (WrittenDate | undefined)[] = [];
  const dates = new Map<string, WrittenDate | undefined>();
  const pairs: number[] = [];
  const offsets = new Float64Array(column.length);
  let areMinutes = column.unit === "mm:ss";
  let zone: string | undefined;
  let day = "";
  const refusal = (row: number, fault: string): InputError =>
    new InputError(`${column.place(row)}: the time is ${quote(tidy(column.cell(row)))}, ${fault}`);

  for (let row = 0; row < column.length; row++) {
    // A sheet from the field gives each date once, on its first row.
    if (column.date) day = plain(column.date(row)) || day;
    const text = plain(column.cell(row));
    const clock = readClock(text);
    if (!clock && hasNoValue(text)) continue;
    const dateText = clock ? clock.date || day : text;
    if (dateText && !dates.has(dateText)) dates.set(dateText, readDate(readClock(dateText)?.date ?? dateText, row));
    dateOf[row] = dates.get(dateText);
    if (dateText && !dateOf[row] && dateText === day)
      throw new InputError(
        `${column.place(row)}: the date is ${quote(day)}, which is no date. Write it like 2024-05-13.`,
      );
    if (dateText && (!dateOf[row] || !(clock || isWrittenTime(text))))
      throw refusal(row, "which is no date or time of day. Write it like 14:05:30 or 2024-05-13 14:05:30.");
    zone ??= clock?.zone;
    if (clock?.zone && clock.zone !== zone)
      throw refusal(row, `but others are in ${zone}. Give offsets, such as +01:00.`);
    seconds[row] = clock?.seconds ?? 0;
    offsets[row] = clock?.offset ?? 0;
    if (clock?.pair === "open") pairs.push(row);
    areMinutes ||= clock?.pair === "minutes";
  }

  const notes: string[] = [];
  const hours = Float64Array.from(pairs, (row) => seconds[row] / HOUR);
  const [least, most] = extent(hours);
  if (!areMinutes && column.unit !== "hh:mm" && dates.size === 0 && pairs.length > 0) {
    // A stopwatch starts at 0:00 and goes past 24:00. Walks that are timed by the minute are rare, but trips are not.
    areMinutes = column.walker !== undefined && (least < 1 || most > 24);
    const [taken, other] = areMinutes ? ["minutes and seconds", "hh:mm"] : ["hours and minutes", "mm:ss"];
    const row = pairs[pairs.length - 1];
    if (column.walker || least < SMALL_HOURS || most > 24)
      notes.push(
        `The times, such as ${tidy(column.cell(row))} (${column.place(row)}), were read as ${taken}. If they are not, put (${other}) after the column's name.`,
      );
  }
  if (areMinutes) for (const row of pairs) seconds[row] /= 60;
  if (dates.size === 0 && areMinutes) return { seconds, notes };
  if (dates.size === 0) {
    if (!column.staysInDay) notes.push(...passMidnight(seconds));
    return { seconds, clockAtZero: offsets[seconds.indexOf(extent(seconds)[0])], notes };
  }

  const undated = seconds.findIndex((value, row) => !Number.isNaN(value) && !dateOf[row]);
  if (undated >= 0) throw refusal(undated, "with no date, but others have one. Give it its date.");
  const order = orderOf([...dates.values()] as WrittenDate[], options.dates, column.place);
  const moments = seconds.map((value, row) => value + DAY * Number(dateOf[row]?.days[order]));
  const first = moments.indexOf(extent(moments)[0]);
  return { seconds: fromEarliest(moments, 1, 4), clockAtZero: seconds[first] + offsets[first], areDated: true, notes };
}

const plain = (cell = ""): string => (/^\d[ -~]*\w$/.test(cell) ? cell : tidy(cell).normalize("NFKC"));

export const PAST_MIDNIGHT = "The times were taken to pass midnight. If they do not, give them dates.";

/** Times of day that are all late or early, with none between, are of one night. */
export function passMidnight(seconds: Float64Array): string[] {
  const [, lastEarly] = extent(seconds.filter((value) => value < DAY / 2));
  const [firstLate, last] = extent(seconds.filter((value) => value >= DAY / 2));
  if (!Number.isFinite(firstLate - lastEarly) || firstLate - lastEarly < 18 * HOUR || last > DAY) return [];
  for (const [row, value] of seconds.entries()) if (value < DAY / 2) seconds[row] += DAY;
  return [PAST_MIDNIGHT];
}
