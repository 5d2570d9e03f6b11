import { Signal } from "@preact/signals-core";
import { type DraftHead, listDrafts, saveDraft } from "./drafts.js";
import type { History, Source, Work } from "./session.js";

/** Writes each change to the browser's store, one write at a time. */
export class Saver {
  readonly state = new Signal<"idle" | "saving" | "saved" | "failed">("idle");
  readonly drafts = new Signal<DraftHead[]>([]);
  /** The latest state of each piece of work that is not yet in the store. */
  private readonly unsaved = new Map<Source, [Work, History]>();
  private writing: Promise<void> | undefined;

  constructor(private readonly onSaved: (source: Source) => void) {}

  get isBehind(): boolean {
    return this.unsaved.size > 0;
  }

  async list(): Promise<void> {
    this.drafts.value = await listDrafts().catch(() => []);
  }

  keep(source: Source, work: Work, { past, future }: History): void {
    this.unsaved.set(source, [work, { past: [...past], future: [...future] }]);
    void this.flush();
  }

  flush(): Promise<void> {
    this.writing ??= this.write().finally(() => {
      this.writing = undefined;
    });
    return this.writing;
  }

  private async write(): Promise<void> {
    const failed = new Set<unknown>();
    for (;;) {
      const [source, entry] = [...this.unsaved].find(([, each]) => !failed.has(each)) ?? [];
      if (!source || !entry) break;
      if (this.state.value !== "failed") this.state.value = "saving";
      const [work, history] = entry;
      // Where room is short, the options matter more than the steps that led to them.
      const head = await saveDraft(work, history, source.draft)
        .catch(() => saveDraft(work, { past: [], future: [] }, source.draft))
        .catch(() => void failed.add(entry));
      if (head) {
        source.draft = head;
        if (this.unsaved.get(source) === entry) this.unsaved.delete(source);
        this.drafts.value = [head, ...this.drafts.value.filter(({ id }) => id !== head.id)];
        this.onSaved(source);
      }
    }
    if (this.state.value !== "idle") this.state.value = this.isBehind ? "failed" : "saved";
  }
}
