import { InputError, suggest } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import type { MapFeature, MapLayer } from "../../formats/map.js";
import { type ImportChoices, MAP_ROLES, type MapRole } from "../../scene/source-schema.js";
import type { Layer } from "../building.js";
import { matches } from "../layer-patterns.js";
import { columnOf, HEIGHT_COLUMNS, translated, USE_COLUMNS } from "./columns.js";

type Choices = NonNullable<ImportChoices["layers"]>;
type Geometry = MapFeature["shapes"][number]["type"];

/** Words in a layer's name, and what it then is as points, as lines and as polygons. The first that fits counts. */
const NAMES: [RegExp, point?: MapRole, line?: MapRole, polygon?: MapRole][] = [
  [
    /boundar|contour|admin|parcel|cadast|postcode|annotation|label|road ?node|traffic|osm places|junction|roundabout/,
    "ignore",
    "ignore",
    "ignore",
  ],
  [
    /building|bldg|footprint|geb(ä|ae|a)ude|b[aâ]ti|edifici|\bpand|rakennu|\bblocks?\b|\bhouses?\b/,
    "place",
    "building",
    "building",
  ],
  [/\btrees?\b|b(ä|ae|a)um|arbre/, "tree"],
  [/bench|\bseat/, "bench"],
  [
    /station|\bstops?\b|transport|\bpois?\b|pofw|\bplaces?\b|shop|amenit|caf[eé]|restaurant|school|office/,
    "place",
    undefined,
    "place",
  ],
  [/water|river|canal|lake|stream|hydro|\bsea\b|wasser|tidal/, undefined, "water", "water"],
  [/rail|\btracks?\b|bahn|gleis/, undefined, "rail", "rail"],
  [/fence|\bwalls?\b|hedge|barrier/, undefined, "barrier", "barrier"],
  [
    /foot|path|pavement|sidewalk|pedestrian|walk|trail|gehweg|trottoir|square|plaza|public (space|realm)|open space/,
    undefined,
    "path",
    "floor",
  ],
  [
    /road|street|highway|cent(re|er) ?line|axial|segment|network|stra(ss|ß)e|\brues?\b|voie|carriageway/,
    undefined,
    "street",
    "floor",
  ],
  [/land ?use|zoning|nutzung/, "place", undefined, "land-use"],
  [/green|\bparks?\b|grass|wood|forest|garden|natural/, "tree", undefined, "green"],
];
const GEOMETRIES: Geometry[] = ["Point", "LineString", "Polygon"];
const OSM_KEYS = ["highway", "building", "amenity", "shop", "railway", "natural", "waterway", "barrier", "leisure"];
const SAMPLE = 2000;

function guessFor({ name, features, isOsm }: MapLayer): Pick<Layer<MapRole>, "role" | "by"> {
  const sample = features.filter((_, i) => i % Math.ceil(features.length / SAMPLE) === 0);
  const share = (test: (feature: MapFeature) => unknown): number => sample.filter(test).length / (sample.length || 1);
  const has = (keys: readonly string[]): number => share(({ tags }) => columnOf(tags, keys));
  // Tags are words in lower case; a column that shares a key's name may hold anything.
  const isTagged = ({ tags }: MapFeature): boolean => OSM_KEYS.some((key) => /^[a-z_;]+$/.test(tags[key] ?? ""));
  if (share(isTagged) > (isOsm ? 0 : 0.5) || (isOsm && has(["landuse", "fclass"]) === 0 && has(["osm_id"]) === 0))
    return { role: "tags", by: "columns" };

  const shares = GEOMETRIES.map((type) => share(({ shapes }) => shapes[0]?.type === type));
  const geometry = shares.indexOf(Math.max(...shares));
  const words = name
    .replace(/^.*[\\/]/, "")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[_\-.\d]+/g, " ")
    .toLowerCase();
  if (geometry === 2 && has(["descriptivegroup", "descgroup"]) > 0.5) return { role: "tags", by: "columns" };
  const named = NAMES.find(([pattern, ...roles]) => pattern.test(words) && roles[geometry])?.[geometry + 1];
  if (named) return { role: named as MapRole, by: "name" };
  if (geometry === 0)
    return has([...USE_COLUMNS, "shop", "office"]) > 0.5
      ? { role: "place", by: "columns" }
      : { role: "ignore", by: "default" };
  if (geometry === 1)
    return { role: "street", by: has(["fclass", "roadfunction", "function"]) > 0.5 ? "columns" : "shape" };
  return has(["landuse", "zoning"]) > 0.5 && has(HEIGHT_COLUMNS) === 0
    ? { role: "land-use", by: "columns" }
    : { role: "building", by: has(HEIGHT_COLUMNS) > 0 ? "columns" : "shape" };
}

/** What each layer is taken for. `kept` are choices made for an earlier version, whose layers may since have gone. */
export function rolesOf(layers: readonly MapLayer[], choices: Choices = [], kept: Choices = []): Layer<MapRole>[] {
  const names = layers.map(({ name }) => name);
  for (const [pattern, role] of choices) {
    if (!MAP_ROLES.includes(role as MapRole))
      throw new InputError(
        `${quote(role)} is a role for a drawing. For a map, use one of these: ${MAP_ROLES.join(", ")}.`,
      );
    if (!names.some((name) => matches(pattern, name)) && !kept.some(([earlier]) => earlier === pattern))
      throw new InputError(`no layer is named ${quote(pattern)}. ${suggest(pattern, names)}`);
  }
  return layers.map((layer) => {
    const role = choices.findLast(([pattern]) => matches(pattern, layer.name))?.[1];
    return {
      name: layer.name,
      shapes: layer.features.length,
      ...(role ? { role: role as MapRole, by: "choice" } : guessFor(layer)),
    };
  });
}

/** A layer's features, with the tags that OpenStreetMap would give them. */
export const tagged = ({ name, features }: MapLayer, role: MapRole): MapFeature[] =>
  features.flatMap((feature) => {
    const tags = feature.shapes.length > 0 && translated(feature, role, name);
    return tags ? { ...feature, tags } : [];
  });
