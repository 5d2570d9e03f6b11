import { proxy, type Remote } from "comlink";
import type { Plan } from "../../scene/plan.js";
import type { Scene } from "../../scene/schema.js";
import { Run } from "../run.js";
import type { Notices } from "../ui/notices.js";
import type { LiveApi } from "./live-api.js";
import { ReplaceableWorker } from "./replaceable-worker.js";

/** A worker that records one run at a time. */
export class Engine {
  readonly worker = new ReplaceableWorker<LiveApi>("live");
  private run: Run | undefined;

  constructor(readonly notices: Notices) {}

  /** Stops the run before it. */
  runOf(scene: Scene, plan: Plan, seed: number): Run {
    this.run?.stop();
    const start = (onProgress: (share: number) => void) =>
      this.ask(
        () => run,
        (api) => api.start(scene, seed, proxy(onProgress)),
      );
    const run: Run = new Run(scene, plan, {
      rewind: () => this.notices.during("Preparing the run", start, () => this.worker.stop()),
      next: async () =>
        (await this.ask(
          () => run,
          (api) => api.record(),
        )) ?? [],
    });
    this.run = run;
    return run;
  }

  /** A call about a run, which is not made if another has taken its place by the time that its turn comes. */
  ask<T>(run: () => Run, call: (api: Remote<LiveApi>) => Promise<T>): Promise<T | undefined> {
    return this.worker.call(async (api) => (run().isStopped ? undefined : call(api)));
  }
}
