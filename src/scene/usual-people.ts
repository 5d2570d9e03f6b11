import { sum } from "../base/lists.js";
import { clamp } from "../geometry/plane.js";
import { usesIn } from "./land-use.js";
import { ANYWHERE, type Ending, type Population, populationSchema, type Scene } from "./schema.js";

/** The uses at which people arrive in a district, and do not stay. */
export const TRANSIT = ["station", "stop"];
/** A first guess at a district's trips an hour, with a limit that keeps a run quick. */
const HOURLY = { perHectare: 200, perPlace: 6, least: 900, most: 6000 };

/** A first guess at who walks in a district, for want of counts. The shares and the decays are assumed, not fitted. */
export function usualPeople({ entrances, places }: Scene, area: number): Population[] {
  const uses = usesIn({ places: places.filter(({ size }) => size > 0) });
  const byUse = (own: string[]): Ending | undefined =>
    own.length > 0 ? { use: own.length > 1 ? own : own[0] } : undefined;
  // Sizes compare only within a use, so stations and stops are kept apart.
  const [main, other] = TRANSIT.filter((use) => uses.includes(use));
  const sights = byUse(uses.filter((use) => !TRANSIT.includes(use)));
  const ways = entrances.filter(({ weight }) => weight > 0).length;
  const goals = sights ?? ANYWHERE;
  const groups = [
    main && { name: `From ${main}s`, from: { use: main }, to: goals, decay: 500, share: 20 },
    main && { name: `To ${main}s`, from: goals, to: { use: main }, decay: 500, share: 15 },
    other && { name: `From ${other}s`, from: { use: other }, to: goals, decay: 300, share: 10 },
    sights && { name: "Errands", from: sights, to: sights, decay: 300, share: 10 },
    { name: "Local trips", from: goals, to: ANYWHERE, decay: 400, share: sights ? 15 : 5 },
    ways > 0 && { name: "From outside", to: goals, decay: 500, share: 15 },
    ways > 1 && { name: "Passing through", decay: 1500, share: 15 },
  ].flatMap((group) => group || []);

  const hourly = clamp((HOURLY.perHectare * area) / 1e4 + HOURLY.perPlace * places.length, HOURLY.least, HOURLY.most);
  const shares = sum(groups.map(({ share }) => share));
  return groups.map(({ share, ...group }) =>
    populationSchema.parse({ ...group, perHour: 10 * Math.round((hourly * share) / shares / 10) }),
  );
}
