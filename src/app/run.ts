import { Signal } from "@preact/signals-core";
import type { Reel } from "../api/live/reel.js";
import { Tally } from "../api/live/tally.js";
import { Tape } from "../api/live/tape.js";
import type { Plan } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";

/** Where a run's reels come from: the engine, or an exported page's own store. */
export interface ReelSource {
  /** Begins, or begins again. */
  rewind(): Promise<void>;
  next(): Promise<Reel[]>;
}

/** One scene's run. It is recorded to its end as fast as can be, whatever moment is on show. */
export class Run {
  readonly tally: Tally;
  /** Changes whenever more has been recorded, or nothing more will be. */
  readonly grown = new Signal(0);
  failure: Error | undefined;
  isStopped = false;
  private wanted = 0;
  /** The last tick that the source has given since it was rewound. */
  private position = Infinity;
  private isRecording = false;

  constructor(
    readonly scene: Scene,
    readonly plan: Plan,
    private readonly source: ReelSource,
    readonly tape = new Tape(),
  ) {
    this.tally = new Tally(scene, plan);
    void this.record();
  }

  get lastTick(): number {
    return this.tally.lastTick;
  }

  get isWhole(): boolean {
    return this.tape.known >= this.lastTick;
  }

  /** Says which tick is on show. If the tape has had to drop it, it is recorded again. */
  want(tick: number): void {
    this.wanted = Math.min(tick, this.lastTick);
    if (!this.isRecording && this.missing() !== undefined) void this.record();
  }

  stop(): void {
    this.isStopped = true;
    this.grown.value++;
  }

  /** Resolves when something holds of the run, and rejects if it never will. */
  async until(holds: () => boolean): Promise<void> {
    while (!holds()) {
      if (this.failure || this.isStopped) throw this.failure ?? new DOMException("Cancelled", "AbortError");
      const seen = this.grown.peek();
      let forget = (): void => {};
      await new Promise<void>((resume) => {
        forget = this.grown.subscribe((count) => count !== seen && resume());
      });
      forget();
    }
  }

  private missing(): number | undefined {
    return [this.wanted, Math.min(this.wanted + 1, this.lastTick)].find((tick) => !this.tape.has(tick));
  }

  private async record(): Promise<void> {
    this.isRecording = true;
    try {
      while (!this.isStopped && !this.failure && (!this.isWhole || this.missing() !== undefined)) {
        if ((this.missing() ?? this.lastTick) <= this.position) {
          await this.source.rewind();
          this.position = 0;
        }
        const reels = this.isStopped ? [] : await this.source.next();
        for (const reel of reels) {
          this.tape.add(reel, this.wanted);
          this.tally.add(reel);
          this.position = reel.last;
        }
        if (reels.length > 0) this.grown.value++;
      }
    } catch (thrown) {
      this.failure = thrown as Error;
      this.grown.value++;
    }
    this.isRecording = false;
  }
}
