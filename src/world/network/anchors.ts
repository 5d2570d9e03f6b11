import { groupBy, sum } from "../../base/lists.js";
import type { Plan } from "../../scene/plan.js";
import type { Position } from "../../scene/schema.js";
import type { Navmesh } from "../navmesh.js";
import { mainParts, nearestFloor, spotOf } from "../nearest-floor.js";
import type { Spot } from "../terrain.js";

/** A place with less than this share of its use sends too few people for their first steps to matter. */
const LEAST_SHARE = 1 / 60;

/** Where many trips begin and end. Each needs a node of its own, or the way from it to the street would go uncounted. */
export function anchorsOf(plan: Plan, navmesh: Navmesh, others: readonly Position[]): Spot[] {
  const { entrances, places } = plan.scene;
  const parts = places.length > 0 ? mainParts(plan, navmesh) : new Set();
  const large = [...groupBy(places, ({ use }) => use).values()].flatMap((own) => {
    const least = LEAST_SHARE * sum(own.map(({ size }) => size));
    return own.filter(({ size }) => size >= least);
  });
  return [
    ...[...entrances.map(({ at }) => at), ...others].map((at) => spotOf(plan, navmesh, at)),
    ...large.map(({ at }) => nearestFloor(plan, navmesh, at, (part) => parts.has(part))),
  ].flatMap((found) => found?.spot ?? []);
}
