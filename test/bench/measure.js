import { spawnSync } from "node:child_process";
import { CLI, scratchFolder } from "../support/scenes.js";

export const scratch = scratchFolder();

const REPORT_MEMORY = `data:text/javascript,import{isMainThread as m}from"node:worker_threads";m&&process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

/** The median time of the whole process over some runs, and its peak memory. */
export function timed(args, runs = 3) {
  const results = Array.from({ length: runs }, () => {
    const out = scratch.path();
    const began = performance.now();
    const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT_MEMORY, CLI, ...args, "--out", out]);
    if (status !== 0) throw new Error(`${args.join(" ")} failed: ${stderr}`);
    return {
      out,
      seconds: (performance.now() - began) / 1000,
      megabytes: String(stderr).match(/peak (\d+)/)[1] / 1024,
    };
  });
  return results.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

/** Prints a figure beside its target, and fails the benchmark if it misses. */
export function figure(work, value, unit, { atMost, atLeast, note = "" } = {}) {
  const missed = value > atMost || value < atLeast;
  const target = atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : "";
  const shown = `${Number(value.toPrecision(3))} ${unit}`;
  console.log(`${work.padEnd(70)}${shown.padEnd(18)}${target.padEnd(14)}${missed ? "MISSED  " : ""}${note}`.trimEnd());
  if (missed) process.exitCode = 1;
}
