import { InputError, type Problem } from "../scene/problems.js";
import { findProblems } from "../sim/check.js";
import { applySettings, brainsWith, type Settings } from "../sim/settings.js";
import { type Pacing, Simulation } from "../sim/simulation.js";
import type { AgentRecord } from "../sim/state.js";
import { withWorld } from "../world/world.js";
import { inReleaseOrder } from "./run-files.js";
import {
  type CellCount,
  cellCounts,
  type GateCount,
  gateCounts,
  type Summary,
  summaryOf,
  type ZoneCount,
  zoneCounts,
} from "./run-results.js";
import { readScene, type SceneSource } from "./scene-file.js";
import { eachPosition, secondsNow } from "./trajectories.js";

export interface TrajectoryPoint {
  id: string;
  t: number;
  x: number;
  y: number;
  z: number;
}

export interface RunOptions extends Settings, Pacing {
  seed?: number;
  /** Called with every agent's position at every tick. */
  onPoint?: (point: TrajectoryPoint) => void;
}

export interface RunResult {
  summary: Summary;
  agents: AgentRecord[];
  cells: CellCount[];
  gates: GateCount[];
  zones: ZoneCount[];
}

/** Runs a scene to its end. */
export async function run(source: SceneSource, options: RunOptions = {}): Promise<RunResult> {
  const scene = applySettings(readScene(source), options);
  return withWorld(scene, async (world) => {
    const simulation = await Simulation.create(world, scene, options.seed, brainsWith(options.brains));
    const { state } = simulation;
    const agents: AgentRecord[] = [];
    const { onPoint } = options;
    state.observers.push(inReleaseOrder(state, (record) => agents.push(record)));
    if (onPoint) {
      state.observers.push(
        eachPosition(state, (entity, x, y, z) =>
          onPoint({ id: state.parts.identity[entity].id, t: secondsNow(state), x, y, z }),
        ),
      );
    }
    await simulation.run(options);
    return {
      summary: summaryOf(state),
      agents,
      cells: [...cellCounts(state)],
      gates: gateCounts(state),
      zones: zoneCounts(state),
    };
  });
}

/** Lists what is wrong with a scene. Unlike `run`, it does not throw on bad input. */
export async function check(source: SceneSource, settings: Settings = {}): Promise<Problem[]> {
  try {
    const scene = applySettings(readScene(source), settings);
    return await withWorld(scene, (world) => findProblems(world, scene, brainsWith(settings.brains)));
  } catch (thrown) {
    if (thrown instanceof InputError) return [...thrown.problems];
    throw thrown;
  }
}
