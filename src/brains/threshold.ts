import { BINS } from "../graph/bins.js";
import { type LookupAgent, lookupBrain } from "./brain.js";
import { type Genome, genomeOf, INPUTS, THRESHOLD_PARAMS } from "./genome.js";
import { SOLID } from "./lookup-rules.js";

/** In a change of a line of sight, a wall at hand a step ago counts as this far away. */
const SHORTEST = 1e-3;

/** How many bins to the left the first receptor lies that is over its threshold and passes its probability; or 0. */
function firing(
  agent: LookupAgent,
  genome: Genome,
  ahead: number,
  differential: boolean,
  comparative: boolean,
): number {
  const { order, thresholds, probabilities } = genome;
  const { sightLines, row } = agent;
  const before = differential ? agent.rowBefore : -1;
  const unit = comparative ? reading(sightLines, row, before, ahead) : 1;
  for (let i = 0; i < order.length; i++) {
    const pair = order[i];
    const offset = 2 * pair + 1;
    const limit = thresholds[pair] * unit;
    const left = +(reading(sightLines, row, before, ahead + offset) > limit);
    const right = +(reading(sightLines, row, before, ahead - offset) > limit);
    const draw = agent.random();
    if (((left | right) & +(draw < probabilities[pair])) === 0) continue;
    // If both are over, the same draw picks the side: below the probability it is still uniform.
    return (left & (+(2 * draw < probabilities[pair]) | (1 - right))) * 2 * offset - offset;
  }
  return 0;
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
    const { everyone } = crowd;
    const { comparative } = INPUTS[genome.input];
    const differential = genome.input.endsWith("differential");
    for (let i = 0; i < everyone.length; i++) {
      const agent = crowd.agent(everyone[i]);
      const ahead = agent.bin;
      const turn = firing(agent, genome, ahead, differential, comparative);
      agent.rule = turn === 0 ? "walking straight" : "turning to a receptor";
      if (turn !== 0) agent.faceWithin(ahead + turn);
    }
  },
  whenBlocked(agent) {
    if (agent.sideStep()) return;
    agent.faceWithin((BINS * agent.random()) | 0);
    agent.stepAhead();
  },
});
