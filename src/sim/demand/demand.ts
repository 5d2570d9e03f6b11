import { mean, sum } from "../../base/lists.js";
import { error, type Problem } from "../../base/problems.js";
import { type Random, seededRandom, weightedIndex } from "../../base/random.js";
import { quote } from "../../base/words.js";
import { bodyName } from "../../scene/body.js";
import { partySizes, rateOf } from "../../scene/day.js";
import { type Population, placeList } from "../../scene/schema.js";
import type { Spot } from "../../world/terrain.js";
import { ANY_END, type End } from "./end.js";
import type { Gravity } from "./gravity.js";
import type { Itinerary } from "./itinerary.js";
import type { Places } from "./places.js";
import { timetabled } from "./timetable.js";

/** Purposes of random streams. Those of `release` lie between. */
const [PARTIES, BANDS] = [7, 8];

/** One agent's or party's reason to be in the scene. */
export interface Departure {
  time: number;
  id: string | undefined;
  from: End;
  to: End | undefined;
  /** Numbers the population's departures, for their random streams. */
  ordinal: number;
  /** How many set out together. */
  size: number;
}

/** One origin of a population's flow, with where that leads. */
interface Flow {
  from: End;
  goals: End[];
  weight: number;
}

/** Who sets out when, from where and to where. Its draws do not depend on the layout or the brain. */
export class Demand {
  readonly problems: Problem[] = [];
  private readonly origins: End[];
  /** For each origin, where its agents may go; empty if they just roam. */
  private readonly destinations = new Map<End, End[]>();
  private readonly named: End[] | undefined;
  private usual: End[] | undefined;
  private readonly trips: Departure[];
  private readonly flows: Flow[];

  constructor(
    private readonly population: Population,
    private readonly where: string,
    private readonly places: Places,
    private readonly needsDestination: boolean,
    private readonly itinerary: Itinerary,
    /** For those who choose by land use or by distance. */
    private readonly gravity?: Gravity,
  ) {
    const ends = (key: "from" | "to"): End[] | undefined => {
      const value = population[key];
      return value === undefined
        ? undefined
        : this.spread(placeList(value).flatMap((place) => places.resolve(place, `${where}.${key}`)));
    };
    this.named = ends("to");
    const waysIn = places.entrances.filter((entrance) => !this.named?.every((goal) => goal === entrance));
    if (waysIn.length === 0 && this.hasStops) waysIn.push(...places.entrances);
    this.flows = this.resolveFlows();
    this.origins = ends("from") ?? (waysIn.length > 0 ? waysIn : this.spread([ANY_END]));
    this.trips = (population.trips ?? [])
      .map(({ id, start, from, to }, ordinal) => {
        const trip = `${where}.trips[${ordinal}]`;
        const random = seededRandom(ordinal);
        const origin = pick(places.resolve(from, `${trip}.from`), random) ?? ANY_END;
        const goal =
          to === undefined ? undefined : (pick(this.open(origin, places.resolve(to, `${trip}.to`)), random) ?? ANY_END);
        if (goal) this.checkJoined(origin, goal, id === undefined ? trip : `${trip} ${quote(id)}`);
        else this.destinationsFrom(origin);
        return { time: start, id, from: origin, to: goal, ordinal, size: 1 };
      })
      .sort((a, b) => a.time - b.time);

    if (!this.isDrawn || population.flows) return;
    const used = this.origins.filter(({ weight }) => weight > 0);
    if (used.length === 0 && this.origins.length > 0)
      this.problems.push(
        error(
          this.origins.every((origin) => places.entrances.includes(origin))
            ? `${where} starts only at entrances of weight 0. Give one a weight.`
            : `${where} starts only at places of size 0. Give one a size.`,
        ),
      );
    for (const origin of used) this.destinationsFrom(origin);
  }

  get hasDestinations(): boolean {
    return (
      this.needsDestination ||
      this.hasStops ||
      this.named !== undefined ||
      this.flows.length > 0 ||
      (!this.isDrawn && this.trips.every(({ to }) => to))
    );
  }

  /** Where its people start, the commonest first. */
  get usualOrigins(): End[] {
    const starts = this.flows.length > 0 ? this.flows : this.origins.map((from) => ({ from, weight: from.weight }));
    const drawn = this.isDrawn ? starts.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight) : [];
    return [...new Set([...drawn, ...this.trips].map(({ from }) => from))];
  }

  /** Whether it has people besides those of its listed trips. */
  private get isDrawn(): boolean {
    return rateOf(this.population) > 0 || !!this.population.timetable?.some(({ count }) => count > 0);
  }

  private get isFromAnyDoor(): boolean {
    return this.population.from === undefined && !this.population.flows;
  }

  private get hasStops(): boolean {
    return this.itinerary.stops.length > 0;
  }

  /** The population's departures in order of time, without end if it has a rate or a band that repeats. */
  *departures(seed: number, index: number, tick: number): Generator<Departure, undefined> {
    const [timing, origins, goals, parties] = [0, 1, 2, PARTIES].map((purpose) => seededRandom(seed, index, purpose));
    const sizes = partySizes(this.population);
    const drawSize = (random: Random): number => sizes[Math.floor(random() * sizes.length)];
    const rate = rateOf(this.population) / mean(sizes);
    const gap = (): number => (rate > 0 ? -Math.log(1 - timing()) / rate : Infinity);
    const bands = timetabled(
      this.population.timetable ?? [],
      tick,
      (band) => seededRandom(seed, index, BANDS, band),
      drawSize,
    );
    let ordinal = this.trips.length;
    const drawn = (time: number, size: number): Departure => {
      const flow = this.flows.length > 0 ? pick(this.flows, origins) : undefined;
      const from = flow?.from ?? pick(this.origins, origins) ?? ANY_END;
      const to = this.choose(from, flow?.goals ?? this.destinationsFrom(from), goals);
      return { time, id: undefined, from, to, ordinal: ordinal++, size };
    };
    let [next, arrival, timed] = [0, gap(), bands.next().value];
    while (next < this.trips.length || arrival < Infinity || timed) {
      const trip = this.trips[next];
      if (trip && trip.time <= Math.min(arrival, timed?.time ?? Infinity)) {
        next++;
        yield {
          ...trip,
          to: trip.to ?? this.choose(trip.from, this.destinationsFrom(trip.from), goals),
          size: drawSize(parties),
        };
      } else if (timed && timed.time <= arrival) {
        yield drawn(timed.time, timed.size);
        timed = bands.next().value;
      } else {
        yield drawn(arrival, drawSize(parties));
        arrival += gap();
      }
    }
  }

  /** The exact points of a departure. A point that is "anywhere" is drawn where it can be reached. */
  locate({ from, to }: Departure, random: Random): { start: Spot; goal: Spot | undefined } {
    const { places } = this;
    const within = ({ room }: End, near: Spot): Spot | undefined => {
      const spots = room && places.spotsOf(room, places.partOf(near));
      return spots?.[Math.floor(random() * spots.length)];
    };
    const first = this.itinerary.stops[0]?.halts[0].end.spot ?? to?.spot;
    const start = from.spot
      ? (within(from, from.spot) ?? places.scatter(from.spot, from.width, random))
      : places.anywhere(random, first && places.partOf(first));
    if (to === from && this.hasStops && !this.named && !this.population.flows && (!from.spot || from.room))
      return { start, goal: start };
    return { start, goal: to && (within(to, start) ?? to.spot ?? places.anywhere(random, places.partOf(start))) };
  }

  private spread(ends: End[]): End[] {
    return this.gravity?.spread(ends) ?? ends;
  }

  private choose(from: End, goals: End[], random: Random): End | undefined {
    return this.gravity && goals.length > 0
      ? this.gravity.pick(from, goals, random(), this.hasStops)
      : pick(goals, random);
  }

  private resolveFlows(): Flow[] {
    // A place that is named alone is used whatever its own weight.
    const weighed = (ends: End[]): End[] => (ends.length === 1 && !ends[0].weight ? [{ ...ends[0], weight: 1 }] : ends);
    return (this.population.flows ?? []).flatMap((flow, i) => {
      if (flow.weight === 0) return [];
      const where = `${this.where}.flows[${i}]`;
      const [starts, ends] = (["from", "to"] as const).map((key) =>
        this.spread(this.places.resolve(flow[key], `${where}.${key}`)),
      );
      const total = sum(starts.map(({ weight }) => weight));
      return starts.map((from) => {
        const goals = this.gravity ? ends : weighed(this.open(from, ends));
        this.checkAllJoined(from, goals, where);
        return { from, goals, weight: flow.weight * (total > 0 ? from.weight / total : 1) };
      });
    });
  }

  /** Leaves out those of "rooms" that an origin does not lead to. If that is all of them, its people go anywhere. */
  private open(origin: End, goals: End[]): End[] {
    const open = goals.filter(
      (goal) => !goal.isOptional || (goal.room !== origin.room && this.places.joins(origin, goal)),
    );
    return open.length > 0 ? open : [ANY_END];
  }

  private destinationsFrom(origin: End): End[] {
    let found = this.destinations.get(origin);
    if (found) return found;
    const isOther = (end: End): boolean => end !== origin || end === ANY_END || this.hasStops;
    if (this.gravity && (this.named || (this.needsDestination && !this.hasStops))) {
      // One list serves thousands of origins: gravity passes over what each cannot reach.
      const { entrances } = this.places;
      this.usual ??= entrances.length > 1 ? entrances : this.spread([ANY_END]);
      found = this.named ?? this.usual;
    } else if (this.named) {
      found = this.open(origin, this.named).filter((end) => isOther(end) && end.weight > 0);
      if (found.length === 0) found = this.named.filter(isOther).map((end) => ({ ...end, weight: 1 }));
      if (found.length === 0)
        this.problems.push(
          error(
            `${this.where} leads from ${origin.label} only to itself. Add another destination or, for a round trip, a stop in "via".`,
          ),
        );
    } else if (this.hasStops) found = [origin];
    else if (this.needsDestination) {
      found = this.places.entrances.filter((end) => isOther(end) && end.weight > 0);
      if (found.length === 0) found = [ANY_END];
    } else found = [];
    this.checkAllJoined(origin, found, this.where);
    this.destinations.set(origin, found);
    return found;
  }

  private checkAllJoined(from: End, goals: End[], where: string): void {
    // Entrances that nobody named may be on the two banks of a river.
    if (this.gravity && (from.isOptional || goals === this.usual || this.isFromAnyDoor)) return;
    for (const goal of goals)
      if (!this.gravity || !(goal.isOptional || goal.weight === 0)) this.checkJoined(from, goal, where);
  }

  private checkJoined(from: End, to: End, where: string): void {
    if (!this.hasStops) this.checkLeg(from, to, where, "destination");
    else
      for (const [start, end, stop] of this.itinerary.legs(from, to))
        this.checkLeg(start, end, end === to ? where : stop, end === to ? "destination" : "stop");
  }

  private checkLeg(from: End, to: End, where: string, noun: string): void {
    if (!to.spot || this.places.joins(from, to)) return;
    const short = (end: End): string => end.label.replace(/^populations\S+ at /, "");
    this.problems.push(
      error(
        `${where}: the ${noun} ${short(to)} is unreachable from ${short(from)}: it is out of reach for ${bodyName(this.places.body)}, as no way between them is wide${this.places.plan.surfaces.length > 1 ? " and gentle" : ""} enough${this.places.joins(to, from) ? ", and what moves there goes only the other way" : ""}. Open a way, or move one of them.`,
        this.places.inScene(to.spot),
      ),
    );
  }
}

function pick<Choice extends { weight: number }>(ends: readonly Choice[], random: Random): Choice | undefined {
  const draw = random();
  return ends[
    weightedIndex(
      ends.map(({ weight }) => weight),
      ends.length,
      draw,
    )
  ];
}
