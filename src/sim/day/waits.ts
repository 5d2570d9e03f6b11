import { Spread } from "../tallies/spread.js";

/** What a service or a ride did in a run, after the warm-up. Times are seconds. */
export interface WaitFigures {
  id: string;
  kind: string;
  served: number;
  /** Of those served; undefined if nobody was. */
  meanWait: number | undefined;
  p95Wait: number | undefined;
  maxQueue: number;
  meanQueue: number;
  /** The share of the servers' time, or of the ride's capacity, that was used. */
  utilisation: number;
  gaveUp: number;
  /** Those who were still waiting at the end. Their waits are in none of the figures. */
  waiting: number;
}

/** Tallies the waits at one service or ride. */
export class Waits {
  /** The number waiting now. */
  queue = 0;
  /** Sums over the counted ticks: of the number waiting, and of the share in use. */
  queueTicks = 0;
  private useTicks = 0;
  private maxQueue = 0;
  private gaveUp = 0;
  private readonly ticks = new Spread();

  constructor(
    readonly id: string,
    readonly kind: string,
    private readonly clock: { readonly ticks: number; readonly tick: number },
    private readonly warmupTicks: number,
  ) {}

  passTick(queue: number, used: number): void {
    this.queue = queue;
    if (this.clock.ticks <= this.warmupTicks) return;
    this.queueTicks += queue;
    this.useTicks += used;
    this.maxQueue = Math.max(this.maxQueue, queue);
  }

  served(arrive: number, start: number): void {
    if (this.counts(arrive)) this.ticks.add(Math.round((start - arrive) / this.clock.tick));
  }

  turnedAway(arrive: number): void {
    if (this.counts(arrive)) this.gaveUp++;
  }

  figures(): WaitFigures {
    const { id, kind, maxQueue, gaveUp, clock } = this;
    const counted = Math.max(1, clock.ticks - this.warmupTicks);
    return {
      id,
      kind,
      served: this.ticks.count,
      meanWait: this.ticks.mean(clock.tick),
      p95Wait: this.ticks.p95(clock.tick),
      maxQueue,
      meanQueue: this.queueTicks / counted,
      utilisation: this.useTicks / counted,
      gaveUp,
      waiting: this.queue,
    };
  }

  private counts(arrive: number): boolean {
    return Math.round(arrive / this.clock.tick) >= this.warmupTicks;
  }
}
