import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { LIMITS } from "../base/limits.js";
import { blaming, InputError, suggest } from "../base/problems.js";
import { readSceneFile, refuseIfLarger } from "../scene/scene-file.js";
import type { Scene } from "../scene/schema.js";

/** The build puts every module one folder below this. */
export const PACKAGE_ROOT = join(fileURLToPath(import.meta.url), "..", "..");
const SCENES = join(PACKAGE_ROOT, "scenes");

const CAUSES: Record<string, string> = {
  ENOENT: "it does not exist",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "a file grew past the size allowed",
  ENOTDIR: "part of the path is a file, not a folder",
  EEXIST: "it is a file, not a folder",
  EISDIR: "it is a folder, not a file",
  EBUSY: "another program has it open",
  ENAMETOOLONG: "the name is too long",
};

/** The system's reason in plain words, or undefined if the error is not the system's. */
export function systemCause(thrown: unknown): string | undefined {
  const { code, syscall } = thrown as NodeJS.ErrnoException;
  return syscall && code ? (CAUSES[code] ?? `the system says ${code}`) : undefined;
}

export function readBytes(path: string, limit: number, what: string): Promise<Uint8Array> {
  return blaming(path, () => {
    try {
      refuseIfLarger(statSync(path).size, limit, what);
      return readFileSync(path);
    } catch (thrown) {
      const cause = systemCause(thrown);
      throw cause ? new InputError(`cannot be read: ${cause}. Check the path.`) : thrown;
    }
  });
}

export function bundledScenes(): string[] {
  return readdirSync(SCENES).flatMap((name) => (name.endsWith(".json") ? basename(name, ".json") : []));
}

/** A path, or the name of a bundled scene. A file of that name comes first. */
export function scenePath(argument: string): string {
  if (existsSync(argument) && !statSync(argument).isDirectory()) return argument;
  const name = argument.toLowerCase();
  if (bundledScenes().includes(name)) return join(SCENES, `${name}.json`);
  if (existsSync(argument) || /[\\/.]/.test(argument)) return argument;
  throw new InputError(`there is no such file or bundled scene. ${suggest(name, bundledScenes())}`, argument);
}

export async function loadScene(argument: string): Promise<Scene> {
  const bytes = await readBytes(scenePath(argument), LIMITS.sceneBytes, "a scene");
  const { scene, notes } = await blaming(argument, () => readSceneFile(bytes));
  for (const note of notes) console.error(`${argument} ${note}`);
  const { crs } = scene;
  if (crs) await blaming(argument, async () => (await import("../geometry/projection.js")).sceneProjection(crs));
  return scene;
}
