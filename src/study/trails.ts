import type { Path } from "../geometry/paths.js";
import type { Point } from "../geometry/plane.js";
import type { Plan } from "../scene/plan.js";

/** A walk in the plan's local coordinates, with the height of the floor. */
export type Trail = readonly (readonly [x: number, y: number, z: number])[];

export interface TimedTrail {
  trail: Trail;
  /** Seconds of the run, for each point. */
  times: readonly number[];
}

export function inPlan(trail: Trail): Path {
  return trail.map(([x, y]): Point => [x, y]);
}

export function onSheet(plan: Plan, trail: Trail): Path {
  return trail.map(([x, y, z]): Point => [x, y + plan.storeys[plan.storeyAt(z)].shift]);
}

/** On the plan's sheet, cut where the storey changes. */
export function piecesOnSheet(plan: Plan, trail: Trail): Path[] {
  const storeys = trail.map(([, , z]) => plan.storeyAt(z));
  const starts = [...storeys.keys()].filter((i) => storeys[i] !== storeys[i - 1]);
  return starts.map((start, i) => onSheet(plan, trail.slice(start, starts[i + 1])));
}
