import type { Shape } from "./geojson/features.js";

export type Box = [west: number, south: number, east: number, north: number];

export interface MapFeature {
  /** Such as "way/123", or a row's key. */
  id?: string;
  /** OpenStreetMap's tags, or a GIS layer's columns. Keys are in lower case, and no value is empty. */
  tags: Readonly<Record<string, string>>;
  /**
   * In the layer's coordinates, east first. A polygon's rings end on their first point. Ways that share a node have
   * the very same point there. A way that the extract cuts is in pieces.
   */
  shapes: Shape[];
}

/** One layer of a map: an OpenStreetMap extract, a shapefile, or a table of a GeoPackage. */
export interface MapLayer {
  name: string;
  /** "EPSG:27700", a PROJ string or WKT. Absent if the file does not say. */
  crs?: string;
  features: MapFeature[];
  /** The box that the extract says it was cut to, in the layer's coordinates: west, south, east, north. */
  box?: Box;
  /** It is too large for a district, and was read only to be shown, perhaps in part. See `ReadOptions.overview`. */
  isOverview?: boolean;
  /** Whether it comes from OpenStreetMap, which must then be credited. */
  isOsm: boolean;
  notes: string[];
}

export const OSM_CREDIT = "© OpenStreetMap contributors";
