import { best, groupBy, sum } from "../base/lists.js";
import { rounded } from "../base/words.js";
import { clamp } from "../geometry/plane.js";
import type { Building } from "../reconstruct/building.js";
import { ANYWHERE, type Population, populationSchema, ROOMS } from "../scene/schema.js";
import { usualPeople } from "../scene/usual-people.js";
import type { Review } from "../sim/checks/review.js";
import { cupboardDoors } from "./cupboard-doors.js";

/** People per second: a house gets one every ten seconds, and a campus two a second. */
const RATE = { least: 0.05, most: 2, perMetreAcross: 0.01 };
/** People per second and metre of entrance, well below what a door can pass. */
const UNHURRIED = 0.25;
/** With less of the floor than this in zones, they are not where people mostly go. */
const ROOMS_SHARE = 0.2;

/** A first run: people who know the way walk from the entrances to the rooms, at a rate that suits the size. */
export function firstPeople(
  { places, storeys }: Review,
  { hasMarkedEntrances, starts, isDistrict }: Building,
): Population[] {
  const area = sum(storeys.map(({ figures }) => figures.reached));
  if (isDistrict) return usualPeople(places.plan.scene, area);
  const cupboards = cupboardDoors(places);
  const entrances = places.entrances.flatMap((end, i) =>
    end.spot && !cupboards.has(i) ? { ...end, part: places.partOf(end.spot) } : [],
  );
  const capacity =
    entrances.length > 0 ? UNHURRIED * sum(entrances.map(({ width }) => Math.max(width, 0.6))) : Infinity;
  const rate = rounded(clamp(Math.min(RATE.perMetreAcross * Math.sqrt(area), capacity), RATE.least, RATE.most));
  const from = entrances.length > 0 ? undefined : ANYWHERE;
  const people = (...list: object[]): Population[] =>
    list.map((own) => populationSchema.parse({ rate: rounded(rate / list.length, 3), from, ...own }));

  const joined = best([...groupBy(entrances, ({ part }) => part).values()], ({ length }) => length) ?? [];
  const ids = joined.length < entrances.length ? joined.map(({ id }) => id) : undefined;
  const origins = places.rooms.filter(
    ({ id, spot }) => starts?.includes(id) && spot && places.partOf(spot) === joined[0]?.part,
  );
  if (origins.length > 0) return people({ from: origins.map(({ id }) => id), to: joined.map(({ id }) => id) });
  const zoned = sum(
    places.rooms.map(({ spot, weight }) => (spot && places.publicParts.has(places.partOf(spot)) ? weight : 0)),
  );
  if (zoned >= ROOMS_SHARE * area) return people({ to: ROOMS });
  const visitors = { to: zoned > 0 ? [ROOMS, ANYWHERE] : ANYWHERE };
  if (!hasMarkedEntrances || joined.length < 2) return people(visitors);
  // A hall or a square with marked entrances is a place to pass through.
  const passers = { from: ids, to: ids };
  return zoned > 0 || storeys.some(({ figures }) => figures.doors) ? people(visitors, passers) : people(passers);
}
