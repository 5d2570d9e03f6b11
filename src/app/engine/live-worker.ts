import { expose } from "comlink";
import { BRAINS } from "../../brains/list.js";
import type { Problem } from "../../scene/problems.js";
import type { Scene } from "../../scene/schema.js";
import { findProblems } from "../../sim/check.js";
import { Simulation } from "../../sim/simulation.js";
import { WorldCache } from "../../world/world.js";
import { EMPTY_FRAME, type Frame, type Inspection } from "./frame.js";
import { inspect } from "./inspect.js";
import { LiveRun } from "./live-run.js";

export interface LiveCounts {
  cells: Uint32Array;
  gates: Uint32Array;
  zones: Uint32Array;
}

const worlds = new WorldCache();
let run: LiveRun | undefined;

const api = {
  async start(scene: Scene, seed: number): Promise<void> {
    run = undefined;
    run = new LiveRun(await Simulation.create(worlds.for(scene), scene, seed));
  },

  problems: (scene: Scene): Problem[] => findProblems(worlds.for(scene), scene, BRAINS),

  advance: async (until: number, milliseconds: number): Promise<Frame> =>
    run?.advance(until, milliseconds) ?? EMPTY_FRAME,

  async select(serial: number | undefined): Promise<Inspection | undefined> {
    if (!run) return undefined;
    run.selected = serial;
    return inspect(run.simulation, serial);
  },

  counts(): LiveCounts | undefined {
    const counts = run?.simulation.state.counts;
    return counts && { cells: counts.cells, gates: counts.gates, zones: counts.zones };
  },
};

export type LiveApi = typeof api;
expose(api);
