import { proxy, type Remote } from "comlink";
import { InputError, isBadInput } from "../../base/problems.js";
import { inPlainWords } from "../plain-words.js";
import type { Session } from "../session.js";
import type { Notices } from "../ui/notices.js";
import { ReplaceableWorker } from "./replaceable-worker.js";
import type { TaskApi } from "./task-api.js";

/** Runs long work beside the live simulation, with a progress bar that can cancel it. */
export class Tasks {
  private readonly worker = new ReplaceableWorker<TaskApi>("tasks");

  constructor(
    private readonly notices: Notices,
    private readonly session: Session,
  ) {}

  async run<T>(
    doing: string,
    work: (api: Remote<TaskApi>, onProgress: (share: number) => void) => Promise<T>,
  ): Promise<T> {
    const { options, current } = this.session.work.value;
    try {
      return await this.notices.during(
        doing,
        (onProgress) => this.worker.call((api) => work(api, proxy(onProgress))),
        () => this.worker.stop(),
      );
    } catch (thrown) {
      if (!isBadInput(thrown) || !/\w\[\d+\]/.test(thrown.message)) throw thrown;
      const blamed = options.find(({ name }) => thrown.message.includes(`option "${name}"`)) ?? options[current];
      throw new InputError(inPlainWords(thrown.message, blamed.scene));
    }
  }
}
