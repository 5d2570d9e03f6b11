import { LIMITS } from "../../base/limits.js";
import { InputError } from "../../base/problems.js";
import { UNITS, type Unit } from "../../base/units.js";
import { grouped } from "../../base/words.js";
import type { IndoorFeature, IndoorMap } from "../../formats/indoor.js";
import { flattening, looksLikeDegrees } from "../../geometry/degrees.js";
import { boundsOf, type Point } from "../../geometry/plane.js";

export interface Placed {
  /** In metres from the south-west corner. */
  features: IndoorFeature[];
  /** Where that corner is in the scene. */
  origin: Point;
  units: string;
  /** The longitude and latitude that became (0, 0). */
  anchor?: Point;
}

const pointsOf = (features: readonly IndoorFeature[]): Point[] => features.flatMap(({ lines }) => lines.flat());

/** Brings the features of all the files into metres, near the origin. */
export function placed(maps: readonly IndoorMap[], { units, scale = 1 }: { units?: Unit; scale?: number }): Placed {
  const all = maps.flatMap(({ features }) => features);
  const used = all.filter(({ kind }) => kind !== "other");
  if (all.length === 0 && !maps.some(({ isImdf }) => isImdf))
    throw new InputError("it holds no shapes. Export the walkable area as a Polygon.");
  // A railway line that passes through a station can be longer than any plan.
  const [whole, own] = [boundsOf(pointsOf(all)), boundsOf(pointsOf(used))];
  const bounds =
    used.length === 0 || Math.max(own.minX - whole.minX, own.minY - whole.minY, whole.maxY - own.maxY) < 0.01
      ? whole
      : own;
  const isDegrees = looksLikeDegrees(own) && !units;
  const factor = scale * UNITS[units ?? "m"];
  const flat = isDegrees ? flattening(bounds) : ([x, y]: Point): Point => [x - bounds.minX, y - bounds.minY];
  const by = isDegrees ? scale : factor;
  const features = used.map((feature) => ({
    ...feature,
    lines: feature.lines.map((line) => line.map(flat).map(([x, y]): Point => [x * by, y * by])),
  }));
  const { maxX, maxY } = boundsOf(pointsOf(features));
  const origin: Point = isDegrees ? [0, 0] : [bounds.minX * factor, bounds.minY * factor];
  if (Math.max(maxX, maxY) > LIMITS.extent || Math.max(...origin.map(Math.abs)) > LIMITS.coordinate / 2)
    throw new InputError(
      `the map spans ${grouped(maxX)} × ${grouped(maxY)} m; the limit is ${grouped(LIMITS.extent)} m each way. ${
        isDegrees ? "Export one building, or one site." : "Give its units, such as --units mm."
      }`,
    );
  if (isDegrees) return { features, origin, units: "longitude and latitude", anchor: [bounds.minX, bounds.minY] };
  return { features, origin, units: units ? `${units}, as chosen` : "metres, as the map does not say" };
}
