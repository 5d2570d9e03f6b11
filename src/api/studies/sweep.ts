import { applySettings, type Settings } from "../../brains/settings.js";
import { type CountSurvey, withGatesOf } from "../../formats/survey/survey.js";
import type { Scene } from "../../scene/schema.js";
import { type SweepPlan, type SweepRun, sweep } from "../../study/sweep.js";
import { type Means, onBench } from "../means.js";

export { MOST_RUNS, runCount, type SweepPlan, type SweepRun } from "../../study/sweep.js";

export const REPLICATES = 3;

/** The scene and plan of a sweep. With brains to vary, a fixed parameter may belong to those and not to the scene's own. */
export function planSweep(given: Scene, plan: SweepPlan, settings: Settings): { scene: Scene; plan: SweepPlan } {
  const fixed = Object.entries(plan.vary.brain ? (settings.params ?? {}) : {});
  return {
    scene: applySettings(given, fixed.length > 0 ? { ...settings, params: {} } : settings),
    plan: { ...plan, vary: { ...Object.fromEntries(fixed.map(([name, value]) => [name, [value]])), ...plan.vary } },
  };
}

export function sweepRuns(
  { scene, plan, shard }: { scene: Scene; plan: SweepPlan; shard?: [index: number, of: number] },
  survey: CountSurvey | undefined,
  means: Means,
): Promise<SweepRun[]> {
  const gated = withGatesOf(scene, survey);
  return onBench(gated, means, (bench) => sweep(bench, gated, plan, survey, shard));
}
