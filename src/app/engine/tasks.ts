import { proxy, type Remote } from "comlink";
import type { Notices } from "../ui/notices.js";
import { ReplaceableWorker } from "./replaceable-worker.js";
import type { TaskApi } from "./task-api.js";

/** Runs long work beside the live simulation, with a progress bar that can cancel it. */
export class Tasks {
  private readonly worker = new ReplaceableWorker<TaskApi>("tasks");

  constructor(private readonly notices: Notices) {}

  run<T>(doing: string, work: (api: Remote<TaskApi>, onProgress: (share: number) => void) => Promise<T>): Promise<T> {
    return this.notices.during(
      doing,
      (onProgress) => this.worker.call((api) => work(api, proxy(onProgress))),
      () => this.worker.stop(),
    );
  }
}
