import Flatbush from "flatbush";
import { best } from "../../base/lists.js";
import { offset, thicken } from "../../geometry/areas.js";
import { type Segment, segmentsOf, simplify } from "../../geometry/lines.js";
import {
  between,
  boundsOf,
  distance,
  type Point,
  type Region,
  regionArea,
  regionContains,
} from "../../geometry/plane.js";
import { dot, minus, type Rectangle, ringOf, stepped } from "../../geometry/rectangle.js";
import { subtract, unite } from "../../geometry/regions.js";
import type { Feature } from "./levels.js";

/** A piece of floor. `isAssumed` if the map has no polygon for it. */
export type Space = Pick<Feature, "kind" | "region" | "name" | "use" | "isWalled" | "levels"> & { isAssumed?: boolean };

export interface Entrance {
  at: Point;
  width: number;
  name?: string;
}

/** One level of a map, as it is built up. */
export interface Storey {
  level: number;
  z: number;
  features: Feature[];
  spaces: Space[];
  floor: Region;
  walls: Segment[];
  railings: Segment[];
  /** Walls and columns that are drawn as areas. */
  solids: Region;
  /** Lift shafts, and what is not for the public. */
  closed: Region;
  fixtures: Region;
  voids: Region;
  doors: Segment[];
  entrances: Entrance[];
}

export const regionsOf = (items: readonly Pick<Feature, "kind" | "region">[], kinds: RegExp): Region =>
  unite(items.filter(({ kind }) => kinds.test(kind)).map(({ region }) => region));

export const hasWalls = ({ kind, isWalled }: Space): boolean => kind === "room" || (kind === "stairs" && !!isWalled);

/** Fills the gaps that are up to twice `by` wide. */
export const closedUp = (region: Region, by: number): Region => unite([region, offset(offset(region, by), -by)]);

export const directionOf = ([a, b]: Segment): Point => stepped([0, 0], minus(b, a), 1 / distance(a, b));

/** The straight stretches round a region, with the region on their left. */
export const sidesOf = (region: Region): Segment[] =>
  segmentsOf(region.map((ring) => simplify([...ring, ring[0]], 0.01))).filter((side) => distance(...side) > 0.001);

/** The floor with all that stands on it taken out, and a margin round that. */
export function openFloor({ floor, walls, railings, solids, closed, fixtures }: Storey, margin = 0): Region {
  const clear = subtract(floor, [solids, closed, fixtures]);
  return subtract(margin > 0 ? offset(clear, -margin) : clear, [
    thicken([...walls, ...railings], Math.max(margin, 0.01)),
  ]);
}

/** Finds the items whose bounds come within some distance of a point. */
export function nearbyAmong<Item extends { region: Region }>(
  items: readonly Item[],
): (at: Point, reach?: number) => Item[] {
  const shaped = items.filter(({ region }) => region.length > 0);
  if (shaped.length === 0) return () => [];
  const tree = new Flatbush(shaped.length);
  for (const { minX, minY, maxX, maxY } of shaped.map(({ region }) => boundsOf(region.flat())))
    tree.add(minX, minY, maxX, maxY);
  tree.finish();
  return ([x, y], reach = 0) => tree.search(x - reach, y - reach, x + reach, y + reach).map((i) => shaped[i]);
}

/** Finds the smallest space that a point is in. */
export function spaceFinder(spaces: readonly Space[]): (at: Point) => Space | undefined {
  const nearby = nearbyAmong(spaces);
  const areas = new Map(spaces.map((space) => [space, regionArea(space.region)]));
  return (at) =>
    best(
      nearby(at).filter(({ region }) => regionContains(region, ...at)),
      (space) => -Number(areas.get(space)),
    );
}

/** What is left of a segment outside a rectangle. */
function clipped(segment: Segment, { centre, along, length, width }: Rectangle): Segment[] {
  const [a, b] = segment;
  let [enters, leaves] = [0, 1];
  for (const [axis, half] of [
    [along, length / 2],
    [[-along[1], along[0]], width / 2],
  ] as [Point, number][]) {
    const [start, change] = [dot(minus(a, centre), axis), dot(minus(b, a), axis)];
    if (Math.abs(change) < 1e-9 && Math.abs(start) > half) return [segment];
    if (Math.abs(change) < 1e-9) continue;
    const shares = [(-half - start) / change, (half - start) / change];
    [enters, leaves] = [Math.max(enters, Math.min(...shares)), Math.min(leaves, Math.max(...shares))];
  }
  if (enters >= leaves) return [segment];
  const rest: Segment[] = [
    [a, between(a, b, enters)],
    [between(a, b, leaves), b],
  ];
  return rest.filter((part) => distance(...part) > 0.005);
}

/** Opens a way through whatever runs along these rectangles' length. Partitions that meet them end on stay. */
export function cutThrough(storey: Storey, gaps: readonly Rectangle[]): void {
  if (gaps.length === 0) return;
  const nearby = nearbyAmong(gaps.map((gap) => ({ gap, region: [ringOf(gap)] })));
  const cut = (segment: Segment): Segment[] =>
    nearby(between(...segment, 0.5), distance(...segment) / 2)
      .filter(({ gap }) => Math.abs(dot(gap.along, directionOf(segment))) > 0.5)
      .reduce((parts, { gap }) => parts.flatMap((part) => clipped(part, gap)), [segment]);
  storey.walls = storey.walls.flatMap(cut);
  storey.railings = storey.railings.flatMap(cut);
  storey.solids = subtract(storey.solids, [gaps.map(ringOf)]);
}
