import { InputError } from "../../base/problems.js";
import { shortest } from "../../brains/ours/shortest.js";
import { applySettings, findBrain } from "../../brains/settings.js";
import { type Survey, withGatesOf } from "../../formats/survey/survey.js";
import { calibrationReport } from "../../reports/pages/fit-reports.js";
import type { Scene } from "../../scene/schema.js";
import { calibrate, FINAL_ROUNDS, rangesFor } from "../../study/calibrate.js";
import { byBrain, compareCounts, meanCounts } from "../../study/compare-counts.js";
import { compareTracks, LEAST_SEEDS, tripScores } from "../../study/compare-tracks.js";
import { stretch } from "../../study/crew.js";
import { countObjective, trackObjective } from "../../study/cross-validation.js";
import { fitSpeeds, withSpeeds } from "../../study/fit-speeds.js";
import { replayOf, replayScene, walksOf } from "../../study/replay.js";
import { brainsOf } from "../../study/trial.js";
import type { Bench } from "../../study/trials.js";
import type { Means } from "../means.js";
import { onBench } from "../means.js";

const SEEDS = { tracks: 3, counts: 1 };
const CANDIDATES_PER_PARAMETER = 12;
const LEAST_TRIPS = 5;
/** Among the names of parameters, this stands for the walking speed and its spread. */
const SPEED = "speed";

export interface Calibrating {
  /** The parameters to search; all that can be, by default. */
  params?: readonly string[];
  /** Parameters to leave alone. */
  fixed?: readonly string[];
  seeds?: number;
  candidates?: number;
}

export function calibrateOnSurvey(given: Scene, survey: Survey, options: Calibrating, means: Means) {
  const scene = withGatesOf(given, survey);
  return onBench(scene, means, (bench) => search(bench, scene, survey, options));
}

async function search(bench: Bench, scene: Scene, survey: Survey, options: Calibrating) {
  const { world, brains } = bench;
  const [searching, checking] = [
    { ...bench, ...stretch(bench, 0, 0.95) },
    { ...bench, ...stretch(bench, 0.95, 1) },
  ];
  const isTracks = survey.kind === "tracks";
  const seeds = Math.max(isTracks ? LEAST_SEEDS : 1, options.seeds ?? SEEDS[survey.kind]);
  const names = options.params?.filter((name) => !isTracks || name !== SPEED);
  const searchOf = (subject: Scene) => {
    const ranges =
      names?.length === 0 && options.params?.length ? [] : rangesFor(subject, brains, names, options.fixed);
    return { ranges, seeds, candidates: options.candidates ?? CANDIDATES_PER_PARAMETER * ranges.length };
  };

  if (survey.kind === "counts") {
    const objective = countObjective(survey.observations.map(({ count }) => count));
    const calibration = await calibrate(searching, scene, {
      ...searchOf(scene),
      objective,
      paths: 0,
      valuesOf: (outcomes) => meanCounts(survey, outcomes),
    });
    const fitted = applySettings(scene, { params: calibration.params, brains });
    return calibrationReport(
      world.plan,
      fitted,
      calibration,
      await compareCounts(checking, byBrain([fitted]), survey, FINAL_ROUNDS * seeds),
    );
  }

  const brain = brainsOf(scene);
  if (brain.includes("+"))
    throw new InputError(
      `the scene has several brains (${brain}), and tracks are fitted with one. Choose it with --brain.`,
    );
  const replay = replayOf(world, scene, survey);
  if (replay.trips.length < LEAST_TRIPS)
    throw new InputError(
      `only ${replay.trips.length} of the tracks can be replayed, and fitting needs ${LEAST_TRIPS}. Record or trace more.`,
    );
  const known = findBrain(brain, brains);
  const ranged = searchOf(replayScene(world, scene, replay, known));
  const fitsSpeed = options.params?.length ? options.params.includes(SPEED) : !options.fixed?.includes(SPEED);
  const speeds = fitsSpeed
    ? await fitSpeeds(bench, replayScene(world, scene, replay, known), replay, known)
    : undefined;
  if (!speeds && ranged.ranges.length === 0)
    throw new InputError("speeds cannot be fitted, since too few tracks have times. Add a column t, or give --fps.");
  const paced = speeds ? withSpeeds(scene, speeds) : scene;
  // Slower walkers need longer before they count as lost.
  const patient = { ...replay, patience: Math.max(replay.patience, replayOf(world, paced, survey).patience) };
  const calibration = await calibrate(searching, replayScene(world, paced, patient, known), {
    ...ranged,
    objective: trackObjective,
    paths: Infinity,
    valuesOf: (outcomes) =>
      tripScores(
        replay,
        outcomes.map((outcome) => walksOf(world.plan, replay, outcome)),
      ).energies,
  });
  const fitted = applySettings(paced, { params: calibration.params, brains });
  const replays = [known, shortest].map((each) => replayScene(world, fitted, patient, each));
  return calibrationReport(
    world.plan,
    fitted,
    calibration,
    await compareTracks(checking, byBrain(replays), patient, seeds),
    speeds,
  );
}
