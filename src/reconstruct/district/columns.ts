import type { MapFeature } from "../../formats/map.js";
import { USES } from "../../scene/district-schema.js";
import type { MapRole } from "../../scene/source-schema.js";
import { isSet, lookUp, measureOf, type Tags } from "./features.js";
import { kindOf } from "./uses.js";
import { wayOf } from "./ways.js";

const words = (text: string): string[] => text.split(" ");

/** Columns are matched without spaces or underscores. A shapefile cuts their names to ten letters. */
export const HEIGHT_COLUMNS = words(
  "height heightm relh2 relhmax bldgheight buildingheight bldght hgt heightroof measuredheight hoehe hauteur altura hoogte h",
);
const FEET_COLUMNS = words("heightft heightfeet hgtft");
const STOREY_COLUMNS = words(
  "buildinglevels storeys stories floors levels numfloors nofloors numstoreys numstories floorcount geschosse etages nbetages",
);
const NAME_COLUMNS = words("name name1 streetname roadname stname fullname street distname tradingname label nom");
const CLASS_COLUMNS = words("highway fclass roadfunction function roadclass class roadtype type category classifica");
export const USE_COLUMNS = words("use landuse usage fclass amenity category type class function kind");
const SIZE_COLUMNS = words("size weight");

export function columnOf(tags: Tags, columns: readonly string[]): string | undefined {
  const plain = new Map(Object.entries(tags).map(([key, value]) => [key.replace(/[\s_:-]/g, ""), value]));
  return columns.map((column) => plain.get(column.replaceAll("_", ""))).find((value) => value !== undefined);
}

const firstOf = (rules: readonly (readonly [RegExp, string])[], text = ""): string | undefined =>
  rules.find(([pattern]) => pattern.test(text.toLowerCase()))?.[1];

const ROADS = [
  [/motorway|freeway|expressway|interstate/, "motorway"],
  [/^a road|primary|arterial|major/, "primary"],
  [/restricted|access road.*secondary|secondary access|alley|service|lane/, "service"],
  [/^b road|secondary|collector/, "secondary"],
  [/minor road|tertiary/, "tertiary"],
  [/pedestrian/, "pedestrian"],
  [/step|stair/, "steps"],
  [/track/, "track"],
  [/foot|path|walk|trail|cycle/, "footway"],
] as const;

const USE_WORDS = [
  [/(bus|tram)[ _]?stop|^stops?$/, "stop"],
  [/(?<!(fire|police|petrol|fuel|gas|service|power|charging)[ _])station|metro|subway|railway_halt/, "station"],
  [/food|caf[eé]|restaurant|\bbars?\b|\bpubs?\b|takeaway|dining/, "food"],
  [/shop|retail|store|market|mall|bakery|butcher|clothes|kiosk|chemist|hairdresser|florist|jeweller|optician/, "shop"],
  [/school|educat|universit|college/, "school"],
  [/office|commercial|business|employ|industr/, "office"],
  [/leisure|recreation|sport|museum|cultur|entertain|\bparks?\b/, "leisure"],
  [/resid|home|housing|dwelling|apartment/, "home"],
] as const;

/** The kinds of area in a topographic map, such as MasterMap's. */
const TOPOGRAPHY: [RegExp, Tags][] = [
  [/building|glasshouse/i, { building: "yes" }],
  [/water/i, { natural: "water" }],
  [/rail/i, { railway: "rail" }],
  [/road|path/i, { "area:highway": "footway" }],
  [/natural/i, { landuse: "grass" }],
];

const defined = (tags: Record<string, string | undefined>): Tags =>
  Object.fromEntries(Object.entries(tags).filter((entry): entry is [string, string] => entry[1] !== undefined));

function buildingTags(tags: Tags): Tags {
  const feet = measureOf(columnOf(tags, FEET_COLUMNS));
  return defined({
    building: /^[a-z_]+$/.test(tags.type ?? "") ? tags.type : "yes",
    height: feet ? `${feet} ft` : columnOf(tags, HEIGHT_COLUMNS),
    "building:levels": columnOf(tags, STOREY_COLUMNS)?.replace(/^0+(\.0*)?$/, ""),
    min_height: columnOf(tags, ["minheight"]),
    name: tags.name,
    "place:use": firstOf(USE_WORDS, columnOf(tags, ["use", "landuse", "usage"])),
  });
}

function wayTags(tags: Tags, usual: string): Tags {
  const kind = columnOf(tags, CLASS_COLUMNS);
  const structure = columnOf(tags, ["structure", "roadstructure"]) ?? "";
  const flag = (key: string): string | undefined =>
    isSet(tags[key]) || structure.toLowerCase().includes(key) ? "yes" : undefined;
  return defined({
    ...tags,
    highway: kind && wayOf({ highway: kind }) ? kind : (firstOf(ROADS, kind) ?? usual),
    name: columnOf(tags, NAME_COLUMNS),
    width: columnOf(tags, ["width", "widthm", "roadwidth", "breite", "largeur"]),
    oneway: tags.oneway === "B" ? undefined : tags.oneway?.replace(/^[FT]$/, "yes"),
    bridge: flag("bridge"),
    tunnel: flag("tunnel"),
    // A layer that marks no bridges still crosses its rivers.
    ford: tags.bridge === undefined ? "yes" : undefined,
  });
}

function placeTags(tags: Tags, layer: string): Tags | undefined {
  const given = columnOf(tags, USE_COLUMNS)?.trim().toLowerCase();
  const own = defined({
    name: columnOf(tags, NAME_COLUMNS),
    "place:size": columnOf(tags, SIZE_COLUMNS),
    seats: columnOf(tags, ["seats", "capacity"]),
  });
  const known = ["amenity", "tourism", "leisure"].find((key) => given && kindOf({ [key]: given }));
  if (given && known && !tags.use && !(USES as readonly string[]).includes(given)) return { ...own, [known]: given };
  if (given && /^(supermarket|mall|department_store|convenience)$/.test(given)) return { ...own, shop: given };
  // A column named "use" holds the user's own uses. Others list much that nobody walks to.
  const use =
    firstOf(USE_WORDS, given) ??
    (tags.use ? given : tags.fclass ? undefined : (firstOf(USE_WORDS, layer.replaceAll("_", " ")) ?? "other"));
  return use ? { ...own, "place:use": use } : undefined;
}

const LAND = {
  home: "residential",
  office: "commercial",
  shop: "retail",
  food: "retail",
  school: "education",
  leisure: "recreation_ground",
};

/** The tags that OpenStreetMap would give a feature of a layer with some role. Undefined leaves it out. */
export function translated({ tags, shapes }: MapFeature, role: MapRole, layer: string): Tags | undefined {
  const { type } = shapes[0];
  const kind = columnOf(tags, CLASS_COLUMNS)?.toLowerCase() ?? "";
  const levels = defined({ bridge: tags.bridge, tunnel: tags.tunnel, layer: tags.layer });
  switch (role) {
    case "tags": {
      const group = columnOf(tags, ["descriptivegroup", "descgroup"]);
      const own = group && TOPOGRAPHY.find(([pattern]) => pattern.test(group))?.[1];
      return own ? { ...(own.building && buildingTags(tags)), ...own } : tags;
    }
    case "building":
      return buildingTags(tags);
    case "street":
    case "path":
    case "floor":
      return type === "Polygon" || role === "floor"
        ? { "area:highway": "footway", ...(type !== "Polygon" && wayTags(tags, "footway")) }
        : wayTags(tags, role === "street" ? "residential" : "footway");
    case "water":
      if (type === "Polygon") return { natural: "water" };
      return defined({
        ...levels,
        waterway: /^(river|canal|drain|ditch|stream)$/.test(kind)
          ? kind
          : /river|canal/i.test(layer)
            ? "river"
            : "stream",
        width: tags.width,
      });
    case "rail":
      return { ...levels, railway: /tram/.test(kind) ? "tram" : "rail", ...(/tunnel/.test(kind) && { tunnel: "yes" }) };
    case "barrier":
      return defined({
        barrier: `${kind} ${layer}`.toLowerCase().match(/fence|hedge|wall/)?.[0] ?? "fence",
        height: columnOf(tags, HEIGHT_COLUMNS),
      });
    case "green":
      return { landuse: "grass" };
    case "land-use": {
      const given = columnOf(tags, [...USE_COLUMNS, "zoning", "zone"])?.toLowerCase();
      return defined({
        landuse: given === "park" ? "grass" : (lookUp(LAND, firstOf(USE_WORDS, given)) ?? given ?? "yes"),
        name: tags.name,
      });
    }
    case "place":
      return placeTags(tags, layer);
    case "tree":
      return tags.fclass && tags.fclass !== "tree"
        ? undefined
        : defined({ natural: "tree", height: columnOf(tags, HEIGHT_COLUMNS) });
    case "bench":
      return { amenity: "bench" };
    case "ignore":
      return undefined;
  }
}
