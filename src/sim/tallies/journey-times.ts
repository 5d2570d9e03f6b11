import { sum } from "../../base/lists.js";
import { rounded } from "../../base/words.js";
import { walksOnCells } from "../../brains/brain.js";
import { norm } from "../../geometry/plane.js";
import { populationName } from "../../scene/day.js";
import type { Component } from "../components/component.js";
import { Doing } from "../components/manner.js";
import { Pace } from "../components/pace.js";
import type { AgentRecord, Observer } from "../observer.js";
import type { State } from "../state.js";
import { Spread } from "./spread.js";

/** One population's journeys that began after the warm-up. Times are seconds, of those who arrived. */
export interface JourneyFigures {
  population: number;
  name: string;
  people: number;
  arrived: number;
  meanTime: number | undefined;
  p95Time: number | undefined;
  meanDelay: number | undefined;
  p95Delay: number | undefined;
}

/** A mean over everyone who arrived, of the populations that have the figure; NaN if there are none. */
export function overallMean(journeys: readonly JourneyFigures[], key: "meanTime" | "meanDelay"): number {
  const known = journeys.filter((own) => own[key] !== undefined);
  return sum(known.map((own) => own.arrived * (own[key] ?? 0))) / sum(known.map(({ arrived }) => arrived));
}

/** Delays are kept to this many seconds. */
const FINEST = 0.1;

class Delay implements Component {
  /** In ticks: so far, and in the last, which is no loss if it was a short step to the destination. */
  lost = new Float64Array(0);
  last = new Float64Array(0);

  reset(entity: number): void {
    this.lost[entity] = this.last[entity] = 0;
  }
}

/** Times journeys. Delay is the time lost in lines, outside a full entrance, and in walking below one's own pace. */
export class JourneyTimes implements Observer {
  private readonly own: Delay;
  private readonly tallies: { people: number; time: Spread; delay: Spread; isTimed: boolean }[];

  constructor(private readonly state: State) {
    this.own = state.parts.use(Delay);
    this.tallies = state.troops.map(({ brain }) => ({
      people: 0,
      time: new Spread(),
      delay: new Spread(),
      isTimed: !walksOnCells(brain),
    }));
  }

  moved(entities: readonly number[]): void {
    const { motion, manner, life } = this.state.parts;
    if (entities.length === 0 || !this.tallies[life.population[entities[0]]].isTimed) return;
    const { x, y, lastX, lastY, stride } = motion;
    const { lost, last } = this.own;
    // One who may hurry after its party loses nothing by not doing so.
    const level = this.state.parts.find(Pace)?.level;
    for (let i = 0; i < entities.length; i++) {
      const entity = entities[i];
      const wouldWalk = manner.doing[entity] <= Doing.Queueing && !manner.lingers[entity];
      last[entity] = wouldWalk
        ? Math.max(
            0,
            1 -
              norm(x[entity] - lastX[entity], y[entity] - lastY[entity]) /
                Math.min(stride[entity], level?.[entity] ?? Infinity),
          )
        : 0;
      lost[entity] += last[entity];
    }
  }

  retired(entity: number, record: AgentRecord): void {
    const { clock, parts, scene } = this.state;
    const tally = this.tallies[record.population];
    const hasArrived = record.outcome === "arrived";
    const keptOut = tally.isTimed ? parts.life.identity[entity].keptOut : 0;
    if (tally.isTimed)
      record.delay = rounded(
        (this.own.lost[entity] - (hasArrived ? this.own.last[entity] : 0)) * clock.tick + keptOut,
        1,
      );
    if (record.start < scene.warmup) return;
    tally.people++;
    if (!hasArrived) return;
    tally.time.add(Math.round((record.end - record.start + keptOut) / clock.tick));
    if (record.delay !== undefined) tally.delay.add(Math.round(record.delay / FINEST));
  }

  figures(): JourneyFigures[] {
    const { tick, populations } = this.state.scene;
    return this.tallies.map(({ people, time, delay }, population) => ({
      population,
      name: populationName(populations[population], population),
      people,
      arrived: time.count,
      meanTime: time.mean(tick),
      p95Time: time.p95(tick),
      meanDelay: delay.mean(FINEST),
      p95Delay: delay.p95(FINEST),
    }));
  }
}
