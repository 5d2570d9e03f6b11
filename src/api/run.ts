import type { Problem } from "../base/problems.js";
import { BRAINS } from "../brains/list.js";
import type { Folder } from "../reports/folder.js";
import { type RunFileOptions, runToFiles } from "../reports/run-files.js";
import type { Summary } from "../reports/run-results.js";
import type { Scene } from "../scene/schema.js";
import { capacityProblems } from "../sim/checks/capacity.js";
import { graphProblems, timingProblems } from "../sim/checks/problems.js";
import { Simulation } from "../sim/simulation.js";
import { buildAgentGraphs } from "../study/analysis.js";
import { canShare } from "../study/shared-run.js";
import { type Means, onBench } from "./means.js";

export interface Running extends Omit<RunFileOptions, keyof Means> {
  onWarnings?(warnings: Problem[]): void;
  /** Hears of the building of the graph, which comes before the run's own progress. */
  onPreparing?(share: number): void;
}

/** Builds what a scene's agents need, and hands on the simulation before its first step. */
export function withSimulation<T>(
  scene: Scene,
  means: Means,
  work: (simulation: Simulation) => T | Promise<T>,
): Promise<T> {
  return onBench(scene, means, async (bench) => {
    await buildAgentGraphs(bench, scene.populations, bench);
    return work(await Simulation.create(bench.world, scene, bench.seed, bench.brains));
  });
}

/** Runs a scene, and writes the files of `vistawalk run`. */
export function runInto(folder: Folder, scene: Scene, options: Running, means: Means): Promise<Summary> {
  const { crew, brains = BRAINS, onProgress, signal } = means;
  const ofTiming = [...timingProblems(scene)];
  options.onWarnings?.(ofTiming);
  if (options.trajectories === "none" && canShare(scene, brains)) crew?.muster();
  return withSimulation(scene, { ...means, onProgress: options.onPreparing }, (simulation) => {
    const { state, world } = simulation;
    const warnings = [
      ...simulation.warnings,
      ...capacityProblems(state.troops, scene),
      ...graphProblems(world, state.troops),
    ];
    options.onWarnings?.(warnings);
    const notes = [...ofTiming, ...warnings].map(({ message }) => message);
    return runToFiles(simulation, folder, { ...options, notes, crew, onProgress, signal });
  });
}
