import { Command } from "commander";
import { blaming } from "../base/problems.js";
import type { CountSurvey } from "../formats/survey/survey.js";
import { loadScene } from "./files.js";
import { outOption, sceneArgument, seedOption } from "./options.js";
import { conduct, type StudyFlags } from "./study.js";
import { loadSurvey, withSurveys } from "./surveys.js";

export const forecastCommand = withSurveys(new Command("forecast"), "counts")
  .description("forecast the footfall on every street, fitted to counts if there are any")
  .addArgument(sceneArgument())
  .addOption(outOption())
  .addOption(seedOption())
  .action((file: string, options: StudyFlags) => blaming(file, () => run(file, options)));

async function run(file: string, options: StudyFlags): Promise<void> {
  const scene = await loadScene(file);
  const survey = options.counts
    ? ((await loadSurvey(scene, { ...options, leastCounts: 1 })) as CountSurvey)
    : undefined;
  const { forecastFootfall } = await import("../api/studies/forecast.js");
  await conduct(
    "Forecasting",
    [file],
    { ...options, threads: 1 },
    async (means) => (await forecastFootfall(scene, survey, means)).report,
  );
}
