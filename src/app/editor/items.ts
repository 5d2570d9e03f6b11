import { rounded } from "../../base/words.js";
import {
  DEGREE,
  distanceToSegment,
  fromFrame,
  type Point,
  type Region,
  type Ring,
  regionContains,
} from "../../geometry/plane.js";
import { stroke } from "../../geometry/regions.js";
import type { Plan } from "../../scene/plan.js";
import type { Position, Scene } from "../../scene/schema.js";
import { circle } from "../view/drawing.js";

/** The lists that can be edited, in the order in which a click tries them. */
export const LISTS = [
  "entrances",
  "services",
  "lifts",
  "attractors",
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
  return item.elevation ?? Math.min(...heights.map((z) => z ?? plan.storeys[0].base));
}

export function nameOf(scene: Scene, ref: Ref): string {
  const { id, kind, moving } = itemOf(scene, ref);
  const noun =
    ref.list === "furniture" || ref.list === "services" ? String(kind) : moving ? "moving ramp" : ref.list.slice(0, -1);
  return `${noun[0].toUpperCase()}${noun.slice(1)} ${id ?? ref.index + 1}`;
}

/** Every position of an item, in the order in which `mapPoints` visits them. */
export function pointsOf({ at, from, to, points, queue, outline, holes }: Item): Position[] {
  return [at, from, to, ...(points ?? []), ...(queue ?? []), ...(outline ?? []), ...(holes?.flat() ?? [])].filter(
    (point) => point !== undefined,
  );
}

/** An item with its positions changed, to the millimetre. Heights are kept. */
export function mapPoints(item: Item, change: (point: Point, index: number) => Point): Item {
  let index = 0;
  const one = ([x, y, ...height]: Position): Position => [
    ...change([x, y], index++).map((value) => rounded(value, 3)),
    ...height,
  ];
  const { at, from, to, points, queue, outline, holes } = item;
  return {
    ...item,
    ...(at && { at: one(at) }),
    ...(from && to && { from: one(from), to: one(to) }),
    ...(points && { points: points.map(one) }),
    ...(queue && { queue: queue.map(one) }),
    ...(outline && { outline: outline.map(one) }),
    ...(holes && { holes: holes.map((hole) => hole.map(one)) }),
  };
}

export function moved(item: Item, [dx, dy]: Point): Item {
  return mapPoints(item, ([x, y]) => [x + dx, y + dy]);
}

export function turned(item: Item, centre: Point, degrees: number): Item {
  const result = mapPoints(item, ([x, y]) => fromFrame(centre, degrees * DEGREE, x - centre[0], y - centre[1]));
  // A lift, or a service with no drawn queue, finds its own way round until it is turned.
  const rotation = item.rotation ?? (item.stops || (item.servers && !item.queue) ? 0 : undefined);
  return rotation === undefined ? result : { ...result, rotation: rounded((rotation + degrees + 720) % 360, 2) };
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

/** What is at a point, within `reach` metres. A floor or a zone is picked by its edge, which leaves its inside free. */
export function itemAt(plan: Plan, refs: readonly Ref[], [x, y]: Point, reach: number, level: number): Ref | undefined {
  const isNear = (line: Ring): boolean =>
    line.some((point, i) => i > 0 && distanceToSegment(...line[i - 1], ...point, x, y) <= reach);
  const under = plan.solids.filter(
    ({ footprint, base, look }) =>
      base > level - 1 && (base < level + 2.1 || look === "crown") && regionContains(footprint, x, y),
  );
  const isMarker = (ref: Ref, item: Item): boolean =>
    !!item.at &&
    Math.hypot(plan.toLocal(item.at)[0] - x, plan.toLocal(item.at)[1] - y) <=
      reach + (ref.list === "furniture" ? 0 : 0.35);
  const lowest = under.filter(({ look }) => look !== "crown");
  return refs.find((ref) => {
    const item = itemOf(plan.scene, ref);
    if ((lowest.length > 0 ? lowest : under).some(({ list, index }) => list === ref.list && index === ref.index))
      return true;
    if (ref.list === "services") return isMarker(ref, item) || linesOf(item, plan).some(isNear);
    if (ref.list === "lifts") return regionContains(footprintOf(plan, ref), x, y);
    return item.at
      ? lowest.length === 0 && isMarker(ref, item)
      : linesOf(item, plan).some((line) => isNear(line) || (ref.list === "ramps" && regionContains([line], x, y)));
  });
}
