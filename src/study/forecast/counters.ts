import type { Access, Network } from "../../world/network/network.js";
import { type Cut, linksAcross } from "./cuts.js";

const NOWHERE: Access = { nodes: [], metres: [] };

/** Reads what was assigned to a network at some cuts across its floor. */
export class Counters {
  /** Empty for a cut that is on no floor that people reach. */
  readonly accesses: Access[];
  private links: Int32Array[] | undefined;

  constructor(
    readonly network: Network,
    readonly cuts: readonly Cut[],
    parts: ReadonlySet<number>,
  ) {
    this.accesses = cuts.map(({ spot }) =>
      spot && parts.has(network.navmesh.part[spot.site]) ? network.accessFrom(spot) : NOWHERE,
    );
  }

  isReached(cut: number): boolean {
    return this.accesses[cut].nodes.length > 0;
  }

  /** From a value for each link, over the whole width of the street. */
  across(onLinks: Float32Array): Float64Array {
    this.links ??= linksAcross(this.network, this.cuts);
    return Float64Array.from(this.links, (links) => {
      let total = 0;
      for (const link of links) total += onLinks[link];
      return total;
    });
  }

  /** From a value for each node, which fades with distance. */
  nearby(atNodes: Float32Array, decay: number): Float64Array {
    return Float64Array.from(this.accesses, ({ nodes, metres }) =>
      nodes.reduce((most, node, i) => Math.max(most, atNodes[node] * Math.exp(-metres[i] / decay)), 0),
    );
  }
}
