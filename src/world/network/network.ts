import { TURN } from "../../geometry/plane.js";
import type { Plan } from "../../scene/plan.js";
import type { Position } from "../../scene/schema.js";
import type { Navmesh } from "../navmesh.js";
import { apart, heightAt, type Spot } from "../terrain.js";
import { anchorsOf } from "./anchors.js";
import { type Node, nodeAt, nodesOf } from "./nodes.js";
import { Sighting } from "./sighting.js";

/** Bearings are kept in this many parts of a full turn. */
export const BEARINGS = 256;
/** In spacings: the longest link, and the furthest that a spot looks for nodes. */
const LONGEST = 40;
const NEARBY = 9;

/** How a spot joins the network: the nodes that it sees nearby, the nearest first, with the metres to each. */
export interface Access {
  nodes: number[];
  metres: number[];
}

export interface Shaping {
  /** Of another layout of the same place, whose nodes are kept where they can be. */
  like?: Network;
  /** Where trips begin and end, besides the entrances and places. */
  ends?: readonly Position[];
}

/** A spot this near to a node is at it. */
const AT_NODE = 0.3;

/** Nodes along the middle of the floor, linked wherever one can walk straight from one to another. */
export class Network {
  readonly nodes: Node[];
  /** Each link's two nodes. */
  readonly ends: Int32Array;
  /** A node's ways out are those from `first[node]` up to `first[node + 1]`. Each link is a way out of both its nodes. */
  readonly first: Int32Array;
  readonly link: Int32Array;
  readonly target: Int32Array;
  readonly metres: Float32Array;
  readonly bearing: Uint8Array;
  private readonly sighting: Sighting;

  constructor(
    readonly plan: Plan,
    readonly navmesh: Navmesh,
    readonly spacing: number,
    { like, ends = [] }: Shaping = {},
  ) {
    const kept = like?.nodes.flatMap((node) => {
      const point = plan.toLocal(like.plan.toScene([node.x, node.y]));
      const spot = node.area > 0 && navmesh.at(point, heightAt(like.navmesh, node));
      return spot ? { ...node, ...spot } : [];
    });
    const nodes = nodesOf(plan, navmesh, spacing, kept);
    for (const spot of anchorsOf(plan, navmesh, ends)) {
      const isThere = (node: Node): boolean =>
        apart(node, spot) < AT_NODE && navmesh.sameLevel(node.site, spot.site, spot.x, spot.y);
      if (!nodes.some(isThere)) nodes.push(nodeAt(plan, navmesh, spot, spacing));
    }
    this.nodes = nodes;
    this.sighting = new Sighting(navmesh.mesh, nodes);
    const longest = LONGEST * spacing;
    const seen = nodes.map((node, i) =>
      Int32Array.from(this.sighting.from(node, longest).filter((j) => j > i && apart(node, nodes[j]) <= longest)),
    );
    const ways = 2 * seen.reduce((total, { length }) => total + length, 0);
    this.ends = new Int32Array(ways);
    this.first = new Int32Array(nodes.length + 1);
    let filled = 0;
    for (const [i, others] of seen.entries())
      for (const j of others) {
        this.ends[filled++] = i;
        this.ends[filled++] = j;
      }
    for (const node of this.ends) this.first[node + 1]++;
    for (let node = 0; node < nodes.length; node++) this.first[node + 1] += this.first[node];

    this.link = new Int32Array(ways);
    this.target = new Int32Array(ways);
    this.metres = new Float32Array(ways);
    this.bearing = new Uint8Array(ways);
    const next = this.first.slice();
    for (let end = 0; end < ways; end++) {
      const way = next[this.ends[end]]++;
      const from = nodes[this.ends[end]];
      const to = nodes[this.ends[end ^ 1]];
      this.link[way] = end >> 1;
      this.target[way] = this.ends[end ^ 1];
      this.metres[way] = apart(from, to);
      this.bearing[way] = Math.round((Math.atan2(to.y - from.y, to.x - from.x) / TURN) * BEARINGS);
    }
  }

  get linkCount(): number {
    return this.ends.length / 2;
  }

  /** From a spot of this network's navmesh. In a nook that sees no node, the nearest of its part will do. */
  accessFrom(spot: Spot): Access {
    const { nodes, navmesh, spacing } = this;
    const away = (node: number): number => apart(spot, nodes[node]);
    const seen = this.sighting.from(spot, NEARBY * spacing);
    const pool =
      seen.length > 0 ? seen : [...nodes.keys()].filter((i) => navmesh.part[nodes[i].site] === navmesh.part[spot.site]);
    pool.sort((a, b) => away(a) - away(b));
    const nearest = pool.slice(0, seen.length > 0 && away(pool[0]) >= AT_NODE ? 8 : 1);
    return { nodes: nearest, metres: nearest.map(away) };
  }
}
