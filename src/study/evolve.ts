import { LIMITS } from "../base/limits.js";
import { mean, sum, theBest } from "../base/lists.js";
import { InputError } from "../base/problems.js";
import { type Random, seededRandom, weightedIndex } from "../base/random.js";
import { grouped, rounded } from "../base/words.js";
import type { ParamValues } from "../brains/params.js";
import { INPUTS, type Input, ORDERS, PAIRS } from "../brains/turner-penn-2007/genome.js";
import type { CountSurvey } from "../formats/survey/survey.js";
import { originsOf } from "../scene/day.js";
import { placesFor } from "../scene/land-use.js";
import { ANYWHERE, isByUse, type Place, type Population, type Scene } from "../scene/schema.js";
import { countObjective, FOLDS, without } from "./cross-validation.js";
import { foldsOf, regression, type Values } from "./statistics.js";
import { countsAt } from "./trial.js";
import { type Bench, prepareTrials } from "./trials.js";

export interface EvolutionSettings {
  input: Input;
  population: number;
  generations: number;
  agents: number;
  steps: number;
  /** Also rewards a line through the origin. */
  intercept: boolean;
}

/** The paper's. */
export const EVOLUTION: EvolutionSettings = {
  input: "length",
  population: 300,
  generations: 3000,
  agents: 500,
  steps: 1600,
  intercept: false,
};

interface Individual {
  /** Nine: the order, four thresholds and four probabilities. */
  genes: ParamValues;
  fitness: number;
}

/** All that is needed to go on. It is plain JSON. */
export interface Evolution {
  evaluations: number;
  living: Individual[];
  /** The counts of the first, random genomes. */
  firstCounts: number[][];
  history: { generation: number; best: number; mean: number }[];
}

const MUTATION = 0.05;
/** Offspring that are bred from one state of the population, so that threads can evaluate them side by side. */
const BROOD = 12;

const cubeRoots = (counts: Values): number[] => counts.map(Math.cbrt);

/** R² on cube roots; and, if asked, 1 / (|intercept| / mean + 1) more. */
export function fitnessOf(observed: Values, simulated: Values, withIntercept: boolean): number {
  const y = cubeRoots(observed);
  const { r, intercept } = regression(cubeRoots(simulated), y);
  return Math.max(0, r) ** 2 + (withIntercept ? 1 / (Math.abs(intercept) / mean(y) + 1) : 0);
}

function randomGenes(input: Input, random: Random): ParamValues {
  return Object.fromEntries([
    ["order", ORDERS[Math.floor(random() * ORDERS.length)]],
    ...PAIRS.map((pair) => [`threshold${pair}`, rounded(random() * INPUTS[input].range)]),
    ...PAIRS.map((pair) => [`probability${pair}`, rounded(random())]),
  ]);
}

/** Rank selection, uniform crossover and mutation. `ranked` has the fittest first. */
export function offspring(ranked: readonly Individual[], input: Input, random: Random): ParamValues {
  const weights = ranked.map((_, rank) => ranked.length - rank);
  const parents = [0, 1].map(() => ranked[weightedIndex(weights, weights.length, random())].genes);
  const genes = Object.entries(randomGenes(input, random));
  return Object.fromEntries(
    genes.map(([name, mutant]) => [name, random() < MUTATION ? mutant : parents[Number(random() < 0.5)][name]]),
  );
}

/** A population that walks by a genome. It stays solid, or not, as it was. */
export function withGenome(population: Population, input: Input, genes: ParamValues): Population {
  const { solid } = population.params;
  return { ...population, brain: "threshold", params: { input, ...genes, ...(solid !== undefined && { solid }) } };
}

/** The paper's trial: so many agents, one a tick, each for so many steps. They share the entrances by weight. */
function trialScene(scene: Scene, { agents, steps }: EvolutionSettings): Scene {
  const [first = { params: {}, brain: "threshold" } as Population] = scene.populations;
  const { body, params, brain } = first;
  const entrances = scene.entrances.map(({ id }) => id);
  const origins = (originsOf(first) ?? (entrances.length > 0 ? entrances : [ANYWHERE])).flatMap((end): Place[] =>
    isByUse(end) ? placesFor(scene, end).map(({ id }) => id) : [end],
  );
  const weights = origins.map((origin) => scene.entrances.find(({ id }) => id === origin)?.weight ?? 1);
  const trips = Array.from({ length: agents }, (_, i) => ({
    start: i * scene.tick,
    from: origins[Math.max(0, weightedIndex(weights, weights.length, (i * 0.618034) % 1))],
  }));
  const population = { brain, params, body, trips, lifetime: steps * scene.tick };
  return { ...scene, warmup: 0, duration: (agents + steps) * scene.tick, populations: [population] };
}

/** Runs the genetic algorithm on from a state, which it changes. `onBrood` hears each time that the state is whole. */
export async function evolve(
  bench: Bench,
  scene: Scene,
  { observations }: CountSurvey,
  settings: EvolutionSettings,
  state: Evolution,
  onBrood: () => void,
): Promise<void> {
  const { input, population, generations } = settings;
  if (settings.agents * settings.steps > LIMITS.steps) {
    throw new InputError(
      `one evaluation would take ${grouped(settings.agents * settings.steps)} steps; the limit is ${grouped(LIMITS.steps)}. Lower --agents or --steps.`,
    );
  }
  const observed = observations.map(({ count }) => count);
  const base = trialScene(scene, settings);
  const sceneOf = (genes: ParamValues): Scene => ({
    ...base,
    populations: [withGenome(base.populations[0], input, genes)],
  });
  const runTrials = await prepareTrials(bench, [sceneOf({})]);

  const [resumedAt, total] = [state.evaluations, population + generations];
  while (state.evaluations < total) {
    const founding = state.evaluations < population;
    const size = Math.min(BROOD, (founding ? population : total) - state.evaluations);
    const brood = Array.from({ length: size }, (_, i) => {
      const random = seededRandom(bench.seed, state.evaluations + i);
      return founding ? randomGenes(input, random) : offspring(state.living, input, random);
    });
    const outcomes = await runTrials(
      brood.map((genes) => ({ scene: sceneOf(genes), seed: bench.seed })),
      { signal: bench.signal },
    );
    const counts = outcomes.map((outcome) => countsAt(observations, outcome));
    const born = brood.map((genes, i) => ({ genes, fitness: fitnessOf(observed, counts[i], settings.intercept) }));
    state.living = [...state.living, ...born].sort((a, b) => b.fitness - a.fitness).slice(0, population);
    state.evaluations += size;
    if (founding) state.firstCounts.push(...counts);
    if (state.evaluations >= population) {
      const fitness = state.living.map((individual) => individual.fitness);
      state.history.push({
        generation: state.evaluations - population,
        best: fitness[0],
        mean: sum(fitness) / population,
      });
    }
    onBrood();
    bench.onProgress?.((state.evaluations - resumedAt) / (total - resumedAt));
  }
}

/**
 * R² on cube roots at places that the choice did not see. Only the first, random genomes can be used: all later ones
 * were bred on every count. So it is a cautious figure.
 */
export function foundersHeldOut({ firstCounts }: Evolution, { observations }: CountSurvey, seed: number): number {
  const objective = countObjective(
    observations.map(({ count }) => count),
    cubeRoots,
  );
  const folds = foldsOf(observations.length, FOLDS, seed);
  const chosen = folds.map((fold) => {
    const rest = without(observations.length, fold);
    return theBest(firstCounts, (counts) => objective.merit(counts, rest));
  });
  return objective.heldOut(folds, chosen);
}
