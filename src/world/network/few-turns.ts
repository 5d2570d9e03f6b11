import { seedOf } from "../../base/random.js";
import { distanceToSegment } from "../../geometry/plane.js";
import type { Body } from "../../scene/body.js";
import { turnCostOf } from "../../scene/land-use.js";
import type { Holdup } from "../holdups.js";
import type { Navmesh } from "../navmesh.js";
import type { Routes } from "../routes.js";
import { apart, type Spot } from "../terrain.js";
import type { World } from "../world.js";
import type { Network } from "./network.js";
import { accessOn, networkOf } from "./of.js";
import { Search } from "./search.js";

type Finder = Pick<Routes, "find">;

/** In spacings: how far a way may stray from the middle of its streets, in a first try and a second. */
const STRAYING = [1.2, 4];
/** A way of fewer spacings than this is just the shortest. */
const NEARBY = 3;

/** Chooses streets at a cost of metres and turns, and then the shortest way along them. */
class FewTurns implements Finder {
  private readonly search: Search;

  constructor(
    private readonly network: Network,
    private readonly navmesh: Navmesh,
    private readonly routes: Routes,
    turnCost: number,
  ) {
    this.search = new Search(network, turnCost);
  }

  find(from: Spot, to: Spot, holdups: readonly Holdup[] = [], most = Infinity): Spot[] | undefined {
    const { spacing } = this.network;
    const middle = apart(from, to) < NEARBY * spacing ? undefined : this.streets(from, to);
    for (const reach of middle ? STRAYING : []) {
      const way = this.routes.find(from, to, holdups, most, (corner) => isBeside(middle, corner, reach * spacing));
      if (way) return way;
    }
    return this.routes.find(from, to, holdups, most);
  }

  /** The middle line of the chosen streets. */
  private streets(from: Spot, to: Spot): Spot[] | undefined {
    const { network, navmesh, search } = this;
    const [start, end] = [from, to].map((spot) => accessOn(network, navmesh, spot));
    if (start.nodes.length === 0 || end.nodes.length === 0) return undefined;
    // People differ in their whims by where they stand, to ten metres, so that planning again changes little.
    const whim = seedOf(...[from.x, from.y, to.x, to.y].map((value) => Math.round(value / 10)));
    search.from(start, whim, end.nodes[0]);
    if (search.metres[end.nodes[0]] === Infinity) return undefined;
    const line = [to];
    for (let node = end.nodes[0]; node >= 0; node = search.previous[node]) line.push(network.nodes[node]);
    return [...line, from];
  }
}

function isBeside(line: readonly Spot[] = [], { x, y }: Spot, reach: number): boolean {
  for (let i = 1; i < line.length; i++) {
    const a = line[i - 1];
    const b = line[i];
    const isAround = Math.abs(2 * x - a.x - b.x) <= Math.abs(a.x - b.x) + 2 * reach;
    if (isAround && distanceToSegment(a.x, a.y, b.x, b.y, x, y) <= reach) return true;
  }
  return false;
}

/** How those who know the way choose it: the shortest, or on streets one with few turns. */
export function preferredRoutes(world: World, body: Body): Finder {
  const turnCost = turnCostOf(world.plan.scene);
  if (turnCost === 0) return world.routes(body);
  return world.keep(
    `few turns ${JSON.stringify(body)}`,
    () => new FewTurns(networkOf(world), world.navmesh(body), world.routes(body), turnCost),
  );
}
