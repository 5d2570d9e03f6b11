import { type Bounds, distanceToSegment, norm } from "../geometry/plane.js";
import { SegmentBuckets } from "../geometry/segment-buckets.js";

/** Lookup agents are points, as in the papers. They keep this far from solids, which outlasts the rounding of output. */
export const CLEARANCE = 0.003;

/**
 * Tests a step from a to b against the edges of the open floor. It is barred if it touches one, or if one hides c, the
 * centre of the cell that it ends in. The points are fields because V8 allocates for every float that a call passes.
 */
export class Barriers {
  ax = 0.5;
  ay = 0.5;
  bx = 0.5;
  by = 0.5;
  cx = 0.5;
  cy = 0.5;
  private readonly buckets: SegmentBuckets;

  constructor(edges: Float64Array, area: Bounds, reach: number) {
    this.buckets = new SegmentBuckets(edges, area, reach + 2 * CLEARANCE);
  }

  bar(): boolean {
    const { ax, ay, bx, by, buckets } = this;
    const { first, members, lines } = buckets;
    const bucket = buckets.at(bx, by);
    for (let member = first[bucket], end = first[bucket + 1]; member < end; member++) {
      const edge = members[member];
      const normalX = lines[3 * edge];
      const normalY = lines[3 * edge + 1];
      const offset = lines[3 * edge + 2];
      // Distances from the edge's line; the floor is on its positive side.
      const a = ax * normalX + ay * normalY - offset;
      const b = bx * normalX + by * normalY - offset;
      const c = this.cx * normalX + this.cy * normalY - offset;
      if (b > CLEARANCE ? a > CLEARANCE && c > 0 : b < -CLEARANCE && a < -CLEARANCE && c < 0) continue;
      if (this.touches(edge, a * b <= 0, b * c <= 0)) return true;
    }
    return false;
  }

  private touches(edge: number, stepCrossesLine: boolean, sightCrossesLine: boolean): boolean {
    const { ax, ay, bx, by, cx, cy } = this;
    const { ends } = this.buckets;
    const px = ends[4 * edge] - bx;
    const py = ends[4 * edge + 1] - by;
    const qx = ends[4 * edge + 2] - bx;
    const qy = ends[4 * edge + 3] - by;
    const backX = ax - bx;
    const backY = ay - by;
    const pAside = backX * py - backY * px;
    if (stepCrossesLine && pAside * (backX * qy - backY * qx) <= 0) return true;
    if (sightCrossesLine && ((cx - bx) * py - (cy - by) * px) * ((cx - bx) * qy - (cy - by) * qx) <= 0) return true;
    if (distanceToSegment(px, py, qx, qy, 0, 0) < CLEARANCE) return true;
    if (Math.abs(pAside) > CLEARANCE * norm(backX, backY)) return false;
    // An agent that was placed on a corner may still leave it.
    return distanceToSegment(backX, backY, 0, 0, px, py) < Math.min(CLEARANCE, 0.9 * norm(backX - px, backY - py));
  }
}
