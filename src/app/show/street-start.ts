import { best } from "../../base/lists.js";
import { segmentsOf } from "../../geometry/lines.js";
import { between, distanceToSegment, nearestFraction, type Point } from "../../geometry/plane.js";
import type { Plan } from "../../scene/plan.js";

/** A street further than this many metres from where the user looks is not the one that they mean. */
const REACH = 80;

/** Where a walk in a district begins: in the street nearest to a point, looking along it the way that is nearer to `facing`. */
export function streetStart({ scene, toLocal }: Plan, point: Point, facing: number): { at: Point; heading: number } {
  const away = ([a, b]: readonly Point[]): number => distanceToSegment(...a, ...b, ...point);
  const nearest = best(segmentsOf(scene.streets.map(({ points }) => points.map(toLocal))), (segment) => -away(segment));
  if (!nearest || away(nearest) > REACH) return { at: point, heading: facing };
  const [a, b] = nearest;
  const along = Math.atan2(b[1] - a[1], b[0] - a[0]);
  return {
    at: between(a, b, nearestFraction(...a, ...b, ...point)),
    heading: along + (Math.cos(along - facing) < 0 ? Math.PI : 0),
  };
}
