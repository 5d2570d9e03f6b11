import { best, groupBy } from "../../base/lists.js";
import { centreOf, indexOf, offset, spanOf } from "../../geometry/areas.js";
import { convexHull } from "../../geometry/hull.js";
import { type Line, type Segment, segmentsOf, simplify } from "../../geometry/lines.js";
import { distance, type Point, type Region, regionArea } from "../../geometry/plane.js";
import { ringOf, stepped } from "../../geometry/rectangle.js";
import { intersect, stroke, subtract, unite } from "../../geometry/regions.js";
import type { Motion } from "../rides.js";
import { Groups } from "./groups.js";
import type { Feature } from "./levels.js";
import { closedUp, directionOf, nearbyAmong, regionsOf, type Storey } from "./storey.js";

/** Where a stair stands, and the levels that the map says it serves. */
export interface Well {
  region: Region;
  levels: number[];
  upwards?: Point;
  /** Of straight steps that are drawn only as a line. */
  line?: Segment;
  /** Of a long way that bends: the level stretches before its longest leg, and after it. */
  ends?: Region[];
  isSmooth?: boolean;
  motion?: Motion;
  /** Whether the map's walls and floors may take no account of it. */
  needsClearing?: boolean;
}

const STEPS_WIDTH = 1.6;
export const BELT_WIDTH = 1;
/** Steps that wind round more square metres than this may have rooms between their flights. */
const LARGEST_WELL = 80;
/** The floor that is added between the end of steps and a floor that they all but reach. */
const APPROACH = 1.5;

const shared = (a: Region, b: Region): number => regionArea(intersect(a, b));
const levelsOfAll = (items: readonly { levels: number[] }[]): number[] =>
  [...new Set(items.flatMap(({ levels }) => levels))].sort((a, b) => a - b);

function clustered<Item extends { region: Region }>(items: Item[], belong: (a: Item, b: Item) => boolean): Item[][] {
  const [groups, nearby] = [new Groups<Item>(), nearbyAmong(items)];
  for (const item of items) {
    const points = item.region.flat();
    for (const other of nearby(centreOf(points), spanOf(points) / 2 + 0.3))
      if (!groups.areJoined(item, other) && belong(item, other)) groups.join(item, other);
  }
  return [...groupBy(items, (item) => groups.of(item)).values()];
}

/** Flights and landings that are drawn apart, with openings between them or one round another, become one stair room. */
export function withWholeStairs(features: Feature[]): Feature[] {
  const stairs = features.filter(({ kind, region }) => kind === "stairs" && region.length > 0);
  const doors = features.filter(({ kind }) => kind === "door");
  const edges = new Map(stairs.map((stair) => [stair, indexOf(stair.region)]));
  const opensOnto = (a: Feature, b: Feature): boolean =>
    doors.some(({ levels, lines }) => {
      if (!a.levels.includes(levels[0])) return false;
      return [a, b].every((stair) => Number(edges.get(stair)?.clearance(...centreOf(lines[0]), 0.1)) < 0.1);
    });
  const wraps = (a: Feature, b: Feature): boolean =>
    shared([convexHull(a.region.flat())], b.region) > 0.9 * regionArea(b.region);
  const areOne = (a: Feature, b: Feature): boolean =>
    String(a.levels) === String(b.levels) && !a.conveying && !b.conveying && (wraps(a, b) || opensOnto(a, b));
  const whole = clustered(stairs, areOne).map((parts) =>
    parts.length > 1 ? { ...parts[0], region: closedUp(regionsOf(parts, /./), 0.05) } : parts[0],
  );
  return [...features.filter(({ kind }) => kind !== "stairs"), ...whole];
}

/** Which way steps rise: as tagged, or else by the level of a footway or door that meets one end. */
function risesAlong({ rises, levels, lines: [line] }: Feature, levelAt: Map<string, number>): boolean | undefined {
  const [start, end] = [line[0], line[line.length - 1]].map((point) => levelAt.get(String(point)));
  const [low, high] = [levels[0], levels[levels.length - 1]];
  const [up, down] = [start === low || end === high, start === high || end === low];
  return rises ?? (up === down ? undefined : up);
}

function wellOfSteps(steps: Feature, rises: boolean | undefined): Well[] {
  const { levels, isSmooth, conveying, name, width = conveying ? BELT_WIDTH : STEPS_WIDTH } = steps;
  const line = simplify(rises === false ? steps.lines[0].toReversed() : steps.lines[0], 0.3);
  const legs = segmentsOf([line]);
  const longest = best(legs, (leg) => distance(...leg));
  if (!longest || distance(...longest) < 0.1) return [];
  const stripOf = (points: Line): Region => stroke(points, Math.max(0.8, width), false);
  const drawn = directionOf(rises === false ? [longest[1], longest[0]] : longest);
  const well = { levels, isSmooth, needsClearing: true, motion: conveying && { ...conveying, name, drawn } };
  const hull = [convexHull(stripOf(line).flat())];
  // From either end, a stair that turns back sets out the same way.
  if (legs.length > 1 && regionArea(hull) < LARGEST_WELL && distance(...legs[0]) > 0)
    return [{ ...well, region: hull, upwards: directionOf(legs[0]) }];
  const upwards = rises === undefined ? undefined : directionOf(longest);
  const at = legs.indexOf(longest);
  const ends = rises === undefined ? undefined : [line.slice(0, at + 1), line.slice(at + 1)].map(stripOf);
  return [{ ...well, region: stripOf(longest), upwards, line: longest, ends }];
}

/** Steps as wells. Flights that meet at a level with no floor of its own, such as a half landing, are one stair. */
function wellsOfSteps(features: Feature[], floored: number[]): Well[] {
  const marks = features.filter(({ kind, levels }) => /^(path|door)$/.test(kind) && levels.length === 1);
  const levelAt = new Map(marks.flatMap(({ lines, levels }) => lines[0].map((point) => [String(point), levels[0]])));
  const flights = features
    .filter(({ kind }) => kind === "steps")
    .flatMap((own) => wellOfSteps(own, risesAlong(own, levelAt)));
  const isPart = ({ levels }: Well): boolean => levels.filter((level) => floored.includes(level)).length < 2;
  const continues = (a: Well, b: Well): boolean =>
    a.levels.some(
      (level) =>
        !floored.includes(level) &&
        level > floored[0] &&
        level < floored[floored.length - 1] &&
        b.levels.includes(level),
    ) && String(a.levels) !== String(b.levels);
  const parts = flights.filter(isPart).map((flight) => ({ flight, region: offset(flight.region, 1.5) }));
  const joined = clustered(parts, (a, b) => continues(a.flight, b.flight) && shared(a.region, b.region) > 0).map(
    (own): Well => {
      const all = own.map(({ flight }) => flight).sort((a, b) => a.levels[0] - b.levels[0]);
      if (all.length === 1) return all[0];
      const region = [convexHull(all.flatMap((flight) => flight.region.flat()))];
      const motion = all.every((flight) => flight.motion) ? all[0].motion : undefined;
      return { region, levels: levelsOfAll(all), upwards: all[0].upwards, needsClearing: true, motion };
    },
  );
  return [...flights.filter((flight) => !isPart(flight)), ...joined];
}

/** Stairs that lie above one another share a well. Steps within a stair room say only which way it rises. */
export function wellsOf(features: Feature[], floored: number[]): Well[] {
  const drawnRooms = features
    .filter(({ kind }) => kind === "stairs")
    .map(
      ({ region, levels, conveying, name }): Well => ({ region, levels, motion: conveying && { ...conveying, name } }),
    );
  const nearby = nearbyAmong(drawnRooms);
  const holdersOf = ({ region, levels }: Well): Well[] =>
    nearby(centreOf(region.flat())).filter(
      (room) =>
        room.levels.some((level) => levels.includes(level)) && shared(room.region, region) > regionArea(region) / 2,
    );
  const flights = wellsOfSteps(features, floored);
  // A room with an escalator in it is only the floor round its flights.
  const halls = new Set(flights.filter(({ motion }) => motion).flatMap(holdersOf));
  const rooms = drawnRooms.filter((room) => !halls.has(room));
  const steps = flights.filter((flight) => {
    const { levels, upwards } = flight;
    const holders = holdersOf(flight).filter((room) => !halls.has(room));
    for (const room of holders) Object.assign(room, { levels: levelsOfAll([room, { levels }]), upwards });
    return holders.length === 0;
  });
  const isAbove = (a: Well, b: Well): boolean =>
    String(a.levels) !== String(b.levels) &&
    shared(a.region, b.region) > 0.3 * Math.min(regionArea(a.region), regionArea(b.region));
  const stacked = clustered(rooms, isAbove).flatMap((stack): Well[] => {
    const levels = levelsOfAll(stack);
    const on = (level: number): Region =>
      unite(stack.filter((own) => own.levels.includes(level)).map(({ region }) => region));
    const motions = stack.flatMap((room) => room.motion ?? []);
    const motion = motions.find(({ runs }) => runs) ?? motions[0];
    const wellFor = (own: number[]): Well | undefined => {
      const plans = own.map(on);
      const region = plans.reduce((common, plan) => intersect(common, plan));
      const { upwards } = stack.find((room) => room.upwards) ?? {};
      return regionArea(region) > 0.6 * Math.min(...plans.map(regionArea))
        ? { region, levels: own, upwards, motion }
        : undefined;
    };
    const whole = wellFor(levels);
    if (whole) return [whole];
    return levels.slice(1).map((upper, i) => {
      const pair = [levels[i], upper];
      return wellFor(pair) ?? { region: unite(pair.map(on)), levels: pair, needsClearing: true, motion };
    });
  });
  return [...stacked, ...steps.sort((a, b) => a.levels[0] - b.levels[0])];
}

/** Lays floor under a stair that is drawn beside or between the floors that it serves. */
export function floorUnder({ region, line, ends, levels }: Well, storey: Storey): void {
  const lay = (area: Region): void => {
    const added = offset(subtract(area, [storey.floor, storey.voids]), 0.001);
    if (regionArea(added) < 0.05) return;
    storey.spaces.push({ kind: "stairs", region: added, levels: [] });
    storey.floor = unite([storey.floor, added]);
  };
  const onward = ends?.[storey.level === levels[0] ? 0 : 1] ?? [];
  if (shared(offset(onward, 0.3), storey.floor) > 0) lay(onward);
  const approaches = [line ?? [], line?.toReversed() ?? []].flatMap(([from, to]) => {
    if (!from) return [];
    const [along, width] = [directionOf([from, to]), regionArea(region) / distance(from, to)];
    return [[ringOf({ centre: stepped(to, along, APPROACH / 2), along, length: APPROACH, width })]];
  });
  const met = approaches.filter((approach) => shared(approach, storey.floor) > 0.05);
  if (met.length > 0 || shared(offset(region, 0.3), storey.floor) > 0.05) lay(unite([region, ...met]));
}

/** Takes down the walls that are drawn across a stair. */
export function clearWalls({ region }: Well, storey: Storey): void {
  const edges = indexOf(offset(region, -0.15));
  storey.walls = storey.walls.flatMap((wall) => edges.stretchesOutside(...wall));
}
