import { cornerCount } from "./crop.js";
import { boundsOf, type Point, type Region } from "./plane.js";
import { nextEdge, type Triangulation } from "./triangulate.js";
import { welded } from "./weld.js";

/** Regions that may overlap in plan, such as the floors of a building, and where one leads onto another. */
export interface Layers {
  regions: readonly Region[];
  meet(a: number, b: number, point: Point): boolean;
}

const PASSES = 4;

export function weldLayers({ regions: given, meet }: Layers): Region[] {
  const regions = [...given];
  const boxes = regions.map((region) => boundsOf(region.flat(), 0.01));
  for (const [b, boxB] of boxes.entries()) {
    for (const [a, boxA] of boxes.slice(0, b).entries()) {
      if (boxA.minX > boxB.maxX || boxB.minX > boxA.maxX || boxA.minY > boxB.maxY || boxB.minY > boxA.maxY) continue;
      // A borrowed corner tilts its edge, which may then pass near others.
      for (let pass = 0, added = true; added && pass < PASSES; pass++) {
        const before = cornerCount(regions[a]) + cornerCount(regions[b]);
        regions[b] = welded(regions[b], regions[a], (point) => meet(a, b, point), pass === 0);
        regions[a] = welded(regions[a], regions[b], (point) => meet(a, b, point), false);
        added = pass === 0 || cornerCount(regions[a]) + cornerCount(regions[b]) > before;
      }
    }
  }
  return regions;
}

/** The layers' triangulations as one, with the layer of each triangle. They are not yet joined. */
export function stack(layers: readonly Triangulation[]): Triangulation & { layer: Int32Array } {
  let [corners, edges] = [0, 0];
  const moved = layers.map(({ points, starts, twins }) => {
    const own = {
      starts: Array.from(starts, (id) => id + corners),
      twins: Array.from(twins, (twin) => (twin < 0 ? twin : twin + edges)),
    };
    corners += points.length;
    edges += starts.length;
    return own;
  });
  return {
    points: layers.flatMap(({ points }) => points),
    starts: Uint32Array.from(moved.flatMap(({ starts }) => starts)),
    twins: Int32Array.from(moved.flatMap(({ twins }) => twins)),
    inside: Uint8Array.from(layers.flatMap(({ inside }) => [...inside])),
    layer: Int32Array.from(layers.flatMap(({ inside }, layer) => Array.from(inside, () => layer))),
  };
}

/** Makes twins of the boundary edges that two layers share where they meet, and one vertex of each shared corner. */
export function joinLayers({ points, starts, twins, inside, layer }: ReturnType<typeof stack>, { meet }: Layers): void {
  const byEnds = new Map<string, number[]>();
  const same = Int32Array.from(points.keys());
  const root = (id: number): number => (same[id] === id ? id : root(same[id]));
  for (let edge = 0; edge < starts.length; edge++) {
    if (twins[edge] >= 0 || !inside[Math.floor(edge / 3)]) continue;
    const [a, b] = [points[starts[edge]], points[starts[nextEdge(edge)]]];
    const middle: Point = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    const twin = byEnds
      .get(`${b} ${a}`)
      ?.find((other) => twins[other] < 0 && meet(layer[Math.floor(other / 3)], layer[Math.floor(edge / 3)], middle));
    if (twin === undefined) {
      byEnds.set(`${a} ${b}`, [...(byEnds.get(`${a} ${b}`) ?? []), edge]);
      continue;
    }
    [twins[edge], twins[twin]] = [twin, edge];
    same[root(starts[edge])] = root(starts[nextEdge(twin)]);
    same[root(starts[nextEdge(edge)])] = root(starts[twin]);
  }
  starts.set(starts.map(root));
}
