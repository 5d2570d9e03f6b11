import type { OsmTags } from "../osm/extract.js";

/** Geofabrik's classes, by the OpenStreetMap key that they are the values of. */
const VALUES = {
  highway:
    "motorway trunk primary secondary tertiary unclassified residential living_street pedestrian busway service track bridleway cycleway footway path steps bus_stop crossing traffic_signals street_lamp turning_circle mini_roundabout",
  railway: "rail light_rail subway tram monorail narrow_gauge miniature funicular tram_stop",
  waterway: "river stream canal drain riverbank dock dam weir",
  natural: "tree water wetland beach scrub heath cliff peak spring",
  landuse:
    "forest residential industrial cemetery allotments meadow commercial retail military quarry orchard vineyard grass farmland farmyard recreation_ground reservoir",
  leisure:
    "park playground dog_park pitch sports_centre swimming_pool stadium golf_course ice_rink nature_reserve marina",
  tourism: "hotel motel hostel guesthouse attraction museum artwork viewpoint zoo theme_park picnic_site",
  historic: "monument memorial castle ruins fort",
  place: "city town village hamlet suburb locality island",
};
const KEYS = Object.entries(VALUES).map(([key, values]) => ({ key, values: new Set(values.split(" ")) }));
const RENAMED: Record<string, OsmTags> = {
  railway_station: { railway: "station" },
  railway_halt: { railway: "halt" },
  graveyard: { amenity: "grave_yard" },
  guesthouse: { tourism: "guest_house" },
  unknown: { highway: "road" },
  pier: { man_made: "pier" },
};

function meaning({ fclass, code, type }: OsmTags, isArea: boolean): OsmTags {
  const hundred = Math.floor(Number(code) / 100);
  if (fclass === "building") return { building: type ?? "yes" };
  if (Object.hasOwn(RENAMED, fclass)) return RENAMED[fclass];
  if (isArea && (fclass === "residential" || hundred === 82))
    return fclass === "residential" ? { landuse: fclass } : { natural: fclass === "wetland" ? fclass : "water" };
  if (hundred === 25) return { shop: fclass };
  if (hundred >= 30 && hundred < 40) return { amenity: "place_of_worship" };
  if (fclass === "service" && hundred === 52) return { highway: "services" };
  if (fclass === "track" && hundred === 22) return { leisure: "track" };
  const value = fclass.replace(/_grade\d$/, "").replace(/^parking_(?!bicycle).*/, "parking");
  return { [KEYS.find(({ values }) => values.has(value.replace(/_link$/, "")))?.key ?? "amenity"]: value };
}

/** Geofabrik's shapefiles have one class for each thing, where OpenStreetMap has tags. */
export function fromGeofabrik(columns: OsmTags, isArea: boolean): OsmTags {
  const { bridge, tunnel, maxspeed, layer, oneway, fclass, code, type, width, ...rest } = columns;
  const numbers = Object.entries({ maxspeed, layer, width }).filter(([, value]) => Number(value));
  const flags = Object.entries({ bridge, tunnel }).filter(([, value]) => value === "T");
  return {
    ...rest,
    ...Object.fromEntries([...numbers, ...flags.map(([key]) => [key, "yes"])]),
    ...meaning(columns, isArea),
  };
}
