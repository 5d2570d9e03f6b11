import { sum } from "../../base/lists.js";
import { capitalised } from "../../base/words.js";
import { type Population, populationSchema } from "../../scene/schema.js";
import { TRANSIT } from "../../scene/usual-people.js";
import { dot, gramOf, nonNegative } from "./blend.js";
import { type Driver, endName } from "./drivers.js";
import type { Flow } from "./flows.js";
import type { Site } from "./site.js";
import { ENTRANCES } from "./termini.js";

const MOST_GROUPS = 8;
/** Of all the walking. */
const LEAST_SHARE = 0.02;
/** Shares the walking between kinds of trip that the flows cannot tell apart. */
const RIDGE = 0.02;

/** Groups of people whose trips, added up, come nearest to a forecast. They walk as far in all as it says. */
export function fittedPeople(
  site: Site,
  lengths: readonly number[],
  drivers: readonly Driver[],
  values: readonly Float64Array[],
  flows: readonly Flow[],
): Population[] {
  const { bands, firstBand, termini } = site;
  const wanted = bands.map((_, i) => flows[firstBand + i].count);
  const walked = (onBands: ArrayLike<number>): number => dot(lengths, onBands);
  // Errors count in proportion to the root of the flow, as those of counts do.
  const weights = lengths.map((metres, i) => (wanted[i] > 0 ? Math.sqrt(metres / wanted[i]) : 0));
  const target = wanted.map((flow, i) => flow * weights[i]);
  let kinds = drivers.flatMap((driver, j) => {
    const own = values[j].subarray(firstBand);
    const column = weights.map((weight, i) => weight * own[i]);
    const size = Math.sqrt(dot(column, column));
    return driver.kind === "trips" && size > 0
      ? { driver, column: column.map((value) => value / size), size, metres: walked(own), rate: 0 }
      : [];
  });
  const solve = (): number => {
    const columns = kinds.map(({ column }) => column);
    const found = nonNegative(
      gramOf(columns),
      columns.map((column) => dot(column, target)),
      RIDGE,
    );
    kinds = kinds.map((kind, j) => ({ ...kind, rate: found[j] / kind.size }));
    return sum(kinds.map(({ rate, metres }) => rate * metres));
  };
  const first = solve();
  const ranked = kinds.filter(({ rate }) => rate > 0).sort((a, b) => b.rate * b.metres - a.rate * a.metres);
  // Schemes often add a station, which then needs a rate.
  const byRail = ranked.find(({ driver }) => endName(driver.from) === TRANSIT[0]);
  kinds = ranked.filter(
    (kind, i) => kind === byRail || (i < MOST_GROUPS && kind.rate * kind.metres >= LEAST_SHARE * first),
  );
  const scale = walked(wanted) / solve();
  return kinds.flatMap(({ driver: { from, to = ENTRANCES, decay }, rate }) => {
    const perHour = Number((scale * rate * sum(termini.of([from]).map(({ weight }) => weight))).toPrecision(3));
    const name = `${capitalised(endName(from).replace("the ", ""))} to ${endName(to).replace("the ", "")}, ${decay} m`;
    const [start, end] = [from, to].map((own) => (own === ENTRANCES ? undefined : own));
    return perHour > 0 ? populationSchema.parse({ name, perHour, from: start, to: end, decay }) : [];
  });
}
