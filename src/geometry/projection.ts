import { InputError } from "../base/problems.js";
import { quote, rounded } from "../base/words.js";
import type { Point } from "./plane.js";

export const DEGREES = "EPSG:4326";

/** A coordinate system, by how it lies on the globe. Degrees are WGS 84 longitude and latitude. */
export interface Projection {
  /** What a scene stores: "EPSG:27700", or a PROJ string. */
  name: string;
  /** Metres in one unit; absent for a system in degrees. */
  unit?: number;
  toDegrees(point: Point): Point;
  fromDegrees(point: Point): Point;
}

/** Takes an EPSG code, a PROJ string or WKT. */
export async function projectionOf(crs: string): Promise<Projection> {
  const { default: proj4 } = await import("proj4");
  try {
    const { forward, inverse } = proj4(DEGREES, crs);
    const own = new proj4.Proj(crs) as { projName?: string; to_meter?: number };
    return {
      name: crs,
      unit: own.projName === "longlat" ? undefined : (own.to_meter ?? 1),
      toDegrees: ([x, y]) => inverse([x, y]) as [number, number],
      fromDegrees: ([x, y]) => forward([x, y]) as [number, number],
    };
  } catch {
    throw new InputError(`the coordinate system ${quote(crs)} is unknown. Give its EPSG code with --crs.`);
  }
}

/** True metres east and north of a point in degrees. */
export const localCrs = ([longitude, latitude]: Point): string =>
  `+proj=tmerc +lat_0=${rounded(latitude, 9)} +lon_0=${rounded(longitude, 9)} +k=1 +x_0=0 +y_0=0 +datum=WGS84 +units=m`;

/** The system of a scene, and the way into it from a file's. */
export interface Frame {
  crs: string;
  toScene(point: Point): Point;
}

/**
 * Where to lay a file whose south-west corner is `corner`. A system in true metres keeps its numbers, and one in feet
 * is turned into metres. Degrees, and systems that stretch lengths there, become metres from that corner.
 */
export async function frameFor(source: Projection, corner: Point): Promise<Frame> {
  if (source.unit === 1) return { crs: source.name, toScene: (point) => point };
  const target = await projectionOf(localCrs(source.toDegrees(corner)));
  return { crs: target.name, toScene: converter(source, target) };
}

export const converter =
  (from: Projection, to: Projection) =>
  (point: Point): Point =>
    from.name === to.name ? point : to.fromDegrees(from.toDegrees(point));
