import { BufferGeometry, Color, Float32BufferAttribute } from "three";
import { between, distance, type Point, pathLength, regionArea } from "../../geometry/plane.js";
import type { Solid } from "../../scene/solids.js";
import { Surfaces } from "./surfaces.js";

const PLASTER = new Color("#fbfaf6");
const PLASTER_FOOT = new Color("#dedad1");
export const WALL_TOP = new Color("#70797a");
const LOW_BLOCK = new Color("#dccdb5");
const WINDOW = new Color("#b4c3c7");
const STOREY = 3.6;
const BAY = 1.8;
const MOST_WINDOWS = 20_000;

/** In m². A larger block that is also thicker than any wall is a building. */
const LEAST_BUILDING = 40;
const THICKEST_WALL = 1.5;

/** Walls and blocks as one geometry. A building gets windows, for scale. All that is cut at `section` is dark on top. */
export function prisms(solids: readonly Solid[], section = Infinity): BufferGeometry {
  const surfaces = new Surfaces();
  let windowsLeft = MOST_WINDOWS;
  for (const solid of solids) {
    const { footprint, base, top, look } = solid;
    const colour = look === "block" && top - base < 1.4 && base <= 0 ? LOW_BLOCK : PLASTER;
    surfaces.sides(footprint, base, top, colour, colour === PLASTER && base <= 0 ? PLASTER_FOOT : colour);
    surfaces.level(footprint, top, look === "wall" || top >= section || isWallLike(solid) ? WALL_TOP : colour);
    if (base > 0) surfaces.level(footprint, base, colour, true);
    if (
      look === "block" &&
      top > 5 &&
      top - base > STOREY &&
      regionArea(footprint) > LEAST_BUILDING &&
      windowsLeft > 0
    ) {
      windowsLeft -= addWindows(surfaces, solid);
    }
  }
  return surfaces.geometry();
}

/** Imported walls are blocks: a storey high, and too thin or too small to be a building. */
function isWallLike({ footprint, base, top, look }: Solid): boolean {
  const perimeter = footprint.reduce((sum, ring) => sum + pathLength([...ring, ring[0]]), 0);
  const area = regionArea(footprint);
  const isBuilding = area > LEAST_BUILDING && (2 * area) / perimeter > THICKEST_WALL;
  return look === "block" && top - base > 2.2 && top - base < 7 && !isBuilding;
}

function addWindows(surfaces: Surfaces, { footprint: [ring], base, top }: Solid): number {
  let count = 0;
  for (const [i, start] of ring.entries()) {
    const end = ring[(i + 1) % ring.length];
    const length = distance(start, end);
    const bays = Math.floor(length / BAY);
    const proud = ([x, y]: Point): Point => [
      x + (0.03 * (end[1] - start[1])) / length,
      y - (0.03 * (end[0] - start[0])) / length,
    ];
    for (let floor = base; floor + STOREY <= top + 0.01; floor += STOREY) {
      for (let bay = 0; bay < bays; bay++, count++) {
        const [a, b] = [0.16, 0.84].map((share) => proud(between(start, end, (bay + share) / bays)));
        surfaces.upright(a, b, floor + 0.7, floor + 2.9, WINDOW);
      }
    }
  }
  return count;
}

/** The top edge of each solid, which keeps even a sheet visible from above. Glass gets its frame. */
export function outlines(solids: readonly Solid[]): BufferGeometry {
  const points: number[] = [];
  for (const { footprint, base, top, look } of solids) {
    for (const ring of footprint) {
      for (const [i, a] of ring.entries()) {
        const b = ring[(i + 1) % ring.length];
        points.push(...a, top, ...b, top);
        const panes = look === "glass" ? Math.ceil(distance(a, b) / BAY) : 0;
        for (let pane = 0; pane < panes; pane++) {
          const at = between(a, b, pane / panes);
          points.push(...at, base, ...at, top);
        }
      }
    }
  }
  return new BufferGeometry().setAttribute("position", new Float32BufferAttribute(points, 3));
}
