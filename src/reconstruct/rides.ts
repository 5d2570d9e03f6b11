import type { Conveying } from "../formats/indoor.js";
import { distance, type Point, regionArea } from "../geometry/plane.js";
import { dot, minus, type Rectangle, ringOf, stepped } from "../geometry/rectangle.js";
import { intersect } from "../geometry/regions.js";
import { ON_LEVEL } from "../scene/plan.js";
import type { Position } from "../scene/schema.js";

/** Where a file has a lift. */
export interface Shaft {
  box: Rectangle;
  /** What the box outlines. Round a `point` its size and angle are assumed, and it may be moved out of people's way. */
  outlines: "car" | "shaft" | "point";
  /** The elevations that the file says it serves. */
  stops: number[];
  /** Those that it runs through or on to, where a wall with no door means that it does not stop. */
  passes?: number[];
  doors?: Point[];
  name?: string;
  capacity?: number;
}

/** An escalator or a travelator. One that rises is in the scene already, as a flight with the same ends. */
export interface Belt {
  kind: Conveying["kind"];
  /** With their heights, and in the order in which it runs or else most likely does. */
  from: Position;
  to: Position;
  width: number;
  /** Whether the file says which way it runs. */
  isDirected: boolean;
  name?: string;
}

/** The rides that a file shows, in the scene's coordinates. Only the finished scene tells which of them work. */
export interface Rides {
  shafts: Shaft[];
  belts: Belt[];
  /** Escalators and travelators that are no straight flight from one floor to another. */
  misfits: Position[];
}

/** What is known of a stair that moves. */
export interface Motion extends Conveying {
  /** The direction of its line on the map, which `runs` may refer to. */
  drawn?: Point;
  name?: string;
}

/** Smaller is a dumb waiter or a landing door, and larger a lobby or a whole core. */
export const isLiftSized = ({ length, width }: Rectangle): boolean => width >= 0.75 && width <= 5 && length <= 9;

/** The car of a lift for 8 people, for one that is only a point. */
export const boxAt = (centre: Point): Rectangle => ({ centre, along: [0, 1], length: 1.4, width: 1.1 });

/** Whether half of the smaller box lies in the other. */
export function coincide(a: Rectangle, b: Rectangle): boolean {
  if (distance(a.centre, b.centre) > a.length + b.length) return false;
  return regionArea(intersect([ringOf(a)], [ringOf(b)])) > Math.min(a.length * a.width, b.length * b.width) / 2;
}

/**
 * The marks of each lift, the smallest first: those that lie over one another, on whatever storey. One that covers
 * several lifts, as a shaft for two cars does, counts for each.
 */
export function linedUp<Mark extends { box: Rectangle }>(marks: readonly Mark[]): Mark[][] {
  const areaOf = ({ box }: Mark): number => box.length * box.width;
  const lifts: Mark[][] = [];
  for (const mark of marks.toSorted((a, b) => areaOf(a) - areaOf(b))) {
    const own = lifts.filter(([least]) => coincide(least.box, mark.box));
    for (const lift of own) lift.push(mark);
    if (own.length === 0) lifts.push([mark]);
  }
  return lifts.sort(([a], [b]) => a.box.centre[0] - b.box.centre[0] || a.box.centre[1] - b.box.centre[1]);
}

/** Whether a lift leads from some other floor to the one at this height. If it turns out not to, the review says so. */
export const isLifted = (z: number, shafts: readonly Shaft[]): boolean =>
  shafts
    .map(({ stops, passes = [] }) => [...stops, ...passes])
    .some((all) => all.length > 1 && all.some((stop) => Math.abs(stop - z) < ON_LEVEL));

/** A flight that moves. */
export function beltOf({ from, to, width }: Pick<Belt, "from" | "to" | "width">, motion: Motion): Belt {
  const { kind, runs, drawn, name } = motion;
  const along = drawn ? dot(drawn, minus([to[0], to[1]], [from[0], from[1]])) : 0;
  const rise = to[2] - from[2];
  const stated = runs ? { forward: along, backward: -along, up: rise, down: -rise }[runs] : 0;
  const ends = (stated || along) < 0 ? { from: to, to: from } : { from, to };
  return { kind, ...ends, width, isDirected: stated !== 0, name };
}

/** A travelator on one floor, from end to end of its outline. */
export function levelBelt(box: Rectangle, z: number, motion: Motion, place: (point: Point) => Point): Belt {
  const [from, to] = [-0.5, 0.5].map((way) => [...place(stepped(box.centre, box.along, way * box.length)), z]);
  return beltOf({ from, to, width: box.width }, motion);
}

/** The belts among fitted stairs. */
export function beltsAmong(
  stairs: readonly { ramps: Pick<Belt, "from" | "to" | "width">[]; motion?: Motion; standsIn?: boolean }[],
  place: (point: Point) => Point,
): Omit<Rides, "shafts"> {
  const moved = ([x, y, z]: Position): Position => [...place([x, y]), z];
  return {
    belts: stairs.flatMap(({ ramps: [{ from, to, width }], motion }) =>
      motion ? beltOf({ from: moved(from), to: moved(to), width }, motion) : [],
    ),
    misfits: stairs.flatMap(({ ramps, standsIn }) => (standsIn ? [moved(ramps[0].from)] : [])),
  };
}
