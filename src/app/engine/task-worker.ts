import { expose } from "comlink";
import { MemoryFolder } from "../../io/folder.js";
import { runToFiles } from "../../io/run-files.js";
import type { TrajectoryFormat } from "../../io/trajectories.js";
import type { Scene } from "../../scene/schema.js";
import { Simulation } from "../../sim/simulation.js";
import { WorldCache } from "../../world/world.js";

type Progress = (share: number) => void;

const worlds = new WorldCache();

const api = {
  /** One of the files of `vistawalk run`. A seed fixes the result, so running again gives what is on the screen. */
  async runFile(
    scene: Scene,
    options: { seed: number; until: number; trajectories: TrajectoryFormat; name: string },
    onProgress: Progress,
  ): Promise<Blob> {
    const folder = new MemoryFolder();
    await runToFiles(await Simulation.create(worlds.for(scene), scene, options.seed), folder, {
      ...options,
      onProgress,
    });
    return new Blob(folder.files.get(options.name));
  },
};

export type TaskApi = typeof api;
expose(api);
