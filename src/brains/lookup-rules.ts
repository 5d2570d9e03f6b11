import { BIN_ANGLE, BINS } from "../graph/bins.js";
import type { LookupAgent } from "./brain.js";
import type { Params } from "./params.js";
import { CHANCE_TURNS, fov } from "./shared-params.js";
import { turnsByChance } from "./turning.js";

export const SOLID = {
  solid: { default: true, help: "No two solid agents share a cell", search: true },
} as const satisfies Params;

export const LOOKUP_TURNS = {
  steps: {
    ...CHANCE_TURNS.steps,
    words: { target: Infinity },
    help: `${CHANCE_TURNS.steps.help}, and "target" only on reaching the target`,
    search: [1, 60],
  },
} as const satisfies Params;

export const LOOKUP = { fov, ...LOOKUP_TURNS, ...SOLID } as const satisfies Params;

/** Turns the agent, looking through some bins. Returns the distance to its target, or 0 if it found none. */
export type LookupChoice<P> = (agent: LookupAgent, params: P, bins: number) => number;

/** The memory slot for the metres that are left to the target. */
const LEFT = 0;

/** A direction anywhere within a bin. */
export function angleWithin(agent: LookupAgent, bin: number): number {
  return (bin + agent.random() - 0.5) * BIN_ANGLE;
}

/** Whether the agent has reached its target, or chooses again by chance. */
export function isDueToChoose(agent: LookupAgent, steps: number): boolean {
  return 2 * agent.recall(LEFT) <= agent.stride || turnsByChance(agent, steps);
}

/** Sets out for a target, looking all round if none was found in the field of view. */
export function setOut<P>(agent: LookupAgent, params: P, distance: number, choose: LookupChoice<P>): void {
  agent.remember(LEFT, distance || choose(agent, params, BINS));
}

/** Steps on; side-steps when blocked; and failing that, chooses from all round. */
export function walkOn<P>(agent: LookupAgent, params: P, choose: LookupChoice<P>, keepsTarget: boolean): void {
  let left = agent.recall(LEFT);
  if (agent.stepAhead()) left -= agent.stride;
  else if (agent.sideStep()) left = keepsTarget ? agent.turnBackTo(left) : left - agent.stride;
  else {
    left = choose(agent, params, BINS);
    if (agent.stepAhead()) left -= agent.stride;
  }
  agent.remember(LEFT, left);
}

/** The whole of a lookup brain's tick. A new agent looks all round. */
export function walkByLookup<P extends { steps: number }>(
  agent: LookupAgent,
  params: P,
  bins: number,
  choose: LookupChoice<P>,
  keepsTarget: boolean,
): void {
  if (isDueToChoose(agent, params.steps))
    setOut(agent, params, agent.age > 0 ? choose(agent, params, bins) : 0, choose);
  walkOn(agent, params, choose, keepsTarget);
}
