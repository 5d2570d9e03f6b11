import { mean, sum } from "../base/lists.js";
import { logarithms, pick, regression, type Values } from "./statistics.js";

export const FOLDS = 10;

/** How a search judges a candidate by its value at each item of a survey. */
export interface Objective {
  /** Higher is better. */
  merit(values: Values, items: Values): number;
  /** The figure to report. */
  fit(values: Values): number;
  /** The same figure, where each fold's items are predicted by a candidate that was chosen without them. */
  heldOut(folds: readonly Values[], chosen: readonly Values[]): number;
}

export const without = (count: number, fold: Values): number[] => {
  const left = new Set(fold);
  return Array.from({ length: count }, (_, item) => item).filter((item) => !left.has(item));
};

/** Candidates' values are counts. The figure is R² on a scale; a line that slopes the wrong way earns no merit. */
export function countObjective(observed: Values, scale: (counts: Values) => number[] = logarithms): Objective {
  const y = scale(observed);
  return {
    merit: (counts, items) => regression(pick(scale(counts), items), pick(y, items)).r,
    fit: (counts) => regression(scale(counts), y).r ** 2,
    heldOut(folds, chosen) {
      const errors = folds.flatMap((fold, i) => {
        const [x, rest] = [scale(chosen[i]), without(y.length, fold)];
        const { slope, intercept } = regression(pick(x, rest), pick(y, rest));
        return fold.map((item) => (y[item] - intercept - slope * x[item]) ** 2);
      });
      const centre = mean(y);
      // Worse than guessing the mean is reported as 0.
      return Math.max(0, 1 - sum(errors) / sum(y.map((value) => (value - centre) ** 2))) || 0;
    },
  };
}

/** Candidates' values are the trips' energies, and the figure is their mean. */
export const trackObjective: Objective = {
  merit: (energies, items) => -mean(pick(energies, items)),
  fit: mean,
  heldOut: (folds, chosen) => mean(folds.flatMap((fold, i) => pick(chosen[i], fold))),
};
