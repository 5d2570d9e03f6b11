import { DAY, extent, HOUR, PAST_MIDNIGHT, passMidnight } from "./times.js";

/** The longest pause over midnight in a table that goes on through the night. */
const LONGEST_PAUSE = 3 * HOUR;

/** Moves the times of day that follow midnight to the next day. None do in a run that starts before them all. */
export function runOnPastMidnight(starts: Float64Array, runStart: number | undefined): string[] {
  if (runStart !== undefined && extent(starts)[0] >= runStart) return [];
  const order = [...new Set(starts)].filter((time) => !Number.isNaN(time));
  const drops = [...order.keys()].filter((i) => order[i] < order[i - 1]);
  const pause = order[drops[0]] + DAY - order[drops[0] - 1];
  const isOneNight =
    drops.length === 1 && pause > 0 && pause <= Math.min(LONGEST_PAUSE, order[0] - order[order.length - 1]);
  if (!isOneNight) return passMidnight(starts);
  for (const [i, time] of starts.entries()) if (time < order[0]) starts[i] += DAY;
  return [PAST_MIDNIGHT];
}

/** A band's length. One that ends before it starts passes midnight, unless it would last half a day: then it is negative. */
export function lengthOverMidnight(start: number, end: number): number {
  const length = end - start;
  return length < 0 && length > -DAY && (length + DAY < DAY / 2 || end % DAY === 0) ? length + DAY : length;
}

/** Where 12:45 is followed by 1:00 and nothing is later than 12:59, the place of that 1:00; else -1. */
export function afternoonIn(starts: Float64Array): number {
  if (extent(starts)[1] >= 13 * HOUR) return -1;
  return starts.findIndex((time, i) => time >= HOUR && time < 6 * HOUR && starts[i - 1] >= time + 5 * HOUR);
}
