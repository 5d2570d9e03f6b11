import { remembered, theBest } from "../base/lists.js";
import { InputError, suggest } from "../base/problems.js";
import { quote } from "../base/words.js";
import type { AnyBrain } from "../brains/brain.js";
import type { Param, ParamValue, ParamValues } from "../brains/params.js";
import { applySettings, findBrain } from "../brains/settings.js";
import { clamp } from "../geometry/plane.js";
import type { Scene } from "../scene/schema.js";
import { stretch } from "./crew.js";
import { FOLDS, type Objective, without } from "./cross-validation.js";
import { foldsOf } from "./statistics.js";
import { brainsOf, type Outcome, seedsFrom } from "./trial.js";
import { type Bench, inGroups, prepareTrials } from "./trials.js";

interface Range {
  name: string;
  /** The value at a place from 0 to 1. */
  at(place: number): ParamValue;
  isSwitch: boolean;
}

export interface Candidate {
  params: ParamValues;
  /** Where it lies in the ranges, from 0 to 1 in each. The scene's own settings have no place. */
  place?: number[];
  values: number[];
}

export interface Search {
  ranges: Range[];
  objective: Objective;
  /** A candidate's value at each item of the survey. */
  valuesOf(outcomes: readonly Outcome[]): number[];
  paths: number;
  seeds: number;
  /** Candidates in the first, even pass over the ranges. */
  candidates: number;
}

export interface Calibration {
  params: ParamValues;
  /** The objective's figure before, after, and on folds that the choice did not see. */
  before: number;
  fitted: number;
  crossValidated: number;
  folds: number;
  tried: { params: ParamValues; fit: number }[];
}

const FINALISTS = 3;
export const FINAL_ROUNDS = 3;

/** A wide range is searched by ratios. */
function rangeOf(name: string, param: Param): Range | undefined {
  if ("choices" in param || !param.search) return undefined;
  if (!("min" in param)) return { name, isSwitch: true, at: (place) => place >= 0.5 };
  const [low, high] = param.search;
  const at = (place: number): number => {
    const value = low > 0 && high > 10 * low ? low * (high / low) ** place : low + (high - low) * place;
    return param.integer ? Math.round(value) : Number(value.toPrecision(value >= 100 ? 3 : 2));
  };
  return { name, isSwitch: false, at };
}

/** The ranges to search: of the parameters named, or else all that have one. */
export function rangesFor(
  scene: Scene,
  brains: readonly AnyBrain[],
  names: readonly string[] = [],
  fixed: readonly string[] = [],
): Range[] {
  const params = Object.fromEntries(
    scene.populations.flatMap(({ brain }) => Object.entries(findBrain(brain, brains).params ?? {})),
  );
  const ranges = Object.entries(params).flatMap(([name, param]) =>
    fixed.includes(name) ? [] : (rangeOf(name, param) ?? []),
  );
  const known = ranges.map(({ name }) => name);
  if (ranges.every(({ isSwitch }) => isSwitch)) {
    const remedy =
      brainsOf(scene) === "threshold"
        ? "Use evolve for it"
        : 'Choose another --brain, or give a parameter of your own one a "search" range';
    throw new InputError(`${brainsOf(scene) || "the scene"} has no free parameter to calibrate. ${remedy}.`);
  }
  const unknown = names.find((name) => !known.includes(name));
  if (unknown)
    throw new InputError(`${quote(unknown)} is not a parameter that can be calibrated. ${suggest(unknown, known)}`);
  return ranges.filter(({ name }) => names.length === 0 || names.includes(name));
}

function primeAt(index: number): number {
  const primes: number[] = [];
  for (let number = 2; primes.length <= index; number++)
    if (primes.every((prime) => number % prime)) primes.push(number);
  return primes[index];
}

function halton(index: number, base: number): number {
  return index === 0 ? 0 : ((index % base) + halton(Math.floor(index / base), base)) / base;
}

/**
 * Tries an even spread of candidates, then the neighbours of the best, then the best few with more seeds. Each fold
 * makes every choice without its own items, so they cannot flatter its figure; the folds share their runs.
 */
export async function calibrate(bench: Bench, scene: Scene, search: Search): Promise<Calibration> {
  const { ranges, objective } = search;
  const runTrials = await prepareTrials(bench, [scene]);
  const known = new Map<string, Candidate>();
  const at = (place?: number[]): Candidate => {
    const params = Object.fromEntries(place?.map((value, axis) => [ranges[axis].name, ranges[axis].at(value)]) ?? []);
    return remembered(known, JSON.stringify(params), () => ({ params, place, values: [] }));
  };
  /** Each candidate's values over some more seeds. */
  const evaluate = async (candidates: Candidate[], seeds: number[], from: number, to: number): Promise<number[][]> => {
    const trials = candidates.flatMap(({ params }) =>
      seeds.map((seed) => ({
        scene: applySettings(scene, { params, brains: bench.brains }),
        seed,
        paths: search.paths,
      })),
    );
    return inGroups(await runTrials(trials, stretch(bench, from, to)), seeds.length).map(search.valuesOf);
  };
  const seeds = seedsFrom(bench.seed, FINAL_ROUNDS * search.seeds);
  const evaluateFresh = async (from: number, to: number): Promise<void> => {
    const fresh = [...known.values()].filter(({ values }) => values.length === 0);
    (await evaluate(fresh, seeds.slice(0, search.seeds), from, to)).forEach((values, i) => {
      fresh[i].values = values;
    });
  };

  const spread = Array.from({ length: search.candidates }, (_, i) =>
    at(ranges.map((_, axis) => halton(i + 1, primeAt(axis)))),
  );
  const own = at();
  await evaluateFresh(0, 0.5);

  const count = own.values.length;
  const folds = foldsOf(count, FOLDS, bench.seed);
  const trainings = [...folds, []].map((fold) => without(count, fold));
  const step = 0.5 / search.candidates ** (1 / ranges.length);
  const pools = trainings.map((items) => {
    const { place = [] } = theBest(spread.length > 0 ? spread : [own], ({ values }) => objective.merit(values, items));
    const neighbours = place.flatMap((value, axis) =>
      (ranges[axis].isSwitch ? [-1, 1] : [-step, step]).map((by) => at(place.with(axis, clamp(value + by, 0, 1)))),
    );
    return [own, ...spread, ...neighbours];
  });
  await evaluateFresh(0.5, 0.7);

  const finals = pools.map((pool, i) =>
    [...new Set(pool)]
      .sort((a, b) => objective.merit(b.values, trainings[i]) - objective.merit(a.values, trainings[i]))
      .slice(0, FINALISTS),
  );
  const finalists = [...new Set(finals.flat())];
  (await evaluate(finalists, seeds.slice(search.seeds), 0.7, 1)).forEach((more, i) => {
    finalists[i].values = finalists[i].values.map(
      (first, item) => (first + (FINAL_ROUNDS - 1) * more[item]) / FINAL_ROUNDS,
    );
  });

  const chosen = finals.map((pool, i) => theBest(pool, ({ values }) => objective.merit(values, trainings[i])));
  const winner = chosen[folds.length];
  return {
    params: winner.params,
    before: objective.fit(own.values),
    fitted: objective.fit(winner.values),
    crossValidated: objective.heldOut(
      folds,
      chosen.map(({ values }) => values),
    ),
    folds: folds.length,
    tried: [...known.values()].map(({ params, values }) => ({ params, fit: objective.fit(values) })),
  };
}
