import { best } from "../base/lists.js";
import { centreOf, indexOf, offset, pieceFinder, piecesOf, spanOf } from "../geometry/areas.js";
import { boundsOf, distance, type Point, type Region, regionArea, ringOfBounds } from "../geometry/plane.js";
import { type Rectangle, ringOf, stepped } from "../geometry/rectangle.js";
import { intersect, subtract } from "../geometry/regions.js";
import type { Scene } from "../scene/schema.js";
import type { Motion } from "./rides.js";
import type { Layout } from "./stair-layouts.js";

export interface StairStorey {
  z: number;
  /** The floor that nothing stands on, doorways included. It may have a hole where the stair is. */
  open: Region;
}

export interface Stair {
  /** Items for the scene. The storeys' own floors need no holes, since ramps are cut out of them. */
  ramps: Scene["ramps"];
  floors: Scene["floors"];
  low: number;
  high: number;
  /** Where people stand before the first step, and after the last. */
  foot: Point;
  head: Point;
  layout: Layout;
  /** Of what the file shows as an escalator or a sloping travelator. */
  motion?: Motion;
  /** It was built for want of room for an escalator. */
  standsIn?: boolean;
}

/** Half the width of a way that counts as open. */
const CLEARANCE = 0.27;
/** How far beyond the end of a flight someone stands. */
export const PAD = 0.5;
/** How much of the floor round a well is looked at. */
export const SURROUNDINGS = 3.5;
/** A gap in the open floor up to twice this wide is a wall. A wider one is the well's own hole. */
const HALF_WALL = 0.3;
const WIDEST_DOOR = 2.5;

export const grown = (box: Rectangle, ends: number, sides = ends): Region => [
  ringOf({ ...box, length: box.length + 2 * ends, width: box.width + 2 * sides }),
];
export const endOf = ({ centre, along, length }: Rectangle, way: number, beyond = 0): Point =>
  stepped(centre, along, way * (length / 2 + beyond));
export const overlap = (a: Region, b: Region): boolean => regionArea(intersect(a, b)) > 1e-5;
export const partsOf = ({ flights, landing }: Layout): Rectangle[] => (landing ? [...flights, landing] : flights);
export const lastFlight = ({ flights }: Layout): Rectangle => flights[flights.length - 1];

/** What a stair takes from the floor at some height: all of its plan below, and its last flight above. */
export function takenBy({ layout, low, high }: Stair, z: number): Rectangle[] {
  return z === high ? [lastFlight(layout)] : z >= low && z < high ? partsOf(layout) : [];
}

const without = (free: Region, parts: Rectangle[]): Region =>
  subtract(
    free,
    parts.map((part) => grown(part, CLEARANCE + 0.1, CLEARANCE)),
  );

function keepsJoined(free: Region, taken: Rectangle[], points: Point[]): boolean {
  const [partBefore, partAfter] = [free, without(free, taken)].map((region) => pieceFinder(piecesOf(region)));
  const becomes = new Map<Region | undefined, Region>();
  return points.every((point) => {
    const [before, after] = [partBefore(point), partAfter(point)];
    if (!after || (becomes.get(before) ?? after) !== after) return false;
    becomes.set(before, after);
    return true;
  });
}

/** One storey round a well: its walls, where people can stand, and the ways that lead off. */
export class Surroundings {
  private readonly z: number;
  private readonly edges;
  private readonly walls: Region;
  private readonly free: Region;
  private readonly partAt;
  private readonly exits: Point[];
  private readonly inside: Region;
  private readonly doors: Point[];

  constructor(outline: Region, { z, open }: StairStorey, others: readonly Stair[]) {
    const window = (margin: number): Region => [ringOfBounds(boundsOf(outline.flat(), margin))];
    const near = intersect(open, window(SURROUNDINGS));
    const taken = others.flatMap((other) => takenBy(other, z));
    this.z = z;
    this.edges = indexOf(near);
    this.walls = subtract(offset(offset(near, HALF_WALL), -HALF_WALL - 0.002), [near]);
    this.free = without(offset(near, -CLEARANCE), taken);
    this.partAt = pieceFinder(piecesOf(this.free));
    this.inside = intersect(this.free, offset(outline, 0.2));
    this.doors = piecesOf(subtract(this.inside, [outline]))
      .filter(([mouth]) => spanOf(mouth) < WIDEST_DOOR)
      .map(([mouth]) => centreOf(mouth));
    const [centre, inner] = [centreOf(outline.flat()), window(SURROUNDINGS - 2 * CLEARANCE)];
    this.exits = [
      ...piecesOf(subtract(this.free, [offset(outline, CLEARANCE + 0.1)]))
        .filter((way) => regionArea(way) > 0.8 || subtract(way, [inner]).length > 0)
        .flatMap((way) => {
          const farthest = best(offset(way, -0.01).flat(), (point) => distance(point, centre));
          return farthest ? [farthest] : [];
        }),
      ...this.endsOf(others),
    ];
  }

  private endsOf(stairs: readonly Stair[]): Point[] {
    return stairs
      .flatMap(({ low, high, foot, head }) => (low === this.z ? [foot] : high === this.z ? [head] : []))
      .filter((end) => this.partAt(end));
  }

  /** Whether someone can step off one end of a flight, and if they `mustLeave`, get away from the well. */
  receives(flight: Rectangle, way: number, mustLeave: boolean): boolean {
    const pad = endOf(flight, way, PAD);
    const part = this.partAt(pad);
    if (!part || !this.edges.isClear(...endOf(flight, way, 0.09), ...pad)) return false;
    return !mustLeave || this.exits.some((exit) => this.partAt(exit) === part);
  }

  /** Whether no wall stands across the middle of these parts. */
  isClearOf(parts: Rectangle[]): boolean {
    return !parts.some((part) => overlap(this.walls, grown(part, 0.1, CLEARANCE - part.width / 2)));
  }

  isClearOfLanding(landing: Rectangle, lane: number): boolean {
    const middle = {
      ...landing,
      centre: endOf(landing, -1, -0.4),
      length: 0.5,
      width: landing.width - lane + 2 * CLEARANCE,
    };
    return !overlap(this.walls, [ringOf(middle)]);
  }

  /**
   * Whether all that was joined stays so once the well holds these stairs, and their ends are joined to it. With
   * `within`, the doors of a stair room must stay joined through the room itself.
   */
  staysJoined(stairs: readonly Stair[], within: boolean): boolean {
    const taken = stairs.flatMap((stair) => takenBy(stair, this.z));
    const ends = this.endsOf(stairs);
    if (within && this.doors.length > 1 && !keepsJoined(this.inside, taken, this.doors)) return false;
    return keepsJoined(this.free, taken, [...this.exits, ...ends]);
  }
}
