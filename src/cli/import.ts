import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import type { Joining } from "../api/into.js";
import { LIMITS } from "../base/limits.js";
import { blaming, InputError, suggest, throwIfErrors } from "../base/problems.js";
import { UNIT_NAMES } from "../base/units.js";
import { quote } from "../base/words.js";
import { FORMATS, formatOf } from "../formats/list.js";
import { ALL_ROLES, type ImportChoices, MAP_ROLES, type Mend, ROLES } from "../scene/source-schema.js";
import { importWithin } from "./import-thread.js";
import { assignment, positiveNumber, warn, wholeNumber } from "./options.js";
import { writeWhole } from "./output.js";
import { tableOptions } from "./surveys.js";

type Layers = NonNullable<ImportChoices["layers"]>;

interface Options extends ImportChoices, Joining {
  out: string;
  layer?: Layers;
  preview?: string;
  revise?: string;
  into?: string;
  timeLimit: number;
  memoryLimit: number;
}

function layerChoice(text: string, earlier: Layers = []): Layers {
  const [name, value] = assignment(text, "A-WALL=wall");
  const role = value.trim().toLowerCase() as Layers[0][1];
  if (!ALL_ROLES.includes(role))
    throw new InvalidArgumentError(`${quote(value)} is no role. ${suggest(role, ALL_ROLES)}`);
  return [...earlier, [name, role]];
}

const position =
  (most: number) =>
  (text: string): number[] => {
    const numbers = text.split(",").map((part) => Number(part.trim() || Number.NaN));
    if (numbers.length >= 2 && numbers.length <= most && numbers.every(Number.isFinite)) return numbers;
    throw new InvalidArgumentError("Write it like 45,1.5.");
  };

function box(text: string): number[] {
  const numbers = text
    .trim()
    .split(/\s*[,;]\s*|\s+/)
    .map((part) => Number(part.replace("−", "-") || Number.NaN));
  if (numbers.length === 4 && numbers.every(Number.isFinite)) return numbers;
  throw new InvalidArgumentError("Give west, south, east and north, like -0.12,51.53,-0.10,51.55.");
}

function anyNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

function fileName(path: string): string {
  if (path.trim() === "" || /[\\/]$/.test(path)) throw new InvalidArgumentError("Name a file.");
  return path;
}

/** In the order of the command line, whichever flag gave them. */
const mending: { mends: Mend[]; openAll?: boolean } = { mends: [] };

const mendFlag = (kind: Mend["kind"], flag: string, help: string): Option =>
  new Option(`--${flag} <x,y[,z]>`, help).argParser((text) => {
    if (kind === "open" && text.toLowerCase() === "all") mending.openAll = true;
    else mending.mends.push({ kind, at: position(3)(text) });
    return text;
  });

export const importCommand = new Command("import")
  .description("turn drawings, a 3D model, a street map or an indoor map into a scene")
  .argument("<plan...>", `${FORMATS.map(({ name }) => name).join(", ")}; or a zip or a folder of these`)
  .requiredOption("--out <scene>", "the scene file to write", fileName)
  .option("--preview <file.svg>", "draw each storey, with what people reach and what is cut off", fileName)
  .addOption(new Option("--units <unit>", "the file's units (default: its own, if they fit)").choices(UNIT_NAMES))
  .option("--scale <k>", "multiply every length; for a PDF, 200 means 1:200", (text) =>
    positiveNumber(text.replace(/^1\s*:/, "")),
  )
  .option(
    "--layer <name=role>",
    `one of ${ROLES.join(", ")}; for a map, ${MAP_ROLES.join(", ")}; * in a name matches anything; repeatable`,
    layerChoice,
  )
  .option("--start <x,y>", "fill the floor from this point, in metres from the drawing's origin", position(2))
  .option("--stack", "make storeys of several files, or of plans that lie side by side")
  .option("--storey-height <m>", "from floor to floor, with --stack (default: 3)", positiveNumber)
  .addOption(new Option("--up <axis>", "the axis of a model that points up (default: found)").choices(["x", "y", "z"]))
  .option("--level <n>", "only this level of an indoor map", anyNumber)
  .option("--bbox <w,s,e,n>", "cut a map to this box, in degrees or in its own coordinates", box)
  .option("--crs <code>", "the coordinate system of the file, like EPSG:27700, if it does not say; or none")
  .option("--page <n>", "the page of a PDF (default: the one with most lines)", wholeNumber(1, 100_000))
  .addOption(
    mendFlag(
      "open",
      "open",
      'cut a doorway here, or with "all" into every space that is cut off; repeatable, like the next six',
    ),
  )
  .addOption(mendFlag("shut", "shut", "shut the doorway here"))
  .addOption(mendFlag("entrance", "entrance", "make an entrance here"))
  .addOption(mendFlag("no-entrance", "drop-entrance", "take away the entrance here"))
  .addOption(mendFlag("fill", "fill", "give this room a floor"))
  .addOption(mendFlag("empty", "empty", "take this room's floor away"))
  .addOption(mendFlag("void", "void", "make a hole of the outline round this point"))
  .option("--revise <scene>", "keep the choices, people, gates and furniture of this earlier import")
  .option("--into <scene>", "add to this scene: a table of places, a scheme, or a model as a piece of furniture")
  .option("--at <x,y[,z]>", "where that piece stands, or the middle of a scheme that has no place", position(3))
  .option("--rotate <degrees>", "turn that piece or scheme anticlockwise about its middle", anyNumber)
  .option("--time-limit <s>", "stop after this many seconds", positiveNumber, LIMITS.importSeconds)
  .option("--memory-limit <mb>", "stop at this much memory", wholeNumber(64, 1e6), LIMITS.importMegabytes)
  .action((paths: string[], options: Options) => blaming(paths[0], () => importTo(paths.flatMap(plansAt), options)));

for (const option of tableOptions()) importCommand.addOption(option.helpGroup("Reading a table of places:"));

/** A file, or the plans in a folder. */
function plansAt(path: string): string[] {
  let names: string[];
  try {
    if (!statSync(path).isDirectory()) return [path];
    names = readdirSync(path).filter((name) => !name.startsWith(".") && formatOf(name, ""));
  } catch {
    // Reading it says why.
    return [path];
  }
  if (names.length === 0)
    throw new InputError("the folder holds no plan in a known format. Name the file itself.", path);
  return names.sort((a, b) => a.localeCompare(b, "en", { numeric: true })).map((name) => join(path, name));
}

async function importTo(paths: string[], options: Options): Promise<void> {
  const { out, preview, into, at, revise, units, scale, layer, start, stack, storeyHeight, up, level, page } = options;
  const { bbox, crs } = options;
  const all = [...paths, out, ...(preview ? [preview] : [])].map((path) => resolve(path));
  if (new Set(all).size < all.length)
    throw new InputError("the plans, --out and --preview must be different files. Choose another name.");
  const { columns, sheet, decimal, encoding } = options;
  const how = { at, rotate: options.rotate, columns, sheet, decimal, encoding };
  const stray = Object.entries(how).find(([, value]) => value !== undefined)?.[0];
  if (stray && !into)
    throw new InputError(`--into and --${stray} go together. Give both, like --into plaza --at 12,5.`);
  if (into && (preview || revise))
    throw new InputError("--into takes no --preview or --revise. Leave them out, and open the result in the app.");

  const choices = { units, scale, layers: layer, start, stack, storeyHeight, up, level, page, bbox, crs, ...mending };
  const job = { paths, choices, withPreview: !!preview, revise, into: into ? { scene: into, how } : undefined };
  const outcome = await importWithin({ seconds: options.timeLimit, megabytes: options.memoryLimit }, job);
  if (outcome.report) console.log(outcome.report);
  warn(
    paths[0],
    outcome.problems.filter(({ severity }) => severity === "warning"),
  );
  // A picture helps most when there is no scene.
  if (preview && outcome.preview) await writeWhole(preview, outcome.preview);
  throwIfErrors(outcome.problems);
  if (outcome.scene) await writeWhole(out, outcome.scene);
  console.log(`Wrote ${out}: ${outcome.summary}.`);
  if (!preview && !into && outcome.problems.length > 0) console.log("Add --preview FILE.svg to see the result.");
}
