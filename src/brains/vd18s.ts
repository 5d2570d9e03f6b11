import { type Agent, builtIn } from "./brain.js";
import {
  avoidingRay,
  canWalkToDestination,
  destinationInView,
  fieldOfView,
  groundFan,
  Look,
  leastLength,
  longestRay,
} from "./choices.js";
import type { ValuesOf } from "./params.js";
import { CHANCE_TURNS, FAN, START } from "./shared-params.js";
import { turnsByChance, walkOrChooseAgain } from "./turning.js";

const params = {
  ...FAN,
  ...CHANCE_TURNS,
  dmax: {
    default: 10,
    min: 0.5,
    max: 1000,
    unit: "m",
    help: "How far ahead the avoidance rule looks",
    search: [2, 30],
  },
  memory: {
    default: 0,
    min: 0,
    max: 3600,
    unit: "s",
    help: "How long a destination is remembered after it was last seen",
  },
  searchRoom: {
    default: 2,
    min: 0,
    max: 50,
    help: "Steps that a ground ray must allow before a searching agent takes it",
  },
  ...START,
} as const;
type Values = ValuesOf<typeof params>;

const REMEMBERS_UNTIL = 0;

function seesDestination(agent: Agent, values: Values, look: Look): boolean {
  return destinationInView(agent, values, look) && agent.eye(agent.bearing) >= agent.distance;
}

function choose(agent: Agent, values: Values, look: Look): number {
  const remembers = agent.age * agent.tick < agent.recall(REMEMBERS_UNTIL);
  if (!remembers && !seesDestination(agent, values, look)) return search(agent, values, look);
  if (canWalkToDestination(agent)) {
    agent.rule = "straight to it";
    return agent.bearing;
  }
  agent.rule = "avoiding";
  const reach = Math.min(values.dmax, agent.distance);
  return avoidingRay(groundFan(agent, values, look), agent.bearing, reach, leastLength(agent, look));
}

function search(agent: Agent, values: Values, look: Look): number {
  agent.rule = "searching";
  const ground = groundFan(agent, values, look);
  const eye = agent.eyeFan(fieldOfView(values, look), ground.count);
  const oneStep = leastLength(agent, look);
  const roomy = longestRay(agent, eye, ground, Math.max(oneStep, values.searchRoom * agent.stride));
  return Number.isNaN(roomy) && look !== Look.Freely ? longestRay(agent, eye, ground, oneStep) : roomy;
}

export const vd18s = builtIn({
  name: "vd18s",
  summary: "Sees its destination over low furniture and steers round what is in the way",
  senses: "fans",
  needsDestination: true,
  params,
  memory: 1,
  decide(agent, values) {
    if (values.memory > 0 && seesDestination(agent, values, Look.Freely)) {
      agent.remember(REMEMBERS_UNTIL, agent.age * agent.tick + values.memory);
    }
    walkOrChooseAgain(agent, values, turnsByChance(agent, values.steps), choose);
  },
});
