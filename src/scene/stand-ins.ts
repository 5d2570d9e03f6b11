import { best, groupBy, remembered, sum } from "../base/lists.js";
import { usesIn } from "./land-use.js";
import { followPlaces, NOBODY, placeIdsOf } from "./references.js";
import { ANYWHERE, type Ending, type Population, placeList, ROOMS, type Scene } from "./schema.js";

export interface MovedPeople {
  populations: Population[];
  /** The places of theirs that the layout lacks, each with the entrances that stand in for it, if any. */
  missing: Map<string, Set<string>>;
}

const apart = (a: number[], b: number[]): number =>
  Math.hypot(a[0] - b[0], a[1] - b[1], 5 * ((a[2] ?? 0) - (b[2] ?? 0)));

/**
 * The people of one scene as another layout can take them. Whoever used an entrance that it lacks takes the nearest
 * that it has, so closing a door changes the way and not the purpose. Any other place that it lacks is dropped.
 */
export function peopleIn(layout: Scene, home: Scene, populations = home.populations): MovedPeople {
  const known = new Set([...placeIdsOf(layout), ANYWHERE, ROOMS]);
  const missing: MovedPeople["missing"] = new Map();
  const note = (id: string): Set<string> => remembered(missing, id, () => new Set());
  const standIn = <Own extends Ending>(place: Own, otherEnd: unknown): Own | string => {
    const door = typeof place === "string" && !known.has(place) && home.entrances.find(({ id }) => id === place);
    if (!door) return place;
    const open = layout.entrances.filter(({ id, weight }) => weight > 0 && id !== String(otherEnd));
    const nearest = best(open, ({ at }) => -apart(at, door.at));
    if (nearest) note(door.id).add(nearest.id);
    return nearest?.id ?? place;
  };
  const rerouted = <Way extends { from: Ending; to?: Ending }>(way: Way): Way => {
    const from = standIn(way.from, way.to);
    return { ...way, from, ...(way.to !== undefined && { to: standIn(way.to, from) }) };
  };
  const ends = (own: Population["from"], otherEnd: unknown): Ending[] | undefined =>
    own === undefined ? undefined : [...new Set(placeList(own).map((place) => standIn(place, otherEnd)))];
  const isLostPlace = (end: Ending): boolean =>
    typeof end === "string" && !known.has(end) && home.places.some(({ id }) => id === end);
  const moved = populations.map((population) => {
    const from = ends(population.from, population.to);
    // Those who came for a place that is not there do not come.
    const isUnwanted = [population.from, population.to].some(
      (own) => own !== undefined && placeList(own).every(isLostPlace),
    );
    const pairs =
      population.flows && groupBy(population.flows.map(rerouted), (flow) => JSON.stringify([flow.from, flow.to]));
    const flows =
      pairs && [...pairs.values()].map((same) => ({ ...same[0], weight: sum(same.map(({ weight }) => weight)) }));
    return {
      ...population,
      ...(isUnwanted && NOBODY),
      from,
      to: ends(population.to, from),
      flows,
      trips: population.trips?.map(rerouted),
    };
  });
  const followed = followPlaces({ ...layout, populations: moved }, (id) => (known.has(id) ? id : void note(id)));
  return {
    populations:
      missing.size > 0 || usesIn(home).some((use) => !usesIn(layout).includes(use))
        ? followed.populations
        : populations,
    missing,
  };
}
