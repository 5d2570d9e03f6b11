import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import Papa from "papaparse";

export const SHARED = resolve("../shared");
export const hasShared = existsSync(join(SHARED, "reference"));
export const shared = (path) => join(SHARED, path);
export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
export const readCsv = (path) =>
  Papa.parse(readFileSync(path, "utf8"), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

export const rect = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

export const room = (width, depth, rest = {}) => ({
  version: 1,
  floors: [{ outline: rect(0, 0, width, depth) }],
  ...rest,
});

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** A folder for one test file's output. `clear` removes it. */
export function scratchFolder() {
  const root = mkdtempSync(join(tmpdir(), "vistawalk-"));
  let count = 0;
  const path = (name = `out-${++count}`) => join(root, name);
  const write = (name, content) => {
    writeFileSync(
      path(name),
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
    return path(name);
  };
  return { path, write, clear: () => rmSync(root, { recursive: true, force: true }) };
}

export const CLI = resolve("dist/cli.js");

/** Runs the built command. */
export function vistawalk(...args) {
  return spawnSync(process.execPath, [CLI, ...args.map(String)], { encoding: "utf8" });
}
