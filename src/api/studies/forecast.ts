import { type CountSurvey, withGatesOf } from "../../formats/survey/survey.js";
import { forecastReport } from "../../reports/pages/forecast-report.js";
import type { Scene } from "../../scene/schema.js";
import { forecast } from "../../study/forecast/forecast.js";
import { type Means, onBench } from "../means.js";

/** The report, the scene with its fitted people, and the flows as they are drawn. */
export async function forecastFootfall(given: Scene, survey: CountSurvey | undefined, means: Means) {
  const scene = survey ? withGatesOf(given, survey) : given;
  const found = await onBench(scene, means, (bench) => forecast(bench, scene, survey));
  return { scene: found.scene, ...(await forecastReport(found)) };
}
