import { looksLikeDegrees } from "../../geometry/degrees.js";
import { boundsOf } from "../../geometry/plane.js";
import { DEGREES } from "../../geometry/projection.js";
import { hasOsmId, layerOf } from "../gis/layer.js";
import type { MapFeature, MapLayer } from "../map.js";
import { crsOf } from "./crs.js";
import { type Feature, type Fields, textOf } from "./features.js";

const OUTDOORS = ["highway", "railway", "waterway", "landuse", "natural", "leisure", "amenity", "shop"];
/** A plan of a site may say these of its own shapes too. */
const EITHER = ["building", "barrier", "entrance"];
/** A plan in its own metres lies nearer than this to its origin. */
const FAR_FROM_ORIGIN = 20_000;
const ROAD = /^(motorway|trunk|primary|secondary|tertiary|unclassified|residential|living_street|service)/;

function systemOf(root: Fields, features: readonly Feature[]): string | undefined {
  const said = crsOf(root);
  if (said) return /CRS:?84$/i.test(said) ? DEGREES : said.replace(/^.*EPSG\b.*?(\d+)$/i, "EPSG:$1");
  const { minX, minY, maxX, maxY } = boundsOf(features.flatMap(({ shapes }) => shapes.map(({ lines }) => lines[0][0])));
  return Math.max(-minX, maxX) <= 180 && Math.max(-minY, maxY) <= 90 ? DEGREES : undefined;
}

export function mapLayerOf(name: string, root: Fields, features: readonly Feature[], notes: string[]): MapLayer {
  const rows = features.map(({ members, properties, shapes }) => ({
    id: textOf(members.id) || textOf(properties["@id"]) || undefined,
    columns: properties,
    shapes,
  }));
  return layerOf(name, systemOf(root, features), rows, notes);
}

const hasAny = ({ tags }: MapFeature, keys: readonly string[]): boolean => keys.some((key) => tags[key]);

/** Whether features say what they are as a street map does, and not by the roles of a plan. Only a map `isCut` to a box. */
export function isStreetMap({ features }: MapLayer, isCut: boolean): boolean {
  const bounds = boundsOf(features.flatMap(({ shapes }) => shapes.flatMap(({ lines }) => lines[0])));
  const isOnMap = looksLikeDegrees(bounds) || Math.abs(bounds.minX) + Math.abs(bounds.minY) > FAR_FROM_ORIGIN;
  if (!isOnMap && !isCut && !features.some(hasOsmId)) return false;
  if (features.some(({ tags }) => /^floors?$/i.test(tags.role ?? tags.layer ?? tags.kind ?? ""))) return false;
  if (isCut || features.some((feature) => feature.tags.highway && feature.shapes[0].type !== "Point")) return true;
  const tagged = features.filter((feature) => hasAny(feature, OUTDOORS) || hasAny(feature, EITHER));
  if (tagged.length > 0 && features.every(({ tags }) => tags.building)) return true;
  // A polygon that says nothing is the floor of a plan.
  const hasFloor = features.some(
    (feature) =>
      feature.shapes[0].type === "Polygon" && !hasOsmId(feature) && !hasAny(feature, [...OUTDOORS, ...EITHER]),
  );
  return (
    tagged.some((feature) => hasOsmId(feature) || hasAny(feature, OUTDOORS)) &&
    (!hasFloor || tagged.length > 0.9 * features.length)
  );
}

/** An extract of a town holds the insides of a few of its buildings, and an indoor map may show the street outside. */
export function isMostlyOutdoors({ features }: MapLayer): boolean {
  const inside = features.filter(
    (feature) => feature.shapes[0].type !== "Point" && hasAny(feature, ["indoor", "buildingpart"]),
  );
  const roads = features.filter(({ tags }) => ROAD.test(tags.highway ?? ""));
  const buildings = features.filter(({ tags }) => tags.building);
  return roads.length > 0 && roads.length + buildings.length > Math.max(5, inside.length);
}
