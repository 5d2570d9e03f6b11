import { type Agent, builtIn } from "./brain.js";
import { type FanParams, groundFan, type Look, leastLength, longestRay } from "./choices.js";
import { CHANCE_TURNS, FAN, START } from "./shared-params.js";
import { turnsByChance, walkOrChooseAgain } from "./turning.js";

export function chooseLongest(agent: Agent, values: FanParams, look: Look): number {
  agent.rule = "searching";
  const fan = groundFan(agent, values, look);
  return longestRay(agent, fan, fan, leastLength(agent, look));
}

export const lsem = builtIn({
  name: "lsem",
  summary: "Explores: takes the longest clear way in view",
  senses: "ground",
  params: { ...FAN, ...CHANCE_TURNS, ...START },
  decide: (agent, values) => walkOrChooseAgain(agent, values, turnsByChance(agent, values.steps), chooseLongest),
});
