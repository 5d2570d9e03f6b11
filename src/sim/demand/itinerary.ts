import { error, type Problem } from "../../base/problems.js";
import { type Random, weightedIndex } from "../../base/random.js";
import { coordinates, quote } from "../../base/words.js";
import { type StopOption, stopsOf } from "../../scene/day.js";
import type { Population, Scene } from "../../scene/schema.js";
import { ANY_END, type End } from "./end.js";
import type { Places } from "./places.js";
import { type ServicePoint, standingBy } from "./service-points.js";

/** Somewhere that a journey can stop, looked up for one kind of body. */
export interface Halt extends StopOption {
  end: End;
  /** Its place in the scene's `services`, or -1. */
  service: number;
}

/** A stop that somebody will make: its places, and the one that was drawn. */
export interface DrawnStop {
  /** Its place in `via`. */
  index: number;
  halts: readonly Halt[];
  halt: Halt;
  byQueue: boolean;
}

const FEW = 8;

/** A population's `via`. */
export class Itinerary {
  readonly problems: Problem[] = [];
  readonly stops: { halts: Halt[]; byQueue: boolean; chance: number }[];

  constructor(
    population: Population,
    private readonly where: string,
    private readonly places: Places,
    private readonly scene: Scene,
    readonly points: readonly ServicePoint[],
  ) {
    this.stops = stopsOf(population).map(({ options, by, chance }, i) => ({
      halts: options.flatMap((option) => this.haltsOf(option, `${where}.via[${i}]`)),
      byQueue: by === "queue",
      chance,
    }));
  }

  /** Every pair of places that may follow each other between two ends, with where the second is named. */
  *legs(from: End, to: End | undefined): Generator<[from: End, to: End, where: string]> {
    let last = [from];
    for (const [i, { halts, chance }] of this.stops.entries()) {
      const certain = halts.filter(({ end }) => !end.isOptional);
      for (const start of last) for (const { end } of certain) yield [start, end, `${this.where}.via[${i}]`];
      const isSure =
        chance === 1 &&
        certain.length === halts.length &&
        !halts.some(({ service }) => this.scene.services[service]?.giveUp);
      last = [...certain.map(({ end }) => end), ...(isSure ? [] : last)];
    }
    if (to) for (const start of last) yield [start, to, this.where];
  }

  /** Where people are before they go to a service. */
  placesBefore(service: number, origins: readonly End[]): End[] {
    return this.stops.flatMap(({ halts }, at) => {
      if (!halts.some((halt) => halt.service === service)) return [];
      return (
        this.stops
          .slice(0, at)
          .findLast(({ chance }) => chance > 0.5)
          ?.halts.slice(0, FEW)
          .map(({ end }) => end) ?? origins.slice(0, FEW)
      );
    });
  }

  /** The stops of one journey. Each takes two draws, so that a change to one leaves the others as they were. */
  draw(from: End, to: End, random: Random): DrawnStop[] {
    const { places } = this;
    const isOpen = ({ end }: Halt): boolean => !end.isOptional || (places.joins(from, end) && places.joins(end, to));
    return this.stops.flatMap(({ halts, byQueue, chance }, index) => {
      const isMade = random() < chance;
      const weights = halts.map((halt) => (isOpen(halt) ? halt.weight : 0));
      const halt = halts[weightedIndex(weights, halts.length, random())];
      return isMade && halt ? { index, halts, halt, byQueue } : [];
    });
  }

  private haltsOf(option: StopOption, where: string): Halt[] {
    const { places, scene } = this;
    const service = scene.services.findIndex(({ id }) => id === option.at);
    const attractor = scene.attractors.findIndex(({ id }) => id === option.at);
    if (service >= 0) return [{ ...option, service, end: this.atService(service, where) }];
    if (attractor >= 0) return [{ ...option, service, end: this.atAttractor(attractor, where) }];
    return places
      .resolve(option.at, where)
      .map((end) => ({ ...option, service, end, weight: option.weight * (end.isOptional ? end.weight : 1) }));
  }

  private atService(index: number, where: string): End {
    const { places } = this;
    const { label, head } = this.points[index];
    const { id, at } = this.scene.services[index];
    const spot = head && places.terrain.nearest([head.x, head.y], places.plan.heightOf(at));
    if (head && !spot) this.problems.push(error(`${where}: ${label} ${places.terrain.remedy}`, at));
    return { ...ANY_END, id, label, spot };
  }

  private atAttractor(index: number, where: string): End {
    const { id, at } = this.scene.attractors[index];
    const label = `attractors[${index}] ${quote(id)} at ${coordinates(at)}`;
    const spot = standingBy(this.places, at);
    if (!spot) this.problems.push(error(`${where}: ${label} has no open floor beside it. Move it onto the floor.`, at));
    return { ...ANY_END, id, label, spot };
  }
}
