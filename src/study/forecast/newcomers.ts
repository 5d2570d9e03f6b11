import { median } from "../../base/lists.js";
import { quote, some } from "../../base/words.js";
import { originsOf, populationName } from "../../scene/day.js";
import { placesFor } from "../../scene/land-use.js";
import {
  ANYWHERE,
  type Ending,
  isByUse,
  type LandUse,
  type Population,
  populationSchema,
  type Scene,
} from "../../scene/schema.js";
import { TRANSIT } from "../../scene/usual-people.js";
import { totalSizes } from "./drivers.js";

/** A land use that no group sets out from is assumed to add this share of all trips, were its size doubled. */
const ASSUMED = { transit: 0.25, other: 0.05, decay: 500 };

/** B's groups that set out from its new places alone. */
function ownGroups(a: Scene, b: Scene): Population[] {
  const isNew = (end: Ending): boolean => {
    const places = isByUse(end) ? placesFor(b, end) : b.places.filter(({ id }) => id === end);
    return places.length > 0 && places.every(({ id }) => !a.places.some((old) => old.id === id));
  };
  return b.populations.filter((group) => originsOf(group)?.every(isNew));
}

/** People for a scheme's new places. A use that sends nobody out gets a guess, so that a first station does not go unnoticed. */
export function newcomers(
  people: readonly Population[],
  a: Scene,
  b: Scene,
  trips: number,
  caveats: string[],
): Population[] {
  const own = ownGroups(a, b);
  const isServed = ({ id, use }: LandUse): boolean =>
    own.some((group) => originsOf(group)?.some((end) => (isByUse(end) ? [end.use].flat().includes(use) : end === id)));
  if (own.length > 0)
    caveats.push(`The scheme's own people are added: ${some(own.map((group, i) => quote(populationName(group, i))))}.`);
  const sent = JSON.stringify(people.map(({ from, flows }) => [from, flows?.map((flow) => flow.from)]));
  const [before, after] = [totalSizes(a), totalSizes(b)];
  const guessed = Object.entries(after).flatMap(([use, size]) => {
    const added = b.places.filter(
      (place) => place.use === use && !isServed(place) && !a.places.some(({ id }) => id === place.id),
    );
    const old = a.places.filter((place) => place.use === use).map((place) => place.size);
    const tiny = added.filter((place) => place.size < median(old) / 50).map(({ id }) => quote(id));
    if (old.length > 0 && tiny.length > 0)
      caveats.push(
        `${some(tiny)} is far smaller than the other places of the use ${quote(use)}, whose usual size is ${median(old)}, and so draws hardly anyone. Check its size.`,
      );
    const grown = size - (Object.hasOwn(before, use) ? before[use] : 0);
    if (added.length === 0 || grown <= 0 || sent.includes(JSON.stringify(use))) return [];
    const perHour = trips * ASSUMED[TRANSIT.includes(use) ? "transit" : "other"] * Math.min(1, grown / (size - grown));
    caveats.push(
      `No group sets out from the use ${quote(use)}, so ${Math.round(perHour)} trips an hour are assumed for ${some(added.map(({ id }) => quote(id)))}. That figure is a guess: to replace it, give the scheme a group that sets out from there.`,
    );
    return populationSchema.parse({ perHour, from: added.map(({ id }) => id), to: ANYWHERE, decay: ASSUMED.decay });
  });
  return [...own, ...guessed];
}
