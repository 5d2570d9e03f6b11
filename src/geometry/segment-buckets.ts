import { type Bounds, boundsOf, clamp, distanceToSegment, norm, ringOfBounds } from "./plane.js";

const MAX_BUCKETS = 2_000_000;

/** For any point, the segments that a step of up to `reach` from it could meet: a lookup that allocates nothing. */
export class SegmentBuckets {
  /** Bucket b holds `members[first[b]]` up to `members[first[b + 1]]`. */
  readonly first: Int32Array;
  readonly members: Int32Array;
  /** Each segment's line as a unit normal to its left, and the line's offset along that. */
  readonly lines: Float64Array;
  /** 1 for each bucket that holds anything. It is small enough to stay in the cache. */
  readonly inUse: Uint8Array;
  readonly minX: number;
  readonly minY: number;
  readonly columns: number;
  readonly perMetre: number;
  private readonly rows: number;

  constructor(
    readonly ends: Float64Array,
    area: Bounds,
    reach: number,
  ) {
    const { minX, minY, maxX, maxY } = boundsOf(ringOfBounds(area), 1 + 3 * reach);
    const size = Math.max(reach / 2, Math.sqrt(((maxX - minX) * (maxY - minY)) / MAX_BUCKETS));
    this.minX = minX;
    this.minY = minY;
    this.perMetre = 1 / size;
    this.columns = Math.ceil((maxX - minX) / size);
    this.rows = Math.ceil((maxY - minY) / size);

    const first = new Int32Array(this.columns * this.rows + 1);
    const inUse = new Uint8Array(first.length);
    this.eachMembership(reach, (bucket) => {
      first[bucket]++;
      inUse[bucket] = 1;
    });
    this.inUse = inUse;
    for (let bucket = 1; bucket < first.length; bucket++) first[bucket] += first[bucket - 1];
    const members = new Int32Array(first[first.length - 1]);
    this.eachMembership(reach, (bucket, segment) => {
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

  /** The bucket of a point within the area, or up to three times the reach outside it. */
  at(x: number, y: number): number {
    return (((y - this.minY) * this.perMetre) | 0) * this.columns + (((x - this.minX) * this.perMetre) | 0);
  }

  private eachMembership(reach: number, visit: (bucket: number, segment: number) => void): void {
    const { ends, perMetre, columns, rows } = this;
    const margin = reach * perMetre + Math.SQRT1_2;
    for (let segment = 0; segment < ends.length / 4; segment++) {
      // In bucket units, with bucket centres on whole numbers.
      const ax = (ends[4 * segment] - this.minX) * perMetre - 0.5;
      const ay = (ends[4 * segment + 1] - this.minY) * perMetre - 0.5;
      const bx = (ends[4 * segment + 2] - this.minX) * perMetre - 0.5;
      const by = (ends[4 * segment + 3] - this.minY) * perMetre - 0.5;
      const lastRow = Math.min(rows - 1, Math.max(ay, by) + margin);
      for (let row = Math.max(0, Math.ceil(Math.min(ay, by) - margin)); row <= lastRow; row++) {
        const enter = ay === by ? ax : ax + (bx - ax) * clamp((row - margin - ay) / (by - ay), 0, 1);
        const leave = ay === by ? bx : ax + (bx - ax) * clamp((row + margin - ay) / (by - ay), 0, 1);
        const lastColumn = Math.min(columns - 1, Math.max(enter, leave) + margin);
        for (let column = Math.max(0, Math.ceil(Math.min(enter, leave) - margin)); column <= lastColumn; column++) {
          if (distanceToSegment(ax, ay, bx, by, column, row) <= margin) visit(row * columns + column, segment);
        }
      }
    }
  }
}
