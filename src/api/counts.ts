import type { SurveyOptions } from "../formats/survey/options.js";
import { type CountSurvey, withGatesOf } from "../formats/survey/survey.js";
import type { Scene } from "../scene/schema.js";
import { readSurveyFile, type SurveyFile } from "./library-surveys.js";

/**
 * Reads counts by id or at points. `scene` has a gate for each point, counted or not, and the observations' indexes are
 * into it. With `leastCounts: 0` a table of points with few counts, or none, is taken too.
 */
export async function countsOn(
  scene: Scene,
  file: SurveyFile,
  options: SurveyOptions = {},
): Promise<{ scene: Scene; counts: CountSurvey; notes: string[] }> {
  const counts = (await readSurveyFile(scene, "counts", file, options)) as CountSurvey;
  return { scene: withGatesOf(scene, counts), counts, notes: counts.notes };
}
