import { LIMITS } from "../../base/limits.js";
import { median, sum, theBest } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { grouped, quote, rounded } from "../../base/words.js";
import type { MapLayer } from "../../formats/map.js";
import { sidesBeyond } from "../../geometry/crop.js";
import { type Bounds, boundsOf, DEGREE, norm, type Point, ringOfBounds } from "../../geometry/plane.js";
import { converter, DEGREES, type Projection, projectionOf } from "../../geometry/projection.js";
import { boxAround, cornersOf, fabricOf, isEmpty, overlap } from "./extent.js";
import { fitsDegrees, NOWHERE, seemsDegrees } from "./systems.js";

export type PlacedLayer = MapLayer & { system: Projection };

/** What a district covers, in the system that this was given in. */
export interface Box {
  bounds: Bounds;
  system: Projection;
  /** Whether the map is cut to it, or only lies within it. */
  isCut: boolean;
}

/** A stated box this many times as wide as the data is that of a larger file which they were taken from. */
const LOOSEST = 3;
const EXAMPLE = 1000;

const boundsFrom = ([minX, minY, maxX, maxY]: readonly number[]): Bounds => ({ minX, minY, maxX, maxY });
const diagonalOf = ({ minX, minY, maxX, maxY }: Bounds): number => norm(maxX - minX, maxY - minY);
export const through = (box: Bounds, convert: (point: Point) => Point): Bounds =>
  boundsOf(ringOfBounds(box).map(convert));

const listOf = ({ minX, minY, maxX, maxY }: Bounds, decimals: number): string =>
  [minX, minY, maxX, maxY].map((value) => rounded(value, decimals)).join(",");

/** As `--bbox` takes it. */
function textOf(bounds: Bounds, system: Projection): string {
  return system === NOWHERE ? listOf(bounds, 0) : listOf(through(bounds, system.toDegrees), 4);
}

/** The box that was chosen, or else that which the layers were cut to, or else that round them. */
export async function boxOf(
  layers: readonly PlacedLayer[],
  system: Projection,
  bbox?: readonly number[],
): Promise<Box> {
  const extents = layers.map((layer) => {
    const whole = boundsOf(cornersOf(fabricOf(layer.features)));
    const cut = layer.box ? boundsFrom(layer.box) : layer.isOsm && !bbox ? boxAround(layer.features) : undefined;
    const isCut = !!cut && !isEmpty(overlap(cut, whole)) && diagonalOf(cut) < LOOSEST * diagonalOf(whole);
    return { bounds: through(isCut ? cut : whole, converter(layer.system, system)), isCut };
  });
  const bounds = boundsOf(extents.flatMap((extent) => ringOfBounds(extent.bounds)));
  const reach = LIMITS.extent / (system.unit ?? 111_200);
  const far = extents.findIndex((own) =>
    isEmpty(overlap(boundsOf(ringOfBounds(own.bounds), reach), extents[0].bounds)),
  );
  if (far > 0 && !bbox) {
    const [a, b] = [0, far].map((i) => `${quote(layers[i].name)} lies within ${textOf(extents[i].bounds, system)}`);
    throw new InputError(
      `the layers are of different places: ${a}, and ${b}. Check their coordinate systems, or import them apart.`,
    );
  }
  if (!bbox) return { bounds, system, isCut: extents.some(({ isCut }) => isCut) };

  const chosen = boundsFrom(bbox);
  if (!(chosen.minX < chosen.maxX && chosen.minY < chosen.maxY))
    throw new InputError(`--bbox ${bbox.join(",")} has no area. Give west, south, east and north, in that order.`);
  if (!system.unit && !fitsDegrees(chosen))
    throw new InputError(
      `--bbox ${bbox.join(",")} must be in degrees, as the map is. That lies within ${textOf(bounds, system)}.`,
    );
  const own = system.unit && system !== NOWHERE && seemsDegrees(chosen) ? await projectionOf(DEGREES) : system;
  // Ways must still leave at the map's own edge, where the box reaches beyond it.
  const shared = overlap(chosen, through(bounds, converter(system, own)));
  if (isEmpty(shared))
    throw new InputError(
      `--bbox ${bbox.join(",")} misses the map, which lies within ${textOf(bounds, system)}. Give west, south, east and north, with longitude before latitude.`,
    );
  return { bounds: shared.minX < shared.maxX && shared.minY < shared.maxY ? shared : chosen, system: own, isCut: true };
}

/** Refuses a box that is too wide, or holds too much, before any work is done on it. */
export function refuseIfLarge({ bounds, system }: Box, layers: readonly PlacedLayer[]): void {
  const { minX, minY, maxX, maxY } = through(bounds, system.toDegrees);
  const [east, north] = [111_320 * Math.cos(((minY + maxY) / 2) * DEGREE), 111_130];
  const [width, depth] = [(maxX - minX) * east, (maxY - minY) * north];
  const inside = layers.map((layer) => {
    const own = through(bounds, converter(system, layer.system));
    return {
      layer,
      corners: [...cornersOf(fabricOf(layer.features))].filter((corner) => sidesBeyond(corner, own) === 0),
    };
  });
  const count = sum(inside.map(({ corners }) => corners.length));
  const fault =
    Math.max(width, depth) > LIMITS.extent
      ? `spans ${grouped(width)} × ${grouped(depth)} m; the limit is ${grouped(LIMITS.extent)} m each way`
      : count > LIMITS.mapCorners &&
        `has ${grouped(count)} corners of buildings and ways; the limit is ${grouped(LIMITS.mapCorners)}`;
  if (!fault) return;
  const { layer, corners } = theBest(inside, (own) => own.corners.length);
  const middle = (axis: number): number => median(corners.map((corner) => corner[axis]));
  const [x, y] = count > 0 ? layer.system.toDegrees([middle(0), middle(1)]) : [(minX + maxX) / 2, (minY + maxY) / 2];
  const [dx, dy] = [east, north].map((metres) => EXAMPLE / 2 / metres);
  const example = { minX: x - dx, minY: y - dy, maxX: x + dx, maxY: y + dy };
  const flag = system === NOWHERE ? textOf(through(example, system.fromDegrees), system) : listOf(example, 4);
  throw new InputError(
    `the map is too large: it ${fault}. Cut a district out of it with --bbox W,S,E,N, such as --bbox ${flag} at its middle.`,
  );
}
