import { BINS } from "../graph/bins.js";
import { lookupBrain, type Outlook } from "./brain.js";
import { type Genome, genomeOf, INPUTS, THRESHOLD_PARAMS } from "./genome.js";
import { SOLID } from "./lookup-rules.js";

/** Added to a line of sight that divides another, as it may be 0. */
const SHORTEST = 1e-6;
const RULES = ["walking straight", "turning to a receptor"] as const;

/** The bins to the left at which the receptors look, pair by pair; then no turn. */
const TURNS = Int32Array.of(1, -1, 3, -3, 5, -5, 7, -7, 0);
const RECEPTORS = 8;

/** A genome as a table, so that a step needs no branches, which could not be predicted. */
interface Reflexes {
  comparative: boolean;
  differential: boolean;
  thresholds: Float64Array;
  /** For each set of receptors that are over their thresholds, the running total of their chances to turn the agent. */
  chances: Float64Array;
}

/**
 * The first pair with a receptor over its threshold that also passes its probability turns the agent to that receptor,
 * or to either if both are over.
 */
function reflexesOf({ input, order, thresholds, probabilities }: Genome): Reflexes {
  const chances = new Float64Array(RECEPTORS << RECEPTORS);
  for (let over = 1; over < 1 << RECEPTORS; over++) {
    const row = over * RECEPTORS;
    let unturned = 1;
    for (const pair of order) {
      const left = (over >> (2 * pair)) & 1;
      const right = (over >> (2 * pair + 1)) & 1;
      if (left + right === 0) continue;
      const chance = unturned * probabilities[pair];
      chances[row + 2 * pair] = (chance * left) / (left + right);
      chances[row + 2 * pair + 1] = (chance * right) / (left + right);
      unturned -= chance;
    }
    for (let at = row + 1; at < row + RECEPTORS; at++) chances[at] += chances[at - 1];
  }
  const { comparative } = INPUTS[input];
  return {
    comparative,
    differential: input.endsWith("differential"),
    thresholds: Float64Array.from(thresholds),
    chances,
  };
}

/** A line of sight; or, given the row of a step ago, that over its value then. */
function reading(sightLines: Float32Array, row: number, before: number, bin: number): number {
  const length = sightLines[(row + (bin & (BINS - 1))) | 0];
  return before < 0 ? length : length / (sightLines[(before + (bin & (BINS - 1))) | 0] + SHORTEST);
}

function fire({ sightLines, rows, rowsBefore, ahead, draws, turns }: Outlook, count: number, reflexes: Reflexes): void {
  const { comparative, differential, thresholds, chances } = reflexes;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    const before = differential ? rowsBefore[i] : -1;
    const bin = ahead[i];
    const unit = comparative ? reading(sightLines, row, before, bin) : 1;
    let over = 0;
    for (let pair = 0; pair < RECEPTORS / 2; pair++) {
      const limit = thresholds[pair] * unit;
      const left = +(reading(sightLines, row, before, bin + 2 * pair + 1) > limit);
      const right = +(reading(sightLines, row, before, bin - 2 * pair - 1) > limit);
      over |= (left | (right << 1)) << (2 * pair);
    }
    turns[i] = over * RECEPTORS;
  }
  for (let i = 0; i < count; i++) {
    // A binary search for the draw among the running totals.
    const row = turns[i];
    const draw = draws[i];
    let receptor = +(draw >= chances[row + 3]) << 2;
    receptor += +(draw >= chances[row + receptor + 1]) << 1;
    receptor += +(draw >= chances[row + receptor]) + +(draw >= chances[row + 7]);
    turns[i] = TURNS[receptor];
  }
}

export const threshold = lookupBrain({
  name: "threshold",
  summary: "Walks straight unless a line of sight to one side passes a threshold",
  params: { ...THRESHOLD_PARAMS, ...SOLID },
  prepare: (values) => reflexesOf(genomeOf(values)),
  steer(crowd, reflexes) {
    fire(crowd.lookAbout(), crowd.everyone.length, reflexes);
    crowd.turn(RULES);
  },
  whenBlocked(agent) {
    if (agent.sideStep()) return;
    agent.faceWithin((BINS * agent.random()) | 0);
    agent.stepAhead();
  },
});
