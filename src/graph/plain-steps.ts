import type { Bounds } from "../geometry/plane.js";
import { SegmentBuckets } from "../geometry/segment-buckets.js";
import { CLEARANCE } from "./barriers.js";
import type { CellGrid } from "./cell-grid.js";

/** Tells in two looks that `Barriers` would pass a step: no edge is near its middle, or enters the cell that it ends in. */
export class PlainSteps {
  readonly middles: SegmentBuckets;
  /** 1 for each node whose whole square is open floor. */
  readonly whole: Uint8Array;

  constructor(edges: Float64Array, area: Bounds, { lattice, nodeOf }: CellGrid, stride: number) {
    this.middles = new SegmentBuckets(edges, area, stride / 2 + 2 * CLEARANCE);
    this.whole = new Uint8Array(lattice.size);
    for (let cell = 0; cell < nodeOf.length; cell++) this.whole[nodeOf[cell]] = 1;

    const { x0, y0, perMetre, columns } = lattice;
    const half = 0.5 + CLEARANCE * perMetre;
    for (let at = 0; at < edges.length; at += 4) {
      const [ax, ay, bx, by] = [0, 1, 2, 3].map((i) => (edges[at + i] - (i % 2 ? y0 : x0)) * perMetre);
      const [low, high] = [Math.min(ay, by), Math.max(ay, by)];
      for (let row = Math.ceil(low - half); row <= high + half; row++) {
        const enter = ay === by ? ax : ax + ((bx - ax) * (Math.max(low, row - half) - ay)) / (by - ay);
        const leave = ay === by ? bx : ax + ((bx - ax) * (Math.min(high, row + half) - ay)) / (by - ay);
        const [first, last] = [Math.ceil(Math.min(enter, leave) - half), Math.floor(Math.max(enter, leave) + half)];
        this.whole.fill(0, row * columns + first, row * columns + last + 1);
      }
    }
  }
}
