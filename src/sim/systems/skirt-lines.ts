import { query } from "bitecs";
import { norm } from "../../geometry/plane.js";
import { heightAt, type Spot } from "../../world/terrain.js";
import { Route } from "../components/route.js";
import { Skirting } from "../components/skirting.js";
import type { Day } from "../day/day.js";
import { costOfMeeting, isObstacle, lengthOf, waysPast } from "../day/line-crossing.js";
import type { State } from "../state.js";

/** People look some metres ahead every so many seconds. */
const LOOKS = { ahead: 25, every: 2 };
/** They go on once within so many metres of the point that they make for. */
const PASSED = 0.8;

/** Has those whose way crosses a line of people, or runs up its lane, go round. */
export function skirtLines({ day, parts, entities }: State): void {
  const own = parts.find(Skirting);
  if (!day || !own) return;
  const { guests } = day;
  const { goal, manner } = parts;
  const hasLines = day.premises.lines.some(isObstacle);
  const all = query(entities, [own]);
  for (let i = 0; i < all.length; i++) {
    const entity = all[i];
    const kept = own.goal[entity];
    if ((!kept && !hasLines) || manner.isLed[entity] || goal.site[entity] < 0) continue;
    const isRound =
      kept && norm(goal.x[entity] - parts.motion.x[entity], goal.y[entity] - parts.motion.y[entity]) < PASSED;
    if (!isRound && guests.now < own.looksAt[entity]) continue;
    own.looksAt[entity] = guests.now + (isRound ? LOOKS.every / 2 : LOOKS.every);
    const to = kept?.spot ?? goal.spotOf(entity);
    const by = isRound
      ? undefined
      : wayRound(day, entity, to, kept ? undefined : parts.find(Route)?.corners[entity]?.toReversed());
    if (by) {
      own.goal[entity] ??= {
        spot: to,
        z: goal.z[entity],
        width: goal.width[entity],
        isPassing: goal.isPassing[entity],
      };
      goal.set(entity, by, heightAt(guests.kitOf(entity).mesh.navmesh, by), 0);
      goal.isPassing[entity] = 1;
    } else if (kept) own.restore(entity, goal);
    if (by || kept) parts.find(Route)?.reset(entity);
  }
}

/** Where to make for first; undefined if the way is free, or there is none round. */
function wayRound(
  { guests, premises }: Day,
  entity: number,
  to: Spot,
  known: readonly Spot[] | undefined,
): Spot | undefined {
  const { journey, motion, stage } = guests;
  const { role, mesh } = guests.kitOf(entity);
  const here = motion.spotOf(entity);
  // Its own service's lines are what it has come for.
  const lines = premises.lines.filter(
    (line) =>
      isObstacle(line) &&
      line.owner !== journey.host[entity]?.owner &&
      guests.distanceTo(entity, line.tail) < LOOKS.ahead + line.members.length + line.path.lane.length,
  );
  if (lines.length === 0) return undefined;
  const routes = stage.world.routes(role.body);
  const costOf = (route: readonly Spot[]): number =>
    lines.reduce((cost, line) => cost + costOfMeeting(line, route, mesh.navmesh), lengthOf(route));
  const direct = [here, ...(known ?? routes.find(here, to) ?? [])];
  const inTheWay = lines.filter((line) => costOfMeeting(line, direct, mesh.navmesh) > 0);
  let [best, least]: [Spot | undefined, number] = [undefined, inTheWay.length > 0 ? costOf(direct) : 0];
  for (const by of inTheWay.flatMap((line) =>
    waysPast(line).flatMap((point) => mesh.navmesh.at(point, line.tail.z) ?? []),
  )) {
    const [first, second] = [routes.find(here, by), routes.find(by, to)];
    const cost = first && second ? costOf([here, ...first, ...second]) : Infinity;
    if (cost < least) [best, least] = [by, cost];
  }
  return best;
}
