import { BINS, binsIn } from "../graph/bins.js";
import type { LookupAgent, LookupCrowd } from "./brain.js";
import type { Params } from "./params.js";
import { CHANCE_TURNS, fov } from "./shared-params.js";

export const SOLID = {
  solid: { default: true, help: "No two solid agents share a cell", search: true },
} as const satisfies Params;

export const LOOKUP_TURNS = {
  steps: {
    ...CHANCE_TURNS.steps,
    words: { target: Infinity },
    help: `${CHANCE_TURNS.steps.help}, and "target" only on reaching the target`,
    search: [1, 120],
  },
} as const satisfies Params;

export const LOOKUP = { fov, ...LOOKUP_TURNS, ...SOLID } as const satisfies Params;

/** Turns the agent and sets its distance to its target, looking through some bins. That is 0 if it found none. */
export type LookupChoice<P> = (agent: LookupAgent, params: P, bins: number) => void;

/** Each chooses in its field of view. One that is new, or finds nothing there, looks all round. */
export function chooseEach<P extends { fov: number }>(
  crowd: LookupCrowd,
  entities: Int32Array,
  params: P,
  choose: LookupChoice<P>,
): void {
  const bins = binsIn(params.fov);
  for (let i = 0; i < entities.length; i++) {
    const agent = crowd.agent(entities[i]);
    const isNew = agent.age === 0;
    if (!isNew) choose(agent, params, bins);
    if (isNew || agent.toTarget === 0) choose(agent, params, BINS);
  }
}

/** Side-steps; failing that, chooses from all round. An agent with a direction but no cell to make for keeps it. */
export function getClear<P>(agent: LookupAgent, params: P, choose: LookupChoice<P>, keeps: "cell" | "direction"): void {
  if (!agent.sideStep()) {
    choose(agent, params, BINS);
    agent.stepAhead();
  } else if (keeps === "cell") agent.turnBack();
  else agent.toTarget -= agent.stride;
}
