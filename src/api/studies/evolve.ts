import { type CountSurvey, withGatesOf } from "../../formats/survey/survey.js";
import type { Scene } from "../../scene/schema.js";
import { compareCounts } from "../../study/compare-counts.js";
import { type Evolution, type EvolutionSettings, evolve, foundersHeldOut, withGenome } from "../../study/evolve.js";
import { type Means, onBench } from "../means.js";

export { EVOLUTION, type Evolution, type EvolutionSettings } from "../../study/evolve.js";

export interface Evolving {
  settings: EvolutionSettings;
  /** Where to go on from. It is changed, and `onBrood` hears each time that it is whole. */
  state: Evolution;
  onBrood(): void;
}

export function evolveOnCounts(
  given: Scene,
  survey: CountSurvey,
  { settings, state, onBrood }: Evolving,
  means: Means,
) {
  const scene = withGatesOf(given, survey);
  return onBench(scene, means, async (bench) => {
    const { evolutionReport } = await import("../../reports/pages/fit-reports.js");
    await evolve(bench, scene, survey, settings, state, onBrood);
    const populations = scene.populations.map((each) => withGenome(each, settings.input, state.living[0].genes));
    const evolved = { ...scene, populations };
    const comparison = await compareCounts({ ...bench, onProgress: undefined }, { threshold: evolved }, survey, 2);
    const heldOut = foundersHeldOut(state, survey, bench.seed);
    return evolutionReport(bench.world.plan, evolved, { settings, state, heldOut }, comparison);
  });
}
