import { distance, distanceToSegment, norm, type Point } from "../geometry/plane.js";
import type { Random } from "../geometry/random.js";
import { SegmentBuckets } from "../geometry/segment-buckets.js";
import { type Body, headroom } from "../scene/body.js";
import type { OpenFloor, Plan } from "../scene/plan.js";
import type { Spot, Terrain } from "../world/terrain.js";
import { remembered, type World } from "../world/world.js";
import { Bins } from "./bins.js";
import { type Columns, MEASURES, type Measure, measurer, scatter } from "./measures.js";
import { tourOf } from "./tour.js";
import { graphOf, type VisibilityGraph } from "./visibility-graph.js";

/** Lookup agents are points, as in the papers. They keep this far from solids, which outlasts the rounding of output. */
const CLEARANCE = 0.003;
const SEARCH_CELLS = 2;

/** The floor as lookup agents know it. One may stand wherever the nearest cell's centre is in plain view. */
export class CellTerrain implements Terrain {
  readonly part: Int32Array;
  readonly bins: Bins;
  readonly remedy: string;
  private readonly barriersByReach = new Map<number, SegmentBuckets>();
  private readonly measures: Columns = {};

  constructor(
    private readonly plan: Plan,
    readonly open: OpenFloor,
    readonly graph: VisibilityGraph,
  ) {
    this.part = graph.part;
    this.bins = new Bins(graph);
    this.remedy = `has no cell of the ${plan.lattice.spacing} m grid in view nearby. Move it into the open, or use a finer "grid".`;
  }

  area(): number {
    return this.plan.lattice.spacing ** 2;
  }

  pointIn(site: number, random: Random): Spot {
    const centre = this.centre(site);
    const { spacing } = this.plan.lattice;
    return (
      this.at([centre.x + 0.99 * spacing * (random() - 0.5), centre.y + 0.99 * spacing * (random() - 0.5)]) ?? centre
    );
  }

  at([x, y]: Point): Spot | undefined {
    const { lattice } = this.plan;
    const site = lattice.covers(x, y) ? this.graph.grid.cellAt(lattice.nodeAt(x, y)) : -1;
    if (site < 0 || !this.open.edges.isClear(x, y, this.bins.x[site], this.bins.y[site])) return undefined;
    return this.open.edges.clearance(x, y, CLEARANCE) < CLEARANCE ? undefined : { x, y, site };
  }

  nearest(point: Point): Spot | undefined {
    const { lattice } = this.plan;
    const offsets = Array.from({ length: 2 * SEARCH_CELLS + 1 }, (_, i) => (i - SEARCH_CELLS) * lattice.spacing);
    return (
      this.at(point) ??
      offsets
        .flatMap((dx) => offsets.map((dy): Point => [point[0] + dx, point[1] + dy]))
        .map((near) => (lattice.covers(...near) ? this.graph.grid.cellAt(lattice.nodeAt(...near)) : -1))
        .filter((site) => site >= 0)
        .map((site) => this.centre(site))
        .sort((a, b) => distance(point, [a.x, a.y]) - distance(point, [b.x, b.y]))
        .find(({ x, y }) => this.open.edges.isClear(...point, x, y))
    );
  }

  centre(site: number): Spot {
    return { x: this.bins.x[site], y: this.bins.y[site], site };
  }

  /** The edges that a step of this length can meet, to be looked up by where the step ends. */
  barriers(stride: number): SegmentBuckets {
    const reach = Math.max(stride, this.plan.lattice.spacing * Math.SQRT1_2) + 2 * CLEARANCE;
    return remembered(
      this.barriersByReach,
      reach,
      () => new SegmentBuckets(this.open.edges.ends, this.plan.bounds, reach),
    );
  }

  measure(name: Measure): Float64Array {
    if (!this.measures[name]) {
      const cells = tourOf(this.graph);
      scatter(measurer(this.graph)(MEASURES[name].family, cells), cells, cells.length, this.measures);
    }
    return this.measures[name] as Float64Array;
  }
}

/** Whether a barrier stops a step from a to b, or hides the centre c of the cell that the step ends in. */
export function isBarred(
  { first, members, ends, normals }: SegmentBuckets,
  bucket: number,
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
): boolean {
  for (let member = first[bucket], end = first[bucket + 1]; member < end; member++) {
    const edge = members[member];
    const px = ends[4 * edge];
    const py = ends[4 * edge + 1];
    const normalX = normals[2 * edge];
    const normalY = normals[2 * edge + 1];
    // Distances from the edge's line; the floor is on its positive side.
    const a = (ax - px) * normalX + (ay - py) * normalY;
    const b = (bx - px) * normalX + (by - py) * normalY;
    const c = (cx - px) * normalX + (cy - py) * normalY;
    if (b > CLEARANCE ? a > CLEARANCE && c > 0 : b < -CLEARANCE && a < -CLEARANCE && c < 0) continue;
    const qx = ends[4 * edge + 2];
    const qy = ends[4 * edge + 3];
    if (a * b <= 0 && straddles(ax, ay, bx, by, px, py, qx, qy)) return true;
    if (b * c <= 0 && straddles(bx, by, cx, cy, px, py, qx, qy)) return true;
    if (Math.abs(b) <= CLEARANCE && distanceToSegment(px, py, qx, qy, bx, by) < CLEARANCE) return true;
    // An agent that was placed on a corner may still leave it.
    if (distanceToSegment(ax, ay, bx, by, px, py) < Math.min(CLEARANCE, 0.9 * norm(ax - px, ay - py))) return true;
  }
  return false;
}

/** Whether p and q lie on opposite sides of the line through a and b. */
function straddles(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  px: number,
  py: number,
  qx: number,
  qy: number,
): boolean {
  const dx = bx - ax;
  const dy = by - ay;
  return (dx * (py - ay) - dy * (px - ax)) * (dx * (qy - ay) - dy * (qx - ax)) <= 0;
}

export function cellTerrainOf(world: World, body: Body): CellTerrain {
  const { plan } = world;
  return world.keep(
    `cells ${headroom(body)}`,
    () => new CellTerrain(plan, plan.openFloor(body), graphOf(world, body, "ground")),
  );
}
