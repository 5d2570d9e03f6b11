import { remembered, theBest } from "../base/lists.js";
import { distance, type Point, regionArea } from "../geometry/plane.js";
import type { Plan } from "../scene/plan.js";
import type { Position } from "../scene/schema.js";
import type { Navmesh } from "./navmesh.js";
import type { Spot } from "./terrain.js";

/** A place further than this from the floor is not used. */
export const FURTHEST_PLACE = 700;
/** A metre up or down counts as this many. */
const CLIMB = 5;

/** A part this much smaller than the largest is a yard. */
const LEAST_SHARE = 0.1;

const grounds = new WeakMap<Plan, number>();

/** The elevation of the largest storey: the street, and not a subway under it. */
export function groundOf(plan: Plan): number {
  return remembered(grounds, plan, () => theBest(plan.storeys, ({ floor }) => regionArea(floor)).elevation);
}

/** The spot nearest to a point, among the parts that people use. */
export function nearestSpot(
  navmesh: Navmesh,
  point: Point,
  z: number,
  isUsed: (part: number) => boolean = () => true,
  furthest = FURTHEST_PLACE,
): { spot: Spot; away: number } | undefined {
  const { mesh } = navmesh;
  for (let reach = Math.min(4, furthest); ; reach = Math.min(3 * reach, furthest)) {
    let found: { spot: Spot; away: number; cost: number } | undefined;
    for (const site of mesh.near(...point, reach)) {
      if (!isUsed(navmesh.part[site])) continue;
      const nearest = mesh.contains(site, ...point) ? point : navmesh.nearestOnOutline(site, point);
      const away = distance(point, nearest);
      const cost = away + CLIMB * Math.abs(navmesh.height(site, ...nearest) - z);
      if (away <= furthest && cost < (found?.cost ?? Infinity))
        found = { spot: navmesh.justInside(site, nearest), away, cost };
    }
    if ((found && found.cost <= reach) || reach >= furthest) return found;
  }
}

/** Where the people of a place step onto the floor. */
export function nearestFloor(
  plan: Plan,
  navmesh: Navmesh,
  at: Position,
  isUsed?: (part: number) => boolean,
): { spot: Spot; away: number } | undefined {
  return nearestSpot(navmesh, plan.toLocal(at), at[2] ?? groundOf(plan), isUsed);
}

/** For a position that is meant to be on the floor, such as an entrance's. */
export const spotOf = (plan: Plan, navmesh: Navmesh, at: Position): ReturnType<typeof nearestSpot> =>
  nearestSpot(navmesh, plan.toLocal(at), plan.heightOf(at));

/** The parts of the floor that places open onto: no courtyard or roof that happens to be nearer. */
export function mainParts(plan: Plan, navmesh: Navmesh): Set<number> {
  const areas = new Map<number, number>();
  for (const [site, part] of navmesh.part.entries()) areas.set(part, (areas.get(part) ?? 0) + navmesh.area(site));
  const largest = theBest([...areas.values(), 0], (area) => area);
  const entered = plan.scene.entrances.flatMap(({ at }) => {
    const found = nearestSpot(navmesh, plan.toLocal(at), plan.heightOf(at), undefined, 2);
    return found ? navmesh.part[found.spot.site] : [];
  });
  const isLarge = (part: number): boolean => (areas.get(part) ?? 0) >= LEAST_SHARE * largest;
  const parts = entered.filter(isLarge);
  return new Set(parts.length > 0 ? parts : entered.length > 0 ? entered : [...areas.keys()].filter(isLarge));
}
