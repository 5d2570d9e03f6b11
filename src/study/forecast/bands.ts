import { MeshWalk } from "../../geometry/mesh-walk.js";
import type { Network } from "../../world/network/network.js";
import { apart, heightAt } from "../../world/terrain.js";
import { type Cut, spanAt } from "./cuts.js";

/** A short stretch of street, or of a way across open ground. */
export interface Band {
  /** In the scene's coordinates, with heights. */
  from: [x: number, y: number, z: number];
  to: [x: number, y: number, z: number];
  metres: number;
}

/** A node is between two others if the way through it is no more than this much longer. */
const DETOUR = 1.12;

/**
 * The links that have no node between their ends, each with a cut across the floor at
 * its middle. Every other link is the sum of two shorter ones, and so in the end of bands.
 */
export class Skeleton {
  readonly bands: Band[] = [];
  readonly cuts: Cut[] = [];
  private readonly links: number[] = [];
  /** For each link, the two that it is made of, or -1. */
  private readonly halves: Int32Array;
  private readonly longestFirst: Int32Array;

  constructor(
    private readonly network: Network,
    parts: ReadonlySet<number>,
  ) {
    const { nodes, first, target, metres, link, linkCount, navmesh } = network;
    this.halves = new Int32Array(2 * linkCount).fill(-1);
    const lengths = new Float32Array(linkCount);
    const wayTo = new Int32Array(nodes.length).fill(-1);
    for (const [i, node] of nodes.entries()) {
      if (!parts.has(navmesh.part[node.site])) continue;
      for (let way = first[i]; way < first[i + 1]; way++) wayTo[target[way]] = way;
      for (let way = first[i]; way < first[i + 1]; way++) {
        if (target[way] < i) continue;
        lengths[link[way]] = metres[way];
        if (!this.halve(way, wayTo) && metres[way] > 0.01) this.add(link[way]);
      }
      for (let way = first[i]; way < first[i + 1]; way++) wayTo[target[way]] = -1;
    }
    this.longestFirst = Int32Array.from(lengths.keys()).sort((a, b) => lengths[b] - lengths[a]);
  }

  /**
   * For each band, its share of those who cross its cut. It is 1 in a plain street, less where bands run side by side,
   * and next to nothing for one that only reaches out to a wall. `crossing` is the flow over each band's cut.
   */
  sharesOf(onLinks: Float32Array, crossing: ArrayLike<number>): number[] {
    const { halves } = this;
    const flow = Float64Array.from(onLinks);
    for (const link of this.longestFirst) {
      if (halves[2 * link] < 0) continue;
      flow[halves[2 * link]] += flow[link];
      flow[halves[2 * link + 1]] += flow[link];
    }
    return this.links.map((link, i) => (crossing[i] > 0 ? Math.min(1, flow[link] / crossing[i]) : 1));
  }

  /** Parts a link at the node between its ends that is least out of the way, if there is one. */
  private halve(way: number, wayTo: Int32Array): boolean {
    const { first, target, metres, link } = this.network;
    const longest = DETOUR * metres[way];
    let least = longest;
    for (let back = first[target[way]]; back < first[target[way] + 1]; back++) {
      const out = wayTo[target[back]];
      if (out < 0 || Math.max(metres[out], metres[back]) >= metres[way] || metres[out] + metres[back] >= least)
        continue;
      least = metres[out] + metres[back];
      this.halves[2 * link[way]] = link[out];
      this.halves[2 * link[way] + 1] = link[back];
    }
    return least < longest;
  }

  private add(link: number): void {
    const { network } = this;
    const { nodes, ends, navmesh, plan, spacing } = network;
    const [a, b] = [nodes[ends[2 * link]], nodes[ends[2 * link + 1]]];
    const metres = apart(a, b);
    const walk = new MeshWalk(navmesh.mesh);
    walk.trace(a.site, a.x, a.y, (a.x + b.x) / 2, (a.y + b.y) / 2);
    const spot = { x: walk.x, y: walk.y, site: walk.polygon };
    const reach = Math.min(1.3 * Math.max(a.room, b.room) + spacing / 5, Math.max(0.6 * metres, 1.7 * spacing));
    const { left, right } = spanAt(network, spot, [(a.y - b.y) / metres, (b.x - a.x) / metres], reach);
    const [from, to] = [a, b].map((node): Band["from"] => [...plan.toScene([node.x, node.y]), heightAt(navmesh, node)]);
    this.cuts.push({ from: left.point, to: right.point, z: heightAt(navmesh, spot), spot, share: 1, isBand: true });
    this.bands.push({ from, to, metres });
    this.links.push(link);
  }
}

/** A band with less of its street's people than this is not shown, and one with less than `telling` does not speak for it. */
export const SHARE = { shown: 0.12, telling: 0.4 };
