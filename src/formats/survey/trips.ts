import { LIMITS } from "../../base/limits.js";
import { groupBy, sum } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { grouped, rounded } from "../../base/words.js";
import { type Population, populationSchema, type Scene } from "../../scene/schema.js";
import { validateScene } from "../../scene/validate.js";
import { findMatrix, readMatrix } from "./matrix.js";
import type { SurveyOptions } from "./options.js";
import type { Sheet } from "./survey.js";
import { readTripList } from "./trip-list.js";

type Trip = NonNullable<Population["trips"]>[number];

export interface TripList {
  kind: "trips";
  /** Each is of the first population, unless it gives another's place. */
  trips: (Trip & { population?: number })[];
  /** The places of the populations whose demand the table gives, even if as 0. */
  populations: number[];
  /** When the last band ends or the last trip starts. */
  end: number;
  /** The time of day at second 0, if the table has times of day. */
  clock?: string;
  notes: string[];
}

/** Trips without times set out over this share of the run, which leaves the last ones time to arrive. */
const SPREAD = 0.75;

/** Reads a list of trips, or an origin-destination table as a list or a matrix. */
export function readTrips(sheet: Sheet, scene: Scene, options: SurveyOptions): TripList {
  const matrix = options.columns ? undefined : findMatrix(sheet, scene);
  const { flows, clock, notes } = matrix
    ? readMatrix(sheet, matrix, scene, options)
    : readTripList(sheet, scene, options);
  const total = sum(flows.map(({ count }) => count));
  if (total > LIMITS.agents)
    throw new InputError(
      `the file has ${grouped(total)} trips; the limit is ${grouped(LIMITS.agents)}. Scale it down.`,
    );
  if (total < 0.5) throw new InputError("the file has no trips: every count is 0 or empty.");
  // Fractions carry over from flow to flow, so that the total is kept, and band by band, so that each band's is.
  if (flows.some(({ end }) => end !== undefined)) flows.sort((a, b) => (a.start ?? -1) - (b.start ?? -1));
  let owed = 0;
  const trips = flows.flatMap(({ id, from, to, count, start, end, population }, flow) => {
    const whole = Math.max(0, Math.round(owed + count));
    owed += count - whole;
    const startOf = (share: number): number => {
      if (start === undefined) return rounded(share * SPREAD * scene.duration, 3);
      // Rounded down, so that nobody falls into the next band.
      return rounded(start + Math.floor(1000 * share * ((end ?? start) - start)) / 1000, 3);
    };
    return Array.from({ length: whole }, (_, i) => ({
      id: id && whole > 1 ? `${id}-${i + 1}` : id,
      start: startOf((i + ((flow * 0.618034) % 1)) / whole),
      from,
      to,
      population,
    }));
  });
  trips.sort((a, b) => a.start - b.start);
  return {
    kind: "trips",
    trips,
    populations: [...new Set(flows.map(({ population = 0 }) => population))],
    end: flows.reduce((latest, { end = 0 }) => Math.max(latest, end), trips[trips.length - 1].start),
    clock,
    notes: [...sheet.notes, ...notes],
  };
}

/** The scene with these trips as their populations' only demand, and long enough for the last to set out. */
export function withTrips(scene: Scene, { trips, populations: replaced, end, clock = scene.clock }: TripList): Scene {
  const tripsOf = groupBy(trips, ({ population = 0 }) => population);
  const before = scene.populations.length > 0 ? scene.populations : [populationSchema.parse({})];
  const populations = before.map((population, index): Population => {
    if (!replaced.includes(index)) return population;
    // Who they are and where they stop is kept. A table counts people, so they come in no parties.
    const { name, brain, params, body, lifetime, via } = population;
    const own = (tripsOf.get(index) ?? []).map(({ id, start, from, to }) => ({ id, start, from, to }));
    return { name, brain, params, body, lifetime, via, trips: own };
  });
  const duration = end < scene.duration ? scene.duration : Math.ceil(end + (1 - SPREAD) * scene.duration);
  return validateScene({ ...scene, clock, duration, populations });
}
