import type { MapFeature } from "../../formats/map.js";
import { type Bounds, boundsOf, type Point } from "../../geometry/plane.js";
import { isBuilding } from "./buildings.js";
import { isPavedArea } from "./network.js";
import { kindOf } from "./uses.js";
import { wayOf } from "./ways.js";

/** With fewer things than this, a map is taken to be drawn whole and not cut from a larger one. */
const MANY = 100;

export function* cornersOf(features: readonly MapFeature[]): Generator<Point> {
  for (const { shapes } of features) for (const { lines } of shapes) for (const line of lines) yield* line;
}

export const overlap = (a: Bounds, b: Bounds): Bounds => ({
  minX: Math.max(a.minX, b.minX),
  minY: Math.max(a.minY, b.minY),
  maxX: Math.min(a.maxX, b.maxX),
  maxY: Math.min(a.maxY, b.maxY),
});

export const isEmpty = ({ minX, minY, maxX, maxY }: Bounds): boolean => !(minX <= maxX && minY <= maxY);

/** What a district is made of. Rivers, railways and boundaries run on far beyond it. */
export function fabricOf(features: readonly MapFeature[]): readonly MapFeature[] {
  const fabric = features.filter(
    (feature) =>
      isBuilding(feature.tags) ||
      isPavedArea(feature) ||
      (feature.shapes[0].type !== "Point" && wayOf(feature.tags)?.width),
  );
  return fabric.length > 0 ? fabric : features;
}

/**
 * The box that an extract which does not state one was cut to. It holds whole every way that reaches into that box, so
 * this is the least box that touches all its small things.
 */
export function boxAround(features: readonly MapFeature[]): Bounds | undefined {
  const boxes = features
    .filter(
      ({ tags }) =>
        isBuilding(tags) || tags.natural === "tree" || tags.amenity || kindOf(tags) || tags.highway === "footway",
    )
    .map((feature) => boundsOf(cornersOf([feature])));
  if (boxes.length < MANY) return undefined;
  const inner = boxes.reduce(overlap);
  const box = { minX: inner.maxX, minY: inner.maxY, maxX: inner.minX, maxY: inner.minY };
  return isEmpty(box) ? undefined : box;
}
