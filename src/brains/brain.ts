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
  /** Whether nothing hides the destination from the eyes, in whatever direction and on whatever floor it is. */
  readonly seesDestination: boolean;
  /** Whether the agent could walk straight to it. */
  readonly canWalkToDestination: boolean;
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

/** What a lookup agent knows. Bins are the 32 directions, anticlockwise from east; any whole number names one. */
export interface LookupAgent
  extends Omit<Agent, "seesDestination" | "canWalkToDestination" | "eye" | "ground" | "eyeFan" | "groundFan"> {
  /** The bin of the heading. */
  readonly bin: number;
  /** Metres left to its target; 0 if it has none. Each step ahead counts it down. */
  toTarget: number;
  /** The distance to the furthest cell in view in a bin; 0 if there is none. */
  lineOfSight(bin: number): number;
  /** A random cell among those visible in some bins about the heading, or -1. */
  visibleCell(bins: number): number;
  measure(name: Measure): Float64Array;
  /** Makes a cell the target, and turns to it; -1 leaves the agent with none. */
  face(cell: number): void;
  /** Turns to a random direction within a bin. */
  faceWithin(bin: number): void;
  stepAhead(): boolean;
  /** Tries a step at 90° to a random side, keeping the heading. */
  sideStep(): boolean;
  /** After a side-step, turns to the target again. */
  turnBack(): void;
}

/** What the agents of a crowd see, in the order of `everyone`. */
export interface Outlook {
  /** Lines of sight, in a row of 32 for each cell. Only the rows named here may be read. */
  readonly sightLines: Float32Array;
  /** Where the row of each agent's cell starts, and that of its cell a step ago. */
  readonly rows: Int32Array;
  readonly rowsBefore: Int32Array;
  /** The bin of each heading. */
  readonly ahead: Int32Array;
  /** A number in [0, 1) from each agent's stream. */
  readonly draws: Float64Array;
  /** For the brain to fill: the bins that each turns to its left. */
  readonly turns: Int32Array;
}

/** A population of lookup agents. What most of them do at most ticks is done for all in one loop, which is far faster. */
export interface LookupCrowd {
  readonly everyone: Int32Array;
  /** The result stands for this agent until the next call. */
  agent(entity: number): LookupAgent;
  /** Those that are new or have reached their target, and each of the others with probability 1/steps. */
  dueToChoose(steps: number): Int32Array;
  /** `face(visibleCell(bins))` for each, as `rule`. Returns those that are new or saw nothing, which it leaves alone. */
  faceVisibleCells(entities: Int32Array, bins: number, rule: string): Int32Array;
  lookAbout(): Outlook;
  /** Turns each agent by the outlook's `turns`, to a random direction within that bin. `rules` name no turn, and one. */
  turn(rules: readonly [string, string]): void;
}

/** A brain as the loop takes it, with the senses that must be built for it. */
export interface SensingBrain extends Omit<Brain, "decide"> {
  senses: "ground" | "fans" | "street" | "graph";
  /** The next five are for brains of the street: see StreetBrain. */
  avoidsPeople?(values: Readonly<ParamValues>): boolean;
  raysMeetPeople?: boolean;
  speedSpread?: number;
  haste?: number;
  describe?(agent: never): [label: string, value: string][];
  /** Turns the parameters' values into what `decide` is given, once for each population. */
  prepare?(values: Readonly<ParamValues>): unknown;
  /** Turns a whole population of lookup agents. They then step ahead, and only those that are blocked `decide`. */
  perceive?(crowd: never, values: never): void;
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
    /** Sets the headings, along which the agents then step. */
    steer(crowd: LookupCrowd, values: NoInfer<Values>): void;
    whenBlocked(agent: LookupAgent, values: NoInfer<Values>): void;
  },
): SensingBrain {
  const { steer, whenBlocked, ...rest } = brain;
  return { ...rest, senses: "graph", perceive: steer, decide: whenBlocked };
}
