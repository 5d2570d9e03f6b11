import { InputError } from "../base/problems.js";
import { coordinates, counted, grouped, quote, some } from "../base/words.js";
import type { AnyBrain } from "../brains/brain.js";
import { withBrain } from "../brains/settings.js";
import type { Track, TrackSurvey } from "../formats/survey/survey.js";
import { boundsOf, norm, pathLength, ringOfBounds } from "../geometry/plane.js";
import type { SegmentIndex } from "../geometry/segment-index.js";
import { resolveBody } from "../scene/body.js";
import type { Plan } from "../scene/plan.js";
import { type Population, populationSchema, type Scene } from "../scene/schema.js";
import { heightAt, type Spot } from "../world/terrain.js";
import type { World } from "../world/world.js";
import { onLevels } from "./track-levels.js";
import { inPlan, type TimedTrail, type Trail } from "./trails.js";
import type { Outcome } from "./trial.js";

/** An observed track that agents can walk too. */
export interface ObservedTrip {
  id: string;
  start: number;
  trail: Trail;
  /** Seconds from the start, for each point. */
  times: readonly number[] | undefined;
  from: Trail[number];
  to: Trail[number];
}

export interface ReplayedWalk extends TimedTrail {
  arrived: boolean;
}

export interface Replay {
  trips: ObservedTrip[];
  /** Seconds after which an agent counts as lost. */
  patience: number;
  notes: string[];
}

const SHORTEST_TRIP = 0.5;
const PATIENCE = { least: 60, times: 5, timesSlowest: 4, queueing: 1800 };
/** Seconds between the starts of tracks that have no times. */
const UNTIMED_GAP = 3;

/** Turns tracks into trips from their first to their last point, and says what had to be changed or left out. */
export function replayOf(world: World, scene: Scene, { tracks, notes }: TrackSurvey): Replay {
  const { plan } = world;
  const body = resolveBody(scene.populations[0]?.body);
  const navmesh = world.navmesh(body);
  const levels = onLevels(plan, body, tracks);
  const floorAt = ([x, y, z]: Trail[number]): SegmentIndex | undefined => {
    const surface = plan.surfaceAt([x, y], z);
    return surface >= 0 && plan.surfaces[surface].admits(body) ? plan.footing(body).open(surface).edges : undefined;
  };
  const onFloor = (at: Trail[number]): boolean => {
    const edges = floorAt(at);
    return edges !== undefined && (edges.encloses(at[0], at[1]) || edges.clearance(at[0], at[1], 1) < 0.01);
  };
  const standing = (at: Trail[number]): Spot | undefined =>
    floorAt(at)?.encloses(at[0], at[1]) ? navmesh.nearest([at[0], at[1]], at[2]) : undefined;
  const lists = {
    astray: [] as string[],
    cut: [] as string[],
    off: [] as string[],
    short: [] as string[],
    parted: [] as string[],
  };
  let pointsAstray = 0;

  const trips = tracks.flatMap(({ id, times }, order): ObservedTrip[] => {
    const local = levels.trails[order];
    const astray = local.reduce((count, point) => count + Number(!onFloor(point)), 0);
    pointsAstray += astray;
    if (astray > 0) lists.astray.push(quote(id));
    const [first, last] = [local.findIndex(standing), local.findLastIndex(standing)];
    const [from, to] = [first, last].map((i) => (i < 0 ? undefined : standing(local[i])));
    const trail = local.slice(first, last + 1);
    const fault =
      !from || !to
        ? "off"
        : pathLength(inPlan(trail)) < SHORTEST_TRIP
          ? "short"
          : navmesh.part[from.site] !== navmesh.part[to.site]
            ? "parted"
            : undefined;
    if (fault) lists[fault].push(quote(id));
    if (fault || !from || !to) return [];
    if (trail.length < local.length) lists.cut.push(quote(id));
    const start = times ? times[first] : order * UNTIMED_GAP;
    return [
      {
        id,
        start,
        trail,
        times: times?.slice(first, last + 1).map((time) => time - start),
        from: [from.x, from.y, heightAt(navmesh, from)],
        to: [to.x, to.y, heightAt(navmesh, to)],
      },
    ];
  });
  if (trips.length === 0) throw new InputError(nothingUsable(scene, tracks, lists.off.length));

  const longest = trips.reduce((most, { trail }) => Math.max(most, pathLength(inPlan(trail))), 0);
  const slowest = trips.reduce((most, trip) => Math.max(most, secondsOf(trip) || 0), 0);
  // A queue can hold people for far longer than the walk takes.
  const queueing = Math.min(PATIENCE.queueing, PATIENCE.timesSlowest * slowest);
  const patience = Math.ceil(Math.max(PATIENCE.least, queueing, (PATIENCE.times * longest) / body.speed));
  const tell = (list: string[], text: string): string[] =>
    list.length > 0 ? [`${counted(list.length, "track")} ${text}: ${some(list)}.`] : [];
  return {
    trips: withoutLongGaps(trips, scene.duration, patience),
    patience,
    notes: [
      ...notes,
      ...levels.notes,
      ...tell(lists.astray, `with ${counted(pointsAstray, "point")} off the floor or inside a solid`),
      ...tell(lists.cut, "cut back to the first and last point on the floor"),
      ...tell(lists.off, "left out for having no point on the floor"),
      ...tell(lists.short, `left out for being shorter than ${SHORTEST_TRIP} m`),
      ...tell(lists.parted, "left out because the plan has no way between the ends"),
    ],
  };
}

function nothingUsable(scene: Scene, tracks: readonly Track[], offFloor: number): string {
  if (offFloor < tracks.length / 2)
    return `none of the ${grouped(tracks.length)} tracks goes anywhere on the floor. Check which column is the id.`;
  const span = (points: Iterable<readonly number[]>): string => {
    const [low, , high] = ringOfBounds(boundsOf(points));
    return `${coordinates(low)} to ${coordinates(high)}`;
  };
  return `the tracks are off the floor: they span ${span(tracks.flatMap(({ points }) => points))}, and the floors ${span(scene.floors.flatMap(({ outline }) => outline))}. Check their units (--units), columns and origin${tracks[0].heights ? ", and that their heights are from the scene's zero" : ""}.`;
}

/** Keeps the survey's own times if they fit the scene. Otherwise it begins at 0, and idle hours are skipped. */
function withoutLongGaps(trips: ObservedTrip[], duration: number, patience: number): ObservedTrip[] {
  const sorted = trips.toSorted((a, b) => a.start - b.start);
  if (sorted.every(({ start }) => start >= 0 && start < duration)) return sorted;
  let clock = 0;
  return sorted.map((trip, i) => {
    if (i > 0) clock += Math.min(patience, trip.start - sorted[i - 1].start);
    return { ...trip, start: clock };
  });
}

/** The scene with the observed trips as its only people. They keep the body, and any parameters, that it gives the brain. */
export function replayScene(world: World, scene: Scene, { trips, patience }: Replay, known: AnyBrain): Scene {
  const model: Population =
    scene.populations.find((population) => population.brain === known.name) ??
    withBrain(scene.populations[0] ?? populationSchema.parse({}), known);
  const { plan } = world;
  const inScene = ([x, y, z]: Trail[number]): number[] => [
    ...plan.toScene([x, y]),
    ...(plan.surfaces.length > 1 ? [z] : []),
  ];
  const population: Population = {
    brain: known.name,
    params: model.params,
    body: scene.populations[0]?.body,
    lifetime: patience,
    trips: trips.map(({ id, start, from, to }) => ({ id, start, from: inScene(from), to: inScene(to) })),
  };
  const duration = Math.ceil(trips[trips.length - 1].start + patience + scene.tick);
  return { ...scene, populations: [population], duration, warmup: 0 };
}

export function straightDistance({ from, to }: ObservedTrip): number {
  return norm(to[0] - from[0], to[1] - from[1]);
}

/** NaN without times. */
export function secondsOf({ times = [] }: { times?: readonly number[] }): number {
  return times[times.length - 1] - times[0];
}

/** A run's walks in the order of the trips. One that could never set out stays at its start. */
export function walksOf(plan: Plan, { trips }: Replay, { walks }: Outcome): ReplayedWalk[] {
  const byId = new Map(walks.map((walk) => [walk.id, walk]));
  return trips.map(({ id, from, start: due }) => {
    const walk = byId.get(id);
    if (!walk) return { arrived: false, trail: [from], times: [due] };
    const { arrived, points, heights, start, tick } = walk;
    return {
      arrived,
      trail: points.map(([x, y], i) => [x, y - plan.storeys[plan.storeyAt(heights[i])].shift, heights[i]] as const),
      times: points.map((_, i) => start + i * tick),
    };
  });
}
