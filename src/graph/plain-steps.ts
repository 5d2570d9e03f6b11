import type { Bounds } from "../geometry/plane.js";
import { eachRowNear, NearSegments } from "../geometry/segment-buckets.js";
import { CLEARANCE } from "./barriers.js";
import type { CellGrid } from "./cell-grid.js";

/** Tells in two looks that `Barriers` would pass a step: no edge is near its middle, or enters the cell that it ends in. */
export class PlainSteps {
  readonly middles: NearSegments;
  /** The cell on each node whose whole square is open floor, or else -1. */
  readonly whole: Int32Array;

  constructor(edges: Float64Array, area: Bounds, { lattice, nodeOf }: CellGrid, stride: number) {
    this.middles = new NearSegments(edges, area, stride / 2 + 2 * CLEARANCE);
    this.whole = new Int32Array(lattice.size).fill(-1);
    for (let cell = 0; cell < nodeOf.length; cell++) this.whole[nodeOf[cell]] = cell;

    const { x0, y0, perMetre, columns } = lattice;
    const half = 0.5 + CLEARANCE * perMetre;
    for (let at = 0; at < edges.length; at += 4) {
      const [ax, ay, bx, by] = [0, 1, 2, 3].map((i) => (edges[at + i] - (i % 2 ? y0 : x0)) * perMetre);
      eachRowNear(ax, ay, bx, by, half, (row, first, last) =>
        this.whole.fill(-1, row * columns + first, row * columns + last + 1),
      );
    }
  }
}
