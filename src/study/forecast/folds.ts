import { mean, sum } from "../../base/lists.js";
import type { Point } from "../../geometry/plane.js";
import { FOLDS, without } from "../cross-validation.js";
import { foldsOf, type Values } from "../statistics.js";
import type { Estimate } from "./predictor.js";

/** Fits to some of the counts, by their numbers, and foretells any other. */
export type Fitting = (kept: number[]) => (count: number) => Estimate;

export interface Scores {
  count: number;
  model: number;
}

export interface Validation {
  /** R² on logarithms, where each count is foretold by a fit that never saw it. */
  random: Scores;
  /** The same, with a whole part of the map left out at a time. */
  byDistrict: Scores;
  districts: number;
  /** From the first deal of random folds. */
  heldOut: Estimate[];
  /** Each error over its own doubt, for every deal. */
  surprises: number[];
}

/** With fewer counts than this, nothing can be checked. */
export const FEWEST_CHECKED = 6;

/** Parts of the map with about as many counts in each: it is cut across its longer side, again and again. */
function districtsOf(items: number[], points: readonly Point[], parts: number): number[][] {
  if (parts === 1) return [items];
  const [width, depth] = [0, 1].map((axis) => {
    const values = items.map((item) => points[item][axis]);
    return Math.max(...values) - Math.min(...values);
  });
  const axis = width > depth ? 0 : 1;
  const sorted = items.toSorted((a, b) => points[a][axis] - points[b][axis]);
  const first = Math.floor(parts / 2);
  const cut = Math.round((items.length * first) / parts);
  return [
    ...districtsOf(sorted.slice(0, cut), points, first),
    ...districtsOf(sorted.slice(cut), points, parts - first),
  ];
}

/** The weights, their ridge and the kriging are all chosen again in every fold. */
export function crossValidate(fitting: Fitting, logs: Values, points: readonly Point[], seed: number): Validation {
  const { length } = logs;
  const heldOut = (folds: number[][]): Estimate[] => {
    const estimates: Estimate[] = [];
    for (const fold of folds) {
      const foretell = fitting(without(length, fold));
      for (const item of fold) estimates[item] = foretell(item);
    }
    return estimates;
  };
  const centre = mean(logs);
  const spread = sum(logs.map((log) => (log - centre) ** 2));
  const scores = (deals: Estimate[][]): Scores => {
    const r2 = (key: keyof Scores): number =>
      spread < 1e-12 ? 0 : mean(deals.map((deal) => 1 - sum(deal.map((own, i) => (own[key] - logs[i]) ** 2)) / spread));
    return { count: r2("count"), model: r2("model") };
  };
  const deals = Array.from({ length: length > 150 ? 1 : length > 80 ? 2 : 5 }, (_, deal) =>
    heldOut(foldsOf(length, FOLDS, seed + deal)),
  );
  const districts = districtsOf([...logs.keys()], points, length < 20 ? 3 : 5);
  return {
    random: scores(deals),
    byDistrict: scores([heldOut(districts)]),
    districts: districts.length,
    heldOut: deals[0],
    surprises: deals.flatMap((deal) => deal.map(({ count, doubt }, i) => (logs[i] - count) / doubt)),
  };
}
