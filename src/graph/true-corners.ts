import Flatbush from "flatbush";
import { between, distance, type Point } from "../geometry/plane.js";
import type { Plan } from "../scene/plan.js";
import type { Solid } from "../scene/solids.js";

/** No corner of a skin, or of a sheet, is further than this from the corner as drawn, unless it is very sharp. */
const REACH = 0.001;
/** What is left of the skin: some micrometres, so that a line exactly through a corner is still blocked. */
const KEPT = 0.02;

/**
 * Draws the corners of a region back to those of the floor and solids that it was cut by. The skin that seals solids is
 * under a millimetre, but each long sight line that it stops changes the depth of a whole room.
 */
export function towardsTrueCorners(plan: Plan, solids: readonly Solid[]): (at: Point) => Point {
  const drawn = solids.flatMap(({ list, index, footprint }) => {
    const wall = list === "walls" ? plan.scene.walls[index] : undefined;
    return wall?.thickness === 0 && plan.storeys.length === 1 ? wall.points.map(plan.toLocal) : footprint.flat();
  });
  const corners = [...plan.floor.flat(), ...drawn];
  if (corners.length === 0) return (at) => at;
  const tree = new Flatbush(corners.length);
  for (const [x, y] of corners) tree.add(x, y);
  tree.finish();
  return (at) => {
    const [x, y] = at;
    const near = tree.search(x - REACH, y - REACH, x + REACH, y + REACH).map((id) => corners[id]);
    const isPlain = near.length > 0 && near.every((corner) => distance(corner, near[0]) < 1e-6);
    return isPlain ? between(near[0], at, KEPT) : at;
  };
}
