import type { Params, ValuesOf } from "./params.js";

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

/** A brain, with the senses that must be built for it. */
export type SensingBrain<P extends Params = Params> = Brain<P, GuidedAgent> & { senses: "ground" | "fans" };

/** Infers the types of a brain's parameters. */
export function defineBrain<P extends Params>(brain: Brain<P>): Brain<P> {
  return brain;
}

export function builtIn<P extends Params>(brain: SensingBrain<P>): SensingBrain<P> {
  return brain;
}
