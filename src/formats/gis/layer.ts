import { groupBy } from "../../base/lists.js";
import { fieldsOf, type Shape, textOf } from "../geojson/features.js";
import { unpacked } from "../geojson/tags.js";
import type { MapFeature, MapLayer } from "../map.js";
import { isArea } from "../osm/areas.js";
import { boxOf } from "../osm/boxes.js";
import type { OsmTags } from "../osm/extract.js";
import { isRing } from "../osm/rings.js";
import { fromGeofabrik } from "./geofabrik.js";

/** A row of a GIS layer, as its file has it. */
export interface Row {
  id?: string;
  columns: Record<string, unknown>;
  shapes: Shape[];
}

/** Exporters cannot write a colon in a column's name, nor more than ten letters in a shapefile's. */
const RESPELT: [RegExp, string][] = [
  [/^building[_:]l(evels)?$/, "building:levels"],
  [/^building[_:]p(art)?$/, "building:part"],
  [/^public_tra$/, "public_transport"],
];
const OSM_ID = /^(node|way|relation)\/\d+$/;
const OSM_COLUMNS = ["osm_id", "osmid", "osm_way_id", "osm_type", "@id"];
/** Keys that hardly any other map has. */
const OSM_KEYS = ["highway", "amenity", "leisure", "natural", "building:levels"];

function wordsOf(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  const text = textOf(Array.isArray(value) ? value[0] : value);
  // What Python's tables write for nothing.
  return /^(nan|NaN|None|<NA>)$/.test(text) ? "" : text;
}

export function tagsOf({ columns, shapes }: Row): OsmTags {
  const tags: OsmTags = {};
  const add = (column: string, value: unknown): void => {
    const [key, text] = [column.trim().toLowerCase(), wordsOf(value)];
    if (key === "other_tags" || key === "all_tags" || key === "tags")
      for (const [inner, own] of [...unpacked(value), ...Object.entries(fieldsOf(value))]) add(inner, own);
    else if (text) tags[RESPELT.find(([pattern]) => pattern.test(key))?.[1] ?? key] = text;
  };
  for (const key in columns) add(key, columns[key]);
  return tags.fclass && (tags.osm_id || tags.code) ? fromGeofabrik(tags, shapes[0]?.type === "Polygon") : tags;
}

export const hasOsmId = ({ id = "", tags }: MapFeature): boolean =>
  OSM_ID.test(id) ||
  OSM_ID.test(tags.id ?? "") ||
  OSM_COLUMNS.some((key) => tags[key]) ||
  /^(node|way|relation)$/.test(tags.element ?? tags.element_type ?? tags.element_ty ?? tags["@type"] ?? "");

/** Exporters write a closed way as a line, as an area or as both, where only its tags can tell. */
function withAreasSettled(features: MapFeature[]): MapFeature[] {
  const loops = features.filter(
    ({ shapes }) => shapes.length === 1 && shapes[0].lines.length === 1 && isRing(shapes[0].lines[0]),
  );
  const dropped = new Set<MapFeature>();
  const keyOf = ({ shapes, tags }: MapFeature): string =>
    [boxOf(shapes[0].lines[0]), shapes[0].lines[0].length, tags.highway, tags.barrier, tags.building, tags.name].join();
  for (const twins of groupBy(loops, keyOf).values()) {
    const [lines, areas] = [true, false].map((isLine) =>
      twins.filter(({ shapes }) => (shapes[0].type === "LineString") === isLine),
    );
    for (const line of lines) {
      const twin = areas.find(({ tags }) => isArea(tags) === isArea(line.tags));
      if (twin) dropped.add(isArea(line.tags) ? line : areas.splice(areas.indexOf(twin), 1)[0]);
      else if (isArea(line.tags)) line.shapes = [{ ...line.shapes[0], type: "Polygon" }];
    }
  }
  return features.filter((feature) => !dropped.has(feature));
}

export const featureOf = (row: Row): MapFeature => ({ id: row.id, tags: tagsOf(row), shapes: row.shapes });

export function layerOf(name: string, crs: string | undefined, rows: readonly Row[], notes: string[]): MapLayer {
  const all = rows.filter(({ shapes }) => shapes.length > 0).map(featureOf);
  const isOsm = all.some((feature) => hasOsmId(feature) || OSM_KEYS.some((key) => feature.tags[key]));
  // GDAL exports bus routes and borders too.
  const features = isOsm
    ? withAreasSettled(
        all.filter(
          ({ tags }) =>
            !/^(route|route_master|boundary|restriction|public_transport|associatedStreet)$/.test(tags.type ?? ""),
        ),
      )
    : all;
  return { name, crs, features, isOsm, notes };
}

/** A file's name without its folder or ending. */
export const stemOf = (path: string): string => path.replace(/^.*[\\/]/, "").replace(/\.\w+(\.gz)?$/i, "");
