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

/** Tallies waits by whole ticks, so that its size does not grow with the run. */
export class Waits {
  /** The number waiting now. */
  queue = 0;
  /** Sums over the counted ticks: of the number waiting, and of the share in use. */
  queueTicks = 0;
  private useTicks = 0;
  private maxQueue = 0;
  private gaveUp = 0;
  private readonly byTicks = new Map<number, number>();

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
    const ticks = Math.round((start - arrive) / this.clock.tick);
    if (this.counts(arrive)) this.byTicks.set(ticks, (this.byTicks.get(ticks) ?? 0) + 1);
  }

  turnedAway(arrive: number): void {
    if (this.counts(arrive)) this.gaveUp++;
  }

  figures(): WaitFigures {
    const { id, kind, maxQueue, gaveUp, clock } = this;
    const waits = [...this.byTicks].sort(([a], [b]) => a - b);
    const served = waits.reduce((total, [, count]) => total + count, 0);
    let below = 0;
    const [p95] =
      waits.find(([, count]) => {
        below += count;
        return below >= 0.95 * served;
      }) ?? [];
    const counted = Math.max(1, clock.ticks - this.warmupTicks);
    return {
      id,
      kind,
      served,
      meanWait:
        served > 0
          ? (clock.tick * waits.reduce((total, [ticks, count]) => total + ticks * count, 0)) / served
          : undefined,
      p95Wait: p95 === undefined ? undefined : p95 * clock.tick,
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
