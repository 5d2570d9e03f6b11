import { ConvexMesh } from "../geometry/convex-mesh.js";
import { convexHull } from "../geometry/hull.js";
import type { Lattice } from "../geometry/lattice.js";
import type { Region } from "../geometry/plane.js";
import { grow, subtract } from "../geometry/regions.js";
import { OFF_EDGE } from "../geometry/view-sweep.js";
import type { Body } from "../scene/body.js";
import { SKIN } from "../scene/footing.js";
import { type Plan, shifted } from "../scene/plan.js";
import { towardsTrueCorners } from "./true-corners.js";

export const SIGHT_LEVELS = ["eye", "ground"] as const;
export type SightLevel = (typeof SIGHT_LEVELS)[number];

/** The area that sight passes through. At eye level it crosses voids, and ends at the outermost edges of the floors. */
function sightRegion(plan: Plan, body: Body, level: SightLevel): Region {
  if (level === "ground") return plan.openFloor(body).region;
  const hulls = plan.storeys.flatMap(({ floor, shift }) => shifted([convexHull(floor.flat())], shift));
  return grow(
    subtract(
      hulls,
      plan.solidsInSight(body).map(({ footprint }) => footprint),
    ),
    -SKIN,
  );
}

/** The mesh that isovists are swept in. */
export function sightMesh(plan: Plan, body: Body, level: SightLevel): ConvexMesh {
  const solids = level === "ground" ? plan.solidsInTheWay(body) : plan.solidsInSight(body);
  return new ConvexMesh(sightRegion(plan, body, level), towardsTrueCorners(plan, solids));
}

/** The cells where a body can stand, numbered row by row, and the mesh that they look through. */
export class CellGrid {
  readonly lattice: Lattice;
  readonly count: number;
  readonly nodeOf: Int32Array;
  /** For each node of the lattice, how many cells come before it. */
  readonly before: Int32Array;
  private builtMesh: ConvexMesh | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly body: Body,
    private readonly level: SightLevel,
  ) {
    this.lattice = plan.lattice;
    const mask = this.lattice.mask(plan.openFloor(body).region);
    const before = new Int32Array(mask.length + 1);
    for (let node = 0; node < mask.length; node++) before[node + 1] = before[node] + mask[node];
    this.before = before;
    this.count = before[mask.length];
    this.nodeOf = new Int32Array(this.count);
    for (let node = 0; node < mask.length; node++) if (mask[node]) this.nodeOf[before[node]] = node;
  }

  /** A thread that is handed the finished graph never needs it. */
  get mesh(): ConvexMesh {
    this.builtMesh ??= sightMesh(this.plan, this.body, this.level);
    return this.builtMesh;
  }

  /** The cell on a node, or -1. */
  cellAt(node: number): number {
    const cell = this.before[node];
    return this.before[node + 1] > cell ? cell : -1;
  }

  x(cell: number): number {
    return this.lattice.x(this.nodeOf[cell]);
  }

  y(cell: number): number {
    return this.lattice.y(this.nodeOf[cell]);
  }

  /** The polygon that a cell looks from, or -1. It tries a guess first, as neighbours mostly share one. */
  polygonOf(cell: number, guess: number): number {
    const x = this.x(cell) + OFF_EDGE.x;
    const y = this.y(cell) + OFF_EDGE.y;
    return guess >= 0 && this.mesh.contains(guess, x, y) ? guess : this.mesh.locate(x, y);
  }
}
