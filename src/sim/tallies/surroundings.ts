import { Lattice } from "../../geometry/lattice.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";
import { BODIES } from "../../scene/body.js";
import type { Plan } from "../../scene/plan.js";

/** Cells have a side of some metres, unless that would make too many. */
const CELLS = { side: 0.75, most: 3_000_000 };
/** A person's surroundings are the floor within so many metres. */
const RADIUS = 1.5;
/** Each cell is tried for floor at these thirds, the middle first. */
const THIRDS = [0, 1, -1].flatMap((up) => [0, 1, -1].map((across) => [across, up]));

/** For each cell of the sheet, the cells round it that no wall or furniture parts from it, and their floor. */
export class Surroundings {
  readonly lattice: Lattice;
  /** The steps from a node to those round it. */
  private readonly steps: number[] = [];
  /** By node: which of them count, as bits, and their area; 0 until it is first asked for. */
  private readonly bits: Uint16Array;
  private readonly areas: Float32Array;
  /** By node: its first sample that is on the floor, -1 if none is and 0 until asked for; and how many are. */
  private readonly firsts: Int32Array;
  private readonly ninths: Uint8Array;
  private readonly fine: Lattice;
  private readonly onFloor: Uint8Array;
  private readonly edges: SegmentIndex;

  constructor(plan: Plan) {
    const { minX, minY, maxX, maxY } = plan.sheet;
    const side = Math.max(CELLS.side, Math.sqrt(((maxX - minX) * (maxY - minY)) / CELLS.most));
    const margin = RADIUS + side;
    const padded = { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin };
    this.lattice = new Lattice(padded, side, [0, 0]);
    // Off the round numbers on which walls mostly lie.
    this.fine = new Lattice(padded, side / 3, [0.013, 0.013]);
    const { region, edges } = plan.openFloor(BODIES.adult);
    this.onFloor = this.fine.mask(region);
    this.edges = edges;
    for (let up = -2; up <= 2; up++)
      for (let across = -2; across <= 2; across++)
        if (Math.hypot(across, up) * side <= RADIUS + 1e-9) this.steps.push(up * this.lattice.columns + across);
    this.bits = new Uint16Array(this.lattice.size);
    this.firsts = new Int32Array(this.lattice.size);
    this.ninths = new Uint8Array(this.lattice.size);
    this.areas = new Float32Array(this.lattice.size);
  }

  /** The nodes whose surroundings may hold a node. */
  round(node: number): number[] {
    return this.steps.map((step) => node + step);
  }

  hasFloor(node: number): boolean {
    return this.floorOf(node) > 0;
  }

  area(node: number): number {
    if (this.bits[node] === 0) this.measure(node);
    return this.areas[node];
  }

  /** The sum of some values by node over a node's surroundings. */
  total(node: number, values: ArrayLike<number>): number {
    if (this.bits[node] === 0) this.measure(node);
    const { steps } = this;
    let total = 0;
    for (let i = 0, bits = this.bits[node]; i < steps.length; i++) total += ((bits >> i) & 1) * values[node + steps[i]];
    return total;
  }

  /** Of a cell's nine samples, how many are on the floor. */
  private floorOf(node: number): number {
    const { lattice, fine, firsts, ninths } = this;
    if (firsts[node] !== 0) return ninths[node];
    const middle = fine.nodeAt(lattice.x(node), lattice.y(node));
    firsts[node] = -1;
    for (let i = THIRDS.length - 1; i >= 0; i--) {
      const at = middle + THIRDS[i][1] * fine.columns + THIRDS[i][0];
      if (!this.onFloor[at]) continue;
      firsts[node] = at;
      ninths[node]++;
    }
    return ninths[node];
  }

  private measure(node: number): void {
    const { lattice, fine, edges, steps, firsts } = this;
    // A cell with no floor of its own, as in a tight gap, takes all round it.
    const hasFloor = this.hasFloor(node);
    const [x, y] = [fine.x(firsts[node]), fine.y(firsts[node])];
    const near = hasFloor ? edges.near(x, y, x, y, RADIUS + lattice.spacing) : [];
    for (let i = 0; i < steps.length; i++) {
      const other = node + steps[i];
      let counts = this.hasFloor(other);
      for (let k = 0; counts && k < near.length; k++)
        counts = !edges.touches(near[k], x, y, fine.x(firsts[other]), fine.y(firsts[other]));
      if (!counts && other !== node) continue;
      this.bits[node] |= 1 << i;
      this.areas[node] += (this.floorOf(other) / THIRDS.length) * lattice.spacing ** 2;
    }
  }
}
