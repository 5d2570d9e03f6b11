import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { mean, sum } from "../../base/lists.js";
import type { Values } from "../statistics.js";

/** The logarithm of a count, as `base` plus a weight for each standardised driver. */
export interface Blend {
  base: number;
  weights: number[];
}

/** How strongly the weights are held to what is expected. The counts decide among these. */
const RIDGES = [3, 10, 30, 100];
export const USUAL_RIDGE = 10;

export const dot = (a: ArrayLike<number>, b: ArrayLike<number>): number => {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
};

/** The x ≥ 0 that minimises xᵀ(gram + ridge)x − 2 xᵀ pull, one coordinate at a time. */
export function nonNegative(gram: readonly Values[], pull: Values, ridge: number): number[] {
  const x = pull.map(() => 0);
  const left = [...pull];
  for (let round = 0, moved = Infinity; round < 500 && moved > 1e-10 * dot(x, x); round++) {
    moved = 0;
    for (let i = 0; i < x.length; i++) {
      const step = Math.max(-x[i], (left[i] - ridge * x[i]) / (gram[i][i] + ridge) || 0);
      if (step === 0) continue;
      x[i] += step;
      moved += step * step;
      for (let j = 0; j < x.length; j++) left[j] -= step * gram[i][j];
    }
  }
  return x;
}

/** Each driver's values at the counted places, less their mean. */
export function centred(rows: readonly Values[]): { means: number[]; columns: number[][] } {
  const means = rows[0].map((_, j) => mean(rows.map((row) => row[j])));
  return { means, columns: means.map((centre, j) => rows.map((row) => row[j] - centre)) };
}

export const gramOf = (columns: readonly Values[]): number[][] => columns.map((a) => columns.map((b) => dot(a, b)));

/**
 * Ridge regression with no negative weight, as more of any kind of trip cannot mean fewer people.
 * The fits at several strengths are averaged, each by how likely it makes the counts.
 */
export function blendOf(rows: readonly Values[], logs: Values, expected: Values): Blend {
  const { means, columns } = centred(rows);
  const centre = mean(logs);
  const y = logs.map((log) => log - centre);
  const [gram, pull] = [gramOf(columns), columns.map((column) => dot(column, y))];
  const fits = RIDGES.map((ridge) => {
    const weights = nonNegative(
      gram,
      pull.map((own, j) => own + ridge * expected[j]),
      ridge,
    );
    const misfit =
      dot(y, y) -
      2 * dot(weights, pull) +
      dot(
        weights,
        gram.map((row) => dot(row, weights)),
      ) +
      ridge * sum(weights.map((weight, j) => (weight - expected[j]) ** 2));
    const used = [...weights.keys()].filter((j) => weights[j] > 0);
    const room =
      used.length === 0
        ? []
        : new CholeskyDecomposition(
            new Matrix(used.map((i) => used.map((j) => gram[i][j] / ridge + Number(i === j)))),
          ).lowerTriangularMatrix.diag();
    return { weights, evidence: (-(y.length - 1) / 2) * Math.log(misfit + 1e-9) - sum(room.map(Math.log)) };
  });
  const shares = sharesOf(fits.map(({ evidence }) => evidence));
  const weights = means.map((_, j) => sum(fits.map((fit, i) => shares[i] * fit.weights[j])));
  return { base: centre - dot(weights, means), weights };
}

/** From the logarithms of some likelihoods. */
export function sharesOf(evidence: Values): number[] {
  const odds = evidence.map((own) => Math.exp(own - Math.max(...evidence)));
  return odds.map((own) => own / sum(odds));
}
