import { rounded } from "../../base/words.js";
import { walksOnCells } from "../../brains/brain.js";
import { Pose } from "../../scene/pose.js";
import type { Scene } from "../../scene/schema.js";
import { Doing } from "../components/manner.js";
import type { Observer } from "../observer.js";
import type { State } from "../state.js";
import { type Census, censusOf } from "./census.js";
import { Occupancy } from "./occupancy.js";
import { ServiceLevels } from "./service-levels.js";

/** One stretch of a run. The lists are by gate, zone and service. */
export interface Interval {
  start: number;
  end: number;
  /** At its end. */
  people: Census;
  leftwards: number[];
  rightwards: number[];
  meanInZone: number[];
  mostInZone: number[];
  /** The mean number waiting at each service, and then at each ride. */
  queues: number[];
}

/** People are looked at about every so many seconds. */
const SAMPLE = 2;
const USUAL_INTERVALS = [60, 300, 900, 3600, 86_400];
const MOST_INTERVALS = 1440;

export function intervalOf({ interval, duration }: Scene): number {
  return interval ?? USUAL_INTERVALS.find((each) => duration / each <= MOST_INTERVALS) ?? duration / MOST_INTERVALS;
}

/** Agents of the grid alone are not followed through time: they are many, and may be on other threads. */
export const isFollowed = ({ troops }: State): boolean => troops.some(({ brain }) => !walksOnCells(brain));

/** Follows a run interval by interval, from the end of its warm-up. */
export class Timeline implements Observer {
  readonly intervals: Interval[] = [];
  readonly levels: ServiceLevels;
  /** Ticks between samples. */
  readonly period: number;
  private readonly length: number;
  private readonly occupancy: Occupancy;
  private from: number;
  private readonly inZones: Float64Array;
  private readonly mostInZones: Int32Array;
  private before: Pick<Interval, "leftwards" | "rightwards" | "queues">;

  constructor(private readonly state: State) {
    const { scene, plan } = state;
    this.length = Math.max(1, Math.round(intervalOf(scene) / scene.tick));
    this.period = Math.min(this.length, Math.max(1, Math.round(SAMPLE / scene.tick)));
    this.levels = new ServiceLevels(plan);
    this.occupancy = new Occupancy(plan);
    this.inZones = new Float64Array(scene.zones.length);
    this.mostInZones = new Int32Array(scene.zones.length);
    this.from = state.warmupTicks;
    this.before = this.totals();
  }

  ticked(): void {
    const { clock, warmupTicks } = this.state;
    // After a stretch with nobody in the scene, several may be over.
    while (this.from + this.length < clock.ticks) this.close(this.from + this.length);
    if (clock.ticks > warmupTicks && (clock.ticks - warmupTicks) % this.period === 0) this.sample();
    if (this.from + this.length === clock.ticks) this.close(clock.ticks);
  }

  /** Ends the last interval, which may be short. */
  finish(): void {
    if (this.state.clock.ticks > this.from) this.close(this.state.clock.ticks);
  }

  private sample(): void {
    const { occupancy, levels, state } = this;
    const { motion, manner, trace } = state.parts;
    const sheetY = state.plan.storeys.length > 1 ? trace.y : motion.y;
    occupancy.people.fill(0);
    for (const { members, brain, kit } of state.troops) {
      const navmesh = walksOnCells(brain) ? undefined : kit.mesh.navmesh;
      for (let i = 0; i < members.length; i++) {
        const entity = members[i];
        const doing = manner.doing[entity];
        occupancy.add(motion.x[entity], sheetY[entity]);
        if (doing === Doing.Riding) continue;
        const surface = navmesh?.surface(motion.site[entity]);
        const setting = navmesh?.isStair(motion.site[entity])
          ? "stairs"
          : doing === Doing.Walking
            ? "walkways"
            : "queues";
        if (surface?.flight) levels.addOnFlight(surface);
        else
          levels.addOnFloor(motion.x[entity], sheetY[entity], manner.pose[entity] & Pose.Sitting ? undefined : setting);
      }
    }
    levels.endSample();
    for (let zone = 0; zone < occupancy.people.length; zone++) {
      this.inZones[zone] += occupancy.people[zone];
      this.mostInZones[zone] = Math.max(this.mostInZones[zone], occupancy.people[zone]);
    }
  }

  private totals(): Timeline["before"] {
    const { counts, day } = this.state;
    const { services = [], rides = [] } = day?.premises.waits ?? {};
    return {
      leftwards: [...counts.leftwards],
      rightwards: [...counts.rightwards],
      queues: [...services, ...rides].map(({ queueTicks }) => queueTicks),
    };
  }

  private close(end: number): void {
    const { state, from, period, before } = this;
    const now = this.totals();
    const since = (key: keyof typeof now): number[] => now[key].map((total, i) => total - before[key][i]);
    const samples = Math.floor((end - state.warmupTicks) / period) - Math.floor((from - state.warmupTicks) / period);
    this.levels.endInterval(this.intervals.length, samples);
    this.intervals.push({
      start: rounded(from * state.clock.tick, 6),
      end: rounded(end * state.clock.tick, 6),
      people: censusOf(state),
      leftwards: since("leftwards"),
      rightwards: since("rightwards"),
      meanInZone: Array.from(this.inZones, (total) => rounded(total / samples)),
      mostInZone: [...this.mostInZones],
      queues: since("queues").map((ticks) => rounded(ticks / (end - from))),
    });
    this.inZones.fill(0);
    this.mostInZones.fill(0);
    this.from = end;
    this.before = now;
  }
}
