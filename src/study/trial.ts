import type { AnyBrain } from "../brains/brain.js";
import type { Observation } from "../formats/survey/survey.js";
import type { Point } from "../geometry/plane.js";
import type { Scene } from "../scene/schema.js";
import { Simulation } from "../sim/simulation.js";
import { placeOnSheet, type State, type Totals } from "../sim/state.js";
import { DayWatch } from "../sim/tallies/day-figures.js";
import { CumulativeIsovists } from "../sim/tallies/exploration.js";
import { isFollowed } from "../sim/tallies/timeline.js";
import { fieldOf } from "../world/floor-field.js";
import type { World } from "../world/world.js";
import { dayMeasures } from "./day-measures.js";
import { type FurnitureGroup, GroupWatch } from "./furniture-groups.js";

/** One run of a study, and what to keep from it. */
export interface Trial {
  scene: Scene;
  seed: number;
  /** How many agents' paths to keep. */
  paths?: number;
  /** Whether to map the movement. */
  movement?: boolean;
  groups?: readonly FurnitureGroup[];
  cumulativeIsovist?: boolean;
  /** Whether to take the planning figures. */
  day?: boolean;
}

export interface Walk {
  id: string;
  arrived: boolean;
  /** On the plan's sheet. */
  points: Point[];
  /** The height of the floor at each point. They are a tick apart, from the time `start`. */
  heights: number[];
  start: number;
  tick: number;
}

export interface Outcome {
  totals: Totals;
  gates: Uint32Array;
  zones: Uint32Array;
  /** Metres walked, for the mean agent. */
  length: number;
  /** The mean of distance walked over straight distance, for those who arrived. */
  detour: number;
  walks: Walk[];
  /** For each group of furniture, the agents that passed by it and that cut through it. */
  passed: number[];
  cut: number[];
  /** People an hour across a metre, at each node of the floor's field. */
  movement?: Float32Array;
  cumulativeIsovist?: number;
  day: Record<string, number>;
}

/** Returns the way to the map, for when the run is over. */
function watchMovement({ plan, scene, parts, clock, warmupTicks, observers }: State): () => Float32Array {
  const field = fieldOf(plan);
  const metres = new Float32Array(field.lattice.size);
  observers.push({
    moved(entities) {
      const { x, y, z, lastX, lastY } = parts.motion;
      for (let i = 0; i < entities.length && clock.ticks > warmupTicks; i++) {
        const entity = entities[i];
        const { shift } = plan.storeys[plan.storeyAt(z[entity])];
        field.addStep(
          metres,
          lastX[entity],
          lastY[entity] + shift,
          x[entity] - lastX[entity],
          y[entity] - lastY[entity],
        );
      }
    },
  });
  const scale = 3600 / ((scene.duration - scene.warmup) * field.lattice.spacing ** 2);
  return () => field.smoothed(metres.map((walked) => scale * walked));
}

export async function runTrial(world: World, trial: Trial, brains: readonly AnyBrain[]): Promise<Outcome> {
  const simulation = await Simulation.create(world, trial.scene, trial.seed, brains);
  const { state } = simulation;
  const { parts, clock, counts, totals, observers } = state;
  const isovists = trial.cumulativeIsovist ? new CumulativeIsovists(world, state) : undefined;
  if (isovists) observers.push(isovists);

  const day = trial.day && isFollowed(state) ? new DayWatch(state) : undefined;
  const watch = new GroupWatch(state, trial.groups ?? []);
  if (trial.groups) observers.push(watch);

  const movement = trial.movement ? watchMovement(state) : undefined;
  const walks: Walk[] = [];
  const following = new Map<number, Walk>();
  let [length, detours, detoured] = [0, 0, 0];
  observers.push({
    released(entity) {
      if (walks.length >= (trial.paths ?? 0)) return;
      const walk: Walk = {
        id: parts.life.identity[entity].id,
        arrived: false,
        points: [placeOnSheet(state, entity)],
        heights: [parts.motion.z[entity]],
        start: clock.ticks * clock.tick,
        tick: clock.tick,
      };
      walks.push(walk);
      following.set(entity, walk);
    },
    moved() {
      for (const [entity, { points, heights }] of following) {
        points.push(placeOnSheet(state, entity));
        heights.push(parts.motion.z[entity]);
      }
    },
    retired(entity, record) {
      Object.assign(following.get(entity) ?? {}, { arrived: record.outcome === "arrived" });
      following.delete(entity);
      length += record.length;
      if (record.outcome !== "arrived" || !record.straight) return;
      detours += record.length / record.straight;
      detoured++;
    },
  });
  await simulation.run();
  return {
    totals,
    gates: counts.gates,
    zones: counts.zones,
    length: length / totals.agents,
    detour: detours / detoured,
    walks,
    passed: watch.passed,
    cut: watch.cut,
    movement: movement?.(),
    cumulativeIsovist: isovists?.mean,
    day: day ? dayMeasures(day.figures(), trial.scene) : {},
  };
}

/** A run's counts at the observed places. */
export function countsAt(observations: readonly Observation[], outcome: Outcome): number[] {
  return observations.map(({ kind, index }) => outcome[kind][index]);
}

/** Some seeds from the first on. */
export function seedsFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => (first + i) % 2 ** 32);
}

export function brainsOf({ populations }: Scene): string {
  return [...new Set(populations.map(({ brain }) => brain))].join("+");
}
