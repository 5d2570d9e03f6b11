import { isBare, timeInTitle } from "./band-text.js";
import type { Header } from "./header.js";
import type { Timetable } from "./schedule.js";
import { splitUnit } from "./units.js";

/** The columns of a wide table, each of which holds the counts of one band, and their times. */
export interface BandColumns {
  columns: number[];
  table: Timetable;
}

/** Undefined if none of the `spare` columns is headed by a time. Beside a column of counts, a bare number is none. */
export function findBandColumns(
  { names, line }: Header,
  spare: readonly number[],
  hasCounts: boolean,
): BandColumns | undefined {
  const headings = spare.map((column) => {
    const { name, unit } = splitUnit(names[column]);
    const isElapsed = unit === "min" || unit === "s";
    return { column, unit: isElapsed ? unit : undefined, name, start: timeInTitle(isElapsed ? name : names[column]) };
  });
  const timed = headings.filter(({ start }) => start !== undefined);
  const numbered = headings.filter(({ name }) => isBare(name) && !hasCounts);
  // Beside a heading that is a time, any other that starts with a figure is a faulty one, to be reported.
  const found =
    timed.length > 0
      ? headings.filter(({ name, start }) => start !== undefined || /^\d/.test(name))
      : numbered.length > 1
        ? numbered
        : [];
  if (found.length === 0) return undefined;
  // A spreadsheet's times, saved without their format, are fractions of a day.
  const areHours = !found.some(({ name }) => /^0[.,]\d{3}/.test(name));
  return {
    columns: found.map(({ column }) => column),
    table: {
      times: found.map(({ name, start = name }) => ({ line, start })),
      unit: found[0].unit,
      areHours: areHours && timed.length === 0,
    },
  };
}
