import { BRAINS } from "../../brains/list.js";
import type { Problem } from "../../scene/problems.js";
import type { Scene } from "../../scene/schema.js";
import { findProblems } from "../../sim/check.js";
import { Simulation } from "../../sim/simulation.js";
import { buildAgentGraphs } from "../../study/analysis.js";
import { Crew } from "../../study/crew.js";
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

export const liveApi = {
  async start(scene: Scene, seed: number, onProgress: (share: number) => void): Promise<void> {
    run = undefined;
    await buildAgentGraphs(worlds.for(scene), scene, new Crew(), { onProgress });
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

export type LiveApi = typeof liveApi;
