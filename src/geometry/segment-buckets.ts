import { type Bounds, boundsOf, clamp, norm, ringOfBounds } from "./plane.js";

const MAX_SQUARES = 2_000_000;
/** Smaller buckets hold hardly fewer segments, and crowd the cache. */
const LEAST_BUCKET = 0.75;

/** Squares over an area, and up to three times a reach outside it. */
class Squares {
  readonly minX: number;
  readonly minY: number;
  readonly columns: number;
  readonly rows: number;
  readonly perMetre: number;

  constructor(area: Bounds, reach: number, side: number) {
    const { minX, minY, maxX, maxY } = boundsOf(ringOfBounds(area), 1 + 3 * reach);
    const size = Math.max(side, Math.sqrt(((maxX - minX) * (maxY - minY)) / MAX_SQUARES));
    this.minX = minX;
    this.minY = minY;
    this.perMetre = 1 / size;
    this.columns = Math.ceil((maxX - minX) / size);
    this.rows = Math.ceil((maxY - minY) / size);
  }

  at(x: number, y: number): number {
    return (((y - this.minY) * this.perMetre) | 0) * this.columns + (((x - this.minX) * this.perMetre) | 0);
  }

  /** Visits each square that may have a point within `reach` of a segment. */
  protected eachNear(ends: Float64Array, reach: number, visit: (square: number, segment: number) => void): void {
    const { perMetre, columns, rows } = this;
    for (let segment = 0; segment < ends.length / 4; segment++) {
      // In squares, with their centres on whole numbers.
      const at = (i: number): number => (ends[4 * segment + i] - (i % 2 ? this.minY : this.minX)) * perMetre - 0.5;
      eachRowNear(at(0), at(1), at(2), at(3), reach * perMetre + 0.5, (row, first, last) => {
        if (row < 0 || row >= rows) return;
        for (let column = Math.max(0, first); column <= last && column < columns; column++) {
          visit(row * columns + column, segment);
        }
      });
    }
  }
}

/** Visits, row by row, the whole-numbered points that are within `margin` of a segment along both axes. */
export function eachRowNear(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  margin: number,
  visit: (row: number, first: number, last: number) => void,
): void {
  for (let row = Math.ceil(Math.min(ay, by) - margin) | 0; row <= Math.max(ay, by) + margin; row++) {
    const enter = ay === by ? ax : ax + (bx - ax) * clamp((row - margin - ay) / (by - ay), 0, 1);
    const leave = ay === by ? bx : ax + (bx - ax) * clamp((row + margin - ay) / (by - ay), 0, 1);
    visit(row, Math.ceil(Math.min(enter, leave) - margin) | 0, Math.floor(Math.max(enter, leave) + margin) | 0);
  }
}

/** A bit for each square, set if a segment may be within `reach` of it. It is small enough to stay in the cache. */
export class NearSegments extends Squares {
  readonly bits: Int32Array;

  constructor(ends: Float64Array, area: Bounds, reach: number) {
    super(area, reach, reach / 3);
    const bits = new Int32Array(((this.columns * this.rows) >> 5) + 1);
    this.eachNear(ends, reach, (square) => {
      bits[square >> 5] |= 1 << square;
    });
    this.bits = bits;
  }
}

/** For any point, the segments that a step of up to `reach` from it could meet: a lookup that allocates nothing. */
export class SegmentBuckets extends Squares {
  /** Bucket b holds `members[first[b]]` up to `members[first[b + 1]]`. */
  readonly first: Int32Array;
  readonly members: Int32Array;
  /** Each segment's line as a unit normal to its left, and the line's offset along that. */
  readonly lines: Float64Array;

  constructor(
    readonly ends: Float64Array,
    area: Bounds,
    reach: number,
  ) {
    super(area, reach, Math.max(reach, LEAST_BUCKET));
    const first = new Int32Array(this.columns * this.rows + 1);
    this.eachNear(ends, reach, (bucket) => first[bucket]++);
    for (let bucket = 1; bucket < first.length; bucket++) first[bucket] += first[bucket - 1];
    const members = new Int32Array(first[first.length - 1]);
    this.eachNear(ends, reach, (bucket, segment) => {
      members[--first[bucket]] = segment;
    });
    this.first = first;
    this.members = members;
    this.lines = new Float64Array((3 * ends.length) / 4);
    for (let at = 0; at < ends.length; at += 4) {
      const [ax, ay, bx, by] = ends.subarray(at, at + 4);
      const length = norm(bx - ax, by - ay);
      this.lines.set(
        [(ay - by) / length, (bx - ax) / length, (ax * (ay - by) + ay * (bx - ax)) / length],
        (3 * at) / 4,
      );
    }
  }
}
