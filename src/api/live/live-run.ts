import type { Point } from "../../geometry/plane.js";
import { Pose } from "../../scene/pose.js";
import { Dealings } from "../../sim/components/dealings.js";
import type { Visit } from "../../sim/crowd.js";
import type { Observer } from "../../sim/observer.js";
import type { Simulation } from "../../sim/simulation.js";
import { censusOf } from "../../sim/tallies/census.js";
import { fixturesOf } from "./fixtures.js";
import { Field, type Frame, MOST_TRACE_STEPS } from "./frame.js";
import { inspect } from "./inspect.js";

/** A simulation that is advanced on request, and describes itself for drawing. */
export class LiveRun implements Observer {
  selected: number | undefined;
  private readonly steps = new Float32Array(6 * MOST_TRACE_STEPS);
  private stepCount = 0;
  /** Everyone who took part in the last tick, those who left in it included. */
  private readonly present: number[] = [];
  private presentCount = 0;
  private readonly facing: number[] = [];
  private readonly seats: (Point | undefined)[] = [];
  /** Where the user was in each tick that they walked among the agents. */
  readonly visits = new Map<number, Visit>();
  private readonly leaving = new Set<number>();

  constructor(readonly simulation: Simulation) {
    simulation.state.observers.push(this);
    simulation.state.visits = this.visits;
  }

  /** Runs towards a tick for some milliseconds at most. */
  async advance(until: number, milliseconds: number, visit?: Visit): Promise<Frame> {
    const { simulation } = this;
    const { clock, totals } = simulation.state;
    const stopAt = performance.now() + milliseconds;
    this.stepCount = 0;
    while (clock.ticks < until && !simulation.done) {
      this.presentCount = 0;
      this.leaving.clear();
      if (visit) this.visits.set(clock.ticks, visit);
      simulation.step();
      if (performance.now() > stopAt) break;
    }
    const { waiting, riding } = censusOf(simulation.state);
    return {
      tick: clock.ticks,
      lastTick: simulation.lastTick,
      totals,
      waiting,
      riding,
      fixtures: fixturesOf(simulation.state),
      agents: this.agentRows(),
      steps: this.steps.slice(0, 6 * Math.min(this.stepCount, MOST_TRACE_STEPS)),
      inspection: await inspect(simulation, this.selected),
    };
  }

  released(entity: number): void {
    const { headX, headY } = this.simulation.state.parts.motion;
    this.seats[entity] = undefined;
    this.facing[entity] = Math.atan2(headY[entity], headX[entity]);
  }

  moved(entities: readonly number[]): void {
    const { x, y, z, lastX, lastY, lastZ } = this.simulation.state.parts.motion;
    const { steps } = this;
    for (let i = 0; i < entities.length; i++) {
      const entity = entities[i];
      this.present[this.presentCount++] = entity;
      if (x[entity] === lastX[entity] && y[entity] === lastY[entity]) continue;
      const at = 6 * (this.stepCount++ % MOST_TRACE_STEPS);
      steps[at] = lastX[entity];
      steps[at + 1] = lastY[entity];
      steps[at + 2] = lastZ[entity];
      steps[at + 5] = z[entity];
      steps[at + 3] = x[entity];
      steps[at + 4] = y[entity];
    }
  }

  retired(entity: number): void {
    this.leaving.add(entity);
  }

  private agentRows(): Float32Array {
    const { parts, troops, clock, day } = this.simulation.state;
    const rows = new Float32Array(this.presentCount * Field.Count);
    for (let i = 0, row = 0; i < this.presentCount; i++, row += Field.Count) {
      const entity = this.present[i];
      const { body, population } = troops[parts.life.population[entity]];
      rows[row + Field.Serial] = parts.life.serial[entity];
      rows[row + Field.Population] = parts.life.population[entity];
      // A seated figure is drawn on its seat, though the agent stays on the floor beside it.
      const sits = parts.manner.pose[entity] & Pose.Sitting && population.body !== "wheelchair";
      const seat = sits
        ? (day?.premises.stays.seatOf(entity) ?? parts.find(Dealings)?.berthOf(entity)?.seat)
        : undefined;
      const [x, y] = seat?.at ?? [parts.motion.x[entity], parts.motion.y[entity]];
      const [lastX, lastY] = this.seats[entity] ?? [parts.motion.lastX[entity], parts.motion.lastY[entity]];
      this.seats[entity] = seat?.at;
      rows.set([x, y, parts.motion.z[entity], lastX, lastY, parts.motion.lastZ[entity]], row + Field.X);
      rows[row + Field.LastFacing] = this.facing[entity];
      this.facing[entity] = seat?.facing ?? Math.atan2(parts.motion.headY[entity], parts.motion.headX[entity]);
      rows[row + Field.Facing] = this.facing[entity];
      rows[row + Field.Walked] = parts.motion.walked[entity];
      rows[row + Field.EyeHeight] = body.eyeHeight;
      rows[row + Field.Pose] =
        parts.manner.pose[entity] |
        (day?.premises.isCarried(entity) ? Pose.Carried : 0) |
        (population.body === "wheelchair" ? Pose.Wheeling : seat?.onGround ? Pose.OnTheGround : 0);
      rows[row + Field.Passage] = this.leaving.has(entity) ? -1 : Number(parts.life.bornAt[entity] === clock.ticks - 1);
    }
    return rows;
  }
}
