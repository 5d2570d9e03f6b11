import { type Place, type Population, placeList } from "../../scene/schema.js";

/**
 * The populations after entrances have been renamed or, where `rename` gives nothing, removed. A trip that loses an end
 * goes too; a population that loses all of one end falls back on the default.
 */
export function followEntrances(
  populations: readonly Population[],
  rename: (id: string) => string | undefined,
): Population[] {
  const follow = (place: Place): Place | undefined => (typeof place === "string" ? rename(place) : place);
  const ends = (value: Population["from"]): Place[] | undefined => {
    const kept = placeList(value ?? []).flatMap((place) =>
      follow(place) === undefined ? [] : [follow(place) as Place],
    );
    return kept.length > 0 ? kept : undefined;
  };
  return populations.map((population) => ({
    ...population,
    from: ends(population.from),
    to: ends(population.to),
    trips: population.trips?.flatMap((trip) => {
      const [from, to] = [follow(trip.from), trip.to && follow(trip.to)];
      return from === undefined || (trip.to && to === undefined) ? [] : [{ ...trip, from, to }];
    }),
  }));
}
