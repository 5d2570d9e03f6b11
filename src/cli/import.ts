import { basename, dirname, resolve } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import type { Point } from "../geometry/plane.js";
import { modelFormat } from "../io/models/formats.js";
import { ROLES, type Role } from "../io/plans/drawing.js";
import type { Layer, RoleChoices } from "../io/plans/layers.js";
import { sceneText } from "../io/scene-text.js";
import { LIMITS } from "../scene/limits.js";
import { blaming, grouped, InputError, quote, suggest, throwIfErrors } from "../scene/problems.js";
import { UNIT_NAMES } from "../scene/units.js";
import { readBytes } from "./files.js";
import { type ModelChoices, sceneFromModel } from "./import-model.js";
import { assignment, positiveNumber, warn } from "./options.js";
import { writingTo } from "./output.js";

interface Options extends ModelChoices {
  out: string;
  layer?: RoleChoices;
  start?: Point;
  preview?: string;
}

function layerChoice(text: string, earlier: RoleChoices = []): RoleChoices {
  const [name, value] = assignment(text, "A-WALL=wall");
  const role = value.trim().toLowerCase() as Role;
  if (!ROLES.includes(role)) throw new InvalidArgumentError(`${quote(value)} is no role. ${suggest(role, ROLES)}`);
  return [...earlier, [name, role]];
}

const position =
  (most: number) =>
  (text: string): number[] => {
    const numbers = text.split(",").map((part) => Number(part.trim() || Number.NaN));
    if (numbers.length >= 2 && numbers.length <= most && numbers.every(Number.isFinite)) return numbers;
    throw new InvalidArgumentError("Write it like 45,1.5.");
  };

function fileName(path: string): string {
  if (path.trim() === "" || /[\\/]$/.test(path)) throw new InvalidArgumentError("Name a file.");
  return path;
}

export const importCommand = new Command("import")
  .description("turn a drawing or a 3D model into a scene")
  .argument("<plan>", "an ASCII DXF, GeoJSON or WKT drawing, or a glTF, GLB or IFC model")
  .requiredOption("--out <scene>", "the scene file to write", fileName)
  .addOption(new Option("--units <unit>", "the drawing's units (default: the file's, if they fit)").choices(UNIT_NAMES))
  .option("--scale <k>", "multiply every length, for a plan that is not drawn full size", positiveNumber)
  .option("--layer <name=role>", `one of ${ROLES.join(", ")}; * in a name matches anything; repeatable`, layerChoice)
  .option("--start <x,y>", "fill the floor from this point, in metres from the drawing's origin", position(2))
  .option("--preview <file.svg>", "draw the floor, its leaks and the rooms that are cut off", fileName)
  .option("--into <scene>", "add a model to this scene as a piece of furniture")
  .option("--at <x,y[,z]>", "where that piece stands", position(3))
  .action((file: string, options: Options) => blaming(file, () => importPlan(file, options)));

const REASONS = { name: "guessed from its name", choice: "as chosen", default: "its name says nothing" };

function layerTable(layers: Layer[]): string {
  const names = layers.map(({ name }) => name.replace(/\p{C}/gu, "\uFFFD"));
  const width = names.reduce((most, { length }) => Math.min(48, Math.max(most, length)), 5);
  const row = (name: string, role: string, shapes: string, why: string): string =>
    `${name.padEnd(width)}  ${role.padEnd(8)}  ${shapes.padStart(7)}  ${why}`.trimEnd();
  const rows = layers.map(({ role, shapes, by }, i) => row(names[i], role, grouped(shapes), REASONS[by]));
  return [row("layer", "role", "shapes", ""), ...rows].join("\n");
}

const writeWhole = (path: string, text: string): Promise<void> =>
  writingTo(dirname(path), (folder) => folder.open(basename(path))(text));

async function importPlan(file: string, { out, preview, layer, ...options }: Options): Promise<void> {
  const paths = [file, out, ...(preview ? [preview] : [])].map((path) => resolve(path));
  if (new Set(paths).size < paths.length)
    throw new InputError("the plan, --out and --preview must be different files. Choose another name.");
  const bytes = await readBytes(file, LIMITS.planBytes, "a plan or a model");
  if (modelFormat(file, new TextDecoder().decode(bytes.subarray(0, 100)))) {
    if (preview || layer || options.start)
      throw new InputError("--layer, --start and --preview are for drawings, and this is a 3D model. Leave them out.");
    const { scene, warnings, summary } = await sceneFromModel(file, bytes, options);
    warn(file, warnings);
    await writeWhole(out, sceneText(scene));
    return console.log(`Wrote ${out}: ${summary}.`);
  }
  if (options.into || options.at)
    throw new InputError("--into and --at are for 3D models, and this is none. Leave them out.");
  const { importDrawing, previewOf, readDrawing, summaryOf } = await import("../io/plans/index.js");
  const imported = importDrawing(basename(file), await readDrawing(file, bytes), { ...options, layers: layer });
  console.log(`${layerTable(imported.layers)}\nUnits: ${imported.units}.`);
  warn(
    file,
    imported.problems.filter(({ severity }) => severity === "warning"),
  );
  // A picture helps most when there is no scene.
  if (preview) await writeWhole(preview, previewOf(imported, basename(file), true).svg.source);
  throwIfErrors(imported.problems);
  if (imported.scene) await writeWhole(out, sceneText(imported.scene));
  console.log(`Wrote ${out}: ${summaryOf(imported)}.`);
  if (!preview && imported.problems.length > 0)
    console.log("Add --preview FILE.svg to see the result; change it with --layer, --units, --scale or --start.");
}
