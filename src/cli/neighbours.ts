import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { LIMITS } from "../base/limits.js";
import { InputError } from "../base/problems.js";
import { quote } from "../base/words.js";
import type { Neighbour } from "../formats/format.js";
import { readBytes, systemCause } from "./files.js";

/** Files that come from Windows may be spelt ROADS.SHP and roads.dbf. */
function inAnyCase(path: string): string {
  if (existsSync(path)) return path;
  const found = readdirSync(dirname(path)).find((name) => name.toLowerCase() === basename(path).toLowerCase());
  return found ? join(dirname(path), found) : path;
}

/** Reads the ordinary files in a model's folder and below it. Links are followed only if they end there too. */
export function neighboursOf(file: string): Neighbour {
  return async (path, of = file) => {
    try {
      const folder = realpathSync(dirname(of));
      const real = realpathSync(inAnyCase(join(folder, path)));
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
