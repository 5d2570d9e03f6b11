import { sum } from "../base/lists.js";
import type { Band, GivenStop, Span } from "./day-schema.js";
import { type Ending, type Place, type Population, placeList } from "./schema.js";

/** One place where a stop may be made. */
export interface StopOption {
  at: Place;
  weight: number;
  stay?: Span;
  until?: number[];
  every?: number;
}

/** A stop of a journey, however briefly it was written. */
export interface Stop {
  options: StopOption[];
  by: "weight" | "queue";
  chance: number;
}

export const isPlace = (value: unknown): value is Place => typeof value === "string" || Array.isArray(value);

function stopOf(given: GivenStop): Stop {
  const { at, oneOf, by = "weight", chance = 1, ...shared } = isPlace(given) ? { at: given } : given;
  const options = (oneOf ?? (at === undefined ? [] : [at])).map((each): StopOption => {
    const { until, weight = 1, ...rest } = { ...shared, ...(isPlace(each) ? { at: each } : each) };
    return { ...rest, weight, until: until === undefined ? undefined : [until].flat().sort((a, b) => a - b) };
  });
  return { options, by, chance };
}

export function stopsOf({ via = [] }: Population): Stop[] {
  return via.map(stopOf);
}

/** Where a population's drawn people set out, if it says. */
export function originsOf({ from, flows }: Population): Ending[] | undefined {
  if (!flows) return from === undefined ? undefined : placeList(from);
  return [
    ...new Map(flows.flatMap((flow) => (flow.weight > 0 ? [[JSON.stringify(flow.from), flow.from]] : []))).values(),
  ];
}

/** People a second, however it was stated. */
export function rateOf({ rate, perHour }: Population): number {
  return rate ?? (perHour ?? 0) / 3600;
}

/** How many times a band begins within a run. */
export function repeatsOf({ start, every }: Band, duration: number): number {
  return start >= duration ? 0 : every ? Math.ceil((duration - start) / every) : 1;
}

/** Those whom a population's rate, timetable and trips should release. */
export function expectedPeople(population: Population, duration: number): number {
  const { timetable = [], trips = [] } = population;
  const timed = sum(timetable.map((band) => band.count * repeatsOf(band, duration)));
  return rateOf(population) * duration + timed + trips.length * Math.max(...partySizes(population));
}

export function partySizes({ party = 1 }: Population): number[] {
  return [party].flat();
}

export const meanOf = (span: Span): number => (typeof span === "number" ? span : span.mean);

/** How tables and reports name a population. */
export function populationName({ name, brain }: Population, index: number): string {
  return name ?? `${brain} ${index + 1}`;
}
