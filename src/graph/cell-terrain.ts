import { distance, type Point } from "../geometry/plane.js";
import type { Random } from "../geometry/random.js";
import { type Body, headroom } from "../scene/body.js";
import type { OpenFloor, Plan } from "../scene/plan.js";
import type { Spot, Terrain } from "../world/terrain.js";
import { remembered, type World } from "../world/world.js";
import { Barriers, CLEARANCE } from "./barriers.js";
import { Bins } from "./bins.js";
import { type Columns, MEASURES, type Measure, measurer, scatter } from "./measures.js";
import { PlainSteps } from "./plain-steps.js";
import { tourOf } from "./tour.js";
import { graphOf, type VisibilityGraph } from "./visibility-graph.js";

const SEARCH_CELLS = 2;

/** The floor as lookup agents know it. One may stand wherever the nearest cell's centre is in plain view. */
export class CellTerrain implements Terrain {
  readonly part: Int32Array;
  readonly bins: Bins;
  readonly remedy: string;
  private readonly barriersByReach = new Map<number, Barriers>();
  private readonly plainByStride = new Map<number, PlainSteps>();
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

  barriers(stride: number): Barriers {
    const reach = Math.max(stride, this.plan.lattice.spacing * Math.SQRT1_2);
    return remembered(this.barriersByReach, reach, () => new Barriers(this.open.edges.ends, this.plan.bounds, reach));
  }

  plainSteps(stride: number): PlainSteps {
    const { open, plan, graph } = this;
    return remembered(
      this.plainByStride,
      stride,
      () => new PlainSteps(open.edges.ends, plan.bounds, graph.grid, stride),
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

export function cellTerrainOf(world: World, body: Body): CellTerrain {
  const { plan } = world;
  return world.keep(
    `cells ${headroom(body)}`,
    () => new CellTerrain(plan, plan.openFloor(body), graphOf(world, body, "ground")),
  );
}
