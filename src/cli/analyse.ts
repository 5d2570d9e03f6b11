import { Command, Option } from "commander";
import { analyseScene } from "../api/analyse.js";
import { blaming } from "../base/problems.js";
import { grouped } from "../base/words.js";
import { SIGHT_LEVELS, type SightLevel } from "../graph/cell-grid.js";
import { MEASURE_NAMES, type Measure } from "../graph/measures/list.js";
import { writeAnalysis } from "../reports/analysis-files.js";
import type { ScaleName } from "../reports/colours.js";
import { BODY_PRESETS, type BodyPreset, resolveBody } from "../scene/body.js";
import { validateScene } from "../scene/validate.js";
import { loadScene } from "./files.js";
import { measureList, outOption, positiveNumber, sceneArgument, warn } from "./options.js";
import { writingTo } from "./output.js";
import { withProgress } from "./progress.js";
import { threadsOption, withCrew } from "./threads.js";

interface Options {
  out: string;
  level: SightLevel;
  measures: Measure[];
  grid?: number;
  body: BodyPreset;
  colours: ScaleName;
  threads: number;
}

export const analyseCommand = new Command("analyse")
  .alias("analyze")
  .description("measure every cell's visibility, and map each measure")
  .addArgument(sceneArgument())
  .addOption(outOption())
  .addOption(
    new Option("--level <level>", "at eye level, sight passes over low things").choices(SIGHT_LEVELS).default("eye"),
  )
  .addOption(
    new Option("--measures <a,b>", `any of ${MEASURE_NAMES.join(", ")}`)
      .argParser(measureList)
      .default(MEASURE_NAMES, "all"),
  )
  .option("--grid <metres>", "the side of a cell (default: the scene's)", positiveNumber)
  .addOption(new Option("--body <preset>", "whose eyes and headroom").choices(BODY_PRESETS).default("adult"))
  .addOption(
    new Option("--colours <scale>", "spectrum runs from blue to red")
      .choices(["viridis", "spectrum"])
      .default("viridis"),
  )
  .addOption(threadsOption())
  .action((file: string, options: Options) => blaming(file, () => analyse(file, options)));

async function analyse(file: string, { out, level, measures, grid, body, colours, threads }: Options): Promise<void> {
  const count = await withCrew({ threads }, async (crew) => {
    crew.muster();
    const loaded = await loadScene(file);
    const scene = grid ? validateScene({ ...loaded, grid }) : loaded;
    return writingTo(out, async (folder) => {
      const analysis = await withProgress("Measuring", (onProgress) =>
        analyseScene(scene, { body: resolveBody(body), level }, measures, { crew, onProgress }),
      );
      crew.dismiss();
      warn(file, analysis.problems);
      await writeAnalysis(analysis.plan, analysis, folder, colours);
      return analysis.graph.count;
    });
  });
  console.log(`Measured ${grouped(count)} cells at ${level} level. Results are in ${out}`);
}
