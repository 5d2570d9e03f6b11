import { remembered } from "../base/lists.js";
import { InputError } from "../base/problems.js";
import { coordinates, quote, rounded } from "../base/words.js";
import { DEGREE, distance, norm, type Point } from "./plane.js";

export const DEGREES = "EPSG:4326";

/** A coordinate system, by how it lies on the globe. Degrees are WGS 84 longitude and latitude. */
export interface Projection {
  /** What a scene stores: "EPSG:27700", or a PROJ string. */
  name: string;
  /** Metres in one unit; absent for a system in degrees. */
  unit?: number;
  /** Where it is meant to be used, in degrees: west, south, east, north. */
  area?: readonly number[];
  /** A warning, if it cannot be placed to within a few metres. */
  doubt?: string;
  /** Both give NaN for a point that has no place in the other system. */
  toDegrees(point: Point): Point;
  fromDegrees(point: Point): Point;
}

const known = new Map<string, Promise<Projection | undefined>>();

/** Takes an EPSG or Esri code in any spelling, a PROJ string or WKT. Undefined if it is unknown. */
export function findProjection(crs: string): Promise<Projection | undefined> {
  return remembered(known, crs, async () => {
    const own = await (await import("./crs/define.js")).define(crs.replace(/[\0\ufeff]/g, "").trim());
    if (!own) return undefined;
    const { name, unit, area, isAdrift, forward, inverse } = own;
    const doubt = `the datum of ${shortName(name)} has no known shift to WGS 84, so longitudes and latitudes may be some hundreds of metres out. Give a PROJ string with +towgs84, or convert the file in a GIS.`;
    return { name, unit, area, ...(isAdrift && { doubt }), toDegrees: inverse, fromDegrees: forward };
  });
}

/** WKT is told by its title. */
export const shortName = (crs: string): string => quote(crs.match(/^\s*\w+\s*\[\s*"([^"]+)"/)?.[1] ?? crs);

export async function projectionOf(crs: string): Promise<Projection> {
  const projection = await findProjection(crs);
  if (projection) return projection;
  throw new InputError(
    `the coordinate system ${shortName(crs)} is unknown. Give its EPSG code or PROJ string, as in --crs EPSG:27700, or save the file in EPSG:4326.`,
  );
}

/** The system of a scene's `crs`, which must be in metres. */
export async function sceneProjection(crs: string): Promise<Projection> {
  const projection = await findProjection(crs);
  if (projection?.unit === 1) return projection;
  const fault = projection ? `is in ${projection.unit ? "another unit than metres" : "degrees"}` : "is unknown";
  throw new InputError(
    `crs ${shortName(crs)} ${fault}. A scene's x and y are metres: give the EPSG code or PROJ string of a system in metres, such as "EPSG:27700", or import the plan with --crs.`,
  );
}

/** True metres east and north of a point in degrees. */
export const localCrs = ([longitude, latitude]: Point): string =>
  `+proj=tmerc +lat_0=${rounded(latitude, 9)} +lon_0=${rounded(longitude, 9)} +k=1 +x_0=0 +y_0=0 +datum=WGS84 +units=m`;

export const isOnGlobe = ([longitude, latitude]: Point): boolean =>
  Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;

/** Degrees beyond a system's area in which it is still used. */
const AREA_MARGIN = 4;

/** Whether numbers make sense in a system: they come back from the globe, and lie about where it is used. */
export function isWithin({ area, unit, toDegrees, fromDegrees }: Projection, point: Point): boolean {
  const degrees = toDegrees(point);
  if (!isOnGlobe(degrees) || !(distance(fromDegrees(degrees), point) * (unit ?? 1e5) < 1)) return false;
  if (!area || !unit) return true;
  const [west, south, east, north] = area;
  const span = (east > west ? east - west : east - west + 360) + 2 * AREA_MARGIN;
  const isBetween = (degrees[0] - west + AREA_MARGIN + 720) % 360 <= span;
  return isBetween && degrees[1] >= south - AREA_MARGIN && degrees[1] <= north + AREA_MARGIN;
}

/** Refuses numbers that cannot be in the system that they are said to be in. */
export function refuseIfOutside(source: Projection, point: Point): void {
  if (isWithin(source, point)) return;
  const fault = source.unit ? `lies outside the area of ${shortName(source.name)}` : "is no longitude and latitude";
  throw new InputError(`${coordinates(point)} ${fault}. Give the file's true system with --crs.`);
}

/** The true metres east and north that a step of one along x, and one along y, make at a point. */
async function stepsAt(toDegrees: Projection["toDegrees"], [x, y]: Point): Promise<[Point, Point]> {
  const { fromDegrees } = await projectionOf(localCrs(toDegrees([x, y])));
  const step = (dx: number, dy: number): Point => {
    const [ahead, behind] = [100, -100].map((far) => fromDegrees(toDegrees([x + far * dx, y + far * dy])));
    return [(ahead[0] - behind[0]) / 200, (ahead[1] - behind[1]) / 200];
  };
  return [step(1, 0), step(0, 1)];
}

/** A system in which `at` has these degrees, x points `turn` radians north of east, and a true metre is `scale` long. */
export function turnedCrs(degrees: Point, at: Point, turn: number, scale = 1): string {
  const [longitude, latitude] = degrees.map((angle) => rounded(angle, 9));
  const rest = `+k=${rounded(scale, 8)} +x_0=${rounded(at[0], 4)} +y_0=${rounded(at[1], 4)} +datum=WGS84 +units=m`;
  const gamma = rounded(turn / DEGREE, 7);
  return gamma === 0
    ? `+proj=tmerc +lat_0=${latitude} +lon_0=${longitude} ${rest}`
    : `+proj=omerc +lat_0=${latitude} +lonc=${longitude} +alpha=0.000001 +gamma=${gamma} ${rest}`;
}

/** The system of a plan in metres that keeps its own numbers, given how they lie on the globe round `middle`. */
export async function fittedCrs(toDegrees: Projection["toDegrees"], middle: Point): Promise<string> {
  const [[east, north]] = await stepsAt(toDegrees, middle);
  return turnedCrs(toDegrees(middle), middle, Math.atan2(north, east), 1 / norm(east, north));
}

/** The system of a scene, and the way into it from a file's. */
export interface Frame {
  crs: string;
  toScene(point: Point): Point;
}

/** How many of a system's metres a true one is, at a point. */
export async function stretchAt({ unit = 1, toDegrees }: Projection, point: Point): Promise<number> {
  const [x, y] = await stepsAt(toDegrees, point);
  return unit / Math.sqrt(norm(...x) * norm(...y));
}

/** National grids stretch lengths by less than this. */
const MOST_STRETCH = 0.004;

/** Whether a system's lengths are true at a point, and its y points roughly north. */
export async function isTrueAt({ unit, toDegrees }: Projection, point: Point): Promise<boolean> {
  if (!unit) return false;
  const [x, y] = await stepsAt(toDegrees, point);
  const isTrue = (step: Point): boolean => Math.abs(norm(...step) / unit - 1) < MOST_STRETCH;
  return isTrue(x) && isTrue(y) && Math.min(x[0], y[1]) > 0.9 * unit;
}

/**
 * Where to lay a file whose south-west corner is `corner`. A system in true metres keeps its numbers, and one in feet
 * is turned into metres. Degrees, and systems that stretch lengths there, become metres from that corner.
 */
export async function frameFor(source: Projection, corner: Point): Promise<Frame> {
  refuseIfOutside(source, corner);
  const { unit = 1, toDegrees } = source;
  const isTrue = await isTrueAt(source, corner);
  if (isTrue && unit === 1) return { crs: source.name, toScene: (point) => point };
  const crs = isTrue
    ? await fittedCrs(([x, y]) => toDegrees([x / unit, y / unit]), [corner[0] * unit, corner[1] * unit])
    : localCrs(toDegrees(corner));
  return { crs, toScene: converter(source, await projectionOf(crs)) };
}

export const converter =
  (from: Projection, to: Projection) =>
  (point: Point): Point =>
    from.name === to.name ? point : to.fromDegrees(from.toDegrees(point));
