const CELL = 2;
/** So many may be added before they are sorted in. */
const MOST_LOOSE = 128;

/**
 * Finds the points near a place. They are sorted by cell, row by row, so that a search reads a few unbroken runs. The
 * grid wraps round, which makes its size follow the number of points and not the plan.
 */
export class PointGrid {
  private count = 0;
  private sorted = 0;
  /** Cells along each side: a power of two. */
  private side = 0;
  private starts = new Int32Array(1);
  /** Each point is x, y, z and id. */
  private points = new Float64Array(0);
  private spare = new Float64Array(0);

  clear(): void {
    this.count = this.sorted = this.side = 0;
  }

  /** With `more` to follow, nobody searches before the next `sort`. */
  add(id: number, x: number, y: number, z: number, more = false): void {
    const at = 4 * this.count++;
    if (at === this.points.length) {
      this.spare = new Float64Array(2 * at + 256);
      this.spare.set(this.points);
      this.points = this.spare.slice();
    }
    this.points[at] = x;
    this.points[at + 1] = y;
    this.points[at + 2] = z;
    this.points[at + 3] = id;
    if (!more && this.count - this.sorted > MOST_LOOSE) this.sort();
  }

  sort(): void {
    const { points, spare, count } = this;
    if (this.sorted === count) return;
    this.side = 2 ** Math.max(4, Math.ceil(Math.log2(count) / 2));
    if (this.starts.length !== this.side ** 2 + 1) this.starts = new Int32Array(this.side ** 2 + 1);
    const starts = this.starts.fill(0);
    for (let at = 0; at < 4 * count; at += 4) starts[this.cellAt(points[at], points[at + 1])]++;
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    for (let at = 0; at < 4 * count; at += 4) {
      const to = 4 * --starts[this.cellAt(points[at], points[at + 1])];
      for (let part = 0; part < 4; part++) spare[to + part] = points[at + part];
    }
    this.points = spare;
    this.spare = points;
    this.sorted = count;
  }

  /** Lists the ids, but for `self`, within `range` in plan and `rise` in height. Returns how many, or -1 if too many. */
  search(self: number, x: number, y: number, z: number, range: number, rise: number, into: Int32Array): number {
    const { starts, points, side } = this;
    const firstRow = Math.floor((y - range) / CELL);
    const rows = Math.min(side, Math.floor((y + range) / CELL) - firstRow + 1);
    const column = Math.floor((x - range) / CELL) & (side - 1);
    const end = column + Math.min(side, Math.floor((x + range) / CELL) - Math.floor((x - range) / CELL) + 1);
    const runsPerRow = end > side ? 2 : 1;
    let found = 0;
    // The last run is of those that are not yet sorted.
    for (let run = 0; run <= rows * runsPerRow; run++) {
      let at = 4 * this.sorted;
      let until = 4 * this.count;
      if (run < rows * runsPerRow) {
        const row = ((firstRow + (run >> (runsPerRow - 1))) & (side - 1)) * side;
        const isWrapped = (run & (runsPerRow - 1)) === 1;
        at = 4 * starts[row + (isWrapped ? 0 : column)];
        until = 4 * starts[row + (isWrapped ? end - side : Math.min(end, side))];
      }
      for (; at < until; at += 4) {
        const dx = points[at] - x;
        const dy = points[at + 1] - y;
        if (dx * dx + dy * dy > range * range || points[at + 3] === self || Math.abs(points[at + 2] - z) > rise)
          continue;
        if (found === into.length) return -1;
        into[found++] = points[at + 3];
      }
    }
    return found;
  }

  private cellAt(x: number, y: number): number {
    const last = this.side - 1;
    return (Math.floor(y / CELL) & last) * this.side + (Math.floor(x / CELL) & last);
  }
}
