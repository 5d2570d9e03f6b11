import { OFF_EDGE, ViewSweep } from "../geometry/view-sweep.js";
import type { CellGrid } from "./cell-grid.js";

/**
 * What some cells see, as runs of consecutive cell numbers. The i-th cell's runs are the pairs (start, end) in
 * `bounds`, from `first[i]` up to `first[i + 1]`. A run excludes its end, and a cell's runs include itself.
 */
export interface Runs {
  first: Int32Array;
  bounds: Int32Array;
}

/** Finds the cells that a cell sees: it sweeps the exact isovist, then fills it row by row. */
export class Scanner {
  private readonly sweep: ViewSweep;
  /** For each row, the columns at which the isovist's outline crosses it, in order. */
  private crossings: Int32Array;
  private readonly crossed: Int32Array;
  private perRow = 16;
  private lowRow = 0;
  private highRow = 0;
  private polygon = -1;
  private bounds = new Int32Array(1 << 16);
  private length = 0;

  constructor(private readonly grid: CellGrid) {
    this.sweep = new ViewSweep(grid.mesh);
    this.crossed = new Int32Array(grid.lattice.rows);
    this.crossings = new Int32Array(grid.lattice.rows * this.perRow);
  }

  scan(from: number, to: number): Runs {
    const first = new Int32Array(to - from + 1);
    this.length = 0;
    for (let cell = from; cell < to; cell++) {
      this.scanCell(cell);
      first[cell - from + 1] = this.length;
    }
    return { first, bounds: this.bounds.slice(0, this.length) };
  }

  private scanCell(cell: number): void {
    const { grid, sweep } = this;
    const { columns, perMetre } = grid.lattice;
    const column = grid.nodeOf[cell] % columns;
    const row = (grid.nodeOf[cell] - column) / columns;
    this.lowRow = this.highRow = row;
    this.polygon = grid.polygonOf(cell, this.polygon);
    if (this.polygon < 0) {
      this.cross(row, column);
      this.cross(row, column + 1);
    } else {
      // Every cell is taken to be shifted as the eye is, which makes seeing mutual.
      sweep.look(grid.x(cell) + OFF_EDGE.x, grid.y(cell) + OFF_EDGE.y, this.polygon);
      const { pieces } = sweep;
      const end = 4 * sweep.pieceCount;
      let ax = column + pieces[end - 2] * perMetre;
      let ay = row + pieces[end - 1] * perMetre;
      for (let at = 0; at < end; at += 2) {
        const bx = column + pieces[at] * perMetre;
        const by = row + pieces[at + 1] * perMetre;
        if (ay < by) this.crossRows(ax, ay, bx, by);
        else if (by < ay) this.crossRows(bx, by, ax, ay);
        ax = bx;
        ay = by;
      }
    }
    this.collect();
  }

  private crossRows(lowX: number, lowY: number, highX: number, highY: number): void {
    const start = Math.ceil(lowY) | 0;
    const end = Math.ceil(highY) | 0;
    if (start >= end) return;
    const slope = (highX - lowX) / (highY - lowY);
    if (start < this.lowRow) this.lowRow = start;
    if (end > this.highRow) this.highRow = end - 1;
    for (let row = start; row < end; row++) this.cross(row, ((lowX + (row - lowY) * slope) | 0) + 1);
  }

  private cross(row: number, column: number): void {
    if (this.crossed[row] === this.perRow) this.widen();
    const { crossings } = this;
    const base = row * this.perRow;
    let at = base + this.crossed[row]++;
    for (; at > base && crossings[at - 1] > column; at--) crossings[at] = crossings[at - 1];
    crossings[at] = column;
  }

  private collect(): void {
    const { crossings, crossed, perRow } = this;
    const { before, lattice } = this.grid;
    const needed = this.length + (this.highRow - this.lowRow + 1) * perRow;
    if (needed > this.bounds.length) {
      const larger = new Int32Array(2 * needed);
      larger.set(this.bounds);
      this.bounds = larger;
    }
    const { bounds } = this;
    let { length } = this;
    let reached = -1;
    for (let row = this.lowRow; row <= this.highRow; row++) {
      const rowStart = row * lattice.columns;
      for (let at = row * perRow, last = at + crossed[row]; at < last; at += 2) {
        const start = before[rowStart + crossings[at]];
        const end = before[rowStart + crossings[at + 1]];
        if (start === end) continue;
        if (start !== reached) {
          bounds[length] = start;
          length += 2;
        }
        bounds[length - 1] = reached = end;
      }
      crossed[row] = 0;
    }
    this.length = length;
  }

  private widen(): void {
    const { crossings, perRow } = this;
    this.crossings = new Int32Array(2 * crossings.length);
    for (let at = 0; at < crossings.length; at += perRow)
      this.crossings.set(crossings.subarray(at, at + perRow), 2 * at);
    this.perRow *= 2;
  }
}

/** Joins the runs of consecutive ranges of cells. Where threads can share memory, the result is in shared memory. */
export function joinRuns(pieces: readonly Runs[]): Runs {
  const Memory = globalThis.SharedArrayBuffer ?? ArrayBuffer;
  const words = (count: number): Int32Array => new Int32Array(new Memory(4 * count));
  const first = words(pieces.reduce((sum, piece) => sum + piece.first.length - 1, 1));
  const bounds = words(pieces.reduce((sum, piece) => sum + piece.bounds.length, 0));
  let cell = 0;
  for (const piece of pieces) {
    const offset = first[cell];
    bounds.set(piece.bounds, offset);
    for (let i = 1; i < piece.first.length; i++) first[++cell] = offset + piece.first[i];
  }
  return { first, bounds };
}

/** Cuts the numbers below `count` into ranges of at most `size`. */
export function rangesOf(count: number, size: number): [from: number, to: number][] {
  return Array.from({ length: Math.ceil(count / size) }, (_, i) => [i * size, Math.min(count, (i + 1) * size)]);
}
