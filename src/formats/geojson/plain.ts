import { flattening, looksLikeDegrees } from "../../geometry/degrees.js";
import { boundsOf } from "../../geometry/plane.js";
import type { Drawing, Stroke } from "../drawing.js";
import { type Feature, textOf } from "./features.js";

export const LAYER_KEYS = ["role", "layer", "kind", "type", "category", "class"];
/** OpenStreetMap says what a thing is by the key itself. */
const TAGS = ["building", "barrier", "entrance"];

/** A GIS numbers its features, and such a number is no name. */
const idOf = ({ id }: Feature["members"]): string | undefined =>
  typeof id === "string" && !/^\d*$/.test(id.trim()) ? id.trim() : undefined;

function strokesOf({ members, properties, shapes }: Feature): Stroke[] {
  const known = new Map(Object.entries(properties).map(([key, value]) => [key.toLowerCase(), value]));
  const first = (keys: string[]): string | undefined => keys.map((key) => textOf(known.get(key))).find(Boolean);
  const [layer, name] = [TAGS.find((tag) => first([tag])) ?? first(LAYER_KEYS), first(["id", "name"]) ?? idOf(members)];
  return shapes.map(({ type, lines: [points, ...holes] }): Stroke => {
    if (type === "Polygon") return { layer: layer ?? "floor", name, points: [...points, points[0]], holes };
    return { layer: layer ?? (type === "Point" ? "entrances" : "walls"), name, points };
  });
}

/** Longitude and latitude become metres from the south-west corner. */
export function fromDegrees(strokes: Stroke[]): Drawing {
  const bounds = boundsOf(strokes.flatMap(({ points }) => points));
  const flat = flattening(bounds);
  return {
    strokes: strokes.map((stroke) => ({
      ...stroke,
      points: stroke.points.map(flat),
      holes: stroke.holes?.map((hole) => hole.map(flat)),
    })),
    unit: 1,
    unitIsCertain: true,
    anchor: [bounds.minX, bounds.minY],
    notes: [],
  };
}

/** A plan of one storey, whose features are the lines of a drawing. */
export function drawingOf(features: readonly Feature[], crs: string | undefined, notes: string[]): Drawing {
  const strokes = features.flatMap(strokesOf);
  const bounds = boundsOf(strokes.flatMap(({ points }) => points));
  return looksLikeDegrees(bounds)
    ? { ...fromDegrees(strokes), crs, notes }
    : { strokes, unit: 1, crs, isInSystemUnits: true, notes };
}
