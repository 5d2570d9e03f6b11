import { mean, sum } from "../base/lists.js";
import { pathLength } from "../geometry/plane.js";
import { resolveBody } from "../scene/body.js";
import type { Plan } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";
import { GateMeter, meanPassage, type Passage } from "./gate-measures.js";
import { clearance, densityOf, evenPoints, frechet, meanApart, pathError, turning } from "./path-measures.js";
import { type Replay, type ReplayedWalk, secondsOf, straightDistance, walksOf } from "./replay.js";
import { bootstrap, type Interval, pick, regression } from "./statistics.js";
import { inPlan, piecesOnSheet, type Trail } from "./trails.js";
import { seedsFrom } from "./trial.js";
import { type Bench, inGroups, prepareTrials } from "./trials.js";
import { mapR2, walkMap } from "./walk-map.js";

export const BASELINE = "shortest";
/** Energy needs a second run, to see how far the model differs from itself. */
export const LEAST_SEEDS = 2;
/** Each run is set against so many of the next. */
const PAIRS = 4;

/** What can be said of walks on their own. */
export interface Gait {
  detour: number;
  turning: number;
  clearance: number;
  /** Seconds for the mean trip, and metres walked over seconds taken. NaN without times. */
  time: number;
  speed: number;
  gates: (Passage & { id: string })[];
}

export interface TrackFit extends Gait {
  pathError: number;
  energy: number;
  mapR2: number;
  frechet: number;
  arrived: number;
  densityCorrelation: number;
  /** `overShortest` is the path error less the shortest path's, trip by trip; `energyOverShortest` the same of energy. */
  intervals: Record<"pathError" | "overShortest" | "energy" | "energyOverShortest", Interval>;
  /** The path error and the energy of each trip, over the seeds. */
  errors: number[];
  energies: number[];
}

export interface TrackComparison {
  replay: Replay;
  seeds: number[];
  observed: Gait;
  straightLineError: number;
  brains: Record<string, TrackFit>;
  scenes: Record<string, Scene>;
  /** Each brain's walks with the first seed. */
  trails: Record<string, Trail[]>;
}

type Runs = readonly (readonly ReplayedWalk[])[];

/**
 * Each trip's path error, of the first `count` runs, and its energy: that error less half the distance between runs.
 * Path error alone would reward a model whose people all walk one line.
 */
export function tripScores({ trips }: Replay, runs: Runs, count = runs.length): Pick<TrackFit, "errors" | "energies"> {
  const scores = trips.map(({ trail }, trip) => {
    const observed = evenPoints(trail);
    const walked = runs.map((walks) => evenPoints(walks[trip].trail));
    const error = mean(walked.slice(0, count).map((points) => meanApart(points, observed)));
    const pairs = walked.flatMap((a, run) => walked.slice(run + 1, run + 1 + PAIRS).map((b) => meanApart(a, b)));
    return { error, energy: error - mean(pairs) / 2 };
  });
  return { errors: scores.map(({ error }) => error), energies: scores.map(({ energy }) => energy) };
}

function gaitOf(plan: Plan, { trips }: Replay, runs: Runs, meters: readonly GateMeter[]): Gait {
  const { edges } = plan.openFloor(resolveBody());
  const walks = runs.flat();
  const lengthOf = ({ trail }: ReplayedWalk): number => pathLength(inPlan(trail));
  const detours = runs.flatMap((run) =>
    // A trip that ends where it began has no straight distance to compare with.
    run.flatMap((walk, i) =>
      walk.arrived && straightDistance(trips[i]) > 0.5 ? lengthOf(walk) / straightDistance(trips[i]) : [],
    ),
  );
  const isTimed = trips.every(({ times }) => times);
  const seconds = isTimed ? sum(walks.map(secondsOf)) : Number.NaN;
  return {
    detour: mean(detours),
    turning: mean(walks.map(({ trail }) => turning(inPlan(trail)))),
    clearance: mean(
      walks.map(({ trail }) => Math.min(...piecesOnSheet(plan, trail).map((on) => clearance(on, edges)))),
    ),
    time: seconds / walks.length,
    speed: sum(walks.map(lengthOf)) / seconds,
    gates: meters.map((meter, gate) => {
      const passage = meanPassage(runs.map((run) => meter.measure(run)));
      const untimed = { flow: Number.NaN, density: Number.NaN, speed: Number.NaN };
      return { id: plan.scene.gates[gate].id, ...passage, ...(!isTimed && untimed) };
    }),
  };
}

/** `scenes` are replay scenes by name, the baseline among them. */
export async function compareTracks(
  bench: Bench,
  scenes: Record<string, Scene>,
  replay: Replay,
  seedCount: number,
): Promise<TrackComparison> {
  const { plan } = bench.world;
  const { trips } = replay;
  const names = Object.keys(scenes);
  const seeds = seedsFrom(bench.seed, Math.max(LEAST_SEEDS, seedCount));
  const runTrials = await prepareTrials(bench, Object.values(scenes));
  const trials = names.flatMap((name) => seeds.map((seed) => ({ scene: scenes[name], seed, paths: Infinity })));
  const walked = (await runTrials(trials, bench)).map((outcome) => walksOf(plan, replay, outcome));
  const groups = inGroups(walked, seeds.length);

  const observed = trips.map(({ trail, start, times }) => ({
    trail,
    arrived: true,
    times: trail.map((_, i) => start + (times?.[i] ?? i)),
  }));
  const trailsOf = (walks: readonly ReplayedWalk[]): Trail[] => walks.map(({ trail }) => trail);
  const onFloor = plan.lattice.mask(plan.openFloor(resolveBody()).region);
  const density = (walks: readonly ReplayedWalk[]): number[] => {
    const pieces = walks.flatMap(({ trail }) => piecesOnSheet(plan, trail));
    return [...densityOf(pieces, plan.lattice).filter((_, node) => onFloor[node])];
  };
  const [observedDensity, observedMap] = [density(observed), walkMap(plan, trailsOf(observed))];
  const meters = plan.scene.gates.map((_, gate) => new GateMeter(plan, gate));
  const scores = groups.map((runs) => tripScores(replay, runs, seedCount));
  const baseline = scores[names.indexOf(BASELINE)].errors;
  const fits = scores.map(({ errors, energies }, brain): TrackFit => {
    const runs = groups[brain].slice(0, seedCount);
    return {
      pathError: mean(errors),
      energy: mean(energies),
      mapR2: mean(runs.map((walks) => mapR2(plan, walkMap(plan, trailsOf(walks)), observedMap))),
      frechet: mean(runs.flatMap((walks) => walks.map(({ trail }, i) => frechet(trail, trips[i].trail)))),
      arrived: mean(runs.flat().map(({ arrived }) => Number(arrived))),
      ...gaitOf(plan, replay, runs, meters),
      densityCorrelation: regression(density(runs.flat()), observedDensity).r,
      intervals: bootstrap(trips.length, (sample) => {
        const [error, energy, shortest] = [errors, energies, baseline].map((each) => mean(pick(each, sample)));
        return { pathError: error, overShortest: error - shortest, energy, energyOverShortest: energy - shortest };
      }),
      errors,
      energies,
    };
  });
  return {
    replay,
    seeds: seeds.slice(0, seedCount),
    scenes,
    observed: gaitOf(plan, replay, [observed], meters),
    straightLineError: mean(trips.map(({ trail, from, to }) => pathError([from, to], trail))),
    brains: Object.fromEntries(names.map((name, i) => [name, fits[i]])),
    trails: Object.fromEntries(names.map((name, i) => [name, trailsOf(groups[i][0])])),
  };
}
