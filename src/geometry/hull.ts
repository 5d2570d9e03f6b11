import Delaunator from "delaunator";
import { anticlockwise, type Point, type Ring } from "./plane.js";

export function convexHull(points: readonly Point[]): Ring {
  if (points.length === 0) return [];
  return anticlockwise(Array.from(Delaunator.from(points as [number, number][]).hull, (i) => points[i]));
}
