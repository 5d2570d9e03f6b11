import { LIMITS } from "../base/limits.js";
import { InputError, type Problem, warning } from "../base/problems.js";
import { coordinates } from "../base/words.js";
import { centreOf } from "../geometry/areas.js";
import type { Point } from "../geometry/plane.js";
import { isTrueAt, isWithin, sceneProjection, shortName } from "../geometry/projection.js";
import type { Scene } from "./schema.js";

/** Metres from the middle of the floors to the farthest thing that a scene can hold. */
export const FARTHEST = 2 * LIMITS.extent;

export const centreOfFloors = ({ floors }: Pick<Scene, "floors">): Point =>
  centreOf(floors.flatMap(({ outline }) => outline.map(([x, y]): Point => [x, y])));

/** What is wrong with a scene's place on the map, if it has one. */
export async function placeProblems(scene: Scene): Promise<readonly Problem[]> {
  if (!scene.crs) return [];
  const [middle, name] = [centreOfFloors(scene), shortName(scene.crs)];
  try {
    const projection = await sceneProjection(scene.crs);
    if (!isWithin(projection, middle))
      return [warning(`the floors at ${coordinates(middle)} lie outside the area of crs ${name}. Check the code.`)];
    if (!(await isTrueAt(projection, middle)) && !scene.crs.includes("+gamma"))
      return [
        warning(`crs ${name} stretches lengths here, so the scene's metres are not true. Import the plan with --crs.`),
      ];
    return projection.doubt ? [warning(projection.doubt)] : [];
  } catch (thrown) {
    if (thrown instanceof InputError) return thrown.problems;
    throw thrown;
  }
}
