import { between, distance, type Point, pathLength } from "../geometry/plane.js";
import type { SegmentIndex } from "../geometry/segment-index.js";
import type { Navmesh } from "./navmesh.js";
import type { Routes } from "./routes.js";
import type { Spot } from "./terrain.js";

export interface Gap {
  at: Point;
  z: number;
  width: number;
  /** The way round, in metres; Infinity if the gap is the only way through. */
  detour: number;
}

/** Anything narrower is a joint between two things, not an opening. */
const NARROWEST = 0.05;
/** The space between a chair and its table is nobody's way through: a short walk leads round it. */
const LEAST_DETOUR = 10;
const APART = 1;

/** Openings that look passable on the plan but are too narrow for the body, where that matters to a route. */
export function findNarrowGaps(navmesh: Navmesh, routes: Routes): Gap[] {
  return navmesh.footing.surfaces.flatMap((surface, index) =>
    surface.flight ? [] : gapsOn(navmesh, routes, navmesh.footing.open(index).edges, surface.low),
  );
}

function gapsOn(navmesh: Navmesh, routes: Routes, edges: SegmentIndex, z: number): Gap[] {
  const needed = 2 * navmesh.radius;
  const gaps: Gap[] = [];
  for (let edge = 0; edge < edges.count; edge++) {
    const corner = edges.start(edge);
    for (const other of edges.near(...corner, ...corner, needed)) {
      const across = edges.nearestPoint(other, ...corner);
      const width = distance(corner, across);
      const at = between(corner, across, 0.5);
      if (width < NARROWEST || width > needed || gaps.some((gap) => distance(gap.at, at) < APART)) continue;
      if (!edges.encloses(...at) || edges.clearance(...at, width) < 0.49 * width) continue;
      const normal: Point = [(corner[1] - across[1]) / width, (across[0] - corner[0]) / width];
      const [before, after] = [-1, 1].map((sign) =>
        roomBeyond(navmesh, edges, z, at, [sign * normal[0], sign * normal[1]]),
      );
      if (!before || !after) continue;
      const route = routes.find(before, after);
      const detour = route ? pathLength([before, ...route].map(({ x, y }) => [x, y])) : Infinity;
      if (detour > LEAST_DETOUR) gaps.push({ at, z, width, detour });
    }
  }
  return gaps;
}

/** The first standing room straight ahead. */
function roomBeyond(navmesh: Navmesh, edges: SegmentIndex, z: number, from: Point, [dx, dy]: Point): Spot | undefined {
  for (let ahead = 0.1; ahead < 3; ahead += 0.1) {
    const point: Point = [from[0] + dx * ahead, from[1] + dy * ahead];
    if (!edges.isClear(...from, ...point)) return undefined;
    const spot = navmesh.at(point, z);
    if (spot) return spot;
  }
  return undefined;
}
