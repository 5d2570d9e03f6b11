import { LIMITS } from "../base/limits.js";
import { blaming, InputError, type Problem, throwIfErrors } from "../base/problems.js";
import type { InputFile, ReadOptions } from "../formats/format.js";
import type { AnyLayer } from "../reconstruct/building.js";
import { readScene, refuseIfLarger, type SceneSource } from "../scene/scene-file.js";
import type { Scene } from "../scene/schema.js";
import type { ImportChoices } from "../scene/source-schema.js";
import type { StoreyReview } from "../sim/checks/storey-figures.js";
import { choicesOver } from "./choices.js";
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
    const { revise, signal, ...rest } = options;
    if (revise !== undefined) throw new InputError("give into or revise, but not both.");
    signal?.throwIfAborted();
    const { scene, problems } = await (await import("./into.js")).importInto(readScene(into), list, rest);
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
