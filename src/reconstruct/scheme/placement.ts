import { best, groupBy, sum } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { coordinates, grouped, rounded } from "../../base/words.js";
import { boundsOf, DEGREE, distance, type Point } from "../../geometry/plane.js";
import { converter, isOnGlobe, sceneProjection } from "../../geometry/projection.js";
import { centreOfFloors } from "../../scene/on-map.js";
import { Plan } from "../../scene/plan.js";
import type { Scene } from "../../scene/schema.js";
import type { Move } from "./move.js";

export interface Placement {
  /** Where its middle goes, in the scene's coordinates or in longitude and latitude. */
  at?: readonly number[];
  /** Degrees anticlockwise about its middle. */
  rotate?: number;
}

/** Metres that a scheme may lie beyond the rectangle round a district's floors. */
const BEYOND = 100;

export function liesIn({ floors }: Scene, [x, y]: Point, margin = BEYOND): boolean {
  const { minX, minY, maxX, maxY } = boundsOf(
    floors.flatMap(({ outline }) => outline),
    margin,
  );
  return x >= minX && x <= maxX && y >= minY && y <= maxY;
}

export function groundOf(scene: Scene): number {
  const plan = new Plan({ ...scene, walls: [], obstacles: [], furniture: [] });
  return plan.storeys[plan.storeyAt(0.5)].elevation;
}

/** A model's heights may be above the sea. Its ground is where most of its doors are. */
function levelOfDoors(scheme: Scene): number {
  const levels = groupBy(scheme.entrances, ({ at }) => rounded(at[2] ?? Number.NaN, 2));
  const [level] =
    best([...levels], ([z, doors]) => sum(doors.map(({ width }) => width)) - Math.abs(z || 0) / 1e3) ?? [];
  return level === undefined || Number.isNaN(level) ? groundOf(scheme) : level;
}

/** Small numbers lie on a scene that starts at (0, 0) whatever they mean, so degrees are tried first. */
export async function positionIn(host: Scene, [x, y]: readonly number[]): Promise<Point> {
  const there = host.crs && isOnGlobe([x, y]) && (await sceneProjection(host.crs)).fromDegrees([x, y]);
  return there && liesIn(host, there) ? [rounded(there[0], 3), rounded(there[1], 3)] : [x, y];
}

/** How a scheme gets to its place: as asked, by its own crs, or as it was drawn. Its ground meets the district's. */
export async function moveInto(host: Scene, scheme: Scene, { at, rotate = 0 }: Placement): Promise<Move> {
  const from = centreOfFloors(scheme);
  const isMapped = !at && host.crs && scheme.crs;
  const convert = isMapped
    ? converter(await sceneProjection(scheme.crs as string), await sceneProjection(host.crs as string))
    : (point: Point) => point;
  const to = at ? await positionIn(host, at) : convert(from);
  if (!liesIn(host, to)) {
    const middle = centreOfFloors(host);
    const remedy = at
      ? "Give --at a point in it."
      : `${isMapped ? "Check its coordinate system (--crs)" : "If it was drawn on the map, give its system with --crs"}, or say where its middle goes, as in --at ${middle.map(Math.round)} --rotate 30.`;
    throw new InputError(
      `it would lie at ${coordinates(to)}, ${grouped(distance(to, middle))} m from the middle of the scene, and outside it. ${remedy}`,
    );
  }
  const [west, east] = [-50, 50].map((step) => convert([from[0] + step, from[1]]));
  const turn = Math.atan2(east[1] - west[1], east[0] - west[0]) + rotate * DEGREE;
  return { from, to, turn, rise: (at?.[2] ?? groundOf(host)) - levelOfDoors(scheme) };
}
