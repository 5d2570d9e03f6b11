import { distanceToSegment, fromFrame, type Point, segmentsTouch } from "../../geometry/plane.js";
import type { Navmesh } from "../../world/navmesh.js";
import { apart, heightAt, type Spot } from "../../world/terrain.js";
import { SAME_LEVEL } from "../crowd.js";
import type { Line } from "./line.js";

/** Fewer people are only people, and are passed as any are. */
const LEAST_LINE = 3;
/** In metres of walking: what it costs to ask one's way through a line, and to push against one point of a lane. */
const COST = { through: 40, along: 4 };
/** A way this near to a lane's points runs in it. */
const IN_LANE = 0.4;
/** People pass so many metres beyond a line's end. */
const BEYOND = 1.3;

/** A lane between barriers is in the way even when empty, since anyone may come down it. */
export const isObstacle = ({ members, path }: Line): boolean => members.length >= LEAST_LINE || path.lane.length > 0;

const lastOf = ({ path, lastPoint, members }: Line): number =>
  members.length < LEAST_LINE ? -1 : Math.min(lastPoint, path.marks.length - 1);

/** What a line adds to a route, in metres. */
export function costOfMeeting(line: Line, route: readonly Spot[], navmesh: Navmesh): number {
  const { marks, lane } = line.path;
  const last = lastOf(line);
  let [crosses, along] = [false, 0];
  for (let leg = 1; leg < route.length; leg++) {
    const [a, b] = [route[leg - 1], route[leg]];
    const [from, to] = [heightAt(navmesh, a), heightAt(navmesh, b)];
    if (marks[0].z < Math.min(from, to) - SAME_LEVEL || marks[0].z > Math.max(from, to) + SAME_LEVEL) continue;
    for (let point = -2; point < last && last >= 0 && !crosses; point += 2) {
      const [p, q] = [marks[point] ?? line.front, marks[Math.min(last, point + 2)]];
      crosses = segmentsTouch(a.x, a.y, b.x, b.y, p.x, p.y, q.x, q.y);
    }
    for (const { x, y } of lane) along += +(distanceToSegment(a.x, a.y, b.x, b.y, x, y) < IN_LANE);
  }
  return (crosses ? COST.through : 0) + COST.along * along;
}

/** Points by which to pass it: beyond its tail, behind its head, and beside a lane. */
export function waysPast(line: Line): Point[] {
  const { marks, lane } = line.path;
  const last = Math.max(0, lastOf(line));
  const from = (inner: Pick<Spot, "x" | "y">, end: Pick<Spot, "x" | "y">, ahead: number, left: number): Point =>
    fromFrame([end.x, end.y], Math.atan2(end.y - inner.y, end.x - inner.x), ahead, left);
  const beside =
    lane.length > 0 ? [1, -1, 2, -2, 4, -4].map((times) => from(lane[1], lane[0], -0.5, times * BEYOND)) : [];
  return [from(marks[Math.max(0, last - 2)], marks[last], BEYOND, 0), from(marks[0], line.front, BEYOND, 0), ...beside];
}

export function lengthOf(route: readonly Spot[]): number {
  return route.reduce((sum, spot, i) => (i > 0 ? sum + apart(spot, route[i - 1]) : 0), 0);
}
