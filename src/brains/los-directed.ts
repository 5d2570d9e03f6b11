import { type Agent, builtIn } from "./brain.js";
import { groundFan, type Look, leastLength, randomRay } from "./choices.js";
import type { ValuesOf } from "./params.js";
import { FAN, POISSON_TURNS } from "./shared-params.js";
import { targetOn, turnsAtTarget, walkOrChooseAgain } from "./turning.js";

const params = { ...FAN, ...POISSON_TURNS };

function choose(agent: Agent, values: ValuesOf<typeof params>, look: Look): number {
  agent.rule = "following a line of sight";
  const fan = groundFan(agent, values, look, agent.bearing);
  return targetOn(agent, fan, randomRay(agent, fan, 1, leastLength(agent, look)), values.steps);
}

export const losDirected = builtIn({
  name: "los-directed",
  summary: "Looks towards the destination and favours long lines of sight",
  senses: "ground",
  needsDestination: true,
  params,
  memory: 1,
  decide: (agent, values) => walkOrChooseAgain(agent, values, turnsAtTarget(agent), choose),
});
