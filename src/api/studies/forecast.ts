import { type CountSurvey, withCountsOf } from "../../formats/survey/survey.js";
import { forecastReport } from "../../reports/pages/forecast-report.js";
import { countedLayout, hasNewCounts } from "../../scene/fitted.js";
import type { Scene } from "../../scene/schema.js";
import { forecast } from "../../study/forecast/forecast.js";
import { type Means, onBench } from "../means.js";
import { diffDistricts } from "./scheme.js";

/** The counts that a scene's gates hold. */
export function countsAtGates({ gates }: Scene): CountSurvey {
  const observations = gates.flatMap(({ id, count }, index) =>
    count === undefined ? [] : { id, kind: "gates" as const, index, count },
  );
  return { kind: "counts", observations, notes: [] };
}

async function forecastWith(scene: Scene, survey: CountSurvey | undefined, means: Means) {
  const found = await onBench(scene, means, (bench) => forecast(bench, scene, survey));
  return { scene: found.scene, ...(await forecastReport(found)) };
}

/** The report, the scene with its fitted people, and the flows as they are drawn. A survey replaces the gates' own counts. */
export function forecastFootfall(scene: Scene, survey: CountSurvey | undefined, means: Means) {
  if (!survey) return forecastWith(scene, hasNewCounts(scene) ? countsAtGates(scene) : undefined, means);
  const gates = scene.gates.map(({ count, ...gate }) => gate);
  return forecastWith(withCountsOf({ ...scene, gates }, survey), survey, means);
}

/** A layout's flows, with no new fit. If one of `others` is the layout that was counted, they are what diff makes of the change. */
export async function flowsIn(scene: Scene, others: readonly Scene[], means: Means) {
  const counted = countedLayout(scene, others);
  if (!counted) {
    const { report, looks } = await forecastWith(scene, undefined, means);
    return { report, looks, gates: report.data.gates };
  }
  const { report, after } = await diffDistricts(
    { ...counted, footfall: scene.footfall },
    scene,
    { nameOfB: "The changed layout" },
    means,
  );
  return {
    report,
    looks: { flow: after, doubt: undefined },
    gates: report.data.gates.map(({ id, b }) => ({ id, count: b })),
  };
}
