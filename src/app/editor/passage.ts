import { InputError } from "../../base/problems.js";
import { rounded } from "../../base/words.js";
import { indexOf } from "../../geometry/areas.js";
import { anticlockwise, boundsMeet, boundsOf, type Point, pathLength, type Region } from "../../geometry/plane.js";
import { intersect, stroke } from "../../geometry/regions.js";
import { withPassages } from "../../reconstruct/district/buildings.js";
import { partsOf } from "../../reconstruct/district/shapes.js";
import { floorOutlines, plainOutlines } from "../../reconstruct/outlines.js";
import type { Plan } from "../../scene/plan.js";
import type { Position, Scene } from "../../scene/schema.js";

const WIDTH = 4;
/** What starts this far above a path is over people's heads. */
const HEADROOM = 2.2;

/** A path along some points: floor, with a passage through each building and a gap in each wall on its way. */
export function withPath(plan: Plan, points: readonly Position[], level: number): Partial<Scene> {
  const { scene, toLocal } = plan;
  const strip: Region = stroke(points.map(toLocal), WIDTH, false);
  if (strip.length === 0) throw new InputError("A path needs two points that are apart. Draw it again.");
  const place = ([x, y]: Point): Point => [rounded(x + plan.origin[0], 3), rounded(y + plan.origin[1], 3)];
  const lists = (ring: readonly Point[]): number[][] => ring.map((point) => [...point]);
  const box = boundsOf(strip.flat());
  const isInTheWay = (line: readonly Point[], base: number, height: number): boolean =>
    boundsMeet(boundsOf(line), box) && base < level + HEADROOM && base + height > level;

  const obstacles = scene.obstacles.flatMap((obstacle) => {
    const region = [anticlockwise(obstacle.outline.map(toLocal))];
    const base = obstacle.base + (obstacle.outline[0][2] ?? 0);
    if (!isInTheWay(region[0], base, obstacle.height) || intersect(region, strip).length === 0) return obstacle;
    const raised = withPassages([{ region, base: base - level, top: base + obstacle.height - level }], strip);
    const under = base < level ? [{ region: intersect(region, strip), base: base - level, top: 0 }] : [];
    return [...raised, ...under].flatMap((block) =>
      plainOutlines(block.region, place).map((ring) => ({
        outline: lists(ring),
        base: rounded(block.base + level),
        height: rounded(block.top - block.base),
      })),
    );
  });
  const edges = indexOf(strip);
  const walls = scene.walls.flatMap(({ drawn, ...wall }, i) => {
    const line = [...wall.points, ...wall.points.slice(0, wall.closed ? 1 : 0)].map(toLocal);
    const base = wall.base + (wall.points[0][2] ?? 0);
    if (!isInTheWay(line, base, wall.height) || partsOf([line], "inside", edges).length === 0) return scene.walls[i];
    const parts = partsOf([line], "outside", edges).filter((part) => pathLength(part) > 0.05);
    return parts.map((part) => ({ ...wall, base, closed: false, points: lists(part.map(place)) }));
  });
  const floors = floorOutlines(strip, place).map(({ outline, holes }) => ({
    outline: lists(outline),
    holes: holes.map(lists),
    elevation: level,
  }));
  return { obstacles, walls, floors: [...scene.floors, ...floors] };
}
