import { around, isIntricate, liesBeyond, sidesBeyond } from "./crop.js";
import { boundsOf, distance, edgesOf, nearestFraction, type Point, type Region } from "./plane.js";
import { SegmentIndex } from "./segment-index.js";

const TOLERANCE = 0.004;

/**
 * Gives a region the corners of another wherever their outlines run together and `meets` allows, so that there the two
 * have the very same edges. `snap` also moves its own corners onto the other's.
 */
export function welded(region: Region, other: Region, meets: (point: Point) => boolean, snap: boolean): Region {
  const near = around(other, region);
  const theirs = new SegmentIndex(edgesOf(near));
  const box = boundsOf(near.flat(), 2 * TOLERANCE);
  const cornersNear = (a: Point, b: Point): Point[] => {
    if (sidesBeyond(a, box) & sidesBeyond(b, box)) return [];
    // An outline may pass a corner many times, and each welding would multiply them.
    const corners = theirs.near(...a, ...b, TOLERANCE).map((edge) => theirs.start(edge));
    return [...new Map(corners.map((corner) => [String(corner), corner])).values()];
  };
  const snapped = (corner: Point): Point => {
    const [nearest] = cornersNear(corner, corner).sort((p, q) => distance(p, corner) - distance(q, corner));
    return nearest && distance(nearest, corner) <= TOLERANCE && meets(corner) ? nearest : corner;
  };
  const isLarge = isIntricate(region);
  return region.map((original) => {
    if (isLarge && liesBeyond(original, box)) return original;
    const ring = snap ? original.map(snapped) : original;
    return ring.flatMap((a, i) => {
      const b = ring[(i + 1) % ring.length];
      if (distance(a, b) === 0) return [];
      if (sidesBeyond(a, box) & sidesBeyond(b, box)) return [a];
      const along = (point: Point): number => nearestFraction(...a, ...b, ...point);
      const isOnEdge = (point: Point): boolean =>
        along(point) > 0 &&
        along(point) < 1 &&
        distance(point, [a[0] + along(point) * (b[0] - a[0]), a[1] + along(point) * (b[1] - a[1])]) <= TOLERANCE;
      return [
        a,
        ...cornersNear(a, b)
          .filter((point) => isOnEdge(point) && meets(point))
          .sort((p, q) => along(p) - along(q)),
      ];
    });
  });
}
