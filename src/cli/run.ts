import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import type { ParamValues } from "../brains/params.js";
import { runToFiles } from "../io/run-files.js";
import { TRAJECTORY_FILES, TRAJECTORY_FORMATS, type TrajectoryFormat } from "../io/trajectories.js";
import { blaming, grouped } from "../scene/problems.js";
import { timingProblems } from "../sim/check.js";
import { applySettings } from "../sim/settings.js";
import { Simulation } from "../sim/simulation.js";
import { withWorld } from "../world/world.js";
import { loadScene } from "./files.js";
import { brainHelp, brainOption, outOption, sceneArgument, seedOption, setOption, warn } from "./options.js";
import { writingTo } from "./output.js";
import { withProgress } from "./progress.js";

interface Options {
  out: string;
  seed: number;
  brain?: string;
  set?: ParamValues;
  trajectories: TrajectoryFormat;
}

export const runCommand = new Command("run")
  .description("run a scene and write its traces and counts")
  .addArgument(sceneArgument())
  .addOption(outOption())
  .addOption(seedOption())
  .addOption(brainOption())
  .addOption(setOption())
  .addOption(
    new Option("--trajectories <format>", "how to write every position").choices(TRAJECTORY_FORMATS).default("csv"),
  )
  .addHelpText("after", brainHelp)
  .action((file: string, options: Options) => blaming(file, () => run(file, options)));

async function run(file: string, { out, seed, brain, set, trajectories }: Options): Promise<void> {
  const scene = applySettings(await loadScene(file), { brain, params: set });
  warn(file, timingProblems(scene));
  const summary = await writingTo(out, (folder) =>
    withWorld(scene, async (world) => {
      const simulation = await Simulation.create(world, scene, seed);
      return withProgress("Walking", (onProgress) => runToFiles(simulation, folder, { trajectories, onProgress }));
    }),
  );
  for (const [format, name] of Object.entries(TRAJECTORY_FILES)) {
    if (format !== trajectories && existsSync(join(out, name)))
      console.error(`${join(out, name)} is from an earlier run, and was left as it is.`);
  }
  const { agents, arrived, expired, walking, steps } = summary;
  console.log(
    `${grouped(agents)} agents took ${grouped(steps)} steps: ${grouped(arrived)} arrived, ${grouped(expired)} expired, ${grouped(walking)} still walking. Results are in ${out}`,
  );
}
