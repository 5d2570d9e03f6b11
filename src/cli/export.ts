import { extname, parse, resolve } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { exportLayers, exportPage } from "../api/export.js";
import { EXPORT_FORMATS } from "../api/library-export.js";
import { LIMITS } from "../base/limits.js";
import { blaming, InputError } from "../base/problems.js";
import { rounded } from "../base/words.js";
import type { ParamValues } from "../brains/params.js";
import { applySettings } from "../brains/settings.js";
import { HEAT_KINDS, type HeatKind, looksLikeProject, type Project, projectOf, readProject } from "../scene/project.js";
import type { Scene } from "../scene/schema.js";
import { type BrainFlags, withBrains } from "./brain-flags.js";
import { loadScene, readBytes, scenePath } from "./files.js";
import { positiveNumber, sceneArgument, seedOption, setOption, warn } from "./options.js";
import { writeWhole } from "./output.js";
import { withProgress } from "./progress.js";
import { threadsOption, withCrew } from "./threads.js";

interface Options extends BrainFlags {
  out: string;
  seed: number;
  threads: number;
  brain?: string;
  set?: ParamValues;
  heat: HeatKind;
  top?: number;
}

const formatOf = (path: string) =>
  EXPORT_FORMATS.find(
    (format) =>
      `.${format}` ===
      extname(path)
        .toLowerCase()
        .replace(/^\.htm$/, ".html"),
  );

function outFile(path: string): string {
  if (formatOf(path)) return path;
  throw new InvalidArgumentError("Name a file that ends in .html, .dxf or .svg.");
}

export const exportCommand = withBrains(new Command("export"))
  .description("write one page that plays a run offline, or its results as layers for a drawing")
  .addArgument(sceneArgument("<scene...>"))
  .requiredOption("--out <file>", "FILE.html for the page; FILE.dxf or FILE.svg for layers", outFile)
  .addOption(new Option("--heat <kind>", "what the layers' heat map shows").choices(HEAT_KINDS).default("movement"))
  .option("--top <value>", "fix the top of that heat map's range", positiveNumber)
  .addOption(setOption())
  .addOption(seedOption())
  .addOption(threadsOption())
  .addHelpText("after", "\nSeveral scenes, or a project file from the app, become the page's options.")
  .action((files: string[], options: Options, command: Command) =>
    blaming(files[0], () => write(files, options, command.getOptionValueSource("seed") !== "default")),
  );

async function load(files: string[]): Promise<Project> {
  const bytes = await readBytes(scenePath(files[0]), LIMITS.projectBytes, "a scene or a project");
  if (looksLikeProject(bytes)) {
    if (files.length > 1) throw new InputError("is a project, which has its own options. Export it alone.");
    const { underlay, ...project } = readProject(bytes);
    return project;
  }
  const scenes: Scene[] = [];
  for (const file of files) scenes.push(await loadScene(file));
  const demands = scenes.map(({ populations, duration, warmup }) => JSON.stringify([populations, duration, warmup]));
  if (new Set(demands).size > 1)
    console.error(
      "note: The scenes differ in their people or timing, and each is played with its own. Not every difference is due to the layout.",
    );
  const areNamed = new Set(scenes.map(({ name }) => name)).size === scenes.length;
  return projectOf(scenes.map((scene, i) => ({ name: areNamed ? scene.name : parse(files[i]).name, scene })));
}

async function write(files: string[], flags: Options, hasSeed: boolean): Promise<void> {
  const { out, brain, brains, set: params, heat } = flags;
  const format = formatOf(out) ?? "html";
  if (files.some((file) => resolve(file) === resolve(out)))
    throw new InputError("would be written over. Choose another --out.", out);
  if (format !== "html" && files.length > 1)
    throw new InputError("holds the layers of one scene. Export each by itself.", out);
  const given = await load(files);
  const options: Project["options"][number][] = [];
  for (const [i, { name, scene }] of given.options.entries())
    options.push({
      name,
      scene: await blaming(files[i] ?? files[0], () => applySettings(scene, { brain, brains, params })),
    });
  const top = flags.top ?? given.ranges[heat];
  const project = {
    ...given,
    options,
    seed: hasSeed ? flags.seed : given.seed,
    ranges: { ...given.ranges, [heat]: top },
  };
  let size = 0;
  await writeWhole(out, async () => {
    const text = await withCrew(flags, (crew) =>
      withProgress("Walking", (onProgress) => {
        const means = { seed: project.seed, brains, crew, onProgress, onWarnings: warn.bind(null, files[0]) };
        if (format === "html") return exportPage(project, means);
        const { name, scene } = options[project.current];
        return exportLayers(scene, { format, heat, top, option: options.length > 1 ? name : undefined }, means);
      }),
    );
    size = Buffer.byteLength(text);
    return text;
  });
  console.log(
    `Wrote ${out}: ${rounded(size / 1e6, size < 1e5 ? 3 : 1)} MB.${format === "html" ? " It opens in a browser, and needs no network." : ""}`,
  );
}
