import type { Scene } from "../scene/schema.js";
import { crowdedShare, type DayFigures } from "../sim/tallies/day-figures.js";
import { overallMean } from "../sim/tallies/journey-times.js";

const KINDS = {
  time: { words: "Journey time", unit: "s" },
  delay: { words: "Delay", unit: "s" },
  crowded: { words: "Time at level of service E or F", unit: "%" },
  served: { words: "People served", unit: "" },
  mean_wait: { words: "Mean wait", unit: "s" },
  p95_wait: { words: "Wait of 95%", unit: "s" },
  max_queue: { words: "Longest line", unit: "" },
  gave_up: { words: "People who gave up", unit: "" },
  waiting: { words: "People left waiting", unit: "" },
} as const;
export type MeasureKind = keyof typeof KINDS;

/** What a measure's name says; undefined if it is none. */
export function readMeasure(
  name: string,
): { kind: MeasureKind; owner: string; title: string; unit: string } | undefined {
  const dot = name.lastIndexOf(".");
  const [owner, kind] = [name.slice(0, Math.max(0, dot)), name.slice(dot + 1) as MeasureKind];
  if (!Object.hasOwn(KINDS, kind)) return undefined;
  const { words, unit } = KINDS[kind];
  return {
    kind,
    owner,
    unit,
    title: `${words}${owner && `${kind === "time" || kind === "delay" ? " of" : " at"} ${owner}`}`,
  };
}

/** A run's planning figures, by names such as `time`, `Visitors.delay` and `till.mean_wait`; NaN where nobody was measured. */
export function dayMeasures(
  { journeys, services, rides, levels }: DayFigures,
  { populations }: Scene,
): Record<string, number> {
  const measures: Record<string, number | undefined> = {
    time: overallMean(journeys, "meanTime"),
    delay: overallMean(journeys, "meanDelay"),
    crowded: 100 * crowdedShare(levels),
  };
  for (const { population, meanTime, meanDelay } of journeys.length > 1 ? journeys : []) {
    // Not by its brain, which a study may vary.
    const { name = `population ${population + 1}` } = populations[population];
    const label = Object.hasOwn(measures, `${name}.time`) ? `${name} ${population + 1}` : name;
    Object.assign(measures, { [`${label}.time`]: meanTime, [`${label}.delay`]: meanDelay });
  }
  for (const { id, meanWait, p95Wait, maxQueue, served, gaveUp, waiting } of [...services, ...rides]) {
    const own = { mean_wait: meanWait, p95_wait: p95Wait, max_queue: maxQueue, served, gave_up: gaveUp, waiting };
    for (const [kind, value] of Object.entries(own)) measures[`${id}.${kind}`] = value;
  }
  return Object.fromEntries(Object.entries(measures).map(([name, value]) => [name, value ?? Number.NaN]));
}
