import { blaming } from "../../base/problems.js";
import { hashOf } from "../../reports/pages/page.js";
import type { Scene } from "../../scene/schema.js";
import { withGroupNames } from "../plain-words.js";
import { type SurveySource, shown } from "./survey-api.js";
import { type Progress, workshop } from "./workshop.js";

export const forecastApi = {
  /** `fitted` is what a fit to new counts changes in the scene. */
  async forecast(scene: Scene, seed: number, counts: SurveySource | undefined, onProgress: Progress) {
    const [{ forecastFootfall }, { countsOn }] = await Promise.all([
      import("../../api/studies/forecast.js"),
      import("../../api/counts.js"),
    ]);
    const bytes = counts && new Uint8Array(await counts.file.arrayBuffer());
    const survey =
      counts &&
      bytes &&
      (await blaming(counts.file.name, () => countsOn(scene, bytes, { ...counts.options, leastCounts: 1 }))).counts;
    const found = await forecastFootfall(withGroupNames(scene), survey, { worlds: workshop.worlds, seed, onProgress });
    const { gates, entrances, populations, footfall, tick, duration, warmup } = found.scene;
    return {
      report: shown(found.report, {
        command: `vistawalk forecast scene.json${counts ? ` --counts "${counts.file.name}"` : ""} --seed ${seed} --out results`,
        files: counts && bytes ? [[counts.file.name, await hashOf(bytes)]] : [],
      }),
      notes: found.report.notes,
      gates: found.report.data.gates,
      looks: found.looks,
      fitted: counts && { places: { gates, entrances }, people: { populations, footfall, tick, duration, warmup } },
    };
  },
};
