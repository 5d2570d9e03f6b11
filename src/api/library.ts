import { InputError, type Problem } from "../base/problems.js";
import { applySettings, knownBrains, type Settings } from "../brains/settings.js";
import type { SurveyOptions } from "../formats/survey/options.js";
import type { SightLevel } from "../graph/cell-grid.js";
import { MEASURE_NAMES, type Measure } from "../graph/measures/list.js";
import { inReleaseOrder } from "../reports/run-files.js";
import {
  type CellCount,
  type CellPlace,
  cellCounts,
  cellPlace,
  eachEvent,
  type GateCount,
  gateCounts,
  type RunEvent,
  type Summary,
  summariser,
  type ZoneCount,
  zoneCounts,
} from "../reports/run-results.js";
import { eachPosition, secondsNow } from "../reports/trajectories.js";
import { type Body, type BodyPreset, resolveBody } from "../scene/body.js";
import { readScene, type SceneSource } from "../scene/scene-file.js";
import type { AgentRecord, StageRecord } from "../sim/observer.js";
import type { Pacing } from "../sim/simulation.js";
import { type DayFigures, DayWatch } from "../sim/tallies/day-figures.js";
import type { Exploration } from "../sim/tallies/exploration.js";
import type { Interval } from "../sim/tallies/timeline.js";
import { analyseScene } from "./analyse.js";
import { checkScene } from "./check.js";
import { type SurveyFile, withTripsOf } from "./library-surveys.js";
import { withSimulation } from "./run.js";

export interface TrajectoryPoint {
  id: string;
  t: number;
  x: number;
  y: number;
  z: number;
}

export interface RunOptions extends Settings, Pacing, Exploration, SurveyOptions {
  seed?: number;
  /** A table of trips or flows, as text or bytes, in place of the first population's demand. */
  trips?: SurveyFile;
  /** Called with every agent's position at every tick. */
  onPoint?: (point: TrajectoryPoint) => void;
}

export interface RunResult extends DayFigures {
  summary: Summary;
  agents: AgentRecord[];
  cells: CellCount[];
  gates: GateCount[];
  zones: ZoneCount[];
  events: RunEvent[];
  stages: StageRecord[];
  /** Their lists are in the order of `gates`, of `zones`, and of `services` and then `rides`. */
  intervals: Interval[];
}

/** Runs a scene to its end. */
export async function run(source: SceneSource, options: RunOptions = {}): Promise<RunResult> {
  const scene = await withTripsOf(applySettings(readScene(source), options), options);
  const means = { seed: options.seed, signal: options.signal, brains: knownBrains(options) };
  return withSimulation(scene, means, async (simulation) => {
    const { state } = simulation;
    const agents: AgentRecord[] = [];
    const { onPoint } = options;
    const summarise = summariser(simulation, options);
    const day = new DayWatch(state);
    const stages: StageRecord[] = [];
    state.observers.push({ staged: (_, stage) => stages.push(stage) });
    state.observers.push(inReleaseOrder((record) => agents.push(record)));
    const events: RunEvent[] = [];
    state.observers.push(eachEvent(state, (event) => events.push(event)));
    if (onPoint) {
      state.observers.push(
        eachPosition(state, (entity, x, y, z) =>
          onPoint({ id: state.parts.life.identity[entity].id, t: secondsNow(state), x, y, z }),
        ),
      );
    }
    await simulation.run(options);
    return {
      summary: summarise(),
      agents,
      cells: [...cellCounts(state)],
      gates: gateCounts(state),
      zones: zoneCounts(state),
      events,
      stages,
      ...day.figures(),
      intervals: day.intervals(),
    };
  });
}

/** Lists what is wrong with a scene. Unlike `run`, it does not throw on bad input. */
export async function check(source: SceneSource, settings: Settings = {}): Promise<Problem[]> {
  try {
    const scene = applySettings(readScene(source), settings);
    return (await checkScene(scene, knownBrains(settings))).problems;
  } catch (thrown) {
    if (thrown instanceof InputError) return [...thrown.problems];
    throw thrown;
  }
}

export interface AnalyseOptions extends Pacing {
  level?: SightLevel;
  measures?: readonly Measure[];
  body?: BodyPreset | Partial<Body>;
}

/** A cell's centre, and its measures. One that is undefined for the cell is left out. */
export type MeasuredCell = CellPlace & Partial<Record<Measure, number>>;

/** Measures the visibility of every cell of a scene. */
export async function analyse(source: SceneSource, options: AnalyseOptions = {}): Promise<MeasuredCell[]> {
  const { level = "eye", measures = MEASURE_NAMES, body, onProgress, signal } = options;
  const sight = { level, body: resolveBody(body) };
  const { plan, graph, columns } = await analyseScene(readScene(source), sight, measures, { onProgress, signal });
  return Array.from({ length: graph.count }, (_, cell) => {
    const values = Object.entries(columns).map(([name, column]) => [name, column[cell]] as const);
    return {
      ...cellPlace(plan, graph.grid.nodeOf[cell]),
      ...Object.fromEntries(values.filter(([, value]) => !Number.isNaN(value))),
    };
  });
}
