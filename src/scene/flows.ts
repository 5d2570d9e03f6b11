import { sum } from "../base/lists.js";
import { ANYWHERE, type Ending, isByUse, type Population, placeList, type Scene } from "./schema.js";

export type Flow = NonNullable<Population["flows"]>[number];

export const samePlace = (a: Ending, b: Ending): boolean => JSON.stringify(a) === JSON.stringify(b);

/** All that a group's drawn people set out from or go to. */
export const endsOf = ({ from = [], to = [], flows = [] }: Population): Ending[] => [
  ...placeList(from),
  ...placeList(to),
  ...flows.flatMap((flow) => [flow.from, flow.to]),
];

/** Where a group's drawn people go, as pairs whose weights sum to 1. */
export function flowsOf(population: Population, { entrances }: Scene, needsDestination: boolean): Flow[] {
  const { flows, from, to, via = [] } = population;
  const weightOf = (place: Ending): number => entrances.find(({ id }) => id === place)?.weight ?? 1;
  const doors: Ending[] = entrances.length > 0 ? entrances.map(({ id }) => id) : [ANYWHERE];
  const goals = to === undefined ? undefined : placeList(to);
  const waysIn = doors.filter((door) => !goals?.every((goal) => goal === door));
  const pairs =
    flows ??
    (from === undefined ? (waysIn.length > 0 ? waysIn : [ANYWHERE]) : placeList(from)).flatMap((start) => {
      const usual = via.length > 0 ? [start] : needsDestination ? doors : [];
      const ends = (goals ?? usual).filter((end) => via.length > 0 || isByUse(end) || !samePlace(end, start));
      const total = sum(ends.map(weightOf));
      return total > 0
        ? ends.map((end) => ({ from: start, to: end, weight: (weightOf(start) * weightOf(end)) / total }))
        : { from: start, to: ends[0] ?? ANYWHERE, weight: weightOf(start) };
    });
  const total = sum(pairs.map(({ weight }) => weight));
  return pairs.flatMap((pair) => (pair.weight > 0 ? { ...pair, weight: pair.weight / total } : []));
}
