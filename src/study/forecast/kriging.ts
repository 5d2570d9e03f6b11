import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { mean, sum } from "../../base/lists.js";
import type { Values } from "../statistics.js";
import { dot, sharesOf } from "./blend.js";
import { type Likeness, SENSES } from "./likeness.js";

/** Shares of the error that are common to a street and to a neighbourhood. The rest is each spot's own. */
const SHARES = [
  [0.05, 0.05],
  [0.05, 0.4],
  [0.25, 0.05],
  [0.25, 0.25],
  [0.45, 0.2],
  [0.5, 0.05],
  [0.65, 0.2],
  [0.7, 0.05],
  [0.85, 0.05],
];
const MIXES = SHARES.flatMap(([street, nearby]) => [
  [street, 0, nearby],
  [0, street, nearby],
]);
/** The mix is chosen on this many counts at most, as the work grows with their cube. */
const MOST_JUDGED = 120;

/** A counted cut, with the logarithms of the model there and of its error. */
export interface Residual {
  cut: number;
  model: number;
  error: number;
}

/** L⁻¹ v, for a lower triangle L. */
export function solved(lower: readonly Values[], vector: Values): number[] {
  const result = [...vector];
  for (let i = 0; i < result.length; i++) {
    const row = lower[i];
    for (let j = 0; j < i; j++) result[i] -= row[j] * result[j];
    result[i] /= row[i];
  }
  return result;
}

/** Likeness along routes is not quite a covariance, so the diagonal grows until the matrix has a root. */
export function rootOf(matrix: number[][]): number[][] {
  for (let more = 0; ; more = 2 * more + 0.05) {
    const root = new CholeskyDecomposition(new Matrix(matrix.map((row, i) => row.with(i, row[i] + more))));
    const lower = root.lowerTriangularMatrix.to2DArray();
    if (more > 1e6 || (root.isPositiveDefinite() && lower.every((row, i) => row[i] > 0.15))) return lower;
  }
}

/** Spreads the model's errors at the counted cuts along their streets. Variances are in units of `variance`. */
export class Kriging {
  readonly variance: number;
  private readonly mix: Values;
  private readonly typical: number;
  private readonly meanNoise: number;
  private readonly lower: number[][];
  private readonly whitened: number[];
  private readonly toCounted: Float32Array[];

  constructor(
    private readonly likeness: Likeness,
    residuals: readonly Residual[],
  ) {
    this.toCounted = residuals.map(({ cut }) => likeness.to(cut));
    this.typical = mean(residuals.map(({ model }) => model));
    this.meanNoise = mean(residuals.map(({ model }) => this.noisiness(model)));
    const judged = residuals.filter((_, i) => i % Math.ceil(residuals.length / MOST_JUDGED) === 0);
    const shares = sharesOf(
      MIXES.map((mix) => {
        const lower = this.root(mix, judged);
        const whitened = solved(
          lower,
          judged.map(({ error }) => error),
        );
        return (
          -sum(lower.map((row, i) => Math.log(row[i]))) -
          ((judged.length - 1) / 2) * Math.log(dot(whitened, whitened) + 1e-9)
        );
      }),
    );
    this.mix = MIXES[0].map((_, sense) => sum(MIXES.map((mix, i) => shares[i] * mix[sense])));
    this.lower = this.root(this.mix, residuals);
    this.whitened = solved(
      this.lower,
      residuals.map(({ error }) => error),
    );
    this.variance = dot(this.whitened, this.whitened) / residuals.length;
  }

  /** The share of the error that neighbours have in common. */
  get shared(): number {
    return sum(this.mix);
  }

  /** What the counts tell of a cut. The products of two of these are the covariance that the counts remove. */
  seenAt(cut: number): number[] {
    return solved(
      this.lower,
      this.toCounted.map((row) => this.mixed(this.mix, row, cut)),
    );
  }

  errorAt(seen: Values): number {
    return dot(seen, this.whitened);
  }

  /** Of what a count there would differ from the forecast by. */
  doubtAt(seen: Values, model: number): number {
    return Math.max(0, this.shared - dot(seen, seen)) + this.noise(model);
  }

  /** Before any count. */
  covariance(a: number, b: number): number {
    return this.mixed(this.mix, this.likeness.to(a), b);
  }

  /** Each spot's own share of the error, at a logarithm of the model. */
  noise(model: number, mix = this.mix): number {
    return ((1 - sum(mix)) * this.noisiness(model)) / this.meanNoise;
  }

  /** Few people are counted less surely than many. */
  private noisiness(model: number): number {
    return Math.exp(0.7 * Math.max(-1.5, Math.min(1.5, this.typical - model)));
  }

  private mixed(mix: Values, row: Float32Array, cut: number): number {
    return mix[0] * row[SENSES * cut] + mix[1] * row[SENSES * cut + 1] + mix[2] * row[SENSES * cut + 2];
  }

  private root(mix: Values, own: readonly Residual[]): number[][] {
    const rows = own.map(({ cut }) => this.likeness.to(cut));
    return rootOf(
      own.map((a, i) =>
        own.map(
          (b, j) =>
            (this.mixed(mix, rows[i], b.cut) + this.mixed(mix, rows[j], a.cut)) / 2 +
            (i === j ? this.noise(a.model, mix) : 0),
        ),
      ),
    );
  }
}
