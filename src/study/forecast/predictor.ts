import { sum } from "../../base/lists.js";
import { pick, type Values } from "../statistics.js";
import { type Blend, centred, dot, gramOf, USUAL_RIDGE } from "./blend.js";
import { Kriging, type Residual, rootOf, solved } from "./kriging.js";
import type { Likeness } from "./likeness.js";

/** What is expected of the error on logarithms before any count, and how many counts that expectation is worth. */
const EXPECTED = { error: 0.7, counts: 2 };

/** On logarithms. */
export interface Estimate {
  model: number;
  count: number;
  /** The standard deviation of a new count about `count`. */
  doubt: number;
}

/** A blend of drivers, with the counts that correct it nearby. `rows` holds the standardised drivers at every cut. */
export class Predictor {
  readonly kriging: Kriging;
  private readonly variance: number;
  private readonly used: number[];
  private readonly means: number[];
  private readonly lower: number[][];

  constructor(
    private readonly rows: readonly Values[],
    private readonly blend: Blend,
    private readonly residuals: readonly Residual[],
    likeness: Likeness,
  ) {
    this.kriging = new Kriging(likeness, residuals);
    const { length } = residuals;
    this.variance =
      (length * this.kriging.variance + EXPECTED.counts * EXPECTED.error ** 2) / (length - 1 + EXPECTED.counts);
    this.used = [...blend.weights.keys()].filter((j) => blend.weights[j] > 0);
    const { means, columns } = centred(residuals.map(({ cut }) => pick(rows[cut], this.used)));
    this.means = means;
    this.lower = means.length === 0 ? [] : rootOf(gramOf(columns).map((row, i) => row.with(i, row[i] + USUAL_RIDGE)));
  }

  model(cut: number): number {
    return this.blend.base + dot(this.blend.weights, this.rows[cut]);
  }

  /** How unlike the counted places a cut is. The products of two of these are the covariance due to unsure weights. */
  novelty(cut: number): number[] {
    return [
      ...solved(
        this.lower,
        this.used.map((j, i) => this.rows[cut][j] - this.means[i]),
      ),
      Math.sqrt(1 / this.residuals.length),
    ];
  }

  at(cut: number): Estimate {
    const [model, seen] = [this.model(cut), this.kriging.seenAt(cut)];
    const unsure = this.kriging.doubtAt(seen, model) + sum(this.novelty(cut).map((part) => part * part));
    return { model, count: model + this.kriging.errorAt(seen), doubt: Math.sqrt(this.variance * unsure) };
  }

  /** The standard deviation of a second count at a counted place. */
  recount(cut: number): number {
    return Math.sqrt(this.variance * this.kriging.noise(this.model(cut)));
  }
}
