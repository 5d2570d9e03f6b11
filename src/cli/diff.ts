import { parse } from "node:path";
import { Command } from "commander";
import { DIFF_SEEDS } from "../api/studies/subject.js";
import { studyOf } from "../api/studies/two-layouts.js";
import { blaming } from "../base/problems.js";
import { applySettings } from "../brains/settings.js";
import { withBrains } from "./brain-flags.js";
import { loadScene } from "./files.js";
import { outOption, sceneArgument, seedOption, setOption, wholeNumber } from "./options.js";
import { conduct, type StudyFlags } from "./study.js";
import { threadsOption } from "./threads.js";

interface Options extends StudyFlags {
  brain?: string;
  seeds: number;
  walk?: boolean;
}

export const diffCommand = withBrains(new Command("diff"))
  .description("compare two layouts, with the first one's trips and the same seeds")
  .addArgument(sceneArgument("<a>"))
  .addArgument(sceneArgument("<b>"))
  .addOption(outOption())
  .option("--seeds <n>", "runs of each layout", wholeNumber(2, 1000), DIFF_SEEDS)
  .option("--walk", "walk each person in two districts too, and do not assign their trips")
  .addOption(setOption())
  .addOption(seedOption())
  .addOption(threadsOption())
  .action((fileA: string, fileB: string, options: Options) => blaming(fileA, () => run(fileA, fileB, options)));

async function run(fileA: string, fileB: string, options: Options): Promise<void> {
  const { brain, brains, set: params, seeds } = options;
  const load = (file: string) =>
    blaming(file, async () => applySettings(await loadScene(file), { brain, brains, params }));
  const [a, b] = [await load(fileA), await load(fileB)];
  const compare = await studyOf(a, b, { walk: options.walk, brain, params });
  await conduct("Comparing", [fileA, fileB], options, async (means) => {
    const { report, forClient } = await compare(a, b, { nameOfB: fileB, seeds }, means);
    const stems = [fileA, fileB].map((file) => parse(file).name);
    return {
      ...report,
      files: { ...report.files, "client-report.html": forClient(a.name === b.name ? stems : undefined) },
    };
  });
}
