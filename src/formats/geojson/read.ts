import { parseJson, parseLargeJson } from "../../base/json.js";
import { decodeText, GUESSED_ENCODING } from "../../base/text.js";
import { centreOf } from "../../geometry/areas.js";
import { regionContains } from "../../geometry/plane.js";
import type { Content, ReadOptions } from "../format.js";
import { stemOf } from "../gis/layer.js";
import type { IndoorFeature, IndoorMap } from "../indoor.js";
import { crsOf } from "./crs.js";
import { type Feature, featuresOf, fieldsOf } from "./features.js";
import { fromImdf, imdfTypeOf, referencesOf } from "./imdf.js";
import { fromOsm, isIndoorTagged } from "./osm.js";
import { drawingOf } from "./plain.js";
import { isMostlyOutdoors, isStreetMap, mapLayerOf } from "./streets.js";
import { Tags } from "./tags.js";
import { fromWords } from "./worded.js";

const OSM_KEYS = ["highway", "railway", "shop", "amenity", "building:part"];

/** Characters. Nobody writes so much by hand, so it needs no check for slips. */
const LARGE = 1_000_000;

/** Up to this many bare polygons a level are pieces of its floor. More are its rooms. */
const MOST_FLOOR_PIECES = 4;

/** Whether features lie on several levels. Names alone, as in "floor": "carpet", count only where they overlap. */
function isStacked(features: readonly IndoorFeature[]): boolean {
  const numbers = features.flatMap(({ levels }) => levels).filter((level) => typeof level === "number");
  if (new Set(numbers).size > 1) return true;
  const areas = features.filter(({ levels, lines }) => levels.length > 0 && lines[0].length > 3);
  const samples = areas.filter((_, i) => i % Math.ceil(areas.length / 50) === 0);
  return samples.some(({ levels: [level], lines }) => {
    const middle = centreOf(lines[0]);
    return (
      regionContains(lines, ...middle) &&
      areas.some((other) => other.levels[0] !== level && regionContains(other.lines, ...middle))
    );
  });
}

/** The features as an indoor map, if they follow an indoor standard or lie on several levels. */
function indoorOf(all: readonly Feature[], collection: unknown): Omit<IndoorMap, "notes"> | undefined {
  const read = all.map((feature) => {
    const tags = new Tags(feature);
    return { feature, tags, type: imdfTypeOf(feature, tags, collection) };
  });
  if (read.some(({ type }) => type))
    return {
      features: read.flatMap(({ feature, tags, type }) =>
        feature.shapes.map((shape) => fromImdf(type, feature, tags, shape)),
      ),
      references: read.flatMap(({ feature, tags, type }) => referencesOf(type, feature, tags)),
      isImdf: true,
    };

  const isTagged = read.some(({ tags }) => isIndoorTagged(tags) || (tags.has("door") && tags.has("level")));
  const isOsm = isTagged || read.filter(({ tags }) => OSM_KEYS.some((key) => tags.has(key))).length > read.length / 2;
  const polygons = read.filter(({ feature }) => feature.shapes[0]?.type === "Polygon");
  const levels = new Set(polygons.flatMap(({ tags }) => tags.levels()));
  const unnamed = polygons.length > MOST_FLOOR_PIECES * levels.size ? "room" : "open";
  const features = read.flatMap(({ feature, tags }) =>
    feature.shapes.map((shape) => (isOsm ? fromOsm(tags, shape) : fromWords(tags, shape, unnamed))),
  );
  // On a street map, shops and footways have levels too, and a building's "storeys" are its height.
  const built = features.filter(({ kind, lines, use }) =>
    isOsm ? /^(room|open)$/.test(kind) : lines[0].length > 1 && !/building/i.test(use ?? ""),
  );
  return isTagged || isStacked(built) || features.length === 0
    ? { features, references: [], isImdf: false }
    : undefined;
}

/** A file with no shapes is an empty indoor map, since an IMDF archive holds several such. */
export function readGeoJson(bytes: Uint8Array, { asMap, bbox, level }: ReadOptions = {}, name = ""): Content {
  const { text, guessed } = decodeText(bytes);
  const root = fieldsOf(text.length > LARGE ? parseLargeJson(text) : parseJson(text));
  const features = featuresOf(root);
  const notes = guessed ? [`the file ${GUESSED_ENCODING}`] : [];
  const crs = crsOf(root);
  const layer = mapLayerOf(stemOf(name), root, features, notes);
  const map: Content = { kind: "map", layers: [layer] };
  const isStreets = isStreetMap(layer, !!bbox);
  if (asMap || (isStreets && level === undefined && isMostlyOutdoors(layer))) return map;
  const indoor = indoorOf(features, root.name);
  if (!indoor && isStreets) return map;
  if (indoor) return { kind: "indoor", indoor: { ...indoor, crs, notes } };
  return { kind: "drawing", drawing: drawingOf(features, crs, notes) };
}
