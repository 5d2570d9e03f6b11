import { around, isIntricate } from "../geometry/crop.js";
import { withoutHairlines } from "../geometry/hairlines.js";
import type { Layers } from "../geometry/layers.js";
import { type Bounds, boundsOf, edgesOf, type Region, ringOfBounds } from "../geometry/plane.js";
import { erode, grow, intersect, subtract, unite } from "../geometry/regions.js";
import { SegmentIndex } from "../geometry/segment-index.js";
import { type Body, headroom } from "./body.js";
import { blocksFeet, type Solid } from "./solids.js";
import { endOf, type Flight, LIP, nextFlight, type Surface, stretchOf } from "./surfaces.js";

/** Solids are this much larger than drawn, so that a line that grazes one is blocked and walls that meet are sealed. */
export const SKIN = 0.0002;
/** Surfaces that come this near to each other in plan are joined. */
const REACH = 0.002;
/** How much of the floor beyond a ramp's end counts as being round it. */
const APRON = 2.5;
/** A body stands on several treads at once: those this near in plan and in height to the one under its middle. */
const STRIDE = { reach: 0.6, rise: 0.85 };
const WIDEST_TREAD = 0.9;
const LEAST_RISER = 0.08;

/** A surface that another leads onto, with the part of it that counts and the sliver that closes the joint. */
interface Join {
  other: number;
  floor: Region;
  joint: Region;
}

/** The floor that no solid stands on, and the edges that bound it. */
export interface OpenFloor {
  region: Region;
  edges: SegmentIndex;
}

export function openFloorOf(walkable: Region): OpenFloor {
  const region = grow(walkable, -SKIN);
  return { region, edges: new SegmentIndex(edgesOf(region)) };
}

const overlap = (a: Bounds, b: Bounds): boolean =>
  a.minX <= b.maxX + LIP && b.minX <= a.maxX + LIP && a.minY <= b.maxY + LIP && b.minY <= a.maxY + LIP;

/** What one body can stand on, surface by surface, and where it can get from one to the next. */
export class Footing {
  /** For each surface, what is left of it after those above, and after solids too. Empty if the body cannot use it. */
  readonly own: Region[];
  readonly walkable: Region[];
  private readonly cuts: Region[][];
  private readonly allCuts: Region[] = [];
  private readonly opens: OpenFloor[] = [];
  private readonly joins: Join[][] = [];
  private readonly treads: boolean[] = [];
  private readonly rims: Region[] = [];

  constructor(
    readonly surfaces: readonly Surface[],
    solids: readonly Solid[],
    readonly body: Body,
  ) {
    this.own = surfaces.map((surface) => {
      if (surface.flight) return surface.admits(body) ? surface.region : [];
      const above = surfaces.filter(
        (other) =>
          !other.flight &&
          other.low > surface.low &&
          other.low < surface.low + headroom(body) &&
          overlap(other.bounds, surface.bounds),
      );
      // A rise that the body cannot step up is parted from the floor below by a hair.
      return above.length > 0
        ? subtract(
            surface.region,
            above.map((other) => (this.canStep(surface.low, other.low) ? other.region : grow(other.region, 3 * REACH))),
          )
        : surface.region;
    });
    const boxes = surfaces.length > 1 ? solids.map(({ footprint }) => boundsOf(footprint.flat(), 1)) : [];
    this.cuts = surfaces.map((surface) =>
      solids.flatMap((solid, i) =>
        surface.low < surface.high && !overlap(boxes[i], surface.bounds) ? [] : this.inTheWay(surface, solid),
      ),
    );
    this.walkable = this.own.map((region, i) => subtract(region, this.cuts[i]));
  }

  canStep(from: number, to: number): boolean {
    return Math.abs(to - from) <= this.body.stepHeight + 1e-6;
  }

  /** A surface's open floor, which runs on into the surfaces that it joins: they are no edge to keep away from. */
  open(index: number): OpenFloor {
    this.opens[index] ??= openFloorOf(
      this.surfaces.length === 1 ? this.walkable[0] : unite([this.walkable[index], ...this.beyond(index)]),
    );
    return this.opens[index];
  }

  /** Where the body's centre can be on a surface's open floor. */
  standing(index: number): Region {
    return withoutHairlines(erode(this.open(index).region, this.body.radius));
  }

  /** Where the body's centre can be, surface by surface, and where one leads onto the next. */
  layers(): Layers {
    const { surfaces } = this;
    return {
      regions: this.own.map((own, i) => (own.length > 0 ? intersect(this.standing(i), own) : [])),
      meet: (a, b, point) => a !== b && this.canStep(surfaces[a].height(...point), surfaces[b].height(...point)),
    };
  }

  /** The floors of a storey as one. */
  storey(storey: number): Region {
    const floors = [...this.surfaces.keys()].filter(
      (i) => !this.surfaces[i].flight && this.surfaces[i].storey === storey,
    );
    if (floors.length === 1) return this.walkable[floors[0]];
    const joined = (a: number, b: number): boolean => a < b && this.canStep(this.surfaces[a].low, this.surfaces[b].low);
    return unite(
      floors.flatMap((a) => [this.walkable[a], ...floors.filter((b) => joined(a, b)).map((b) => this.bridge(a, b))]),
    );
  }

  /** Whether a surface is a flight with steps, or one tread of a stair that is built of floors. */
  isStair(index: number): boolean {
    const { surfaces } = this;
    const { flight, low } = surfaces[index];
    if (flight) return flight.steps > 0 && this.own[index].length > 0;
    if (surfaces.length < 3) return false;
    const rises = this.joinsOf(index).flatMap(({ other, joint }) =>
      joint.length > 0 ? surfaces[other].low - low : [],
    );
    return rises.some((rise) => rise > LEAST_RISER) && rises.some((rise) => rise < -LEAST_RISER) && this.isTread(index);
  }

  /** The surfaces that a ramp's end leads onto. */
  atEnd(index: number, upper: boolean): number[] {
    const { surfaces } = this;
    const next = nextFlight(surfaces, surfaces[index], upper);
    if (next) return [surfaces.indexOf(next)];
    const [, z] = endOf(surfaces[index], upper);
    const mouth = this.apron(index, upper, LIP + 0.01, 0, 0);
    return [...surfaces.keys()].filter(
      (i) =>
        !surfaces[i].flight &&
        this.canStep(z, surfaces[i].low) &&
        overlap(surfaces[i].bounds, surfaces[index].bounds) &&
        intersect(around(this.own[i], mouth), mouth).length > 0,
    );
  }

  private inTheWay(surface: Surface, solid: Solid): Region[] {
    const { flight, low, high } = surface;
    const room = headroom(this.body);
    if (!flight || high === low) return blocksFeet(solid, room, low) ? [solid.footprint] : [];
    if (!blocksFeet(solid, high - low + room, low)) return [];
    // The stretch of the flight at whose height the solid is in the way.
    const along = (z: number): number => ((z - low) / (high - low)) * flight.length;
    const from = solid.base < low + room ? -1 : along(solid.base - room);
    const to = blocksFeet(solid, Infinity, high) ? flight.length + 1 : along(solid.top - 0.05);
    return to > from ? [intersect(solid.footprint, stretchOf(flight, from, to, 1))] : [];
  }

  private apron(index: number, upper: boolean, outwards: number, inwards: number, wider: number): Region {
    const flight = this.surfaces[index].flight as Flight;
    return upper
      ? stretchOf(flight, flight.length - inwards, flight.length + outwards, wider)
      : stretchOf(flight, -outwards, inwards, wider);
  }

  /** A sliver that closes the joint between two surfaces, wherever nothing stands on it. */
  private bridge(a: number, b: number, within?: Region): Region {
    const joint = intersect(this.rimOf(a, within), this.rimOf(b, within));
    if (joint.length === 0) return joint;
    const cuts = [a, b].map((i) => {
      this.allCuts[i] ??= this.cuts[i].flat();
      return around(this.allCuts[i], joint);
    });
    return subtract(within ? intersect(joint, within) : joint, cuts);
  }

  /** A surface, grown by a hair. Of a whole district, only the part near `within` is. */
  private rimOf(index: number, within?: Region): Region {
    const own = this.own[index];
    if (within && isIntricate(own)) {
      const window = [ringOfBounds(boundsOf(within.flat(), 0.5))];
      return grow(intersect(around(own, window), window), REACH);
    }
    this.rims[index] ??= grow(own, REACH);
    return this.rims[index];
  }

  /** The surfaces that one joins, and the treads that follow those within a stride. */
  private beyond(index: number): Region[] {
    const { low, high } = this.surfaces[index];
    const direct = this.joinsOf(index);
    const pieces = direct.flatMap(({ floor, joint }) => [floor, joint]);
    const reached = new Set(direct.filter(({ joint }) => joint.length > 0).map(({ other }) => other));
    const taken = new Set([index, ...direct.map(({ other }) => other)]);
    let near: Region | undefined;
    for (const from of reached) {
      if (!this.isTread(from)) continue;
      for (const { other, floor, joint } of this.joinsOf(from)) {
        const next = this.surfaces[other];
        if (other === index || reached.has(other) || joint.length === 0) continue;
        if (next.low > high + STRIDE.rise || next.high < low - STRIDE.rise) continue;
        near ??= grow(this.own[index], STRIDE.reach);
        const shared = intersect(joint, near);
        if (shared.length === 0) continue;
        pieces.push(shared, taken.has(other) ? [] : intersect(floor, near));
        reached.add(other);
      }
    }
    return pieces;
  }

  private isTread(index: number): boolean {
    this.treads[index] ??= erode(this.own[index], WIDEST_TREAD / 2).length === 0;
    return this.treads[index];
  }

  private joinsOf(index: number): Join[] {
    if (this.joins[index]) return this.joins[index];
    const { surfaces, walkable } = this;
    const joins: Join[] = [];
    for (const [other, { flight, low, bounds }] of surfaces.entries()) {
      if (walkable[other].length === 0 || !overlap(bounds, surfaces[index].bounds)) continue;
      if (!flight) {
        const isStep = other !== index && !surfaces[index].flight && this.canStep(low, surfaces[index].low);
        if (isStep) joins.push({ other, floor: walkable[other], joint: this.bridge(index, other) });
        continue;
      }
      for (const upper of other === index || !surfaces[index].flight ? [false, true] : []) {
        const apron = this.apron(other, upper, APRON, Math.min(APRON, flight.length / 2), APRON);
        for (const landing of this.atEnd(other, upper)) {
          if (other === index)
            joins.push({
              other: landing,
              floor: intersect(around(walkable[landing], apron), apron),
              joint: this.bridge(index, landing, apron),
            });
          else if (landing === index && !surfaces[index].flight)
            joins.push({ other, floor: walkable[other], joint: this.bridge(index, other, apron) });
        }
      }
    }
    this.joins[index] = joins;
    return joins;
  }
}
