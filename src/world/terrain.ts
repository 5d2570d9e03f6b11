import type { Random } from "../base/random.js";
import { norm, type Point } from "../geometry/plane.js";

/** A point where an agent can stand, and the site (polygon or cell) that holds it. */
export interface Spot {
  x: number;
  y: number;
  site: number;
}

/** Where one kind of agent can stand: the navmesh's polygons, or the visibility graph's cells. */
export interface Terrain {
  /** For each site, the number of the connected part that it lies in. */
  readonly part: Int32Array;
  /** Ends a sentence about a point that has no spot near it. */
  readonly remedy: string;
  area(site: number): number;
  height(site: number, x: number, y: number): number;
  pointIn(site: number, random: Random): Spot;
  /** The spot at exactly this point, if an agent can stand there. */
  at(point: Point, z: number): Spot | undefined;
  /** The nearest spot with nothing between it and a point of the open floor. */
  nearest(point: Point, z: number): Spot | undefined;
}

export function heightAt(terrain: Terrain, { site, x, y }: Spot): number {
  return terrain.height(site, x, y);
}

/** In plan. */
export function apart(a: Pick<Spot, "x" | "y">, b: Pick<Spot, "x" | "y">): number {
  return norm(a.x - b.x, a.y - b.y);
}
