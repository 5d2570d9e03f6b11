import type { Measure } from "../graph/measures.js";
import type { Params, ParamValues, ValuesOf } from "./params.js";

/** Rays about a direction. The arrays are reused: read them before casting the same kind of fan again. */
export interface Fan {
  readonly count: number;
  readonly angles: Float64Array;
  readonly lengths: Float64Array;
}

/** All that a brain knows and can do. Angles are radians anticlockwise from east; lengths are metres. */
export interface Agent {
  /** Steps since release: 0 at the first decision. */
  readonly age: number;
  /** Seconds per step. */
  readonly tick: number;
  /** The length of a full step. */
  readonly stride: number;
  heading: number;
  readonly hasDestination: boolean;
  /** The direction of the destination. */
  readonly bearing: number;
  /** The straight distance to the destination. */
  readonly distance: number;
  /** A few words on what the agent is doing, for the app to show. */
  rule: string;

  /** A number in [0, 1) from the agent's own seeded stream. */
  random(): number;
  /** One of the numbers that the brain's `memory` reserves. They start at 0. */
  recall(slot: number): number;
  remember(slot: number, value: number): void;

  /** How far the agent sees in a direction, at eye height. */
  eye(angle: number): number;
  /** How far it could walk straight in a direction. */
  ground(angle: number): number;
  /** `rays` rays across `fov` radians, about `centre` or else the heading. */
  eyeFan(fov: number, rays: number, centre?: number): Fan;
  groundFan(fov: number, rays: number, centre?: number): Fan;

  /** Takes this tick's step, along the heading unless told otherwise. Returns false, and stays, if the way is blocked. */
  step(angle?: number, length?: number): boolean;
}

/** The further senses of agents that know the way. */
export interface GuidedAgent extends Agent {
  followShortestPath(): void;
}

export interface Brain<P extends Params = Params, Self = Agent> {
  name: string;
  /** One line for lists and help. */
  summary?: string;
  params?: P;
  /** Whether agents are given a destination where their population names none. */
  needsDestination?: boolean;
  /** How many numbers each agent can remember. */
  memory?: number;
  /** Called for each agent at each tick. An agent that takes no step stands still. */
  decide(agent: Self, params: ValuesOf<P>): void;
}

export const NO_GLANCE = -2;

/** What a lookup agent knows. Bins are the 32 directions, anticlockwise from east; any whole number names one. */
export interface LookupAgent extends Omit<Agent, "eye" | "ground" | "eyeFan" | "groundFan"> {
  /** The bin of the heading. */
  readonly bin: number;
  lineOfSight(bin: number): number;
  /** The same, from where the agent stood a step ago. */
  lineOfSightBefore(bin: number): number;
  /** A random cell among those visible in some bins about the heading, or -1. */
  visibleCell(bins: number): number;
  /** The same, but asked for in `perceive` and given by `takeGlance` in `decide`, which is faster. */
  glance(bins: number): void;
  /** The cell of this tick's glance, or -1; NO_GLANCE if there was none. */
  takeGlance(): number;
  measure(name: Measure): Float64Array;
  /** Turns to a cell, and returns the distance to it; 0 for -1. */
  face(cell: number): number;
  stepAhead(): boolean;
  /** Tries a step at 90° to a random side, keeping the heading. */
  sideStep(): boolean;
  /** After a side-step, turns to the point that was this far ahead, and returns the new distance to it. */
  turnBackTo(distance: number): number;
}

/** A brain as the loop takes it, with the senses that must be built for it. */
export interface SensingBrain extends Omit<Brain, "decide"> {
  senses: "ground" | "fans" | "graph";
  /** Turns the parameters' values into what `decide` is given, once for each population. */
  prepare?(values: Readonly<ParamValues>): unknown;
  /** Called for all of a population before any of it decides. */
  perceive?(agent: never, values: never): void;
  decide(agent: never, values: never): void;
}

/** Infers the types of a brain's parameters. */
export function defineBrain<P extends Params>(brain: Brain<P>): Brain<P> {
  return brain;
}

export function builtIn<P extends Params>(brain: Brain<P, GuidedAgent> & { senses: "ground" | "fans" }): SensingBrain {
  return brain;
}

export function lookupBrain<P extends Params, Values = ValuesOf<P>>(
  brain: Omit<Brain<P>, "decide"> & {
    prepare?(values: Readonly<ParamValues>): Values;
    perceive?(agent: LookupAgent, values: NoInfer<Values>): void;
    decide(agent: LookupAgent, values: NoInfer<Values>): void;
  },
): SensingBrain {
  return { ...brain, senses: "graph" };
}
