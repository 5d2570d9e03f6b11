import type { OsmTags } from "./extract.js";

/** Keys whose closed ways are areas, but for these values. */
const MOSTLY_AREAS: Record<string, RegExp | undefined> = {
  ...Object.fromEntries(
    "building building:part landuse amenity shop office craft tourism healthcare place water area:highway public_transport military indoor room parking playground golf landcover club emergency"
      .split(" ")
      .map((key) => [key, undefined]),
  ),
  natural: /^(coastline|cliff|ridge|arete|tree_row|valley|earth_bank|gorge)$/,
  leisure: /^(track|slipway)$/,
  man_made: /^(cutline|embankment|pipeline|dyke|breakwater|groyne|quay)$/,
  historic: /^(citywalls|city_wall|castle_wall|wall)$/,
  aeroway: /^(taxiway|runway|parking_position)$/,
  indoor: /^(yes|wall)$/,
  amenity: /^bench$/,
};
/** Keys whose closed ways are rings, but for these values. */
const MOSTLY_LINES: Record<string, RegExp> = {
  highway: /^(services|rest_area|platform|elevator)$/,
  railway: /^(platform|station|turntable|roundhouse)$/,
  waterway: /^(riverbank|dock|boatyard|dam)$/,
  power: /^(plant|substation|generator|transformer)$/,
};

/** Whether a closed way is the area inside it, as a park is, and not a ring, as a roundabout or a fence is. */
export function isArea(tags: OsmTags): boolean {
  if (tags.area === "no" || tags.natural === "coastline") return false;
  if (tags.area) return true;
  if (tags.highway && !tags.building && !MOSTLY_LINES.highway.test(tags.highway)) return tags.place === "square";
  return Object.entries(tags).some(([key, value]) =>
    Object.hasOwn(MOSTLY_AREAS, key)
      ? value !== "no" && !MOSTLY_AREAS[key]?.test(value)
      : Object.hasOwn(MOSTLY_LINES, key) && MOSTLY_LINES[key].test(value),
  );
}

export const isWater = ({ natural = "", waterway = "", landuse = "", water }: OsmTags): boolean =>
  /^(water|bay|strait)$/.test(natural) ||
  /^(riverbank|dock)$/.test(waterway) ||
  /^(reservoir|basin)$/.test(landuse) ||
  !!water;
