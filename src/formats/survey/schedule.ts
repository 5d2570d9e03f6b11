import { InputError } from "../../base/problems.js";
import { counted, rounded } from "../../base/words.js";
import { clockText, secondsOfDay } from "../../scene/clock.js";
import type { Scene } from "../../scene/schema.js";
import type { Flow, Flows } from "./flows.js";
import { afternoonIn, lengthOverMidnight, runOnPastMidnight } from "./midnight.js";
import type { SurveyOptions } from "./options.js";
import { bandLength } from "./spacing.js";
import { DAY, extent, HOUR, readTimes } from "./times.js";
import { shownTime, startsAndEnds, type WrittenTimes } from "./written-times.js";

/** A flow with the place of its time among the table's times. */
export type TimedFlow = Flow & { time: number };

export interface Timetable extends WrittenTimes {
  /** A time with no end is a moment, however evenly the times are spaced. */
  areMoments?: boolean;
  /** The rows have ids, so each is one party or one train. */
  areNamed?: boolean;
}

/** A table's times in seconds: since the first day's midnight, if they are times of day. NaN stands for none. */
interface Periods {
  starts: Float64Array;
  lengths: Float64Array;
  areClockTimes: boolean;
  areDated: boolean;
  notes: string[];
}

/** Whether any flow is other than one person or nobody. */
export const haveCrowds = (flows: readonly Flow[]): boolean => flows.some(({ count }) => count !== 0 && count !== 1);

/** Gives flows their starts and ends, in seconds of the run. */
export function schedule(flows: readonly TimedFlow[], table: Timetable, scene: Scene, options: SurveyOptions): Flows {
  const runStart = scene.clock === undefined ? undefined : secondsOfDay(scene.clock);
  const periods = readPeriods(table, runStart, options);
  const { starts, lengths, areClockTimes } = periods;
  if (starts.every(Number.isNaN)) return { flows: [...flows], notes: [] };
  const { zero, notes } = zeroOf(periods, table, scene, runStart);
  const spacing = haveCrowds(flows) ? spacingOf(periods, table) : { notes: [] };
  return {
    flows: flows.map(({ time, ...flow }) => {
      if (Number.isNaN(starts[time])) return flow;
      const start = starts[time] - zero;
      const length = Number.isNaN(lengths[time]) ? spacing.length : lengths[time];
      return { ...flow, start, end: length ? start + length : undefined };
    }),
    clock: areClockTimes ? (scene.clock ?? clockText(Math.floor(zero))) : undefined,
    notes: [...periods.notes, ...notes, ...spacing.notes],
  };
}

/** A spreadsheet's 0.333333 of a day is meant for 08:00. */
function snapped(seconds: number): number {
  const minute = 60 * Math.round(seconds / 60);
  return Math.abs(seconds - minute) < 0.05 ? minute : seconds;
}

function readPeriods(table: Timetable, runStart: number | undefined, options: SurveyOptions): Periods {
  const { times } = table;
  const { column, notes } = startsAndEnds(table);
  const { seconds, clockAtZero, areDated = false, notes: more } = readTimes(column, options);
  notes.push(...more);
  const areClockTimes = clockAtZero !== undefined;
  const at = (i: number): number =>
    areClockTimes && !column.date ? snapped(seconds[i] + clockAtZero) : seconds[i] + (clockAtZero ?? 0);
  const starts = Float64Array.from(times, (_, i) => at(2 * i));
  const lengths = Float64Array.from(times, (time, i) => {
    const end = at(2 * i + 1);
    if (Number.isNaN(starts[i]) && !Number.isNaN(end))
      throw new InputError(`line ${time.line + 1}: the band has an end but no start. Give it one.`);
    const length = areClockTimes ? lengthOverMidnight(starts[i], end) : end - starts[i];
    if (!(length < 0)) return length;
    const other = `, or use the 24-hour clock; for the next day, write ${clockText((end % DAY) + DAY)}`;
    throw new InputError(
      `line ${time.line + 1}: the band ${shownTime(time)} ends before it starts. Swap its times${areClockTimes ? other : ""}.`,
    );
  });
  if (areClockTimes && !areDated) {
    notes.push(...runOnPastMidnight(starts, runStart));
    const time = times[afternoonIn(starts)];
    if (time && !/^0|m/i.test(time.start.trim()))
      notes.push(
        `The time ${shownTime(time)} (line ${time.line + 1}) was read as before dawn. If it is after noon, add pm or use the 24-hour clock.`,
      );
  }
  return { starts, lengths, areClockTimes, areDated, notes };
}

/** Which of the table's seconds is the start of the run. */
function zeroOf(
  { starts, areClockTimes, areDated }: Periods,
  { times }: Timetable,
  { duration }: Scene,
  runStart: number | undefined,
): { zero: number; notes: string[] } {
  const [earliest] = extent(starts);
  const first = times[starts.indexOf(earliest)];
  if (areClockTimes && runStart !== undefined) {
    if (earliest >= runStart) return { zero: runStart, notes: [] };
    const nextDay = areDated ? "" : `; for the next day, write ${clockText(earliest + DAY)}`;
    throw new InputError(
      `line ${first.line + 1}: ${shownTime(first)} is before the run starts, at the scene's "clock" of ${clockText(runStart)}. Set the clock to ${clockText(Math.floor(earliest))} or earlier, or remove the row${nextDay}.`,
    );
  }
  // 0:00:20 is as likely from a stopwatch, so it keeps its twenty seconds.
  if (!areDated && earliest >= 0 && earliest < Math.min(duration, areClockTimes ? HOUR : Infinity))
    return { zero: 0, notes: [] };
  const note = `The times are not times of day, so the earliest, ${shownTime(first)} (line ${first.line + 1}), starts the run. To set them by the scene's "clock", write them like 08:15.`;
  return { zero: earliest, notes: runStart === undefined ? [] : [note] };
}

/** How long those who have a start but no end take to set out. */
function spacingOf(
  { starts, lengths, areClockTimes, areDated }: Periods,
  { times, areMoments, areNamed }: Timetable,
): { length?: number; notes: string[] } {
  const open = [...starts.keys()].filter((i) => !Number.isNaN(starts[i]) && Number.isNaN(lengths[i]));
  if (open.length === 0) return { notes: [] };
  const example = `${shownTime(times[open[0]])} (line ${times[open[0]].line + 1})`;
  const together = (cause: string, remedy: string) => ({
    notes: [`${cause}, so each count sets out all at once. ${remedy}.`],
  });
  if (lengths.some((length) => !Number.isNaN(length)))
    return together(`Some times, such as ${example}, have no end`, "To spread one over a band, give its end");
  if (areDated && open.every((i) => starts[i] % DAY === 0))
    return together(
      `The times, such as ${example}, are only dates`,
      "If a spreadsheet made them of bands such as 8-9, write 08:00-09:00",
    );
  const length = bandLength(open.map((i) => starts[i]));
  const remedy = 'To spread them over bands, write those like 08:00-08:15, or add a column "end"';
  if (areMoments || (!length && (areNamed || !areClockTimes))) return { notes: [] };
  if (areNamed) return together("The rows have ids", remedy);
  if (!areClockTimes) return together(`The times, such as ${example}, are not times of day`, remedy);
  if (!length) return together(`The times, such as ${example}, are not evenly spaced`, remedy);
  const note = `Each time, such as ${example}, was taken to start a band of ${counted(rounded(length / 60), "minute")}. If people set out all at once, as from a train, give the times in a column "arrival".`;
  return { length, notes: [note] };
}
