import { normal, type Random } from "../../base/random.js";

/** No agent's pace is further from the mean than this many standard deviations. */
const WIDEST_PACE = 2;

/** How long a population's steps are. */
export class Gait {
  readonly longestStep: number;

  constructor(
    /** The mean step, in metres. */
    readonly stride: number,
    /** The standard deviation of agents' paces. */
    private readonly spread: number,
    /** The longest step that a brain may ask for, in strides. */
    readonly haste: number,
  ) {
    this.longestStep = stride * haste * (1 + WIDEST_PACE * spread);
  }

  /** A new agent's step: normally distributed, within bounds. */
  drawStride(random: Random): number {
    const off = normal(random);
    return Math.abs(off) > WIDEST_PACE ? this.drawStride(random) : this.stride * (1 + this.spread * off);
  }
}
