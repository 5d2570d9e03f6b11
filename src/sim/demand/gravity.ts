import { remembered, sum } from "../../base/lists.js";
import { weightedIndex } from "../../base/random.js";
import { turnCostOf } from "../../scene/land-use.js";
import type { Access, Network } from "../../world/network/network.js";
import { accessOn, networkOf } from "../../world/network/of.js";
import { Search } from "../../world/network/search.js";
import { apart, heightAt } from "../../world/terrain.js";
import type { World } from "../../world/world.js";
import { ANY_END, type End } from "./end.js";
import type { Places } from "./places.js";

/** The most weights that are kept for the next departure from the same place. */
const MOST_KEPT = 10_000_000;
/** A lift or an escalator counts as so many metres. */
const RIDE = 30;

/** Chooses among many destinations: by size, and with a `decay` by size × exp(−metres / decay). */
export class Gravity {
  private readonly weights = new Map<readonly End[], Map<End, Float32Array>>();
  private kept = 0;
  private readonly accesses = new WeakMap<End, Access>();
  private streets: Network | undefined;
  private search: Search | undefined;
  private everywhere: End[] | undefined;

  constructor(
    private readonly world: World,
    private readonly places: Places,
    private readonly decay: number | undefined,
  ) {}

  /** Distance needs a point, so with a decay "anywhere" becomes points all over the floor. */
  spread(ends: End[]): End[] {
    if (this.decay === undefined || !ends.includes(ANY_END)) return ends;
    this.everywhere ??= this.pointsOfFloor();
    return ends.flatMap((end) => (end === ANY_END && this.everywhere?.length ? this.everywhere : end));
  }

  /** Someone who can reach none of them goes anywhere. */
  pick(origin: End, goals: readonly End[], draw: number, mayReturn: boolean): End {
    if (this.kept > MOST_KEPT) {
      this.weights.clear();
      this.kept = 0;
    }
    const byOrigin = remembered(this.weights, goals, () => new Map<End, Float32Array>());
    const weights = remembered(byOrigin, origin, () => this.weigh(origin, goals, mayReturn));
    return goals[weightedIndex(weights, goals.length, draw)] ?? ANY_END;
  }

  private get network(): Network {
    this.streets ??= networkOf(this.world);
    return this.streets;
  }

  private weigh(origin: End, goals: readonly End[], mayReturn: boolean): Float32Array {
    this.kept += goals.length;
    const isOpen = (goal: End): boolean =>
      (mayReturn || !goal.spot || goal.spot !== origin.spot) && this.places.joins(origin, goal);
    const sizes = new Float32Array(goals.length);
    for (const [i, goal] of goals.entries()) if (isOpen(goal)) sizes[i] = goal.weight || Number(goals.length === 1);
    const { decay } = this;
    if (decay === undefined || !origin.spot) return sizes;
    const metres = this.metresFrom(origin, goals);
    // Counted from the nearest, or far places would all round to nothing.
    let least = Infinity;
    for (let i = 0; i < sizes.length; i++) if (sizes[i] > 0) least = Math.min(least, metres[i]);
    for (let i = 0; i < sizes.length; i++) if (sizes[i] > 0) sizes[i] *= Math.exp((least - metres[i]) / decay);
    return sizes;
  }

  private metresFrom(origin: End, goals: readonly End[]): number[] {
    const { network } = this;
    const accessOf = (end: End): Access =>
      remembered(this.accesses, end, () =>
        end.spot ? accessOn(network, this.places.terrain, end.spot) : { nodes: [], metres: [] },
      );
    this.search ??= new Search(network, turnCostOf(this.world.plan.scene));
    const { search } = this;
    search.from(accessOf(origin));
    return goals.map((goal) => {
      const walked = search.metresTo(accessOf(goal));
      return walked < Infinity || !goal.spot || !origin.spot ? walked : apart(origin.spot, goal.spot) + RIDE;
    });
  }

  private pointsOfFloor(): End[] {
    const { places } = this;
    const { nodes, navmesh } = this.network;
    const ends = nodes.flatMap((node, i): End[] => {
      const spot = node.area > 0 && places.terrain.nearest([node.x, node.y], heightAt(navmesh, node));
      if (!spot || !places.publicParts.has(places.partOf(spot))) return [];
      const end = { ...ANY_END, spot, width: 2 * node.room, weight: node.area, isOptional: true };
      this.accesses.set(end, { nodes: [i], metres: [0] });
      return [end];
    });
    const total = sum(ends.map(({ weight }) => weight));
    for (const end of ends) end.weight /= total;
    return ends;
  }
}
