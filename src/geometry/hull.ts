import { type Point, type Ring, side } from "./plane.js";

/** Anticlockwise, by Andrew's monotone chain. */
export function convexHull(points: readonly Point[]): Ring {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [sorted, sorted.toReversed()].flatMap((half) => {
    const chain: Point[] = [];
    for (const point of half) {
      while (chain.length > 1 && side(...chain[chain.length - 2], ...chain[chain.length - 1], ...point) <= 0)
        chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}
