import { BINS } from "../graph/bins.js";
import { lookupBrain, type Outlook } from "./brain.js";
import { type Genome, genomeOf, INPUTS, THRESHOLD_PARAMS } from "./genome.js";
import { SOLID } from "./lookup-rules.js";

/** In a change of a line of sight, a wall at hand a step ago counts as this far away. */
const SHORTEST = 1e-3;
const RULES = ["walking straight", "turning to a receptor"] as const;

/**
 * The first pair with a receptor over its threshold that also passes its probability turns the agent to that receptor,
 * or to either if both are over. So each pair takes its share of the chance that those before it leave, and one draw
 * picks among the shares. That needs no branches, which could not be predicted.
 */
function fire({ sightLines, rows, rowsBefore, ahead, draws, turns }: Outlook, count: number, genome: Genome): void {
  const { input, order, thresholds, probabilities } = genome;
  const { comparative } = INPUTS[input];
  const differential = input.endsWith("differential");
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    const before = differential ? rowsBefore[i] : -1;
    const bin = ahead[i];
    const draw = draws[i];
    const unit = comparative ? reading(sightLines, row, before, bin) : 1;
    let turn = 0;
    let taken = 0;
    for (let place = 0; place < order.length; place++) {
      const pair = order[place];
      const offset = 2 * pair + 1;
      const limit = thresholds[pair] * unit;
      const left = +(reading(sightLines, row, before, bin + offset) > limit);
      const right = +(reading(sightLines, row, before, bin - offset) > limit);
      const share = (1 - taken) * probabilities[pair] * (left | right);
      const leftUpTo = taken + share * left * (1 - 0.5 * right);
      turn += Math.imul(offset, 2 * +(draw < leftUpTo) - +(draw < taken) - +(draw < taken + share));
      taken += share;
    }
    turns[i] = turn;
  }
}

/** A line of sight; or, given the row of a step ago, that over its value then. */
function reading(sightLines: Float32Array, row: number, before: number, bin: number): number {
  const length = sightLines[row + (bin & (BINS - 1))];
  return before < 0 ? length : length / (sightLines[before + (bin & (BINS - 1))] || SHORTEST);
}

export const threshold = lookupBrain({
  name: "threshold",
  summary: "Walks straight unless a line of sight to one side passes a threshold",
  params: { ...THRESHOLD_PARAMS, ...SOLID },
  prepare: genomeOf,
  steer(crowd, genome) {
    fire(crowd.lookAbout(), crowd.everyone.length, genome);
    crowd.turn(RULES);
  },
  whenBlocked(agent) {
    if (agent.sideStep()) return;
    agent.faceWithin((BINS * agent.random()) | 0);
    agent.stepAhead();
  },
});
