import { remembered } from "../../base/lists.js";
import { between, distance, type Point } from "../../geometry/plane.js";
import { STREET_SPACING, STREET_TURN } from "../../scene/land-use.js";
import { Search } from "../../world/network/search.js";
import type { Counters } from "./counters.js";

/** How alike the model's errors are expected to be at two cuts, from 0 to 1: a little way along a street, far along it, and nearby. */
export const SENSES = 3;

/** In metres on streets. `turn` is the cost beyond the straight line at which two places are on different streets. */
const FADES = { short: 400, long: 1200, nearby: 300, turn: 40 };

/** Measures how alike one cut is to all. */
export class Likeness {
  private readonly search: Search;
  private readonly scale: number;
  private readonly middles: Point[];
  private readonly angles: number[];
  private readonly known = new Map<number, Float32Array>();

  constructor(private readonly counters: Counters) {
    const { network, cuts } = counters;
    this.scale = network.spacing / STREET_SPACING;
    this.search = new Search(network, STREET_TURN * this.scale);
    this.middles = cuts.map(({ from, to }) => between(from, to, 0.5));
    this.angles = cuts.map(({ from, to }) => Math.atan2(to[1] - from[1], to[0] - from[0]));
  }

  /** For each cut in turn, its likeness in each sense. */
  to(cut: number): Float32Array {
    return remembered(this.known, cut, () => this.measure(cut));
  }

  private measure(cut: number): Float32Array {
    const { search, scale, middles, angles } = this;
    const { accesses } = this.counters;
    search.from(accesses[cut]);
    const likeness = new Float32Array(SENSES * accesses.length);
    for (const [other, { nodes, metres }] of accesses.entries()) {
      const straight = distance(middles[cut], middles[other]) / scale;
      let cost = Infinity;
      for (let i = 0; i < nodes.length; i++) cost = Math.min(cost, (search.cost[nodes[i]] + metres[i]) / scale);
      const turning = other === cut ? 0 : Math.max(0, cost - straight - STREET_SPACING);
      const along = Math.exp(-turning / FADES.turn) * Math.cos(angles[cut] - angles[other]) ** 2;
      likeness[SENSES * other] = along * Math.exp(-straight / FADES.short);
      likeness[SENSES * other + 1] = along * Math.exp(-straight / FADES.long);
      likeness[SENSES * other + 2] = Math.exp(-straight / FADES.nearby);
    }
    return likeness;
  }
}
