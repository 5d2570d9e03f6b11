import { InputError } from "../../base/problems.js";
import { shortest } from "../../brains/ours/shortest.js";
import type { ParamValues } from "../../brains/params.js";
import { findBrain, withVariants } from "../../brains/settings.js";
import { type CountSurvey, type Survey, withGatesOf } from "../../formats/survey/survey.js";
import type { Measure } from "../../graph/measures/list.js";
import { MEASURE_NAMES } from "../../graph/measures/list.js";
import { countsReport } from "../../reports/pages/counts-report.js";
import { tracksReport } from "../../reports/pages/tracks-report.js";
import type { Scene } from "../../scene/schema.js";
import { byBrain, compareCounts } from "../../study/compare-counts.js";
import { compareMeasures } from "../../study/compare-measures.js";
import { compareTracks } from "../../study/compare-tracks.js";
import { stretch } from "../../study/crew.js";
import { replayOf, replayScene } from "../../study/replay.js";
import type { Bench } from "../../study/trials.js";
import { checkMeasures } from "../analyse.js";
import { type Means, onBench } from "../means.js";

const SEEDS = { tracks: 5, counts: 3 };

export interface Comparing {
  /** The names of the brains to compare; the scene's own by default. */
  rivals?: readonly string[];
  params?: ParamValues;
  seeds?: number;
  /** The visibility measures to set against counts; all by default. */
  measures?: readonly Measure[];
}

export function compareWithSurvey(scene: Scene, survey: Survey, options: Comparing, means: Means) {
  const { rivals = [], params, seeds = SEEDS[survey.kind] } = options;
  checkMeasures(options.measures ?? []);
  const scenes = (rivals.length > 0 ? rivals : [undefined]).map((brain) =>
    withVariants(withGatesOf(scene, survey), { brain, params, brains: means.brains }, rivals),
  );
  return onBench(scenes[0], means, async (bench) => {
    const { world, brains } = bench;
    if (survey.kind === "counts") return withCounts(bench, scenes, survey, seeds, options.measures);
    const replay = replayOf(world, scenes[0], survey);
    const replays = scenes.flatMap((each) =>
      each.populations.map(({ brain }) => replayScene(world, each, replay, findBrain(brain, brains))),
    );
    const all = byBrain([...replays, replayScene(world, scenes[0], replay, shortest)]);
    return tracksReport(world.plan, await compareTracks(bench, all, replay, seeds));
  });
}

async function withCounts(
  bench: Bench,
  scenes: Scene[],
  survey: CountSurvey,
  seeds: number,
  wanted?: readonly Measure[],
) {
  const comparison = await compareCounts({ ...bench, ...stretch(bench, 0, 0.8) }, byBrain(scenes), survey, seeds);
  const notes = [...survey.notes];
  const measures = await compareMeasures(
    { ...bench, ...stretch(bench, 0.8, 1) },
    survey,
    wanted ?? MEASURE_NAMES,
  ).catch((thrown) => {
    // A plan can be too large for a graph, and yet be walked by sight.
    if (wanted || !(thrown instanceof InputError)) throw thrown;
    notes.push(`The visibility measures are left out: ${thrown.message}`);
    return {};
  });
  return countsReport(bench.world.plan, { ...comparison, survey: { ...survey, notes } }, measures);
}
