import type { Point } from "../../geometry/plane.js";
import { Pose } from "../../scene/pose.js";
import { Dealings } from "../../sim/components/dealings.js";
import { Doing } from "../../sim/components/manner.js";
import type { Visit } from "../../sim/crowd.js";
import type { Observer } from "../../sim/observer.js";
import type { Simulation } from "../../sim/simulation.js";
import { censusOf } from "../../sim/tallies/census.js";
import { fixturesOf } from "./fixtures.js";
import { Field, type Frame } from "./frame.js";

/** Whoever walks at less than this share of their body's speed is held up. */
const CRAWL = 0.2;

/** A simulation that is stepped on request, and describes itself for drawing. */
export class LiveRun implements Observer {
  /** Everyone who took part in the last tick, those who left in it included. */
  readonly present: number[] = [];
  private presentCount = 0;
  private rows = new Float32Array(0);
  private readonly facing: number[] = [];
  private readonly seats: (Point | undefined)[] = [];
  private readonly visits = new Map<number, Visit>();
  private readonly leaving = new Set<number>();

  constructor(readonly simulation: Simulation) {
    simulation.state.observers.push(this);
    simulation.state.visits = this.visits;
  }

  get tick(): number {
    return this.simulation.state.clock.ticks;
  }

  /** With a visit, the user stands among the agents. */
  step(visit?: Visit): void {
    this.presentCount = 0;
    this.leaving.clear();
    if (visit) this.visits.set(this.tick, visit);
    this.simulation.step();
  }

  /** The last tick. Its rows last until the next call. */
  frame(): Frame {
    const { state } = this.simulation;
    const { waiting, riding, outside } = censusOf(state);
    const { agents, arrived, expired } = state.totals;
    return {
      tick: this.tick,
      totals: { agents, arrived, expired },
      waiting,
      riding,
      outside,
      stalled: this.countStalled(),
      fixtures: fixturesOf(state),
      agents: this.agentRows(),
    };
  }

  released(entity: number): void {
    const { headX, headY } = this.simulation.state.parts.motion;
    this.seats[entity] = undefined;
    this.facing[entity] = Math.atan2(headY[entity], headX[entity]);
  }

  moved(entities: readonly number[]): void {
    for (let i = 0; i < entities.length; i++) this.present[this.presentCount++] = entities[i];
  }

  retired(entity: number): void {
    this.leaving.add(entity);
  }

  private countStalled(): number {
    const { parts, troops, clock } = this.simulation.state;
    const { x, y, lastX, lastY } = parts.motion;
    const { doing, pose, lingers } = parts.manner;
    let count = 0;
    for (const { members, body } of troops) {
      const least = (CRAWL * body.speed * clock.tick) ** 2;
      for (let i = 0; i < members.length; i++) {
        const entity = members[i];
        if (doing[entity] !== Doing.Walking || pose[entity] || lingers[entity]) continue;
        count += +((x[entity] - lastX[entity]) ** 2 + (y[entity] - lastY[entity]) ** 2 < least);
      }
    }
    return count;
  }

  private agentRows(): Float32Array {
    const { parts, troops, clock, day } = this.simulation.state;
    const { motion, life, manner } = parts;
    if (this.rows.length < this.presentCount * Field.Count)
      this.rows = new Float32Array(2 * this.presentCount * Field.Count);
    const { rows } = this;
    for (let i = 0, row = 0; i < this.presentCount; i++, row += Field.Count) {
      const entity = this.present[i];
      const { body, population } = troops[life.population[entity]];
      rows[row + Field.Serial] = life.serial[entity];
      rows[row + Field.Population] = life.population[entity];
      // A seated figure is drawn on its seat, though the agent stays on the floor beside it.
      const sits = manner.pose[entity] & Pose.Sitting && population.body !== "wheelchair";
      const seat = sits
        ? (day?.premises.stays.seatOf(entity) ?? parts.find(Dealings)?.berthOf(entity)?.seat)
        : undefined;
      rows[row + Field.X] = seat?.at[0] ?? motion.x[entity];
      rows[row + Field.Y] = seat?.at[1] ?? motion.y[entity];
      rows[row + Field.Z] = motion.z[entity];
      rows[row + Field.LastX] = this.seats[entity]?.[0] ?? motion.lastX[entity];
      rows[row + Field.LastY] = this.seats[entity]?.[1] ?? motion.lastY[entity];
      rows[row + Field.LastZ] = motion.lastZ[entity];
      this.seats[entity] = seat?.at;
      rows[row + Field.LastFacing] = this.facing[entity];
      this.facing[entity] = seat?.facing ?? Math.atan2(motion.headY[entity], motion.headX[entity]);
      rows[row + Field.Facing] = this.facing[entity];
      rows[row + Field.Walked] = motion.walked[entity];
      rows[row + Field.EyeHeight] = body.eyeHeight;
      rows[row + Field.Pose] =
        manner.pose[entity] |
        (day?.premises.isCarried(entity) ? Pose.Carried : 0) |
        (population.body === "wheelchair" ? Pose.Wheeling : seat?.onGround ? Pose.OnTheGround : 0);
      rows[row + Field.Passage] = this.leaving.has(entity) ? -1 : Number(life.bornAt[entity] === clock.ticks - 1);
    }
    return rows.subarray(0, this.presentCount * Field.Count);
  }
}
