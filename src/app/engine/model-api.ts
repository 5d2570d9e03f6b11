import wasmUrl from "web-ifc/web-ifc.wasm?url";
import type { ModelOptions } from "../../io/models/import.js";
import { refuseIfLarger } from "../../io/scene-file.js";
import { LIMITS } from "../../scene/limits.js";
import { blaming } from "../../scene/problems.js";

async function bytesOf(file: File): Promise<Uint8Array> {
  refuseIfLarger(file.size, LIMITS.planBytes, "a model");
  return new Uint8Array(await file.arrayBuffer());
}

/** A model's folder is the files that were dropped with it. They come without their paths. */
const optionsFor = (others: readonly File[]): ModelOptions => ({
  wasmUrl,
  async neighbour(path) {
    const file = others.find(({ name }) => name === path.split("/").pop());
    return file && bytesOf(file);
  },
});

const importers = () => import("../../io/models/import.js");

export const modelApi = {
  importModel: (file: File, others: readonly File[]) =>
    blaming(file.name, async () => (await importers()).importModel(file.name, await bytesOf(file), optionsFor(others))),

  importPiece: (file: File, others: readonly File[]) =>
    blaming(file.name, async () => (await importers()).importPiece(file.name, await bytesOf(file), optionsFor(others))),
};
