import { circle, type Region, type Ring } from "../geometry/plane.js";
import { stroke } from "../geometry/regions.js";
import type { Plan } from "./plan.js";
import type { Position, Scene } from "./schema.js";

/** The lists that can be edited, in the order in which a click tries them. */
export const LISTS = [
  "entrances",
  "services",
  "lifts",
  "attractors",
  "places",
  "furniture",
  "gates",
  "walls",
  "obstacles",
  "ramps",
  "zones",
  "floors",
] as const;
export type List = (typeof LISTS)[number];

export interface Ref {
  list: List;
  index: number;
}

/** The keys that place an item, whichever list it is in. */
export interface Item {
  id?: string;
  kind?: string;
  group?: string;
  at?: Position;
  rotation?: number;
  from?: Position;
  to?: Position;
  points?: Position[];
  queue?: Position[];
  stops?: number[];
  servers?: number;
  moving?: number;
  closed?: boolean;
  drawn?: boolean;
  outline?: Position[];
  holes?: Position[][];
  base?: number;
  elevation?: number;
  width?: number;
}

export const itemsOf = (scene: Scene, list: List): Item[] => scene[list];
export const itemOf = (scene: Scene, { list, index }: Ref): Item => itemsOf(scene, list)[index];
export const sameRef = (a: Ref, b: Ref): boolean => a.list === b.list && a.index === b.index;

export function allRefs(scene: Scene): Ref[] {
  return LISTS.flatMap((list) => itemsOf(scene, list).map((_, index) => ({ list, index })));
}

/** The height at which an item stands. */
export function levelOf(plan: Plan, item: Item): number {
  const heights = item.from && item.to ? [item.from[2], item.to[2]] : [pointsOf(item)[0][2]];
  if (item.at) return plan.heightOf(item.at);
  if (item.base !== undefined) return item.base + (heights[0] ?? 0);
  return item.elevation ?? Math.min(...heights.map((z) => z ?? plan.storeys[plan.ground].base));
}

/** Every position of an item, in the order in which `mapPoints` visits them. */
export function pointsOf({ at, from, to, points, queue, outline, holes }: Item): Position[] {
  return [at, from, to, ...(points ?? []), ...(queue ?? []), ...(outline ?? []), ...(holes?.flat() ?? [])].filter(
    (point) => point !== undefined,
  );
}

/** The lines that an item is drawn with, in the plan's local coordinates. A closed one repeats its first point. */
export function linesOf(item: Item, { toLocal }: Plan): Ring[] {
  const { at, from, to, points, queue, closed, outline, holes = [] } = item;
  const close = (ring: Ring): Ring => [...ring, ring[0]];
  if (at) return [close(circle(toLocal(at), 0.35)), ...(queue ? [queue.map(toLocal)] : [])];
  if (from && to && item.width) return stroke([toLocal(from), toLocal(to)], item.width, false).map(close);
  if (from && to) return [[toLocal(from), toLocal(to)]];
  if (points) return [closed ? close(points.map(toLocal)) : points.map(toLocal)];
  return [outline ?? [], ...holes].map((ring) => close(ring.map(toLocal)));
}

/** The ground that an item's solids cover. */
export function footprintOf(plan: Plan, ref: Ref): Region {
  return plan.solids
    .filter(({ list, index }) => list === ref.list && index === ref.index)
    .flatMap(({ footprint }) => footprint);
}
