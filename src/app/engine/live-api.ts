import { transfer } from "comlink";
import { problemsOf } from "../../api/check.js";
import { type Followed, Follower, type Following } from "../../api/live/follower.js";
import { Recorder } from "../../api/live/recorder.js";
import type { Reel } from "../../api/live/reel.js";
import { withSimulation } from "../../api/run.js";
import { sum } from "../../base/lists.js";
import type { Problem } from "../../base/problems.js";
import type { Scene } from "../../scene/schema.js";
import type { Simulation } from "../../sim/simulation.js";
import { WorldCache } from "../../world/world.js";

/** Milliseconds that the worker runs before it reports, so that the page can show progress and change its mind. */
const SLICE = 60;

/** It records no further ahead of the page than this many rows. */
const MOST_WAITING = 400_000;

/** Goes on recording between the page's calls, so that a page which is busy drawing does not hold the engine up. */
class Recording {
  private readonly recorder: Recorder;
  private readonly reels: Reel[] = [];
  private failure: unknown;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly simulation: Simulation) {
    this.recorder = new Recorder(simulation);
  }

  take(): Reel[] {
    if (this.reels.length === 0) this.work();
    if (this.failure) throw this.failure;
    const reels = this.reels.splice(0);
    this.goOn();
    return reels;
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private goOn(): void {
    this.stop();
    if (this.failure || this.simulation.done || sum(this.reels.map(({ rows }) => rows)) > MOST_WAITING) return;
    this.timer = setTimeout(() => {
      this.work();
      this.goOn();
    });
  }

  private work(): void {
    try {
      if (!this.failure) this.reels.push(...this.recorder.record(SLICE));
    } catch (thrown) {
      this.failure = thrown;
    }
  }
}

const worlds = new WorldCache();
let recording: Recording | undefined;
let follower: Follower | undefined;

export const liveApi = {
  async start(scene: Scene, seed: number, onProgress: (share: number) => void): Promise<void> {
    recording?.stop();
    recording = undefined;
    recording = await withSimulation(scene, { worlds, seed, onProgress }, (simulation) => new Recording(simulation));
  },

  record(): Reel[] {
    if (!recording) throw new Error("the engine was stopped. Reload the page to run again.");
    const reels = recording.take();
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
