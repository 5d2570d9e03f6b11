import { type Bounds, DEGREE, type Point } from "./plane.js";

const EQUATOR_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669438;
/** No plan spans half a degree, and none is less than half a metre across. */
const WIDEST_IN_DEGREES = 0.5;

export function looksLikeDegrees({ minX, minY, maxX, maxY }: Bounds): boolean {
  const onGlobe = Math.max(-minX, maxX) <= 180 && Math.max(-minY, maxY) <= 90;
  return onGlobe && Math.max(maxX - minX, maxY - minY) < WIDEST_IN_DEGREES;
}

/**
 * Lays longitude and latitude flat on the WGS 84 ellipsoid, with the south-west corner at (0, 0). Over a plan's extent
 * this is the transverse Mercator of `localCrs`, to a millimetre.
 */
export function flattening({ minX, minY }: Bounds): (point: Point) => Point {
  const w = (latitude: number): number => 1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2;
  return ([x, y]) => {
    const [across, latitude, midway] = [x - minX, y, (y + minY) / 2].map((angle) => angle * DEGREE);
    const east = (across * EQUATOR_RADIUS * Math.cos(latitude)) / Math.sqrt(w(latitude));
    const north = ((y - minY) * DEGREE * EQUATOR_RADIUS * (1 - ECCENTRICITY_SQUARED)) / w(midway) ** 1.5;
    return [east, north + (east * across * Math.sin(latitude)) / 2];
  };
}
