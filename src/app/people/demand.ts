import { groupBy } from "../../base/lists.js";
import { rounded } from "../../base/words.js";
import { expectedPeople, rateOf, repeatsOf } from "../../scene/day.js";
import type { Flow } from "../../scene/flows.js";
import { ANYWHERE, type Population, type Scene } from "../../scene/schema.js";
import { roundInterval } from "../../scene/time.js";

const MOST_BARS = 24;

/** People an hour over the whole run, without the listed trips. */
export const hourlyOf = ({ trips, ...drawn }: Population, { duration }: Scene): number =>
  (3600 * expectedPeople(drawn, duration)) / duration;

/** The same arrivals, with so many an hour in all. A timetable keeps its shape. */
export function withHourly(population: Population, scene: Scene, hourly: number): Partial<Population> {
  const before = hourlyOf(population, scene);
  if (!population.timetable?.length || before === 0) return { rate: undefined, perHour: hourly };
  let owed = 0;
  const timetable = population.timetable.map((band) => {
    const exact = owed + (band.count * hourly) / before;
    owed = exact - Math.round(exact);
    return { ...band, count: Math.max(0, Math.round(exact)) };
  });
  return { rate: undefined, perHour: rounded((3600 * rateOf(population) * hourly) / before) || undefined, timetable };
}

/** One stretch of the run, and how many set out in it. */
export interface Bar {
  start: number;
  end: number;
  count: number;
}

export function barsOf(population: Population, { duration }: Scene): Bar[] {
  const step = roundInterval(duration, MOST_BARS);
  const bars = Array.from({ length: Math.ceil(duration / step) }, (_, i) => {
    const [start, end] = [i * step, Math.min(duration, (i + 1) * step)];
    return { start, end, count: rateOf(population) * (end - start) };
  });
  for (const band of population.timetable ?? []) {
    const length = (band.end ?? band.start) - band.start;
    for (let repeat = 0; repeat < repeatsOf(band, duration); repeat++) {
      const start = band.start + repeat * (band.every ?? 0);
      for (const bar of bars.slice(Math.floor(start / step), Math.floor((start + length) / step) + 1))
        bar.count +=
          band.count * (length > 0 ? (Math.min(bar.end, start + length) - Math.max(bar.start, start)) / length : 1);
    }
  }
  return bars;
}

/** Whether bars say all that a timetable does. One of trains does not. */
export const isCurve = ({ timetable = [] }: Population): boolean =>
  timetable.every(({ start, end, every }, i) => !every && end !== undefined && start === (timetable[i - 1]?.end ?? 0));

export function withBars(bars: readonly Bar[]): Partial<Population> {
  let owed = 0;
  const timetable = bars.map((bar) => {
    const count = Math.max(0, Math.round(bar.count + owed));
    owed += bar.count - count;
    return { ...bar, count };
  });
  return { rate: undefined, perHour: undefined, timetable };
}

/** A run of another length. A curve that spans the run is stretched with it, and keeps its people an hour. */
export function lasting(scene: Scene, duration: number): Partial<Scene> {
  const scale = duration / scene.duration;
  const populations = scene.populations.map((population) => {
    const { timetable = [] } = population;
    if (!(scale > 0) || timetable.length < 2 || !isCurve(population) || timetable.at(-1)?.end !== scene.duration)
      return population;
    const stretched = timetable.map(({ start, end = start, count }) => ({
      start: scale * start,
      end: scale * end,
      count: scale * count,
    }));
    const bars = barsOf({ ...population, timetable: stretched }, { ...scene, duration });
    return { ...population, ...withBars(bars) };
  });
  return { duration, populations };
}

/** Listed trips between the same places as one flow, weighed by their number. */
export function flowsOfTrips({ trips = [] }: Population): Flow[] {
  const alike = groupBy(trips, ({ from, to }) => JSON.stringify([from, to]));
  return [...alike.values()].map((same) => ({ from: same[0].from, to: same[0].to ?? ANYWHERE, weight: same.length }));
}
