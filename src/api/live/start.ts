import { seededRandom } from "../../base/random.js";
import type { Point } from "../../geometry/plane.js";
import type { Body } from "../../scene/body.js";
import { isDistrict } from "../../scene/district.js";
import type { Plan } from "../../scene/plan.js";
import { Places } from "../../sim/demand/places.js";
import type { Navmesh } from "../../world/navmesh.js";
import { nearestSpot } from "../../world/nearest-floor.js";
import type { Spot } from "../../world/terrain.js";

/** Where the user begins to walk: near a point if that can be, else at the first entrance, else anywhere. */
export function startingSpot(plan: Plan, navmesh: Navmesh, body: Body, near: Point | undefined, z: number): Spot {
  const there = near && (isDistrict(plan.scene) ? nearestSpot(navmesh, near, z)?.spot : navmesh.nearest(near, z));
  if (there) return { ...there };
  const places = new Places(plan, navmesh, body);
  const entrance = places.entrances.find(({ spot }) => spot)?.spot;
  return { ...(entrance ?? places.anywhere(seededRandom(1))) };
}
