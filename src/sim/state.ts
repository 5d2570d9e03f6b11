import type { World as Entities } from "bitecs";
import type { Point } from "../geometry/plane.js";
import type { Plan } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";
import type { Role } from "./cast.js";
import type { Components } from "./components.js";
import type { Counts } from "./counts.js";
import type { Departure } from "./demand.js";
import type { Crowd, Visit } from "./street/crowd.js";
import type { EventName } from "./street/street-walker.js";
import type { Clock, Walker } from "./walker.js";

export interface AgentRecord {
  id: string;
  brain: string;
  /** Seconds. */
  start: number;
  end: number;
  outcome: "arrived" | "expired" | "walking";
  /** Metres walked. */
  length: number;
  /** The straight distance to the destination, if there was one. */
  straight: number | undefined;
  /** Entrance ids, or empty. */
  from: string;
  to: string;
  /** The population's index in the scene. */
  population: number;
  /** The agent's id in PedPy files. */
  number: number;
  /** The share of the floor that it could have seen, if the run was asked for that. */
  cumulativeIsovist?: number;
}

/** Hears what happens in a run. Positions are read from the components. */
export interface Observer {
  released?(entity: number): void;
  moved?(entities: readonly number[]): void;
  happened?(entity: number, event: EventName, target: string): void;
  /** Also called, at the end of the run, for agents that are still walking. */
  retired?(entity: number, record: AgentRecord, serial: number): void;
}

/** A population in a running simulation. The object is also the component that tags its members. */
export interface Troop extends Role {
  readonly index: number;
  readonly walker: Walker;
  /** The parameters, as the brain takes them. */
  readonly values: unknown;
  readonly lifetimeTicks: number;
  readonly departures: Generator<Departure, undefined>;
  upcoming: Departure | undefined;
  /** Departures that are due, but for which there was no room. */
  waiting: Departure[];
  members: readonly number[];
}

export interface Totals {
  agents: number;
  arrived: number;
  expired: number;
  steps: number;
}

/** What the systems work on. */
export interface State {
  readonly scene: Scene;
  readonly plan: Plan;
  readonly seed: number;
  readonly clock: Clock;
  readonly entities: Entities;
  readonly parts: Components;
  readonly troops: readonly Troop[];
  readonly counts: Counts;
  readonly totals: Totals;
  readonly observers: Observer[];
  /** Agent numbers that no trip has claimed. */
  readonly freeNumbers: Iterator<number, never>;
  readonly warmupTicks: number;
  /** There if some population notices people. */
  readonly crowd: Crowd | undefined;
  /** The user among the agents, by tick. */
  visits?: ReadonlyMap<number, Visit>;
  /** Set where the agents are dealt among threads. */
  share?: Share;
}

export interface Share {
  index: number;
  count: number;
}

/** The first agents of a run, whose paths are drawn. They all stay with the first share. */
export const TRACED_AGENTS = 400;

/** Where an agent is on the plan's sheet. */
export function placeOnSheet({ parts, plan }: State, entity: number): Point {
  return [parts.x[entity], parts.y[entity] + plan.storeys[plan.storeyAt(parts.z[entity])].shift];
}

/** The first tick at or after a time, forgiving the rounding of decimals. */
export function ticksUntil(seconds: number, tick: number): number {
  return Math.ceil(seconds / tick - 1e-9);
}
