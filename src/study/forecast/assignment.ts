import { groupBy, remembered, sum } from "../../base/lists.js";
import { clamp } from "../../geometry/plane.js";
import type { Ending } from "../../scene/schema.js";
import type { Pacing } from "../../sim/simulation.js";
import type { Network } from "../../world/network/network.js";
import { Search } from "../../world/network/search.js";
import { drawsFrom, type Sampling, samplingFor } from "./sampling.js";
import type { Termini } from "./termini.js";

/** Trips of one kind. Each origin sends its share to the destinations by their size × exp(−metres / decay). */
export interface Trips {
  from: Ending[];
  to: Ending[];
  decay?: number;
  /** How many in all; without it, as many as the origins' sizes. */
  count?: number;
  /** The trips on each link are added to this. */
  onto: Float32Array;
}

/** How much of something is near: the sum of its sizes × exp(−cost / decay), at each node. */
export interface Catchment {
  from: Ending[];
  decay: number;
  onto: Float32Array;
}

export interface Assigning extends Pacing {
  seed: number;
  turnCost: number;
  /** By kind of origin. What is not there is added. */
  samplings: Map<string, Sampling>;
}

/** Searches from all kinds of origin together look at about this many ways, within limits for each kind. */
const EFFORT = { ways: 5e8, leastDraws: 150, mostDraws: 800 };
/** Milliseconds between chances for progress reports and signals. */
const SLICE = 200;

/** Loads trips onto their preferred routes, by one search from each of a sample of origins. */
export async function assign(
  network: Network,
  termini: Termini,
  work: readonly (Trips | Catchment)[],
  { seed, turnCost, samplings, onProgress, signal }: Assigning,
): Promise<void> {
  const kinds = groupBy(work, ({ from }) => JSON.stringify(from));
  // Many kinds of origin are those of a table of trips, and each is one place.
  const least = Math.min(EFFORT.leastDraws, Math.ceil((12 * EFFORT.leastDraws) / kinds.size));
  const each = clamp(
    EFFORT.ways / (kinds.size * (network.link.length + 30 * network.nodes.length)),
    least,
    EFFORT.mostDraws,
  );
  const plans = [...kinds].map(([key, own]) => {
    const origins = termini.of(own[0].from);
    const total = sum(origins.map(({ weight }) => weight));
    const sampling =
      total > 0 && remembered(samplings, key, () => samplingFor(origins, Math.max(each, 8), network.spacing));
    return { own, total, draws: sampling ? drawsFrom(origins, sampling, seed) : [] };
  });
  const all = sum(plans.map(({ draws }) => draws.length));
  const search = new Search(network, turnCost);
  const loader = new Loader(network, search);
  let [done, paused] = [0, performance.now()];
  for (const { own, total, draws } of plans) {
    const sizes = own.map((each) => ("to" in each ? sizesAtNodes(network, termini, each.to) : undefined));
    for (const { origin, weight, whim } of draws) {
      search.from(origin.access, whim);
      loader.begin(origin.access.nodes[origin.access.metres.indexOf(Math.min(...origin.access.metres))]);
      for (const [i, each] of own.entries()) {
        if (!("to" in each)) loader.spread(each, weight);
        else loader.load(each, sizes[i] as Float32Array, weight * ((each.count ?? total) / total));
      }
      done++;
      if (performance.now() - paused < SLICE) continue;
      onProgress?.(done / all);
      await new Promise((resume) => setTimeout(resume));
      signal?.throwIfAborted();
      paused = performance.now();
    }
  }
}

function sizesAtNodes({ nodes }: Network, termini: Termini, ends: Ending[]): Float32Array {
  const sizes = new Float32Array(nodes.length);
  for (const { access, weight } of termini.of(ends)) sizes[access.nodes[0]] += weight;
  return sizes;
}

/** Sends people down the tree of the last search. */
class Loader {
  private readonly carried: Float64Array;
  /** By decay: exp(−metres / decay) at each node, and the search that it is of. */
  private readonly fades = new Map<number, { values: Float64Array; search: number }>();
  private searches = 0;
  private home = -1;

  constructor(
    private readonly network: Network,
    private readonly search: Search,
  ) {
    this.carried = new Float64Array(network.nodes.length);
  }

  /** Nobody's trip ends at `home`, where it began. */
  begin(home: number): void {
    this.home = home;
    this.searches++;
  }

  load({ decay = Infinity, onto }: Trips, sizes: Float32Array, people: number): void {
    const { order, reached, previous, via } = this.search;
    const { carried, home } = this;
    const fade = this.fade(decay);
    let total = 0;
    for (let i = 0; i < reached; i++) {
      const node = order[i];
      carried[node] = node === home ? 0 : sizes[node] * fade[node];
      total += carried[node];
    }
    if (total === 0) return;
    const scale = people / total;
    for (let i = reached - 1; i >= 0; i--) {
      const node = order[i];
      if (carried[node] === 0 || previous[node] < 0) continue;
      carried[previous[node]] += carried[node];
      onto[via[node]] += scale * carried[node];
    }
  }

  spread({ decay, onto }: Catchment, size: number): void {
    const { order, reached, cost } = this.search;
    for (let i = 0; i < reached && cost[order[i]] < 12 * decay; i++)
      onto[order[i]] += size * Math.exp(-cost[order[i]] / decay);
  }

  private fade(decay: number): Float64Array {
    const { order, reached, metres } = this.search;
    const fade = remembered(this.fades, decay, () => ({
      values: new Float64Array(this.network.nodes.length).fill(1),
      search: 0,
    }));
    if (fade.search !== this.searches && decay < Infinity)
      for (let i = 0; i < reached; i++) fade.values[order[i]] = Math.exp(-Math.min(600, metres[order[i]] / decay));
    fade.search = this.searches;
    return fade.values;
  }
}
