import type { World as Entities } from "bitecs";
import type { Point } from "../geometry/plane.js";
import type { Plan } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";
import type { Visit } from "./crowd.js";
import type { Day } from "./day/day.js";
import type { Stage } from "./kit.js";
import type { Counts } from "./tallies/counts.js";
import type { Troop } from "./troop.js";

export interface Totals {
  agents: number;
  arrived: number;
  expired: number;
  steps: number;
}

/** What the systems work on. */
export interface State extends Stage {
  readonly scene: Scene;
  readonly plan: Plan;
  readonly seed: number;
  readonly entities: Entities;
  readonly troops: readonly Troop[];
  readonly day: Day | undefined;
  readonly counts: Counts;
  readonly totals: Totals;
  /** Agent numbers that no trip has claimed. */
  readonly freeNumbers: Iterator<number, never>;
  readonly warmupTicks: number;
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
export function placeOnSheet({ parts: { motion }, plan }: State, entity: number): Point {
  return [motion.x[entity], motion.y[entity] + plan.storeys[plan.storeyAt(motion.z[entity])].shift];
}
