import { remembered } from "../base/lists.js";
import { isIntricate } from "../geometry/crop.js";
import {
  anticlockwise,
  type Bounds,
  boundsOf,
  clamp,
  DEGREE,
  distance,
  edgesOf,
  fromFrame,
  type Point,
  type Region,
  signedArea,
} from "../geometry/plane.js";
import { grow, subtract, unite } from "../geometry/regions.js";
import { SegmentIndex } from "../geometry/segment-index.js";
import type { Body } from "./body.js";
import type { Position, Scene } from "./schema.js";

/** Floors nearer to each other than this are one floor. */
const SEAM = 0.004;
/** Floors that differ in height by less than this are level. */
const LEVEL = 0.005;
/** A floor at least this far above a storey's lowest begins the next storey. */
const STOREY = 2;
/** The largest landing, and the tallest storey that is taken to have one. */
const LANDING = { area: 10, storey: 7 };
/** A ramp reaches this far into the floors at its ends, which forgives a small gap. */
export const LIP = 0.1;
/** A ramp's sides are parted from the floor by this much: it is entered only at its ends. */
const KERB = 0.01;

/** A straight flight. Distances are along it, from the middle of its lower end. */
export interface Flight {
  /** Its place in the scene's `ramps`. */
  index: number;
  foot: Point;
  angle: number;
  length: number;
  width: number;
  steps: number;
  /** The speed of an escalator or a travelator, along its slope: negative towards its foot, and 0 for any other flight. */
  moving: number;
}

/** Something to walk on: all the floors at one elevation, or one ramp. */
export class Surface {
  region: Region;
  readonly bounds: Bounds;
  storey = 0;
  private indexed: { region: Region; edges: SegmentIndex } | undefined;

  constructor(
    region: Region,
    readonly low: number,
    readonly high = low,
    readonly flight?: Flight,
  ) {
    this.region = region;
    this.bounds = boundsOf(region.flat());
  }

  /** How far a point is from it in plan, or `limit` if that is less. */
  distanceTo([x, y]: Point, limit: number): number {
    const { region, bounds } = this;
    if (x < bounds.minX - limit || x > bounds.maxX + limit || y < bounds.minY - limit || y > bounds.maxY + limit)
      return limit;
    if (this.indexed?.region !== region) this.indexed = { region, edges: new SegmentIndex(edgesOf(region)) };
    return this.indexed.edges.encloses(x, y) ? 0 : this.indexed.edges.clearance(x, y, limit);
  }

  /** The rise for each metre in the direction of a unit vector. */
  slope(x: number, y: number): number {
    const { flight } = this;
    return flight
      ? ((x * Math.cos(flight.angle) + y * Math.sin(flight.angle)) * (this.high - this.low)) / flight.length
      : 0;
  }

  height(x: number, y: number): number {
    const { flight, low } = this;
    return flight ? clamp(low + this.slope(x - flight.foot[0], y - flight.foot[1]), low, this.high) : low;
  }

  /** The angle of a flight's slope. */
  get pitch(): number {
    return this.flight ? Math.atan2(this.high - this.low, this.flight.length) : 0;
  }

  /** Whether a body can walk on it. What moves is ridden instead, so that nobody can go the wrong way. */
  admits({ stepHeight, maxSlope }: Body): boolean {
    const { flight } = this;
    if (!flight) return true;
    if (flight.moving) return false;
    return flight.steps > 0
      ? (this.high - this.low) / flight.steps <= stepHeight + 1e-9
      : this.pitch <= maxSlope * DEGREE + 1e-9;
  }

  /** Whether a body can ride it. */
  carries({ maxSlope }: Body, radius: number): boolean {
    return !!this.flight?.moving && this.flight.width >= 2 * radius && this.pitch <= maxSlope * DEGREE + 1e-9;
  }
}

/** The part of a flight's line between two distances, widened on both sides. */
export function stretchOf({ foot, angle, width }: Flight, from: number, to: number, wider = 0): Region {
  const half = width / 2 + wider;
  const corners: Point[] = [
    [from, -half],
    [to, -half],
    [to, half],
    [from, half],
  ];
  return [corners.map(([x, y]) => fromFrame(foot, angle, x, y))];
}

export function endOf(surface: Surface, upper: boolean): [Point, number] {
  const { foot, angle, length } = surface.flight as Flight;
  return upper ? [fromFrame(foot, angle, length, 0), surface.high] : [foot, surface.low];
}

/** The ramp that carries on from one end of another. */
export function nextFlight(surfaces: readonly Surface[], surface: Surface, upper: boolean): Surface | undefined {
  const [point, z] = endOf(surface, upper);
  const meets = ([other, height]: [Point, number]): boolean =>
    distance(point, other) <= LIP && Math.abs(height - z) < 0.05;
  return surfaces.find(
    (other) => other !== surface && other.flight && (meets(endOf(other, false)) || meets(endOf(other, true))),
  );
}

/** Treads and landings belong to the storey below them, however high they lie between two storeys. */
function numberStoreys(floors: readonly Surface[]): void {
  const largest = floors.map(({ region }) => region.reduce((most, ring) => Math.max(most, signedArea(ring)), 0));
  const least = Math.min(LANDING.area, Math.max(...largest) / 4);
  const broad = floors.filter((_, i) => largest[i] >= least);
  const isLanding = ({ low }: Surface): boolean => {
    const [below, above] = [broad.findLast((floor) => floor.low <= low), broad.find((floor) => floor.low >= low)];
    return !!below && !!above && below !== above && above.low - below.low <= LANDING.storey;
  };
  let lowest = floors[0];
  for (const floor of floors) {
    const begins = floor.low - lowest.low >= STOREY && !isLanding(floor);
    floor.storey = lowest.storey + Number(begins);
    if (begins) lowest = floor;
  }
}

/** The floors from the lowest up, then the ramps. A ramp is cut out of the floors that it meets. */
export function surfacesOf(scene: Scene, toLocal: (position: Position) => Point): Surface[] {
  const area = (outline: Position[]): Region => [anticlockwise(outline.map(toLocal))];
  const levels: [elevation: number, regions: Region[]][] = [];
  for (const { outline, holes, elevation } of scene.floors.toSorted((a, b) => a.elevation - b.elevation)) {
    if (levels.length === 0 || elevation - levels[levels.length - 1][0] > LEVEL) levels.push([elevation, []]);
    levels[levels.length - 1][1].push(subtract(area(outline), holes.map(area)));
  }
  const floors = levels.map(
    ([elevation, regions]) =>
      new Surface(regions.length === 1 ? regions[0] : grow(grow(unite(regions), SEAM / 2), -SEAM / 2), elevation),
  );
  numberStoreys(floors);

  const ramps = scene.ramps.map(({ from, to, width, steps = 0, moving = 0 }, index) => {
    const [lower, upper] = [from, to].sort((a, b) => (a[2] ?? 0) - (b[2] ?? 0));
    const [foot, head] = [toLocal(lower), toLocal(upper)];
    const flight = {
      index,
      foot,
      width,
      steps,
      moving: lower === from || !moving ? moving : -moving,
      length: distance(foot, head),
      angle: Math.atan2(head[1] - foot[1], head[0] - foot[0]),
    };
    return new Surface(stretchOf(flight, -LIP, flight.length + LIP), lower[2] ?? 0, upper[2] ?? 0, flight);
  });
  // A district is clipped once for all its ramps.
  const slots = new Map<Surface, Region[]>();
  for (const ramp of ramps) {
    const flight = ramp.flight as Flight;
    const [before, after] = [false, true].map((upper) => {
      const next = nextFlight(ramps, ramp, upper);
      // Two flights share whatever gap is between them.
      const gaps = next && [false, true].map((end) => distance(endOf(ramp, upper)[0], endOf(next, end)[0]));
      return gaps ? Math.min(...gaps) / 2 : LIP;
    });
    ramp.region = stretchOf(flight, -before, flight.length + after);
    ramp.storey = floors.findLast(({ low }) => low <= ramp.low + 0.3)?.storey ?? 0;
    for (const floor of floors.filter(({ low }) => low > ramp.low - STOREY && low <= ramp.high + 0.3)) {
      const slot = stretchOf(flight, -before, flight.length + after, KERB);
      if (isIntricate(floor.region)) remembered(slots, floor, () => []).push(slot);
      else floor.region = subtract(floor.region, [slot]);
    }
  }
  for (const [floor, own] of slots) floor.region = subtract(floor.region, own);
  return [...floors, ...ramps];
}
