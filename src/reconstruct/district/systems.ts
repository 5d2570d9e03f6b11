import { InputError } from "../../base/problems.js";
import { coordinates, quote } from "../../base/words.js";
import type { MapLayer } from "../../formats/map.js";
import { type Bounds, boundsOf, type Point } from "../../geometry/plane.js";
import { DEGREES, findProjection, type Projection, projectionOf, refuseIfOutside } from "../../geometry/projection.js";
import { cornersOf } from "./extent.js";

const METRES_IN_DEGREE = 111_200;

/** For `--crs none`: plain metres, with no place on the globe. */
export const NOWHERE: Projection = {
  name: "none",
  unit: 1,
  toDegrees: ([x, y]) => [x / METRES_IN_DEGREE, y / METRES_IN_DEGREE],
  fromDegrees: ([x, y]) => [x * METRES_IN_DEGREE, y * METRES_IN_DEGREE],
};

export const fitsDegrees = ({ minX, minY, maxX, maxY }: Bounds): boolean =>
  minX >= -180 && maxX <= 180 && minY >= -90 && maxY <= 90;

/** A plan in metres near its origin also has small numbers, but spans more of them than a city does of degrees. */
export const seemsDegrees = (box: Bounds): boolean =>
  fitsDegrees(box) && Math.max(box.maxX - box.minX, box.maxY - box.minY) < 3;

/**
 * The system of each layer. `given` is for those that do not say, or cannot be right. If there are none, it overrules
 * the one projected system that they state.
 */
export async function systemsOf(layers: readonly MapLayer[], given: string | undefined): Promise<Projection[]> {
  const isNowhere = given?.toLowerCase() === NOWHERE.name;
  const chosen = isNowhere ? NOWHERE : given === undefined ? undefined : await projectionOf(given);
  const boxes = layers.map(({ features }) => boundsOf(cornersOf(features)));
  const stated = await Promise.all(
    layers.map(async ({ crs }, i) => {
      const name = crs ?? (seemsDegrees(boxes[i]) ? DEGREES : undefined);
      const system = name === undefined ? undefined : await (chosen ? findProjection : projectionOf)(name);
      return system?.unit || fitsDegrees(boxes[i]) ? system : undefined;
    }),
  );
  const projected = new Set(stated.flatMap((system) => (system?.unit ? system.name : [])));
  const overrules = !!chosen?.unit && projected.size === 1 && !stated.includes(undefined);
  const systems = layers.map(({ name, crs }, i) => {
    const system = overrules && stated[i]?.unit ? chosen : (stated[i] ?? chosen);
    const { minX, minY, maxX, maxY } = boxes[i];
    const middle: Point = [(minX + maxX) / 2, (minY + maxY) / 2];
    if (!system)
      throw new InputError(
        `the layer ${quote(name)} lies at ${coordinates(middle.map(Math.round))}, ${crs ? "which is no longitude and latitude" : "and does not say in what coordinate system"}. Give its EPSG code, like --crs EPSG:27700, or --crs none for plain metres.`,
      );
    if (system !== NOWHERE) refuseIfOutside(system, middle);
    return system;
  });
  if (isNowhere && systems.some((system) => system !== NOWHERE))
    throw new InputError(
      "--crs none is for layers in plain metres, and this map has a place on the globe. Leave it out.",
    );
  return systems;
}
