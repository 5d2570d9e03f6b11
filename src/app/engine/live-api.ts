import { transfer } from "comlink";
import { problemsOf } from "../../api/check.js";
import { type Followed, Follower, type Following } from "../../api/live/follower.js";
import { Recorder } from "../../api/live/recorder.js";
import type { Reel } from "../../api/live/reel.js";
import { withSimulation } from "../../api/run.js";
import type { Problem } from "../../base/problems.js";
import type { Scene } from "../../scene/schema.js";
import { WorldCache } from "../../world/world.js";

/** Milliseconds that the worker runs before it reports, so that the page can show progress and change its mind. */
const SLICE = 60;

const worlds = new WorldCache();
let recorder: Recorder | undefined;
let follower: Follower | undefined;

export const liveApi = {
  async start(scene: Scene, seed: number, onProgress: (share: number) => void): Promise<void> {
    recorder = undefined;
    recorder = await withSimulation(scene, { worlds, seed, onProgress }, (simulation) => new Recorder(simulation));
  },

  record(): Reel[] {
    if (!recorder) throw new Error("the engine was stopped. Reload the page to run again.");
    const reels = recorder.record(SLICE);
    return transfer(
      reels,
      reels.map(({ bytes }) => bytes.buffer),
    );
  },

  problems: (scene: Scene): Promise<Problem[]> => problemsOf(scene, { worlds }),

  /** With `afresh`, the second run begins again. */
  async follow(following: Following, afresh?: { scene: Scene; seed: number }): Promise<Followed | undefined> {
    if (afresh)
      follower = await withSimulation(
        afresh.scene,
        { worlds, seed: afresh.seed },
        (simulation) => new Follower(simulation),
      );
    return follower?.follow(following, SLICE);
  },
};

export type LiveApi = typeof liveApi;
