import { between, distance, type Point, pathLength } from "./plane.js";

export type Path = readonly Point[];

/** `count` points at even distances along a path, both ends included. */
export function resample(path: Path, count: number): Point[] {
  const total = pathLength(path);
  let [leg, passed] = [0, 0];
  return Array.from({ length: count }, (_, i) => {
    if (total === 0) return path[0];
    const along = (total * i) / (count - 1);
    while (leg < path.length - 2 && passed + distance(path[leg], path[leg + 1]) < along) {
      passed += distance(path[leg], path[++leg]);
    }
    return between(path[leg], path[leg + 1], Math.min(1, (along - passed) / (distance(path[leg], path[leg + 1]) || 1)));
  });
}
