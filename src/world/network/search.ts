import FlatQueue from "flatqueue";
import { scramble } from "../../base/random.js";
import { apart } from "../terrain.js";
import { type Access, BEARINGS, type Network } from "./network.js";

/** Someone's liking for a part of the district makes its metres longer or shorter, over a range of this much. */
const WHIM = 0.45;
/** The side of such a part, in spacings. */
const PATCH = 4;

/**
 * The preferred ways from one place to every node, at a cost of metres and turns. A node keeps only its cheapest arrival,
 * which loses little, as a straight way past it is a link of its own. The result is left in the fields.
 */
export class Search {
  /** The nodes that were reached, each after the one that leads to it. */
  readonly order: Int32Array;
  reached = 0;
  /** The node before each, or -1, and the link from there. */
  readonly previous: Int32Array;
  readonly via: Int32Array;
  /** Walked to each node; infinite if it was not reached. */
  readonly metres: Float32Array;
  /** The same, with turns and whims. */
  readonly cost: Float64Array;
  private readonly heading: Uint8Array;
  private readonly isSettled: Uint8Array;
  private readonly liking: Float32Array;
  private readonly patch: Int32Array;
  private readonly turns: Float32Array;
  private readonly queue = new FlatQueue<number>();

  constructor(
    private readonly network: Network,
    turnCost: number,
  ) {
    const { nodes, plan, spacing } = network;
    const { length } = nodes;
    [this.order, this.previous, this.via] = [new Int32Array(length), new Int32Array(length), new Int32Array(length)];
    [this.metres, this.liking] = [new Float32Array(length), new Float32Array(length)];
    [this.heading, this.isSettled] = [new Uint8Array(length), new Uint8Array(length)];
    this.cost = new Float64Array(length);
    this.patch = Int32Array.from(nodes, ({ x, y }) => {
      const [column, row] = plan.toScene([x, y]).map((value) => Math.floor(value / (PATCH * spacing)));
      return scramble(scramble(column) + row);
    });
    this.turns = Float32Array.from({ length: BEARINGS }, (_, by) => {
      const rightAngles = Math.min(by, BEARINGS - by) / (BEARINGS / 4);
      return turnCost * rightAngles;
    });
  }

  /** `whim` seeds one walker's likings, and without it a metre is a metre. With `goal`, the search ends there. */
  from(start: Access, whim?: number, goal = -1): void {
    const { nodes, first, target, link, bearing, metres: length } = this.network;
    const { cost, metres, previous, via, heading, isSettled, liking, turns, queue, order, patch } = this;
    for (let node = 0; node < liking.length; node++)
      liking[node] = 0.5 + (whim === undefined ? 0 : (WHIM * scramble(patch[node] ^ whim)) / 2 ** 32);
    cost.fill(Infinity);
    metres.fill(Infinity);
    isSettled.fill(0);
    queue.clear();
    this.reached = 0;
    for (const [i, node] of start.nodes.entries()) {
      cost[node] = metres[node] = start.metres[i];
      previous[node] = -1;
      queue.push(node, cost[node]);
    }
    for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
      if (isSettled[node]) continue;
      isSettled[node] = 1;
      order[this.reached++] = node;
      if (node === goal) return;
      const mayTurn = previous[node] < 0 ? 0 : 1;
      for (let way = first[node], end = first[node + 1]; way < end; way++) {
        const next = target[way];
        if (isSettled[next]) continue;
        const turn = mayTurn * turns[(bearing[way] - heading[node]) & (BEARINGS - 1)];
        const whole = cost[node] + (length[way] + turn) * (liking[node] + liking[next]);
        if (whole >= cost[next]) continue;
        cost[next] = whole;
        metres[next] = metres[node] + length[way];
        previous[next] = node;
        via[next] = link[way];
        heading[next] = bearing[way];
        queue.push(next, goal < 0 ? whole : whole + (1 - WHIM / 2) * apart(nodes[next], nodes[goal]));
      }
    }
  }

  /** The metres to somewhere, by the last search. */
  metresTo({ nodes, metres }: Access): number {
    let least = Infinity;
    for (let i = 0; i < nodes.length; i++) least = Math.min(least, this.metres[nodes[i]] + metres[i]);
    return least;
  }
}
