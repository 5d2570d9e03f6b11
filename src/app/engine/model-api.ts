import dracoUrl from "draco3dgltf/draco_decoder_gltf.wasm?url";
import sqliteUrl from "sql.js/dist/sql-wasm-browser.wasm?url";
import ifcUrl from "web-ifc/web-ifc.wasm?url";
import { LIMITS } from "../../base/limits.js";
import { blaming } from "../../base/problems.js";
import type { InputFile } from "../../formats/format.js";
import type { Placement } from "../../reconstruct/scheme/placement.js";
import { refuseIfLarger } from "../../scene/scene-file.js";
import type { Scene } from "../../scene/schema.js";

export const wasm = { ifc: ifcUrl, draco: dracoUrl, sqlite: sqliteUrl };

export const inputOf = (file: File): Promise<InputFile> =>
  blaming(file.name, async () => {
    refuseIfLarger(file.size, LIMITS.planBytes, "a plan or a model");
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  });

export const modelApi = {
  withScheme: async (district: Scene, scheme: Scene, placement: Placement) =>
    (await import("../../api/scheme.js")).withScheme(district, scheme, placement),

  importPiece: async (files: readonly File[]) =>
    (await import("../../api/piece.js")).importPiece(await Promise.all(files.map(inputOf)), { wasm }),
};
