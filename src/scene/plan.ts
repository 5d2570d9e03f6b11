import { Lattice } from "../geometry/lattice.js";
import { anticlockwise, type Bounds, boundsOf, edgesOf, norm, type Point, type Region } from "../geometry/plane.js";
import { grow, subtract, unite } from "../geometry/regions.js";
import { SegmentIndex } from "../geometry/segment-index.js";
import { type Body, headroom } from "./body.js";
import { rounded } from "./problems.js";
import type { Position, Scene } from "./schema.js";
import { blocksFeet, type Solid, solidsOf } from "./solids.js";

/** Solids are this much larger than drawn, so that a line that grazes one is blocked and walls that meet are sealed. */
export const SKIN = 0.0002;
/** Floors nearer to each other than this are one floor. */
const SEAM = 0.004;

/** The floor that no solid stands on, and the edges that bound it. */
export interface OpenFloor {
  region: Region;
  edges: SegmentIndex;
}

/** A scene's geometry, moved to the origin: the WebAssembly libraries and the screen work in 32-bit floats. */
export class Plan {
  readonly origin: Point;
  readonly bounds: Bounds;
  readonly floor: Region;
  readonly solids: Solid[];
  readonly lattice: Lattice;
  private readonly openFloors = new Map<string, OpenFloor>();

  constructor(readonly scene: Scene) {
    const corners = scene.floors.flatMap(({ outline }) => outline);
    const { minX, minY, maxX, maxY } = boundsOf(corners);
    this.origin = [Math.round((minX + maxX) / 2 + 0.01), Math.round((minY + maxY) / 2 + 0.01)];
    this.bounds = boundsOf(corners.map(this.toLocal));
    this.solids = solidsOf(scene, this.toLocal);
    this.lattice = new Lattice(this.bounds, scene.grid, [-this.origin[0], -this.origin[1]]);

    const area = (outline: Position[]): Region => [anticlockwise(outline.map(this.toLocal))];
    const floors = scene.floors.map(({ outline, holes }) => subtract(area(outline), holes.map(area)));
    this.floor = floors.length === 1 ? floors[0] : grow(grow(unite(floors), SEAM / 2), -SEAM / 2);
  }

  /** Rounded to a micrometre, so that a scene moved by whole metres has the very same numbers. */
  readonly toLocal = (position: readonly number[]): Point => [
    rounded(position[0] - this.origin[0], 6),
    rounded(position[1] - this.origin[1], 6),
  ];

  readonly toScene = ([x, y]: Point): Point => [x + this.origin[0], y + this.origin[1]];

  /** No line across the floors is longer. */
  get diagonal(): number {
    return norm(this.bounds.maxX - this.bounds.minX, this.bounds.maxY - this.bounds.minY);
  }

  solidsInTheWay(body: Body): Solid[] {
    return this.solids.filter((solid) => blocksFeet(solid, headroom(body)));
  }

  openFloor(body: Body): OpenFloor {
    const key = String(headroom(body));
    let open = this.openFloors.get(key);
    if (!open) {
      const region = grow(
        subtract(
          this.floor,
          this.solidsInTheWay(body).map(({ footprint }) => footprint),
        ),
        -SKIN,
      );
      open = { region, edges: new SegmentIndex(edgesOf(region)) };
      this.openFloors.set(key, open);
    }
    return open;
  }
}
