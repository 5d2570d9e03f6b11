import { Lattice } from "../../geometry/lattice.js";
import type { Point } from "../../geometry/plane.js";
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
    this.areas = new Float32Array(this.lattice.size);
  }

  /** The nodes whose surroundings may hold a node. */
  round(node: number): number[] {
    return this.steps.map((step) => node + step);
  }

  hasFloor(node: number): boolean {
    return this.floorOf(node).length > 0;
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

  private floorOf(node: number): Point[] {
    const { lattice, fine } = this;
    return THIRDS.flatMap(([across, up]): Point[] => {
      const at = fine.nodeAt(lattice.x(node) + across * fine.spacing, lattice.y(node) + up * fine.spacing);
      return this.onFloor[at] ? [[fine.x(at), fine.y(at)]] : [];
    });
  }

  private measure(node: number): void {
    const { lattice, edges, steps } = this;
    const [own] = this.floorOf(node);
    const reach = RADIUS + lattice.spacing;
    const isOpen = own && edges.clearance(...own, reach) >= reach;
    for (const [i, step] of steps.entries()) {
      const floor = isOpen ? THIRDS : this.floorOf(node + step);
      // A cell with no floor of its own, as in a tight gap, takes all round it.
      if (!isOpen && step !== 0 && (floor.length === 0 || (own && !edges.isClear(...own, floor[0][0], floor[0][1]))))
        continue;
      this.bits[node] |= 1 << i;
      this.areas[node] += (floor.length / THIRDS.length) * lattice.spacing ** 2;
    }
  }
}
