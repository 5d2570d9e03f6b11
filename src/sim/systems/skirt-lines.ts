import { query } from "bitecs";
import { norm, segmentsTouch } from "../../geometry/plane.js";
import { heightAt, type Spot } from "../../world/terrain.js";
import { Route } from "../components/route.js";
import { Skirting } from "../components/skirting.js";
import { SAME_LEVEL } from "../crowd.js";
import type { Day } from "../day/day.js";
import type { Line } from "../day/line.js";
import type { State } from "../state.js";

/** Fewer people are only people, and are passed as any are. */
const LEAST_LINE = 3;
/** People look some metres ahead every so many seconds. */
const LOOKS = { ahead: 25, every: 2 };
/** They pass some metres beyond a line's end, and go on once within some of that. */
const ROUND = { beyond: 1.3, within: 0.8 };
/** Rather than go so many metres further, they ask their way through. */
const WORTH = 40;

/** Has those whose way crosses a line of people go round its end. */
export function skirtLines({ day, parts, entities }: State): void {
  const own = parts.find(Skirting);
  if (!day || !own) return;
  const { guests } = day;
  const { goal, manner } = parts;
  const hasLines = day.premises.lines.some(isLong);
  const all = query(entities, [own]);
  for (let i = 0; i < all.length; i++) {
    const entity = all[i];
    const kept = own.goal[entity];
    if ((!kept && !hasLines) || manner.isLed[entity] || goal.site[entity] < 0) continue;
    const isRound =
      kept && norm(goal.x[entity] - parts.motion.x[entity], goal.y[entity] - parts.motion.y[entity]) < ROUND.within;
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

const isLong = ({ members }: Line): boolean => members.length >= LEAST_LINE;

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
      isLong(line) &&
      line.owner !== journey.host[entity]?.owner &&
      guests.distanceTo(entity, line.tail) < LOOKS.ahead + line.members.length,
  );
  if (lines.length === 0) return undefined;
  const routes = stage.world.routes(role.body);
  const crossed = (route: readonly Spot[]): Line[] =>
    lines.filter((line) => crosses(line, [here, ...route], (spot) => heightAt(mesh.navmesh, spot)));
  const lengthOf = (route: readonly Spot[]): number =>
    route.reduce((sum, { x, y }, i) => sum + norm(x - (route[i - 1] ?? here).x, y - (route[i - 1] ?? here).y), 0);
  const direct = known ?? routes.find(here, to) ?? [];
  const inTheWay = crossed(direct);
  let [best, least]: [Spot | undefined, number] = [undefined, lengthOf(direct) + WORTH * inTheWay.length];
  for (const by of inTheWay.flatMap(endsOf).flatMap(({ point, z }) => mesh.navmesh.at(point, z) ?? [])) {
    const [first, second] = [routes.find(here, by), routes.find(by, to)];
    if (!first || !second) continue;
    const cost = lengthOf([...first, ...second]) + WORTH * crossed([...first, ...second]).length;
    if (cost < least) [best, least] = [by, cost];
  }
  return best;
}

function lastOf({ path, lastPoint }: Line): number {
  return Math.min(lastPoint, path.marks.length - 1);
}

/** Points beyond its tail, and behind its head. */
function endsOf(line: Line): { point: [number, number]; z: number }[] {
  const { marks } = line.path;
  const last = lastOf(line);
  const pairs = [
    [marks[Math.max(0, last - 2)], marks[last], ROUND.beyond],
    [marks[Math.min(2, last)], marks[0], 2 * ROUND.beyond],
  ] as const;
  return pairs.map(([inner, end, metres]) => {
    const scale = metres / (norm(end.x - inner.x, end.y - inner.y) || 1);
    return { point: [end.x + scale * (end.x - inner.x), end.y + scale * (end.y - inner.y)], z: end.z };
  });
}

function crosses(line: Line, route: readonly Spot[], heightOf: (spot: Spot) => number): boolean {
  const { marks } = line.path;
  const last = lastOf(line);
  for (let leg = 1; leg < route.length; leg++) {
    const [a, b] = [route[leg - 1], route[leg]];
    const [low, high] = [Math.min(heightOf(a), heightOf(b)), Math.max(heightOf(a), heightOf(b))];
    if (marks[0].z < low - SAME_LEVEL || marks[0].z > high + SAME_LEVEL) continue;
    for (let point = -2; point < last; point += 2) {
      const [p, q] = [marks[point] ?? line.front, marks[Math.min(last, point + 2)]];
      if (segmentsTouch(a.x, a.y, b.x, b.y, p.x, p.y, q.x, q.y)) return true;
    }
  }
  return false;
}
