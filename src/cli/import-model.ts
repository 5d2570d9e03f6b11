import { realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import type { Neighbour } from "../io/models/gltf-files.js";
import type { ImportedModel } from "../io/models/import.js";
import { withPiece } from "../io/models/piece.js";
import { LIMITS } from "../scene/limits.js";
import { coordinates, InputError, quote } from "../scene/problems.js";
import type { Unit } from "../scene/units.js";
import { validateScene } from "../scene/validate.js";
import { loadScene, readBytes, systemCause } from "./files.js";

export interface ModelChoices {
  units?: Unit;
  scale?: number;
  into?: string;
  at?: number[];
}

/** Reads the ordinary files in a model's folder and below it. Links are followed only if they end there too. */
function neighboursOf(file: string): Neighbour {
  const folder = realpathSync(dirname(file));
  return async (path) => {
    try {
      const real = realpathSync(join(folder, path));
      const way = relative(folder, real);
      if (way.split(sep)[0] === ".." || isAbsolute(way))
        throw new InputError(
          `${quote(path)} is a link to a file outside the model's folder, where a model may not read. Copy the file there, or export a single GLB file.`,
        );
      return statSync(real).isFile() ? await readBytes(real, LIMITS.planBytes, "a model") : undefined;
    } catch (thrown) {
      if (systemCause(thrown)) return undefined;
      throw thrown;
    }
  };
}

/** A model as a scene of its own, or as a piece of furniture in another. */
export async function sceneFromModel(file: string, bytes: Uint8Array, choices: ModelChoices): Promise<ImportedModel> {
  const { units, scale, into, at } = choices;
  if (!into !== !at) throw new InputError("--into and --at go together. Give both, like --into plaza --at 12,5.");
  const { importModel, importPiece } = await import("../io/models/import.js");
  const options = { units, scale, neighbour: neighboursOf(file) };
  if (!into || !at) return importModel(basename(file), bytes, options);
  const [scene, piece] = [await loadScene(into), await importPiece(basename(file), bytes, options)];
  return {
    scene: validateScene({ ...scene, ...withPiece(scene, piece, at) }),
    warnings: piece.warnings,
    summary: `${into} with a piece of ${piece.size.join(" × ")} m at ${coordinates(at)}`,
  };
}
