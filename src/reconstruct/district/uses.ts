import { clamp } from "../../geometry/plane.js";
import type { USES } from "../../scene/district-schema.js";
import { among, isSet, lookUp, measureWithin, type Tags } from "./features.js";

export type Use = (typeof USES)[number];
type Kind = readonly [use: Use, size: number];

const all = (words: string, use: Use, size: number): Record<string, Kind> =>
  Object.fromEntries(words.split(" ").map((word) => [word, [use, size]]));

/** Sizes are beside an ordinary place of the same use. They are judgements, which counts can correct. */
const KINDS: Record<string, Record<string, Kind>> = {
  amenity: {
    ...all("restaurant cafe fast_food pub bar biergarten", "food", 1),
    ...all("ice_cream", "food", 0.5),
    ...all("food_court", "food", 5),
    ...all("pharmacy bank post_office", "shop", 1),
    ...all("marketplace", "shop", 8),
    ...all("school", "school", 1),
    ...all("kindergarten childcare language_school music_school", "school", 0.25),
    ...all("college", "school", 2),
    ...all("university", "school", 4),
    ...all("townhall courthouse", "office", 4),
    ...all("hospital", "office", 8),
    ...all("clinic police coworking_space", "office", 1),
    ...all("cinema theatre library arts_centre concert_hall events_venue conference_centre", "leisure", 3),
    ...all("nightclub casino community_centre place_of_worship", "leisure", 1),
    ...all("bus_station ferry_terminal", "station", 0.5),
  },
  shop: {
    ...all("mall", "shop", 25),
    ...all("department_store", "shop", 15),
    ...all("supermarket", "shop", 6),
    ...all("convenience", "shop", 2),
  },
  tourism: {
    ...all("museum zoo aquarium theme_park", "leisure", 3),
    ...all("gallery hotel hostel attraction", "leisure", 1),
  },
  leisure: {
    ...all("stadium", "leisure", 5),
    ...all("sports_centre ice_rink water_park park", "leisure", 2),
    ...all("fitness_centre playground bowling_alley", "leisure", 1),
  },
};
const BUILDINGS: Record<string, Kind> = {
  ...all("office", "office", 1),
  ...all("school", "school", 1),
  ...all("retail supermarket", "shop", 1),
};
const LAND_USES: Record<string, Use> = {
  residential: "home",
  commercial: "office",
  industrial: "office",
  retail: "shop",
  education: "school",
  recreation_ground: "leisure",
};
/** The floor area of an ordinary place, in m². */
const USUAL_AREA: Partial<Record<string, number>> = { shop: 250, food: 200, office: 600, home: 600 };
const USUAL_SEATS = 50;
const isGone = among("vacant no disused closed");

export const useOfLand = ({ landuse }: Tags): Use | undefined => lookUp(LAND_USES, landuse);

/** The use of a building that says no more than what it was built for. */
export const kindOfBuilding = ({ building }: Tags): Kind | undefined => lookUp(BUILDINGS, building);

/** What a feature is used for, and the size of its kind. Stops and railway stations are found apart. */
export function kindOf(tags: Tags): readonly [use: string, size: number] | undefined {
  // The layers of a GIS are given these two tags.
  if (tags["place:use"]) return [tags["place:use"], 1];
  if (isSet(tags.disused) || isGone(tags.shop) || (tags.leisure && tags.access === "private")) return undefined;
  for (const [key, kinds] of Object.entries(KINDS)) {
    const kind = lookUp(kinds, tags[key]);
    if (kind) return kind;
  }
  if (tags.shop) return ["shop", 1];
  return tags.office && !isGone(tags.office) ? ["office", 1] : undefined;
}

/** How many a place draws: by its seats or its floor area where those are known, and else by its kind. */
export function sizeOf(tags: Tags, [use, usual]: readonly [string, number], footprint: number): number {
  const stated = measureWithin(tags["place:size"], 0, 1e12);
  if (stated !== undefined) return stated;
  const seats =
    use === "food" ? measureWithin(tags["capacity:seats"] ?? tags.seats ?? tags.capacity, 1, 5000) : undefined;
  if (seats) return clamp(seats / USUAL_SEATS, 0.3, 8);
  const ordinary = lookUp(USUAL_AREA, use);
  if (!ordinary || footprint === 0 || tags.amenity === "marketplace") return usual;
  // A shop seldom fills its building, but a mall or an office does.
  const storeys = use === "office" || usual > 10 ? (measureWithin(tags["building:levels"], 1, 200) ?? 2) : 1;
  // Large places draw fewer to the square metre.
  return clamp(((footprint * storeys) / ordinary) ** 0.75, usual / 2, Math.max(4 * usual, use === "food" ? 0 : 30));
}
