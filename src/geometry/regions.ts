import {
  intersect as clip,
  difference,
  EndType,
  FillRule,
  inflatePaths,
  JoinType,
  type Paths64,
  union,
} from "clipper2-ts";
import type { Point, Region } from "./plane.js";

/** Clipper works in whole numbers: tenths of a millimetre. */
export const UNITS_PER_METRE = 10_000;
const SHARP_CORNERS = 4;
const BEVELLED_CORNERS = 1.1;

export function toPaths(region: readonly (readonly Point[])[]): Paths64 {
  return region.map((ring) =>
    ring.map(([x, y]) => ({ x: Math.round(x * UNITS_PER_METRE), y: Math.round(y * UNITS_PER_METRE) })),
  );
}

export function toRegion(paths: Paths64): Region {
  return paths.map((path) => path.map(({ x, y }): Point => [x / UNITS_PER_METRE, y / UNITS_PER_METRE]));
}

export function unite(regions: readonly Region[]): Region {
  return toRegion(union(toPaths(regions.flat()), FillRule.NonZero));
}

export function subtract(region: Region, cuts: readonly Region[]): Region {
  return toRegion(difference(toPaths(region), toPaths(cuts.flat()), FillRule.NonZero));
}

export function intersect(a: Region, b: Region): Region {
  return toRegion(clip(toPaths(a), toPaths(b), FillRule.NonZero));
}

/** Grows a region, or shrinks it by a negative amount, keeping its corners. */
export function grow(region: Region, by: number): Region {
  return toRegion(inflatePaths(toPaths(region), by * UNITS_PER_METRE, JoinType.Miter, EndType.Polygon, SHARP_CORNERS));
}

/** Where the centre of a disc can be. Bevels lie outside the true arc, so the clearance is never less than `radius`. */
export function erode(region: Region, radius: number): Region {
  const delta = -radius * UNITS_PER_METRE;
  return toRegion(inflatePaths(toPaths(region), delta, JoinType.Miter, EndType.Polygon, BEVELLED_CORNERS));
}

/** The area covered by a line of some thickness. */
export function stroke(points: readonly Point[], thickness: number, closed: boolean): Region {
  const ends = closed ? EndType.Joined : EndType.Butt;
  const delta = (thickness / 2) * UNITS_PER_METRE;
  return toRegion(inflatePaths(toPaths([points]), delta, JoinType.Miter, ends, SHARP_CORNERS));
}
