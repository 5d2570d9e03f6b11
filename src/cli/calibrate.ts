import { Command } from "commander";
import type { Calibrating } from "../api/studies/calibrate.js";
import { blaming } from "../base/problems.js";
import { applySettings } from "../brains/settings.js";
import { withBrains } from "./brain-flags.js";
import { listOf, outOption, sceneArgument, seedOption, setOption, wholeNumber } from "./options.js";
import { conduct, type StudyFlags, seedsOption, studyScene } from "./study.js";
import { loadSurvey, withSurveys } from "./surveys.js";
import { threadsOption } from "./threads.js";

interface Options extends StudyFlags, Calibrating {
  brain?: string;
}

export const calibrateCommand = withSurveys(withBrains(new Command("calibrate")), "tracks", "counts", "trips")
  .description("search a brain's parameters for the best fit to a survey")
  .addArgument(sceneArgument())
  .addOption(outOption())
  .option(
    "--params <a,b>",
    'the parameters to search; with tracks, "speed" is one (default: all that have a range, less those of --set)',
    listOf,
  )
  .option("--candidates <n>", "settings in the first pass (default: 12 for each parameter)", wholeNumber(2, 10_000))
  .addOption(setOption())
  .addOption(seedOption())
  .addOption(seedsOption("3 for tracks, 1 for counts"))
  .addOption(threadsOption())
  .action((file: string, options: Options) => blaming(file, () => calibrate(file, options)));

async function calibrate(file: string, options: Options): Promise<void> {
  const { brain, brains, set: params = {} } = options;
  const scene = applySettings(await studyScene(file, options), { brain, brains, params });
  const survey = await loadSurvey(scene, options);
  const { calibrateOnSurvey } = await import("../api/studies/calibrate.js");
  const search = { ...options, fixed: Object.keys(params) };
  await conduct("Calibrating", [file], options, (means) => calibrateOnSurvey(scene, survey, search, means));
}
