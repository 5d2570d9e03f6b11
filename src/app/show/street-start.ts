import { Field, type Frame } from "../../api/live/frame.js";
import { best } from "../../base/lists.js";
import { segmentsOf } from "../../geometry/lines.js";
import { between, distance, distanceToSegment, fromFrame, nearestFraction, type Point } from "../../geometry/plane.js";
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

/** People this near to each other are company. A walk begins this far behind them. */
const COMPANY = { within: 30, behind: 10 };

/** The busiest spot within `reach` of a point, and the way that someone there is going. */
export function busiestNear({ agents }: Frame, point: Point, reach: number): { at: Point; facing: number } | undefined {
  const people: { at: Point; facing: number }[] = [];
  for (let row = 0; row < agents.length; row += Field.Count) {
    const at: Point = [agents[row + Field.X], agents[row + Field.Y]];
    if (distance(at, point) < reach) people.push({ at, facing: agents[row + Field.Facing] });
  }
  const tried = people.filter((_, i) => i % Math.ceil(people.length / 200) === 0);
  const chosen = best(tried, ({ at }) => people.filter((other) => distance(other.at, at) < COMPANY.within).length);
  return chosen && { at: fromFrame(chosen.at, chosen.facing, -COMPANY.behind, 0), facing: chosen.facing };
}
