import { type Point, signedArea } from "../../geometry/plane.js";

/** x, y and z, and then whatever else a vertex carries. */
export type Vertex = readonly number[];
/** A convex polygon, or with two vertices a line. */
export type Face = readonly Vertex[];
/** What makes ax + by + cz + d positive is outside. */
export type Side = readonly [a: number, b: number, c: number, d: number];

export interface Extent {
  low: number[];
  high: number[];
}

/** A convex piece of space. */
export interface Cell extends Extent {
  sides: Side[];
}

export function extentOf(vertices: Iterable<Vertex>): Extent {
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  for (const vertex of vertices) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], vertex[axis]);
      high[axis] = Math.max(high[axis], vertex[axis]);
    }
  }
  return { low, high };
}

export const overlap = (a: Extent, b: Extent): boolean =>
  a.low.every((low, axis) => low <= b.high[axis] && a.high[axis] >= b.low[axis]);

/** The space over a convex outline between two heights, less what lies outside any further sides. */
export function cellOver(outline: readonly Point[], base: number, top: number, ...more: Side[]): Cell {
  const ring = signedArea(outline) < 0 ? outline.toReversed() : outline;
  const walls = ring.map(([x, y], i): Side => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    return [nextY - y, x - nextX, 0, y * nextX - x * nextY];
  });
  return {
    ...extentOf(ring.flatMap((corner) => [base, top].map((z) => [...corner, z]))),
    sides: [[0, 0, -1, base], [0, 0, 1, -top], ...walls, ...more],
  };
}

const beyond = ([a, b, c, d]: Side, vertex: Vertex): number => a * vertex[0] + b * vertex[1] + c * vertex[2] + d;

export const holds = (cells: readonly Cell[], vertex: Vertex): boolean =>
  cells.some(({ sides }) => sides.every((side) => beyond(side, vertex) <= 1e-9));

function split(face: Face, side: Side): [inside: Face | undefined, outside: Face | undefined] {
  const away = face.map((vertex) => beyond(side, vertex));
  if (away.every((each) => each <= 1e-9)) return [face, undefined];
  if (away.every((each) => each >= -1e-9)) return [undefined, face];
  const [inside, outside]: Vertex[][] = [[], []];
  for (const [i, vertex] of face.entries()) {
    const next = (i + 1) % face.length;
    (away[i] > 0 ? outside : inside).push(vertex);
    if (away[i] > 0 === away[next] > 0 || (face.length === 2 && i === 1)) continue;
    const share = away[i] / (away[i] - away[next]);
    const crossing = vertex.map((value, k) => value + share * (face[next][k] - value));
    inside.push(crossing);
    outside.push(crossing);
  }
  return [inside, outside];
}

/** Cuts faces into what lies in any of the cells, and the rest. A face that meets none stays in one piece. */
export function divide(faces: readonly Face[], cells: readonly Cell[]): { inside: Face[]; outside: Face[] } {
  const inside: Face[] = [];
  let outside = [...faces];
  for (const { sides } of cells) {
    outside = outside.flatMap((face) => {
      const offcuts: Face[] = [];
      let rest = face;
      for (const side of sides) {
        const [within, without] = split(rest, side);
        if (!within) return [face];
        if (without) offcuts.push(without);
        rest = within;
      }
      inside.push(rest);
      return offcuts;
    });
  }
  return { inside, outside };
}
