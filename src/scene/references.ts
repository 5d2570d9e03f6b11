import { isPlace } from "./day.js";
import type { GivenStop } from "./day-schema.js";
import { usesIn } from "./land-use.js";
import { type Ending, isByUse, type Place, type Population, placeList, type Scene } from "./schema.js";

export const NOBODY = { rate: undefined, perHour: 0, timetable: undefined };

/**
 * The populations and signs after places have been renamed or, where `rename` gives nothing, removed. A trip or flow that loses an
 * end goes too, and so does a stop that loses all its places; a population that loses all of one end falls back on the default,
 * but one whose land use is gone has no reason to come.
 */
export function followPlaces(
  scene: Scene,
  rename: (id: string) => string | undefined,
): Pick<Scene, "populations" | "attractors"> {
  const follow = (place: Place): Place | undefined => (typeof place === "string" ? rename(place) : place);
  const uses = usesIn(scene);
  const followEnd = (end: Ending): Ending | undefined => {
    if (!isByUse(end)) return follow(end);
    const left = [end.use].flat().filter((use) => uses.includes(use));
    return left.length === [end.use].flat().length ? end : left.length > 0 ? { use: left } : undefined;
  };
  const ends = (value: Population["from"]): Ending[] | undefined => {
    const kept = placeList(value ?? []).flatMap((place) => [followEnd(place)].filter((end) => end !== undefined));
    return kept.length > 0 ? kept : undefined;
  };
  const hasLostUse = (value: Population["from"]): boolean => placeList(value ?? []).some(isByUse) && !ends(value);
  const followAt = <Option extends { at: Place }>(option: Place | Option): (Place | Option)[] => {
    const at = follow(isPlace(option) ? option : option.at);
    return at === undefined ? [] : [isPlace(option) ? at : { ...option, at }];
  };
  const followStop = (stop: GivenStop): GivenStop[] => {
    if (isPlace(stop)) return followAt(stop);
    if (stop.at !== undefined) return followAt({ ...stop, at: stop.at });
    const oneOf = stop.oneOf?.flatMap(followAt) ?? [];
    return oneOf.length > 0 ? [{ ...stop, oneOf }] : [];
  };
  const attractors = scene.attractors.map((attractor) => ({
    ...attractor,
    destinations: attractor.destinations?.flatMap((id) => rename(id) ?? []),
  }));
  const followFlows = ({ flows = [] }: Population): Population["flows"] => {
    const kept = flows.flatMap((flow) => {
      const [from, to] = [followEnd(flow.from), followEnd(flow.to)];
      return from === undefined || to === undefined ? [] : [{ ...flow, from, to }];
    });
    return kept.some(({ weight }) => weight > 0) ? kept : undefined;
  };
  const populations = scene.populations.map((population) => ({
    ...population,
    ...([population.from, population.to].some(hasLostUse) && NOBODY),
    from: ends(population.from),
    via: population.via?.flatMap(followStop),
    to: ends(population.to),
    flows: followFlows(population),
    trips: population.trips?.flatMap((trip) => {
      const [from, to] = [follow(trip.from), trip.to && follow(trip.to)];
      return from === undefined || (trip.to && to === undefined) ? [] : [{ ...trip, from, to }];
    }),
  }));
  return { populations, attractors };
}

/** The lists whose items people refer to by id. */
export const PLACE_LISTS = ["zones", "entrances", "attractors", "services", "places"] as const;

export const placeIdsOf = (scene: Pick<Scene, (typeof PLACE_LISTS)[number]>): string[] =>
  PLACE_LISTS.flatMap((list) => scene[list].map(({ id }) => id));
