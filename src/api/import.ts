import { LIMITS } from "../base/limits.js";
import { blaming, InputError, type Problem, throwIfErrors } from "../base/problems.js";
import type { InputFile, ReadOptions } from "../formats/format.js";
import type { AnyLayer } from "../reconstruct/building.js";
import { readScene, refuseIfLarger, type SceneSource } from "../scene/scene-file.js";
import type { Scene } from "../scene/schema.js";
import { describeIssues } from "../scene/schema-messages.js";
import { choicesSchema, type ImportChoices } from "../scene/source-schema.js";
import type { StoreyReview } from "../sim/checks/storey-figures.js";
import type { Imported, OnStage } from "./importer.js";
import type { Joining } from "./into.js";

export interface ImportOptions extends ImportChoices {
  /** The scene that an earlier version of the files became. Its choices, and what was added to it, are kept. */
  revise?: SceneSource;
  /** Called as each stage of the work begins. */
  onStage?: OnStage;
  /** Stops the work before its next stage. */
  signal?: AbortSignal;
}

export interface ImportResult {
  scene: Scene;
  warnings: Problem[];
  /** Such as "inches, as the file says". */
  units: string;
  layers: AnyLayer[];
  review: StoreyReview[];
}

/** The choices that a scene keeps, with new ones on top. */
export function choicesOver(previous: Scene | undefined, given: ImportChoices): ImportChoices {
  const parsed = choicesSchema.safeParse(given, { reportInput: true });
  if (!parsed.success) throw new InputError(describeIssues(parsed.error.issues));
  if (previous && !previous.source)
    throw new InputError(
      "the scene to revise keeps no record of its import, so its own items cannot be told from yours. Import the file afresh.",
    );
  const kept = previous?.source?.choices ?? {};
  const own = Object.entries(parsed.data).filter(([, value]) => value !== undefined);
  const lists = (["layers", "mends"] as const).flatMap((key) => {
    const all = [...(kept[key] ?? []), ...(parsed.data[key] ?? [])];
    return all.length > 0 ? [[key, all]] : [];
  });
  return { ...kept, ...Object.fromEntries([...own.filter(([key]) => key !== "layers" && key !== "mends"), ...lists]) };
}

/** All that an import finds, even where it finds no scene. */
export async function importFiles(
  files: readonly InputFile[],
  options: ImportOptions & ReadOptions,
): Promise<Imported> {
  const { revise, onStage, signal, neighbour, wasm, ...given } = options;
  const begin: OnStage = (stage) => {
    signal?.throwIfAborted();
    onStage?.(stage);
  };
  const previous = revise === undefined ? undefined : readScene(revise);
  const choices = choicesOver(previous, given);
  for (const { name, bytes } of files)
    await blaming(name, () => refuseIfLarger(bytes.length, LIMITS.planBytes, "a plan or a model"));
  begin("Reading");
  const { Importer } = await import("./importer.js");
  return (
    await Importer.read(files, { page: choices.page, bbox: choices.bbox, level: choices.level, neighbour, wasm })
  ).run(choices, previous, begin);
}

/** Turns drawings, a model or an indoor map into a scene, or adds them or a table of places `into` one. Throws an InputError if no floor can be found. */
export async function importPlan(
  files: InputFile | readonly InputFile[],
  { into, ...options }: ImportOptions & Joining & { into?: SceneSource } = {},
): Promise<ImportResult> {
  const list = [files].flat();
  if (into !== undefined) {
    const { scene, problems } = await (await import("./into.js")).importInto(readScene(into), list, options);
    return { scene, warnings: problems, units: "metres", layers: [], review: [] };
  }
  const { scene, review, building, problems } = await importFiles(list, options);
  await blaming(list[0].name, () => throwIfErrors(problems));
  const figures = review?.storeys.map((storey) => storey.figures) ?? [];
  return {
    scene: scene as Scene,
    warnings: problems,
    units: building.units,
    layers: building.layers ?? [],
    review: figures,
  };
}
