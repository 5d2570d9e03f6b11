import { mean } from "../base/lists.js";
import { InputError } from "../base/problems.js";
import { grouped } from "../base/words.js";
import type { ParamValue, ParamValues } from "../brains/params.js";
import { withVariants } from "../brains/settings.js";
import type { CountSurvey } from "../formats/survey/survey.js";
import type { Scene } from "../scene/schema.js";
import { agreement } from "./compare-counts.js";
import { standardError } from "./statistics.js";
import { countsAt, type Outcome, seedsFrom } from "./trial.js";
import { type Bench, prepareTrials } from "./trials.js";

export const MOST_RUNS = 100_000;

export interface SweepPlan {
  /** Each parameter's values; `brain` is one too. */
  vary: Record<string, ParamValue[]>;
  replicates: number;
  cumulativeIsovist: boolean;
}

/** The figures of one run. Runs are numbered by setting, then by replicate. Null stands for undefined. */
export interface SweepRun {
  index: number;
  figures: Record<string, number | null>;
}

export interface SweepRow {
  setting: ParamValues;
  figures: Record<string, { mean: number; error: number }>;
}

export function runCount({ vary, replicates }: SweepPlan): number {
  return Object.values(vary).reduce((count, values) => count * values.length, replicates);
}

/** Every combination, the last parameter changing fastest. */
function settingsOf({ vary }: SweepPlan): ParamValues[] {
  return Object.entries(vary).reduce<ParamValues[]>(
    (settings, [name, values]) => settings.flatMap((setting) => values.map((value) => ({ ...setting, [name]: value }))),
    [{}],
  );
}

function figuresOf(outcome: Outcome, survey: CountSurvey | undefined): SweepRun["figures"] {
  const { totals, zones, length, detour, cumulativeIsovist } = outcome;
  const fit =
    survey &&
    agreement(
      survey.observations.map(({ count }) => count),
      countsAt(survey.observations, outcome),
    );
  const figures = {
    ...(fit && { r2Log: fit.r2Log, r2: fit.r2, r2CubeRoot: fit.r2CubeRoot, spearman: fit.spearman }),
    ...(cumulativeIsovist !== undefined && { cumulativeIsovist }),
    ...(zones.length > 0 && { coverage: zones.filter((count) => count > 0).length / zones.length }),
    arrived: totals.arrived / totals.agents,
    detour,
    length,
    agents: totals.agents,
    ...outcome.day,
  };
  return Object.fromEntries(
    Object.entries(figures).map(([name, value]) => [name, Number.isFinite(value) ? value : null]),
  );
}

/** Does every `of`-th run of a sweep, from the `shard`-th on. Every setting gets the same seeds. */
export async function sweep(
  bench: Bench,
  scene: Scene,
  plan: SweepPlan,
  survey: CountSurvey | undefined,
  [shard, of] = [1, 1],
): Promise<SweepRun[]> {
  if (runCount(plan) > MOST_RUNS) {
    throw new InputError(
      `the sweep would take ${grouped(runCount(plan))} runs; the limit is ${grouped(MOST_RUNS)}. Vary fewer values.`,
    );
  }
  const { brains } = bench;
  const rivals = plan.vary.brain?.map(String) ?? [];
  const scenes = settingsOf(plan).map(({ brain, ...params }) =>
    withVariants(scene, { brain: brain?.toString(), params, brains }, rivals),
  );
  const seeds = seedsFrom(bench.seed, plan.replicates);
  const { cumulativeIsovist } = plan;
  const trials = scenes
    .flatMap((each) => seeds.map((seed) => ({ scene: each, seed, cumulativeIsovist, day: true })))
    .map((trial, index) => ({ ...trial, index }))
    .filter(({ index }) => index % of === shard - 1);
  const outcomes = await (await prepareTrials(bench, scenes))(trials, bench);
  return outcomes.map((outcome, i) => ({ index: trials[i].index, figures: figuresOf(outcome, survey) }));
}

/** One row for each setting, from all the runs of a sweep in any order. */
export function sweepRows(plan: SweepPlan, runs: readonly SweepRun[]): SweepRow[] {
  const ordered = runs.toSorted((a, b) => a.index - b.index);
  const names = [...new Set(ordered.flatMap(({ figures }) => Object.keys(figures)))];
  return settingsOf(plan).map((setting, row) => {
    const own = ordered.slice(row * plan.replicates, (row + 1) * plan.replicates);
    const figures = names.map((name) => {
      const values = own.flatMap((run) => run.figures[name] ?? []);
      return [name, { mean: mean(values), error: standardError(values) }];
    });
    return { setting, figures: Object.fromEntries(figures) };
  });
}
