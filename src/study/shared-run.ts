import type { AnyBrain } from "../brains/brain.js";
import { avoidsPeople, walksOnCells } from "../brains/brain.js";
import { findBrain, resolveParams } from "../brains/settings.js";
import { rateOf } from "../scene/day.js";
import type { Population, Scene } from "../scene/schema.js";
import type { Observer } from "../sim/observer.js";
import type { Pacing, Simulation } from "../sim/simulation.js";
import { buildAgentGraphs } from "./analysis.js";
import type { Crew } from "./crew.js";

/** Fewer steps than this are done before another thread has started. */
const WORTH_THREADS = 4_000_000;

/** Whether a run is long, and its agents take no notice of each other, so that threads can each walk some. */
export function canShare(scene: Scene, brains: readonly AnyBrain[]): boolean {
  const steps = scene.populations.reduce(
    (sum, own) => sum + rateOf(own) * scene.duration * Math.min(own.lifetime ?? Infinity, scene.duration / 2),
    0,
  );
  const isAlone = ({ brain: name, params }: Population): boolean => {
    const brain = findBrain(name, brains);
    return walksOnCells(brain) && !avoidsPeople(brain, resolveParams(brain, params));
  };
  return steps / scene.tick > WORTH_THREADS && scene.populations.every(isAlone);
}

/** Runs a simulation with its agents dealt among a crew. Of the others' agents, only `records` hear. */
export async function runShared(
  simulation: Simulation,
  crew: Crew,
  records: readonly Observer[],
  pacing: Pacing,
): Promise<void> {
  const { state, world } = simulation;
  const { scene, seed, counts, totals } = state;
  const graphs = await buildAgentGraphs(
    { world, crew, brains: state.troops.map(({ brain }) => brain) },
    scene.populations,
  );
  const count = crew.muster().length + 1;
  state.share = { index: 0, count };
  const [shares] = await Promise.all([
    crew.delegate(world, "share", { scene, seed, graphs }, (hand) => ({ index: hand + 1, count })),
    simulation.run(pacing),
  ]);
  for (const share of shares) {
    counts.tallies.forEach((tally, which) => {
      tally.set(tally.map((own, i) => own + share.tallies[which][i]));
    });
    for (const key of ["arrived", "expired", "steps"] as const) totals[key] += share.totals[key];
    for (const [serial, record] of share.records)
      for (const observer of records) observer.retired?.(-1, record, serial);
  }
}
