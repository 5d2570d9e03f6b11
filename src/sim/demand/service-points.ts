import { error, type Problem } from "../../base/problems.js";
import { coordinates, quote } from "../../base/words.js";
import {
  between,
  DEGREE,
  distance,
  distanceToEdge,
  fromFrame,
  type Point,
  regionContains,
  TURN,
} from "../../geometry/plane.js";
import { headroom } from "../../scene/body.js";
import { ON_LEVEL } from "../../scene/plan.js";
import type { Position, Service } from "../../scene/schema.js";
import { blocksFeet } from "../../scene/solids.js";
import { heightAt, type Spot } from "../../world/terrain.js";
import type { Places } from "./places.js";

/** Metres between the points of a line. */
export const LINE_STEP = 0.35;
/** A service may be placed in its counter, or on the floor's edge: room is looked for so far round it. */
const SEARCH = { reach: 3, step: 0.05, ways: 16, offFloor: 0.5 };

/** Where a service is on the floor. */
export interface ServicePoint {
  label: string;
  /** Undefined if it has no floor. */
  head: Spot | undefined;
  /** The points of its drawn queue, from the head. */
  drawn: Spot[];
  /** The way that people come from, if the scene says. */
  facing: number | undefined;
}

/** The standing room at or beside a position, never beyond a wall. With `facing`, that side comes first. */
export function standingBy(
  { plan, terrain, body, publicParts }: Places,
  position: Position,
  facing?: number,
): Spot | undefined {
  const [point, z] = [plan.toLocal(position), plan.heightOf(position)];
  const index = plan.surfaceAt(point, z);
  if (index < 0) return undefined;
  const { region } = plan.surfaces[index];
  if (!regionContains(region, ...point) && distanceToEdge(region, ...point) > SEARCH.offFloor) return undefined;
  const own =
    plan
      .footing(body)
      .open(index)
      .edges.encloses(...point) && terrain.nearest(point, z);
  if (own) return own;
  const walls = plan.solids.filter(
    (solid) =>
      solid.list === "walls" && blocksFeet(solid, headroom(body), z) && !regionContains(solid.footprint, ...point),
  );
  const found = Array.from({ length: SEARCH.ways }, (_, way) => {
    const angle = (facing ?? 0) + (way * TURN) / SEARCH.ways;
    for (let away = SEARCH.step; away <= SEARCH.reach; away += SEARCH.step) {
      const there = fromFrame(point, angle, away, 0);
      if (walls.some(({ footprint }) => regionContains(footprint, ...there))) break;
      const spot = terrain.at(there, z);
      if (!spot) continue;
      const isFirst = facing !== undefined && way === 0;
      return { spot, cost: (isFirst ? 0 : away) + (publicParts.has(terrain.part[spot.site]) ? 0 : 2 * SEARCH.reach) };
    }
    return [];
  });
  return found.flat().sort((a, b) => a.cost - b.cost)[0]?.spot;
}

/** A queue may be drawn from either end. */
function pointsOf({ plan }: Places, { at, queue = [] }: Service): Point[] {
  const corners = queue.map(plan.toLocal);
  const [first, last] = [0, corners.length - 1].map((end) => corners[end] && distance(corners[end], plan.toLocal(at)));
  if (last < first) corners.reverse();
  const points: Point[] = [];
  let along = 0;
  for (let leg = 1; leg < corners.length; leg++) {
    const length = distance(corners[leg - 1], corners[leg]);
    for (; along < length; along += LINE_STEP) points.push(between(corners[leg - 1], corners[leg], along / length));
    along -= length;
  }
  return points;
}

/** Finds each service on the floor that an adult can use. */
export function servicePoints(
  places: Places,
  services: readonly Service[],
): { points: ServicePoint[]; problems: Problem[] } {
  const { plan, terrain } = places;
  const problems: Problem[] = [];
  const points = services.map((service, i): ServicePoint => {
    const label = `services[${i}] ${quote(service.id)} at ${coordinates(service.at)}`;
    const at = plan.toLocal(service.at);
    const line = pointsOf(places, service);
    const [x, y] = line.find((point) => distance(point, at) > 0.5) ?? [];
    const drawnFacing = x === undefined || y === undefined ? undefined : Math.atan2(y - at[1], x - at[0]);
    const facing = service.rotation === undefined ? drawnFacing : (service.rotation + 90) * DEGREE;
    const head = standingBy(places, service.at, facing);
    if (!head) {
      problems.push(error(`${label} has no open floor beside it. Move it onto the floor.`, service.at));
      return { label, head, drawn: [], facing };
    }
    const z = heightAt(terrain, head);
    const astray = service.queue?.find((point) => Math.abs((point[2] ?? z) - z) > ON_LEVEL);
    if (astray)
      problems.push(
        error(`${label} has a queue on another floor, at ${coordinates(astray)}. Give both the same height.`, astray),
      );
    const spots = line.map((point) => terrain.nearest(point, z));
    const isJoined = (spot: Spot | undefined): spot is Spot => !!spot && places.partOf(spot) === places.partOf(head);
    // It may begin in the counter and end in a wall.
    const [from, to] = [spots.findIndex(isJoined), spots.findLastIndex(isJoined)];
    const broken = from < 0 ? 0 : spots.findIndex((spot, k) => k > from && k < to && !isJoined(spot));
    if (line[broken]) {
      const where = plan.toScene(line[broken]);
      problems.push(
        error(
          `services[${i}] ${quote(service.id)} has a queue that leaves the open floor at ${coordinates(where)}. Draw it round what is there, or leave it out.`,
          [...where, z],
        ),
      );
    }
    return { label, head, drawn: spots.filter(isJoined), facing };
  });
  return { points, problems };
}
