import type { MapFeature } from "../../formats/map.js";
import { centreOf, middleOf } from "../../geometry/areas.js";
import { isClosed, type Line } from "../../geometry/lines.js";
import type { Point, Region } from "../../geometry/plane.js";
import { insideOf, unite } from "../../geometry/regions.js";

export type Tags = MapFeature["tags"];
/** In metres near (0, 0), with OpenStreetMap's tags whatever it came with. */
export type Feature = MapFeature;

/** A test for a value among some words. */
export function among(words: string): (value: string | undefined) => boolean {
  const set = new Set<string | undefined>(words.split(/\s+/).filter(Boolean));
  return (value) => set.has(value);
}

/** Looks a tag's value up in a table, without meeting what every object inherits. */
export const lookUp = <Value>(table: Readonly<Record<string, Value>>, key = ""): Value | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

export const isSet = (value: string | undefined): boolean =>
  value !== undefined && !/^(no|false|0|f|none)$/i.test(value);

const METRES = { m: 1, cm: 0.01, km: 1000, ft: 0.3048, feet: 0.3048, "'": 0.3048 };

/** The first number of a value such as "12", "12,5 m" or "40 ft", in metres. */
export function measureOf(value: string | undefined): number | undefined {
  const [, number, unit] = value?.match(/^[~\s]*(-?\d*[.,]?\d+)\s*(cm|km|ft|feet|'|m)?/i) ?? [];
  return number ? Number(number.replace(",", ".")) * (lookUp(METRES, unit?.toLowerCase()) ?? 1) : undefined;
}

/** A measure, unless it is too small or too large to be meant. */
export function measureWithin(value: string | undefined, least: number, most: number): number | undefined {
  const measure = measureOf(value);
  return measure !== undefined && measure >= least && measure <= most ? measure : undefined;
}

/** The levels of a value such as "-1;0" or "0-2". */
export const levelsOf = ({ level = "" }: Tags): number[] => (level.match(/(?<!\d)-?\d+(\.\d+)?/g) ?? []).map(Number);
export const layerOf = ({ layer }: Tags): number => Math.round(measureWithin(layer, -10, 10) ?? 0);

export function isUnderground(tags: Tags): boolean {
  const levels = levelsOf(tags);
  return (
    tags.location === "underground" ||
    tags.parking === "underground" ||
    (isSet(tags.tunnel) && tags.tunnel !== "building_passage") ||
    (levels.length > 0 && Math.max(...levels) < 0)
  );
}

export const pointsOf = ({ shapes }: Feature): Point[] =>
  shapes.flatMap(({ type, lines }) => (type === "Point" ? lines[0] : []));

/** Its lines, and the rings of its polygons. */
export const linesOf = ({ shapes }: Feature): Line[] =>
  shapes.flatMap(({ type, lines }) => (type === "Point" ? [] : lines.filter(({ length }) => length > 1)));

export const hasPolygon = ({ shapes }: Feature): boolean => shapes.some(({ type }) => type === "Polygon");

/** What its polygons and closed lines enclose. */
export function regionOf({ shapes }: Feature): Region {
  const parts = shapes.filter(({ type, lines }) => type === "Polygon" || isClosed(lines[0]));
  const regions = parts.map(({ lines }) => insideOf(lines));
  return regions.length === 1 ? regions[0] : unite(regions);
}

/** One point that stands for it. */
export function spotOf(feature: Feature): Point {
  const region = regionOf(feature);
  if (region.length > 0) return middleOf(region);
  const [line] = feature.shapes[0].lines;
  return line.length === 2 ? centreOf(line) : line[line.length >> 1];
}
