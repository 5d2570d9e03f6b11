import { LIMITS } from "../base/limits.js";
import { InputError } from "../base/problems.js";
import { grouped } from "../base/words.js";
import type { Point } from "../geometry/plane.js";
import type { Ride } from "./rides.js";

/** What a thing is to a pedestrian. A `cover` is a ceiling, `decor` is only looked at, and so is `terrain` round a building. */
export type Kind =
  | "floor"
  | "stair"
  | "wall"
  | "glass"
  | "railing"
  | "door"
  | "roof"
  | "cover"
  | "furniture"
  | "decor"
  | "terrain"
  | "space"
  | "unknown";

/** Parts that look alike share one of these. */
export interface Finish {
  /** Red, green and blue as a screen shows them, from 0 to 1. */
  colour: readonly number[];
  opacity: number;
  /** A PNG, JPEG or WebP file. */
  image?: Uint8Array;
}

/** Triangles of one finish, in plan coordinates. */
export interface Part {
  positions: Float64Array;
  indices: Uint32Array;
  finish: Finish;
  normals?: Float32Array;
  uvs?: Float32Array;
  /** Linear red, green and blue for each vertex. */
  colours?: Float32Array;
}

export interface Element {
  kind: Kind;
  name: string;
  parts: Part[];
  /** The lift, escalator or travelator that it is, is part of, or is the room for. */
  ride?: Ride;
}

/** Where a model's (0, 0) goes, how far its x axis is turned anticlockwise, in radians, and how it is scaled. */
export interface Pose {
  origin: Point;
  turn: number;
  scale?: number;
}

/** A model's place on the map. A site's origin is in degrees, and a conversion's in the system that it `names`. */
export interface MapPlace extends Pose {
  by: "conversion" | "site";
  names?: string[];
  /** Metres in the unit of a conversion's origin, if the file says. */
  unit?: number;
}

/** What every reader gives. */
export interface Source {
  elements: Element[];
  /** Metres in one of the file's units. The positions are already multiplied by it. */
  unit: number;
  /** The axis that the format takes to point up. The positions are already turned so that it is z. */
  up: "y" | "z";
  place?: MapPlace;
  /** What was left out. */
  notes: string[];
}

export interface Box {
  low: number[];
  high: number[];
  size: number[];
}

export function boxOf(parts: readonly Pick<Part, "positions" | "indices">[]): Box {
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  for (const { positions, indices } of parts) {
    for (const index of indices) {
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], positions[3 * index + axis]);
        high[axis] = Math.max(high[axis], positions[3 * index + axis]);
      }
    }
  }
  return { low, high, size: high.map((value, axis) => value - low[axis]) };
}

export const triangleCount = (parts: readonly Part[]): number =>
  parts.reduce((sum, { indices }) => sum + indices.length / 3, 0);

export function refuseIfDetailed(triangles: number): void {
  if (triangles > LIMITS.modelTriangles)
    throw new InputError(
      `the model has at least ${grouped(triangles)} triangles; the limit is ${grouped(LIMITS.modelTriangles)}. Export it without fittings and planting, or simplify its meshes.`,
    );
}

/** Applies a column-major matrix whose result has y up, and gives plan axes. With `w` 0 it turns directions. */
export function placed(values: ArrayLike<number>, stride: number, m: ArrayLike<number>, w = 1): Float64Array {
  const result = new Float64Array(3 * Math.floor(values.length / stride));
  for (let from = 0, to = 0; to < result.length; from += stride, to += 3) {
    const [x, y, z] = [values[from], values[from + 1], values[from + 2]];
    result[to] = m[0] * x + m[4] * y + m[8] * z + m[12] * w;
    result[to + 1] = -(m[2] * x + m[6] * y + m[10] * z + m[14] * w);
    result[to + 2] = m[1] * x + m[5] * y + m[9] * z + m[13] * w;
  }
  return result;
}

/** The triangles of a mesh, turned over if its matrix is a mirror. */
export function wound(indices: ArrayLike<number>, m: ArrayLike<number>): Uint32Array {
  const determinant =
    m[0] * (m[5] * m[10] - m[6] * m[9]) - m[4] * (m[1] * m[10] - m[2] * m[9]) + m[8] * (m[1] * m[6] - m[2] * m[5]);
  const copy = Uint32Array.from(indices).subarray(0, indices.length - (indices.length % 3));
  return determinant < 0 ? copy.reverse() : copy;
}

/** Triples of x, y and z, turned about the upright axis and then moved. */
export function turned<List extends Float64Array | Float32Array | Int8Array>(
  values: List,
  { origin, turn, scale = 1 }: Pose,
): List {
  const [cos, sin, result] = [scale * Math.cos(turn), scale * Math.sin(turn), values.slice() as List];
  for (let i = 0; i < values.length; i += 3) {
    result[i] = origin[0] + cos * values[i] - sin * values[i + 1];
    result[i + 1] = origin[1] + sin * values[i] + cos * values[i + 1];
  }
  return result;
}

export const posed = ({ positions, normals }: Part, pose: Pose): Pick<Part, "positions" | "normals"> => ({
  positions: turned(positions, pose),
  normals: normals && turned(normals, { origin: [0, 0], turn: pose.turn }),
});
