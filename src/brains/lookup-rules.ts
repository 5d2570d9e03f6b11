import { BIN_ANGLE, BINS } from "../graph/bins.js";
import type { LookupAgent } from "./brain.js";
import type { Params } from "./params.js";
import { CHANCE_TURNS, fov } from "./shared-params.js";
import { turnsByChance } from "./turning.js";

export const SOLID = { solid: { default: true, help: "No two solid agents share a cell" } } as const satisfies Params;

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

/** The rule that the lookup brains share: choose now and then, side-step when blocked, and look all round if stuck. */
export function walkByLookup<P extends { steps: number }>(
  agent: LookupAgent,
  params: P,
  bins: number,
  choose: LookupChoice<P>,
  keepsTarget: boolean,
): void {
  const { stride } = agent;
  let left = agent.recall(LEFT);
  if (2 * left <= stride || turnsByChance(agent, params.steps)) {
    left = (agent.age > 0 && choose(agent, params, bins)) || choose(agent, params, BINS);
  }
  if (agent.stepAhead()) left -= stride;
  else if (agent.sideStep()) left = keepsTarget ? agent.turnBackTo(left) : left - stride;
  else {
    left = choose(agent, params, BINS);
    if (agent.stepAhead()) left -= stride;
  }
  agent.remember(LEFT, left);
}
