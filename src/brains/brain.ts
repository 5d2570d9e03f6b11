import type { BulkRule } from "./bulk.js";
import { forBrain, type Params, type ParamValues, type ValuesOf } from "./params.js";
import type { Agent, Need } from "./senses.js";

type Prepared = Readonly<Record<string, unknown>>;

/** As a method, a test of one brain's values can stand in a list of any brains. */
type Test<Given> = { test(values: Given): boolean }["test"];

interface Rules<Self, Given, Values> {
  name: string;
  /** One line for lists and help. */
  summary?: string;
  /** The senses of its agents; `["fans"]` if left out. With `["cells"]` alone they walk on the grid. */
  needs?: readonly Need[];
  /** Whether agents are given a destination where their population names none. */
  needsDestination?: boolean;
  /** Whether it finds stairs by itself on a journey; by default, if it needs `route`. Others are shown to them. */
  knowsTheWay?: boolean;
  /** How many numbers each agent can remember. */
  memory?: number;
  /** Whether a step that would touch someone is refused. */
  avoidsPeople?: boolean | Test<Given>;
  /** Whether ground rays then end at people too. */
  raysMeetPeople?: boolean;
  /** The standard deviation of speeds, as a share of the mean, where the body names none. */
  speedSpread?: number;
  /** Its longest step, in strides. */
  haste?: number;
  /** Turns the parameters' values into what `decide` is given, once for each population. */
  prepare?(values: Given): Values;
  /** Called for each agent at each tick. An agent that takes no step stands still. */
  decide(agent: Self, values: NoInfer<Values>): void;
  inBulk?: BulkRule<NoInfer<Values>>;
  /** An agent's state in words, for the app. */
  describe?(agent: Self): [label: string, value: string][];
}

export interface Brain<P extends Params = Params, Self = Agent, Values = ValuesOf<P>>
  extends Rules<Self, ValuesOf<NoInfer<P>>, Values> {
  params?: P;
}

/** A brain as the engine takes it, whatever its senses and parameters. */
export interface AnyBrain extends Rules<Agent<Need>, Readonly<ParamValues>, Prepared> {
  params?: Params;
}

/** Returns its argument. It infers the types of the agent and the values from `needs` and `params`. */
export function defineBrain<P extends Params, Needs extends Need = "fans", Values extends Prepared = ValuesOf<P>>(
  brain: Brain<P, Agent<NoInfer<Needs>>, Values> & { needs?: readonly Needs[] },
): Brain<P, Agent<Needs>, Values> {
  return brain;
}

export function needsOf({ needs = ["fans"] }: AnyBrain): readonly Need[] {
  return needs;
}

export function knowsTheWay(brain: AnyBrain): boolean {
  return brain.knowsTheWay ?? needsOf(brain).includes("route");
}

export function walksOnCells({ needs }: AnyBrain): boolean {
  return needs?.length === 1 && needs[0] === "cells";
}

/** Whether its agents take part in street life, and so may have events to log. */
export function isOnTheStreet(brain: AnyBrain): boolean {
  return needsOf(brain).some((need) => need === "people" || need === "places");
}

export function avoidsPeople({ avoidsPeople: avoids = false, params = {} }: AnyBrain, values: ParamValues): boolean {
  return Boolean(typeof avoids === "function" ? avoids(forBrain(params, values)) : avoids);
}
