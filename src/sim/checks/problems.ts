import { sum } from "../../base/lists.js";
import { type Problem, warning } from "../../base/problems.js";
import { coordinates, quote, rounded } from "../../base/words.js";
import { type AnyBrain, walksOnCells } from "../../brains/brain.js";
import { distance, type Point, regionContains } from "../../geometry/plane.js";
import { cutOffParts } from "../../graph/cut-off.js";
import { graphOf } from "../../graph/visibility-graph.js";
import { type Body, resolveBody } from "../../scene/body.js";
import { momentText } from "../../scene/clock.js";
import { middleOf } from "../../scene/counters.js";
import { meanOf, stopsOf } from "../../scene/day.js";
import type { Scene } from "../../scene/schema.js";
import { findNarrowGaps } from "../../world/narrow-gaps.js";
import type { World } from "../../world/world.js";
import { cast } from "../demand/cast.js";
import { Places } from "../demand/places.js";
import type { Role } from "../demand/role.js";
import { capacityProblems } from "./capacity.js";
import { looseRamps, outOfReach, steepRamps } from "./reach.js";

const LONGEST_TICK = 0.5;

/** All that would stop a run (errors) or make its result misleading (warnings). */
export function findProblems(world: World, scene: Scene, brains: readonly AnyBrain[]): Problem[] {
  const { roles, problems } = cast(world, scene, brains);
  const bodies = roles.length > 0 ? roles.map(({ body }) => body) : [resolveBody()];
  const distinct = new Map(bodies.map((body) => [world.navmesh(body), body]));
  return [
    ...problems,
    ...(problems.some(({ severity }) => severity === "error") ? [] : capacityProblems(roles, scene)),
    ...[...distinct.values()].flatMap((body) => [
      ...cutOffEntrances(world, body),
      ...outOfReach(world, body),
      ...narrowGaps(world, body, scene),
    ]),
    ...looseRamps(world.plan),
    ...steepRamps(world.plan),
    ...graphProblems(world, roles),
    ...idleCounters(world),
    ...timingProblems(scene),
  ];
}

/** The parts that the grid cuts off, if any population walks by it. */
export function graphProblems(world: World, roles: readonly Role[]): Problem[] {
  const graphs = roles.filter(({ brain }) => walksOnCells(brain)).map(({ body }) => graphOf(world, body, "ground"));
  return [...new Set(graphs)].flatMap((graph) => cutOffParts(world.plan, graph));
}

function* cutOffEntrances(world: World, body: Body): Generator<Problem> {
  const places = new Places(world.plan, world.navmesh(body), body);
  const areas = places.partAreas();
  const main = [...places.publicParts].reduce((a, b) => (areas[b] > areas[a] ? b : a), [...places.publicParts][0]);
  const largest = areas.reduce((most, area) => Math.max(most, area), 0);
  for (const { label, spot } of places.entrances) {
    if (!spot) continue;
    const own = places.partOf(spot);
    const joined = [...places.publicParts].filter(
      (part) => places.partsFrom(own).has(part) || places.partsFrom(part).has(own),
    );
    const area = sum(joined.map((part) => areas[part]));
    if (joined.includes(main) && area >= largest / 10) continue;
    yield warning(
      `${label} is cut off: it leads to only ${rounded(area, 1)} m² of the floor. Open a way at least ${rounded(2 * body.radius)} m wide, or move it.`,
      places.inScene(spot),
      "cut-off entrance",
    );
  }
}

function narrowGaps(world: World, body: Body, { services }: Scene): Problem[] {
  // Turnstiles are meant to be narrow.
  const isTurnstile = (point: Point): boolean =>
    services.some(
      ({ kind, at, servers, spacing }) =>
        kind === "turnstile" && distance(point, world.plan.toLocal(at)) < (servers * spacing) / 2 + 1.5,
    );
  return findNarrowGaps(world.navmesh(body), world.routes(body))
    .filter(({ at }) => !isTurnstile(at))
    .map(({ at, z, width, detour }) => {
      const point = [...world.plan.toScene(at), ...(z === 0 ? [] : [z])];
      const effect = detour === Infinity ? "there is no other way through" : `the way round is ${rounded(detour, 0)} m`;
      return warning(
        `the gap at ${coordinates(point)} is ${rounded(width)} m wide, too narrow for a body ${rounded(2 * body.radius)} m wide, and ${effect}. Widen it if people should pass.`,
        point,
        `narrow gap ${body.radius}`,
      );
    });
}

function* idleCounters({ plan }: World): Generator<Problem> {
  const { edges } = plan.openFloor(resolveBody());
  for (const [i, { id, from, to }] of plan.scene.gates.entries()) {
    const [a, b] = plan.allToSheet([from, to]);
    const middle = plan.toLocal(middleOf(plan, "gates", i));
    if (plan.surfaces.some(({ flight, region }) => flight && regionContains(region, ...middle))) continue;
    if (edges.encloses(...a) || !edges.isClear(...a, ...b)) continue;
    yield warning(
      `gates[${i}] ${quote(id)} crosses no open floor, so it will count nobody. Move it.`,
      [from[0], from[1]],
      "idle gate",
    );
  }
}

export function* timingProblems(scene: Scene): Generator<Problem> {
  const { populations, duration } = scene;
  if (populations.length === 0) yield warning('the scene has no "populations", so nobody will walk. Add one.');
  const isBrisk =
    scene.ramps.some(({ moving }) => moving) || scene.services.some(({ time }) => meanOf(time) < 10 * scene.tick);
  if (isBrisk && scene.tick > LONGEST_TICK)
    yield warning(
      `tick is ${scene.tick} s, and a line moves up by one person a tick at most, so escalators and quick services will pass too few. Use a tick of ${LONGEST_TICK} s.`,
    );
  const visited = new Set(populations.flatMap(stopsOf).flatMap(({ options }) => options.map(({ at }) => at)));
  for (const [i, { id, at }] of scene.services.entries())
    if (!visited.has(id) && populations.length > 0)
      yield warning(
        `services[${i}] ${quote(id)} is on nobody's way, so nobody will use it. Add it to a population's "via".`,
        at,
        "idle service",
      );
  for (const [p, { trips = [], timetable = [] }] of populations.entries()) {
    const last = timetable.reduce(
      (most, { start, end = start + scene.tick, count }) => (count > 0 ? Math.max(most, end) : most),
      0,
    );
    if (last > duration)
      yield warning(
        `populations[${p}].timetable goes on until ${momentText(scene, last)}, but the run ends at ${momentText(scene, duration)}, so not all of its people will set out. Make "duration" more than ${Math.ceil(last)}.`,
      );
    const late = trips.filter(({ start }) => start >= duration).length;
    if (late > 0)
      yield warning(
        `populations[${p}] has ${late} ${late === 1 ? "trip that starts" : "trips that start"} after the run ends at ${duration} s. Lengthen "duration".`,
      );
  }
}
