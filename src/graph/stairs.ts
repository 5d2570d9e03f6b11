import { fromFrame, type Point } from "../geometry/plane.js";
import type { Body } from "../scene/body.js";
import type { Plan } from "../scene/plan.js";
import { endOf, type Flight, LIP, nextFlight, type Surface } from "../scene/surfaces.js";
import type { CellGrid } from "./cell-grid.js";
import { VisibilityGraph } from "./visibility-graph.js";

const SEARCH_CELLS = 3;

/** The nearest cell in plain view of the floor just beyond a ramp's end, or -1. */
function cellBeyond(plan: Plan, body: Body, grid: CellGrid, ramp: Surface, upper: boolean): number {
  const [end, z] = endOf(ramp, upper);
  const [x, y] = plan.toSheet(
    plan.toScene(fromFrame(end, (ramp.flight as Flight).angle, (upper ? 1 : -1) * (LIP + 0.05), 0)),
    z,
  );
  const { lattice } = plan;
  const offsets = Array.from({ length: 2 * SEARCH_CELLS + 1 }, (_, i) => (i - SEARCH_CELLS) * lattice.spacing);
  const away = (cell: number): number => Math.hypot(grid.x(cell) - x, grid.y(cell) - y);
  const cells = offsets
    .flatMap((dx) => offsets.map((dy): Point => [x + dx, y + dy]))
    .map((near) => (lattice.covers(...near) ? grid.cellAt(lattice.nodeAt(...near)) : -1))
    .filter((cell) => cell >= 0 && plan.openFloor(body).edges.isClear(x, y, grid.x(cell), grid.y(cell)));
  return cells.sort((a, b) => away(a) - away(b))[0] ?? -1;
}

/** The graph with one more link for each stair, ramp or escalator that the body can use, from its foot to its head. */
export function joinedAtStairs(plan: Plan, body: Body, graph: VisibilityGraph): VisibilityGraph {
  const links = new Map<number, Set<number>>();
  for (const ramp of plan.surfaces.filter((surface) => surface.flight && !nextFlight(plan.surfaces, surface, false))) {
    const chain = [ramp];
    for (
      let next = nextFlight(plan.surfaces, ramp, true);
      next && !chain.includes(next);
      next = nextFlight(plan.surfaces, next, true)
    )
      chain.push(next);
    const ends = [
      cellBeyond(plan, body, graph.grid, ramp, false),
      cellBeyond(plan, body, graph.grid, chain[chain.length - 1], true),
    ];
    if (
      ends.includes(-1) ||
      !chain.every((flight) => flight.admits(body) || flight.carries(body, body.radius)) ||
      graph.sees(ends[0], ends[1])
    )
      continue;
    for (const [i, cell] of ends.entries()) links.set(cell, (links.get(cell) ?? new Set<number>()).add(ends[1 - i]));
  }
  if (links.size === 0) return graph;

  const first = new Int32Array(graph.count + 1);
  const bounds = new Int32Array(graph.bounds.length + 2 * [...links.values()].reduce((sum, { size }) => sum + size, 0));
  for (let cell = 0; cell < graph.count; cell++) {
    const own = graph.bounds.subarray(graph.first[cell], graph.first[cell + 1]);
    const more = [...(links.get(cell) ?? [])].flatMap((other) => [other, other + 1]);
    // A link beside a run repeats that run's bound, and dropping both copies joins the two.
    const all =
      more.length > 0
        ? [...own, ...more]
            .sort((a, b) => a - b)
            .filter((bound, i, list) => bound !== list[i - 1] && bound !== list[i + 1])
        : own;
    bounds.set(all, first[cell]);
    first[cell + 1] = first[cell] + all.length;
  }
  return new VisibilityGraph(graph.grid, { first, bounds: bounds.subarray(0, first[graph.count]) });
}
