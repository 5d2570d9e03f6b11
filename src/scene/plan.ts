import { rounded } from "../base/words.js";
import { Lattice } from "../geometry/lattice.js";
import { type Bounds, boundsOf, distanceToEdge, norm, type Point, type Region, regionArea } from "../geometry/plane.js";
import { unite } from "../geometry/regions.js";
import { type Body, footingKey, headroom } from "./body.js";
import { isDistrict } from "./district.js";
import { Footing, type OpenFloor, openFloorOf } from "./footing.js";
import { shaftOf } from "./lifts.js";
import type { Scene } from "./schema.js";
import { blocksFeet, blocksSight, type Solid, solidsOf } from "./solids.js";
import { type Surface, surfacesOf } from "./surfaces.js";

export interface Storey {
  /** Of its lowest floor, and of its largest. */
  base: number;
  elevation: number;
  /** How far north it lies on the sheet. */
  shift: number;
  floor: Region;
}

/** A position within this height of a surface is on it. */
export const ON_LEVEL = 0.5;
/** Metres between storeys on the sheet. */
const GUTTER = 6;

export function shifted(region: Region, by: number): Region {
  return by === 0 ? region : region.map((ring) => ring.map(([x, y]): Point => [x, y + by]));
}

/**
 * A scene's geometry, moved to the origin: the WebAssembly libraries and the screen work in 32-bit floats.
 *
 * What is kept by storey (the lattice, counts, the visibility graph and maps) lies on one flat *sheet*, with each storey
 * north of the one below. With one storey, the sheet is the plan.
 */
export class Plan {
  readonly origin: Point;
  readonly bounds: Bounds;
  readonly surfaces: Surface[];
  readonly storeys: Storey[];
  /** The storey of a position that has no height: the lowest, but in a district the one at street level. */
  readonly ground: number;
  readonly solids: Solid[];
  readonly sheet: Bounds;
  /** On the sheet. */
  readonly floor: Region;
  readonly lattice: Lattice;
  private readonly footings = new Map<string, Footing>();
  private readonly openFloors = new Map<Footing, OpenFloor>();

  constructor(readonly scene: Scene) {
    const { minX, minY, maxX, maxY } = boundsOf(scene.floors.flatMap(({ outline }) => outline));
    this.origin = [Math.round((minX + maxX) / 2 + 0.01), Math.round((minY + maxY) / 2 + 0.01)];
    this.surfaces = surfacesOf(scene, this.toLocal);
    const ramps = this.surfaces.flatMap(({ flight, region }) => (flight ? region[0] : []));
    const shafts = scene.lifts.flatMap((lift) => shaftOf(lift, this.toLocal(lift.at)));
    this.bounds = boundsOf([...scene.floors.flatMap(({ outline }) => outline.map(this.toLocal)), ...ramps, ...shafts]);

    const pitch = Math.ceil((this.bounds.maxY - this.bounds.minY + GUTTER) / scene.grid + 4) * scene.grid;
    const floors = this.surfaces.filter(({ flight }) => !flight);
    this.storeys = Array.from({ length: floors[floors.length - 1].storey + 1 }, (_, storey) => {
      const own = floors.filter((floor) => floor.storey === storey);
      const [largest] = own.toSorted((a, b) => regionArea(b.region) - regionArea(a.region));
      const floor = own.length === 1 ? largest.region : unite(own.map(({ region }) => region));
      return { base: own[0].low, elevation: largest.low, shift: storey * pitch, floor };
    });
    this.ground = isDistrict(scene) ? this.storeyAt(0) : 0;
    this.solids = solidsOf(scene, this.toLocal, (position) => this.heightOf(position));
    this.sheet = { ...this.bounds, maxY: this.bounds.maxY + (this.storeys.length - 1) * pitch };
    this.floor = this.storeys.flatMap(({ floor, shift }) => shifted(floor, shift));
    this.lattice = new Lattice(this.sheet, scene.grid, [-this.origin[0], -this.origin[1]]);
  }

  /** Rounded to a micrometre, so that a scene moved by whole metres has the very same numbers. */
  readonly toLocal = (position: readonly number[]): Point => [
    rounded(position[0] - this.origin[0], 6),
    rounded(position[1] - this.origin[1], 6),
  ];

  readonly toScene = ([x, y]: Point): Point => [x + this.origin[0], y + this.origin[1]];

  /** A position of the scene, on the storey of its own height unless another is given. */
  readonly toSheet = (position: readonly number[], z = this.heightOf(position)): Point => {
    const [x, y] = this.toLocal(position);
    return [x, y + this.storeys[this.storeyAt(z)].shift];
  };

  /** The points of a gate or a zone, on the storey of the first. */
  allToSheet(positions: readonly (readonly number[])[]): Point[] {
    const z = positions[0][2] ?? this.storeys[this.ground].base;
    return positions.map((position) => this.toSheet(position, z));
  }

  /** A point of the sheet in the scene's coordinates, with its storey. */
  fromSheet([x, y]: Point): [x: number, y: number, storey: number] {
    const storey = Math.max(
      0,
      this.storeys.findLastIndex(({ shift }) => y >= this.bounds.minY + shift - GUTTER / 2),
    );
    return [...this.toScene([x, y - this.storeys[storey].shift]), storey];
  }

  /** No line across the floors is longer. */
  get diagonal(): number {
    return norm(this.bounds.maxX - this.bounds.minX, this.bounds.maxY - this.bounds.minY);
  }

  /** Someone on a stair belongs to the storey below until nearly at the top. */
  storeyAt(z: number): number {
    let storey = this.storeys.length - 1;
    while (storey > 0 && z < this.storeys[storey].base - ON_LEVEL) storey--;
    return storey;
  }

  /** A position's own height, or else that of the lowest surface under it. It is never in a tunnel. */
  heightOf(position: readonly number[]): number {
    if (position[2] !== undefined || this.surfaces.length === 1) return position[2] ?? this.surfaces[0].low;
    const point = this.toLocal(position);
    const under = this.surfaces.filter(
      (surface) => surface.storey >= this.ground && surface.distanceTo(point, 0.02) < 0.02,
    );
    return under.length > 0
      ? Math.min(...under.map((surface) => surface.height(...point)))
      : this.storeys[this.ground].elevation;
  }

  /** The place in `surfaces` of the one that a point is on, or nearest to; -1 if none is near its height. */
  surfaceAt(point: Point, z: number): number {
    const misses = this.surfaces.map((surface) => {
      const rise = Math.abs(surface.height(...point) - z);
      if (rise > ON_LEVEL || this.surfaces.length === 1) return rise > ON_LEVEL ? Infinity : 0;
      return surface.distanceTo(point, 1e-9) === 0 ? rise : undefined;
    });
    const isOn = misses.some((miss) => miss !== undefined && miss < Infinity);
    const scores = misses.map(
      (miss, i) => miss ?? (isOn ? Infinity : distanceToEdge(this.surfaces[i].region, ...point)),
    );
    const least = Math.min(...scores);
    return least < Infinity ? scores.indexOf(least) : -1;
  }

  footing(body: Body): Footing {
    const key = footingKey(body);
    if (!this.footings.has(key)) this.footings.set(key, new Footing(this.surfaces, this.solids, body));
    return this.footings.get(key) as Footing;
  }

  /** On the sheet, without the ramps. */
  openFloor(body: Body): OpenFloor {
    const footing = this.footing(body);
    if (this.surfaces.length === 1) return footing.open(0);
    const open =
      this.openFloors.get(footing) ??
      openFloorOf(this.storeys.flatMap(({ shift }, storey) => shifted(footing.storey(storey), shift)));
    this.openFloors.set(footing, open);
    return open;
  }

  solidsInTheWay(body: Body): Solid[] {
    return this.onSheet((solid, floor) => blocksFeet(solid, headroom(body), floor));
  }

  solidsInSight({ eyeHeight }: Body): Solid[] {
    return this.onSheet((solid, floor) => blocksSight(solid, floor + eyeHeight));
  }

  /** The solids that pass a test at each storey's elevation, moved to that storey's place on the sheet. */
  onSheet(test: (solid: Solid, elevation: number) => boolean): Solid[] {
    return this.storeys.flatMap(({ elevation, shift }) =>
      this.solids
        .filter((solid) => test(solid, elevation))
        .map((solid) => (shift === 0 ? solid : { ...solid, footprint: shifted(solid.footprint, shift) })),
    );
  }
}
