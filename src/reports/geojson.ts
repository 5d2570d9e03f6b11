import { rounded } from "../base/words.js";
import { type Point, signedArea } from "../geometry/plane.js";
import { sceneProjection } from "../geometry/projection.js";
import type { Scene } from "../scene/schema.js";

type Position = readonly number[];

/** In the scene's coordinates. A polygon's rings, the outer one first, may be open and may turn either way. */
export type Geometry =
  | { type: "Point"; coordinates: Position }
  | { type: "LineString"; coordinates: readonly Position[] }
  | { type: "Polygon"; coordinates: readonly (readonly Position[])[] };

export interface Feature {
  geometry: Geometry;
  properties: Record<string, unknown>;
}

type Placed = Pick<Scene, "crs" | "credit">;

/** 1e-8 of a degree is about a millimetre. */
const DECIMALS = { degrees: 8, metres: 3 };

/** Gives a position as GeoJSON holds it: in longitude and latitude if the scene has a `crs`. Heights stay as they are. */
export async function positionsFor({ crs }: Placed): Promise<(position: Position) => number[]> {
  if (!crs) return (position) => position.map((value) => rounded(value, DECIMALS.metres));
  const { toDegrees } = await sceneProjection(crs);
  return ([x, y, ...rest]) => [...toDegrees([x, y]).map((angle) => rounded(angle, DECIMALS.degrees)), ...rest];
}

/** The start of a file of features, up to the first. */
export const collectionHead = ({ credit }: Placed): string =>
  `{"type":"FeatureCollection",${credit ? `"attribution":${JSON.stringify(credit)},` : ""}"features":[`;

/** As RFC 7946 wants it: closed, and anticlockwise unless it is a hole. */
function wound(ring: readonly Position[], place: number): Position[] {
  const closed = String(ring[0]) === String(ring.at(-1)) ? [...ring] : [...ring, ring[0]];
  return signedArea(closed.map(([x, y]): Point => [x, y])) < 0 === (place === 0) ? closed.reverse() : closed;
}

/** Features as a GeoJSON file, one to a line, with the scene's credit. */
export async function geoJsonOf(scene: Placed, features: Iterable<Feature>): Promise<string> {
  const placed = await positionsFor(scene);
  const coordinatesOf = ({ type, coordinates }: Geometry): unknown => {
    if (type === "Point") return placed(coordinates);
    return type === "LineString" ? coordinates.map(placed) : coordinates.map((ring, i) => wound(ring, i).map(placed));
  };
  const lines = Array.from(features, ({ geometry, properties }) =>
    JSON.stringify({
      type: "Feature",
      properties,
      geometry: { type: geometry.type, coordinates: coordinatesOf(geometry) },
    }),
  );
  return `${collectionHead(scene)}\n${lines.join(",\n")}\n]}\n`;
}
