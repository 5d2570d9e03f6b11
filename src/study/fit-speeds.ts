import { interquartileRange, quantile } from "simple-statistics";
import { mean } from "../base/lists.js";
import { rounded } from "../base/words.js";
import type { AnyBrain } from "../brains/brain.js";
import { clamp, pathLength } from "../geometry/plane.js";
import { resolveBody } from "../scene/body.js";
import type { Scene } from "../scene/schema.js";
import { type Replay, secondsOf, walksOf } from "./replay.js";
import { inPlan } from "./trails.js";
import { seedsFrom } from "./trial.js";
import { type Bench, prepareTrials } from "./trials.js";

export interface Speeds {
  speed: number;
  speedSpread: number;
}

const ROUNDS = 3;
const SEEDS = 2;
const LEAST_TRIPS = 5;
/** Speeds are cut off at two standard deviations, which narrows their interquartile range to this many. */
const QUARTILES = 1.28;
/** Someone who stopped for an hour counts as no more than e times slower. */
const WILDEST = 1;
const SPEED = { least: 0.05, most: 20, widestSpread: 0.3 };

/** The scene with these speeds for everyone who has the first population's body. */
export function withSpeeds(scene: Scene, speeds: Speeds): Scene {
  const surveyed = JSON.stringify(resolveBody(scene.populations[0].body));
  const populations = scene.populations.map((population) => {
    const body = resolveBody(population.body);
    return JSON.stringify(body) === surveyed ? { ...population, body: { ...body, ...speeds } } : population;
  });
  return { ...scene, populations };
}

/**
 * The speeds at which agents take as long as people did, and differ as much. They are found by walking the trips, since
 * a crowd slows everyone. Undefined if too few trips have times.
 */
export async function fitSpeeds(
  bench: Bench,
  scene: Scene,
  replay: Replay,
  brain: AnyBrain,
): Promise<Speeds | undefined> {
  const seconds = replay.trips.map(secondsOf);
  const timed = [...seconds.keys()].filter((trip) => seconds[trip] > 0);
  if (timed.length < LEAST_TRIPS) return undefined;
  const body = resolveBody(scene.populations[0].body);
  // Where a queue sets the times, no speed would; people are then no faster than the briskest stretches seen.
  const fastest = quantile(
    timed.flatMap((trip) => stretchSpeeds(replay.trips[trip])),
    0.95,
  );
  const runTrials = await prepareTrials(bench, [scene]);
  let speeds: Speeds = { speed: body.speed, speedSpread: body.speedSpread ?? brain.speedSpread ?? 0 };
  for (let round = 0; round < ROUNDS; round++) {
    const trials = seedsFrom(bench.seed, SEEDS).map((seed) => ({
      scene: withSpeeds(scene, speeds),
      seed,
      paths: Infinity,
    }));
    const arrivals = (await runTrials(trials, { signal: bench.signal })).flatMap((outcome) => {
      const walks = walksOf(bench.world.plan, replay, outcome);
      return timed.flatMap((trip) => {
        const metres = pathLength(inPlan(walks[trip].trail));
        const [observed, simulated] = [seconds[trip], secondsOf(walks[trip])].map((time) => Math.log(metres / time));
        return walks[trip].arrived && Number.isFinite(observed + simulated) ? { observed, simulated } : [];
      });
    });
    if (arrivals.length < LEAST_TRIPS) return undefined;
    const faster = mean(arrivals.map(({ observed, simulated }) => clamp(observed - simulated, -WILDEST, WILDEST)));
    const variance = (key: "observed" | "simulated"): number =>
      (interquartileRange(arrivals.map((arrival) => arrival[key])) / QUARTILES) ** 2;
    const spread = Math.sqrt(Math.max(0, speeds.speedSpread ** 2 + variance("observed") - variance("simulated")));
    speeds = {
      speed: rounded(clamp(Math.min(speeds.speed * Math.exp(faster), fastest), SPEED.least, SPEED.most)),
      speedSpread: rounded(Math.min(spread, SPEED.widestSpread)),
    };
  }
  return speeds;
}

/** Over stretches of a second or more, which hides the tracker's jitter. */
function stretchSpeeds({ trail, times = [] }: Replay["trips"][number]): number[] {
  const speeds: number[] = [];
  for (let from = 0, to = 1; to < times.length; to++) {
    if (times[to] - times[from] < 1 && (from > 0 || to < times.length - 1)) continue;
    speeds.push(pathLength(inPlan([trail[from], trail[to]])) / (times[to] - times[from]));
    from = to;
  }
  return speeds;
}
