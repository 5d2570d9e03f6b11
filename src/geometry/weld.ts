import { distance, edgesOf, nearestFraction, type Point, type Region } from "./plane.js";
import { SegmentIndex } from "./segment-index.js";

const TOLERANCE = 0.004;

/**
 * Gives a region the corners of another wherever their outlines run together and `meets` allows, so that there the two
 * have the very same edges. `snap` also moves its own corners onto the other's.
 */
export function welded(region: Region, other: Region, meets: (point: Point) => boolean, snap: boolean): Region {
  const theirs = new SegmentIndex(edgesOf(other));
  const cornersNear = (a: Point, b: Point): Point[] =>
    theirs.near(...a, ...b, TOLERANCE).map((edge) => theirs.start(edge));
  return region.map((original) => {
    const ring = original.map(
      (corner) =>
        (snap && meets(corner) && cornersNear(corner, corner).find((near) => distance(near, corner) <= TOLERANCE)) ||
        corner,
    );
    return ring.flatMap((a, i) => {
      const b = ring[(i + 1) % ring.length];
      if (distance(a, b) === 0) return [];
      const along = (point: Point): number => nearestFraction(...a, ...b, ...point);
      const isOnEdge = (point: Point): boolean =>
        distance(point, a) > TOLERANCE &&
        distance(point, b) > TOLERANCE &&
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

/** Without the corners that crowd the one before: welding could not tell them apart. */
export function thinned(region: Region): Region {
  const isApart = (a: Point, b: Point): boolean => distance(a, b) > 2 * TOLERANCE;
  const rings = region.map((ring) => {
    const kept = [ring[0]];
    for (const corner of ring)
      if (isApart(corner, kept[kept.length - 1]) && isApart(corner, ring[0])) kept.push(corner);
    return kept;
  });
  return rings.filter(({ length }) => length > 2);
}
