import { InputError } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import { bareAsClock, inFigures, isBare, splitBand } from "./band-text.js";
import { hasNoValue, tidy } from "./cells.js";
import { readClock } from "./clock.js";
import { isWrittenTime, type TimeColumn } from "./times.js";
import type { ColumnUnit } from "./units.js";

/** When some people set out, as a row, a heading or a title says it. */
export interface WrittenTime {
  line: number;
  /** A time, or a whole band. */
  start: string;
  end?: string;
  date?: string;
  /** Reads either cell as a number, with its table's decimal mark. */
  number?: (side: "start" | "end") => number;
}

/** All the times of a table, and what their heading says of them. */
export interface WrittenTimes {
  times: WrittenTime[];
  unit?: ColumnUnit;
  /** Bare numbers are hours of the day, as under "Hour". */
  areHours?: boolean;
}

export const shownTime = ({ start, end }: WrittenTime): string =>
  quote(hasNoValue(end) ? tidy(start) : `${tidy(start)} to ${tidy(end)}`);

const ELAPSED: readonly (ColumnUnit | undefined)[] = ["s", "ms", "min", "days", "frames", "mm:ss"];

/** One column of each start followed by its end, so that both count from the same moment. */
export function startsAndEnds(written: WrittenTimes): { column: TimeColumn; notes: string[] } {
  const { times, unit } = written;
  const bands = bandsIn(times);
  const texts = times.flatMap(({ start, end = "" }, i) =>
    (bands[i] ?? [start, end]).map((text) => (unit === "h" && !bands[i] ? tidy(text) : inFigures(text))),
  );
  const { areClockTimes, notes } = bareNumbers(written, texts, bands.some(Boolean));
  const cells = areClockTimes ? texts.map((text) => bareAsClock(text) ?? text) : texts;
  const hasClocks = isWrittenTime(cells.find((cell) => !hasNoValue(cell)));
  const column: TimeColumn = {
    length: cells.length,
    cell: (at) => cells[at],
    number: (at) => {
      if (hasNoValue(cells[at])) return Number.NaN;
      const time = times[at >> 1];
      if (time.number && !bands[at >> 1]) return time.number(at % 2 ? "end" : "start");
      if (isBare(cells[at])) return Number(cells[at].replace(",", "."));
      throw new InputError(
        `line ${time.line + 1}: ${shownTime(time)} is not written as the other times are. Write all one way.`,
      );
    },
    // An end with no date of its own is on its start's.
    date: hasClocks ? (at) => (at % 2 ? cells[at] && readClock(cells[at - 1])?.date : times[at >> 1].date) : undefined,
    unit: areClockTimes ? "hh:mm" : unit,
    staysInDay: true,
    place: (at) => `line ${times[at >> 1].line + 1}`,
  };
  return { column, notes };
}

function bandsIn(times: readonly WrittenTime[]): ReturnType<typeof splitBand>[] {
  const bands = times.map(({ start }) => splitBand(start));
  const found = bands.filter((band) => band !== undefined);
  const kinds = (side: number): number => new Set(found.map((band) => band[side])).size;
  // Dated times that all end in -05:00 are in a time zone.
  const areOffsets =
    kinds(1) === 1 && kinds(0) > 1 && found.every(([start, end]) => readClock(start)?.date && /^0\d:[03]0$/.test(end));
  return areOffsets ? [] : bands;
}

/** Bare numbers are seconds, unless their heading, their noughts (0815) or their being a band (8-9) says otherwise. */
function bareNumbers(
  { times, unit, areHours }: WrittenTimes,
  texts: readonly string[],
  areBands: boolean,
): { areClockTimes: boolean; notes: string[] } {
  const bare = texts.filter(isBare);
  const isStated = ELAPSED.includes(unit) || (unit === "h" && !areBands && !areHours);
  if (bare.length === 0 || isStated) return { areClockTimes: false, notes: [] };
  const timeOf = (text: string): WrittenTime => times[texts.indexOf(text) >> 1];
  const example = `The times, such as ${shownTime(timeOf(bare[0]))} (line ${timeOf(bare[0]).line + 1}),`;
  const misfit = bare.find((text) => !bareAsClock(text));
  if (areBands || areHours) {
    // Under "Hour", 8.50 may be half past eight; and 2024 is rather a year.
    const doubtful = misfit ?? (areBands ? undefined : bare.find((text) => /\.|^\d{3}[^05]$/.test(text)));
    if (doubtful)
      throw new InputError(
        `line ${timeOf(doubtful).line + 1}: ${shownTime(timeOf(doubtful))} is not evidently a time of day. Write it like 08:15, or put (min) or (s) after it or its column's name.`,
      );
    const isOpen =
      areBands && !unit && !areHours && bare.some((text) => Number(text) === 0 || /^[1-9]\d\d$/.test(text));
    const note = `${example} were read as hours of the day. If they are not, put (min) or (s) after them or their column's name.`;
    return { areClockTimes: true, notes: isOpen ? [note] : [] };
  }
  if (misfit) return { areClockTimes: false, notes: [] };
  if (unit === "hh:mm") return { areClockTimes: true, notes: [] };
  const haveMinutes = bare.every((text) => /^(\d\d?\.\d\d|\d{3,4})$/.test(text));
  if (haveMinutes && bare.some((text) => /^0[5-9]\.?\d\d$/.test(text)) && !bare.some((text) => /^0[1-4]/.test(text)))
    return {
      areClockTimes: true,
      notes: [`${example} were read as times of day. If they are seconds, put (s) after the column's name.`],
    };
  const lookLikeClocks = bare.every((text) =>
    haveMinutes ? /^([5-9]|\d\d)\.?\d[05]$/.test(text) : /^([6-9]|\d\d)$/.test(text),
  );
  const note = `${example} were read as seconds. If they are times of day, put (hh:mm) after the column's name.`;
  return { areClockTimes: false, notes: lookLikeClocks && new Set(bare).size > 1 ? [note] : [] };
}
