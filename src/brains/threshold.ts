import { TURN } from "../geometry/plane.js";
import { type LookupAgent, lookupBrain } from "./brain.js";
import { type Genome, genomeOf, INPUTS, type Input, THRESHOLD_PARAMS } from "./genome.js";
import { angleWithin, SOLID } from "./lookup-rules.js";

/** A change in a line of sight, where a wall ahead a step ago counts as a very short one. */
function flow(agent: LookupAgent, bin: number): number {
  return agent.lineOfSight(bin) / Math.max(1e-3, agent.lineOfSightBefore(bin));
}

function reading(agent: LookupAgent, input: Input, bin: number): number {
  return input === "differential" || input === "comparative-differential" ? flow(agent, bin) : agent.lineOfSight(bin);
}

/** The bin of the first receptor that is over its threshold and passes its probability; the bin ahead if none does. */
function firing(agent: LookupAgent, { input, order, thresholds, probabilities }: Genome, ahead: number): number {
  const unit = INPUTS[input].comparative ? reading(agent, input, ahead) : 1;
  for (let i = 0; i < order.length; i++) {
    const pair = order[i];
    const offset = 2 * pair + 1;
    const left = reading(agent, input, ahead + offset) > thresholds[pair] * unit;
    const right = reading(agent, input, ahead - offset) > thresholds[pair] * unit;
    if (!(left || right) || agent.random() >= probabilities[pair]) continue;
    return (left && right ? agent.random() < 0.5 : left) ? ahead + offset : ahead - offset;
  }
  return ahead;
}

export const threshold = lookupBrain({
  name: "threshold",
  summary: "Walks straight unless a line of sight to one side passes a threshold",
  params: { ...THRESHOLD_PARAMS, ...SOLID },
  prepare: genomeOf,
  decide(agent, genome) {
    const ahead = agent.bin;
    const bin = firing(agent, genome, ahead);
    agent.rule = bin === ahead ? "walking straight" : "turning to a receptor";
    if (bin !== ahead) agent.heading = angleWithin(agent, bin);
    if (agent.stepAhead() || agent.sideStep()) return;
    agent.heading = TURN * agent.random();
    agent.stepAhead();
  },
});
