import { LIMITS } from "../base/limits.js";
import { error, InputError, type Problem, suggest, throwIfErrors } from "../base/problems.js";
import { coordinates, grouped, quote, rounded } from "../base/words.js";
import { boundsOf, distance, type Point, signedArea } from "../geometry/plane.js";
import { findSelfCrossing } from "../geometry/self-crossing.js";
import { withClockTimesInSeconds } from "./clock.js";
import { expectedPeople } from "./day.js";
import { samePlace } from "./flows.js";
import { usesIn } from "./land-use.js";
import { ANYWHERE, type Ending, isByUse, type Position, placeList, ROOMS, type Scene, sceneSchema } from "./schema.js";
import { describeIssues } from "./schema-messages.js";
import { dayProblems } from "./validate-day.js";

/** Checks all that can be known without building the scene, and fills in the defaults. */
export function validateScene(data: unknown): Scene {
  const version = (data as { version?: unknown } | null)?.version;
  if (typeof version === "number" && version > 1) {
    throw new InputError(`version is ${version}, but this release reads version 1. Update Vistawalk.`);
  }
  if (Array.isArray((data as { options?: unknown } | null)?.options) && version === undefined)
    throw new InputError(
      "this is a project, and one scene is needed. Open it in the app, show an option, and use Download, Scene.",
    );
  const result = sceneSchema.safeParse(withClockTimesInSeconds(data), { reportInput: true });
  if (!result.success) throw new InputError(describeIssues(result.error.issues));
  const scene = result.data;
  throwIfErrors([...sizeProblems(scene)]);
  throwIfErrors([...shapeProblems(scene), ...nameProblems(scene), ...populationProblems(scene), ...dayProblems(scene)]);
  return scene;
}

const flat = ([x, y]: Position): Point => [x, y];

function* outlines(scene: Scene): Generator<[string, Position[]]> {
  for (const [i, { outline, holes }] of scene.floors.entries()) {
    yield [`floors[${i}].outline`, outline];
    for (const [j, hole] of holes.entries()) yield [`floors[${i}].holes[${j}]`, hole];
  }
  for (const [i, { outline }] of scene.obstacles.entries()) yield [`obstacles[${i}].outline`, outline];
  for (const [i, { outline }] of scene.zones.entries()) yield [`zones[${i}].outline`, outline];
}

function* sizeProblems(scene: Scene): Generator<Problem> {
  const { minX, minY, maxX, maxY } = boundsOf(scene.floors.flatMap(({ outline }) => outline));
  const [width, depth] = [maxX - minX, maxY - minY];
  if (Math.max(width, depth) > LIMITS.extent) {
    yield error(
      `floors span ${grouped(width)} × ${grouped(depth)} m; the limit is ${grouped(LIMITS.extent)} m each way. Check that the coordinates are in metres.`,
    );
    return;
  }
  const storeys = new Set(scene.floors.map(({ elevation }) => Math.floor(elevation / 2))).size;
  const cells = storeys * (width / scene.grid) * (depth / scene.grid);
  if (cells > LIMITS.gridCells) {
    const fitting = Math.ceil(100 * Math.sqrt((storeys * width * depth) / LIMITS.gridCells)) / 100;
    yield error(
      `grid is ${scene.grid} m, which makes ${grouped(cells)} cells; the limit is ${grouped(LIMITS.gridCells)}. Use a grid of ${fitting} m or more.`,
    );
  }

  const shapes: [string, Position[]][] = [
    ...outlines(scene),
    ...scene.walls.map(({ points }, i): [string, Position[]] => [`walls[${i}]`, points]),
    ...scene.furniture.map(({ at }, i): [string, Position[]] => [`furniture[${i}]`, [at]]),
    ...scene.ramps.map(({ from, to }, i): [string, Position[]] => [`ramps[${i}]`, [from, to]]),
    ...scene.lifts.map(({ at }, i): [string, Position[]] => [`lifts[${i}]`, [at]]),
    ...scene.services.map(({ at, queue = [] }, i): [string, Position[]] => [`services[${i}]`, [at, ...queue]]),
    ...scene.places.map(({ at }, i): [string, Position[]] => [`places[${i}]`, [at]]),
    ...scene.gates.map(({ from, to }, i): [string, Position[]] => [`gates[${i}]`, [from, to]]),
  ];
  const corners = shapes.reduce((sum, [, points]) => sum + points.length, 0);
  if (corners > LIMITS.corners) {
    yield error(
      `the scene has ${grouped(corners)} corners; the limit is ${grouped(LIMITS.corners)}. Simplify the plan.`,
    );
  }
  const centre: Point = [(minX + maxX) / 2, (minY + maxY) / 2];
  for (const [place, points] of shapes) {
    const stray = points.find((point) => distance(flat(point), centre) > 2 * LIMITS.extent);
    if (stray)
      yield error(
        `${place} has a point at ${coordinates(stray)}, ${grouped(distance(flat(stray), centre))} m from the floors. Check its units and origin.`,
      );
  }

  if (scene.duration / scene.tick > LIMITS.ticks) {
    yield error(
      `duration is ${scene.duration} s, or ${grouped(scene.duration / scene.tick)} steps; the limit is ${grouped(LIMITS.ticks)}. Shorten it or lengthen the tick.`,
    );
  }
  if (scene.duration / (scene.interval ?? Infinity) > LIMITS.intervals) {
    yield error(
      `interval is ${scene.interval} s, which makes more than ${grouped(LIMITS.intervals)} rows of a table over time. Use ${Math.ceil(scene.duration / LIMITS.intervals)} s or more.`,
    );
  }
  const agents = scene.populations.reduce((sum, population) => sum + expectedPeople(population, scene.duration), 0);
  if (agents > LIMITS.agents) {
    yield error(
      `populations would release ${grouped(agents)} agents; the limit is ${grouped(LIMITS.agents)}. Lower the rate or the duration.`,
    );
  }
}

function* shapeProblems(scene: Scene): Generator<Problem> {
  for (const [place, points] of outlines(scene)) {
    const ring = points.map(flat);
    const crossing = findSelfCrossing(ring);
    if (crossing)
      yield error(
        `${place} crosses itself at ${coordinates(crossing)}. List its corners in order round the shape.`,
        crossing,
      );
    else if (Math.abs(signedArea(ring)) < 1e-8)
      yield error(`${place} has no area: its corners lie on one line. Move a corner, or use a wall.`, ring[0]);
  }
  for (const [i, { points }] of scene.walls.entries()) {
    const start = flat(points[0]);
    if (points.every((point) => distance(flat(point), start) === 0))
      yield error(`walls[${i}] has no length. Move one end, or remove it.`, start);
  }
  for (const [i, { id, from, to }] of scene.gates.entries()) {
    if (distance(flat(from), flat(to)) === 0)
      yield error(`gates[${i}] ${quote(id)} has no length. Move one end.`, flat(from));
  }
  for (const [i, { from, to }] of scene.ramps.entries()) {
    if (distance(flat(from), flat(to)) < 0.1)
      yield error(`ramps[${i}] has no length in plan. Move one end.`, flat(from));
  }
}

function* nameProblems(scene: Scene): Generator<Problem> {
  const idsOf = (
    key: "places" | "entrances" | "gates" | "zones" | "attractors" | "models" | "services" | "lifts" | "ramps",
  ) => scene[key].map(({ id }, i): [string, string | undefined] => [`${key}[${i}]`, id]);
  const lists: [string, string | undefined][][] = [
    ...(["entrances", "places", "gates", "zones", "attractors", "models"] as const).map(idsOf),
    // These share the tables of waits.
    (["services", "lifts", "ramps"] as const).flatMap(idsOf),
    scene.populations.flatMap(({ trips = [] }, p) =>
      trips.map(({ id }, i): [string, string | undefined] => [`populations[${p}].trips[${i}]`, id]),
    ),
  ];
  for (const list of lists) {
    const first = new Map<string, string>();
    for (const [place, id] of list) {
      if (id === undefined) continue;
      if (first.has(id)) yield error(`${place} has the id ${quote(id)}, and so has ${first.get(id)}. Rename one.`);
      else first.set(id, place);
    }
  }
  const models = scene.models.map(({ id }) => id);
  for (const [i, { model }] of scene.furniture.entries()) {
    if (model !== undefined && !models.includes(model))
      yield error(`furniture[${i}].model names ${quote(model)}, which is not in "models". ${suggest(model, models)}`);
  }
  const reserved = scene.entrances.findIndex(({ id }) => id === ANYWHERE);
  if (reserved >= 0)
    yield error(`entrances[${reserved}] is named "${ANYWHERE}", which means any point of the floor. Rename it.`);
}

function* populationProblems(scene: Scene): Generator<Problem> {
  const entrances = new Set([...scene.entrances.map(({ id }) => id), ANYWHERE]);
  const places = new Set([...entrances, ROOMS, ...[...scene.zones, ...scene.places].map(({ id }) => id)]);
  const uses = usesIn(scene);
  const unknown = (where: string, place: Ending | undefined, known = places): Problem[] => {
    if (place !== undefined && isByUse(place))
      return [place.use].flat().flatMap((use) => {
        if (uses.includes(use)) return [];
        const remedy = uses.length > 0 ? suggest(use, uses) : 'Add "places", as with import places.csv --into.';
        return error(`${where} names the use ${quote(use)}, which no place has. ${remedy}`);
      });
    if (typeof place !== "string" || known.has(place)) return [];
    if (known === places && scene.services.some(({ id }) => id === place))
      return [error(`${where} names ${quote(place)}, which is a service. List it in "via" instead.`)];
    const others = known === places ? [scene.zones.length > 0 && "a zone", scene.places.length > 0 && "a place"] : [];
    const kinds = ["an entrance", ...others.filter(Boolean)].join(" or ");
    return [error(`${where} names ${quote(place)}, which is not ${kinds}. ${suggest(place, [...known])}`)];
  };
  for (const [p, population] of scene.populations.entries()) {
    const { rate, perHour, timetable, trips } = population;
    if ((rate ?? perHour ?? timetable ?? trips) === undefined) {
      yield error(
        `populations[${p}] releases nobody. Give it a "rate", "perHour", a "timetable" or a list of "trips".`,
      );
    }
    const { flows = [], via = [] } = population;
    if (flows.length > 0 && (population.from ?? population.to) !== undefined)
      yield error(`populations[${p}] has "flows", and "from" or "to" as well. Keep one or the other.`);
    if (flows.length > 0 && flows.every(({ weight }) => weight === 0))
      yield error(`populations[${p}].flows all have a weight of 0. Give one a weight.`);
    for (const [i, { from, to, weight }] of flows.entries()) {
      if (
        samePlace(from, to) &&
        !isByUse(from) &&
        weight > 0 &&
        via.length === 0 &&
        from !== ANYWHERE &&
        from !== ROOMS
      )
        yield error(
          `populations[${p}].flows[${i}] leads from ${quote(from)} only to itself. Change an end or, for a round trip, add a stop in "via".`,
        );
    }
    for (const end of ["from", "to"] as const) {
      for (const [i, flow] of flows.entries()) yield* unknown(`populations[${p}].flows[${i}].${end}`, flow[end]);
      for (const place of placeList(population[end] ?? [])) yield* unknown(`populations[${p}].${end}`, place);
      for (const [i, trip] of (population.trips ?? []).entries())
        yield* unknown(`populations[${p}].trips[${i}].${end}`, trip[end]);
    }
  }
  for (const [i, { destinations = [] }] of scene.attractors.entries()) {
    for (const place of destinations) yield* unknown(`attractors[${i}].destinations`, place, entrances);
  }
  if (scene.warmup >= scene.duration) {
    yield error(
      `warmup is ${rounded(scene.warmup)} s and duration ${rounded(scene.duration)} s, so nothing would be counted. The duration includes the warm-up: lengthen it.`,
    );
  }
}
