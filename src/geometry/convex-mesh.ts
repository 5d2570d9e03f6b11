import Flatbush from "flatbush";
import { joinLayers, type Layers, stack, weldLayers } from "./layers.js";
import { boundsOf, distance, type Point, type Region, type Ring, side, signedArea } from "./plane.js";
import { grow } from "./regions.js";
import { nextEdge, type Triangulation, triangulate } from "./triangulate.js";

/** Detour's limit. */
export const MAX_POLYGON_CORNERS = 6;

/** An area cut into convex, anticlockwise polygons that know their neighbours. */
export class ConvexMesh {
  readonly polygonCount: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Polygon p owns the edges from `firstEdge[p]` up to `firstEdge[p + 1]`. */
  readonly firstEdge: Int32Array;
  readonly edgeStart: Int32Array;
  readonly edgePolygon: Int32Array;
  readonly edgeNext: Int32Array;
  /** The same edge in the neighbouring polygon, or -1 on the boundary. */
  readonly edgeTwin: Int32Array;
  /** Polygons that are joined, however indirectly, share a part number. */
  readonly part: Int32Array;
  /** The layer that each polygon is in. */
  readonly layer: Int32Array;
  private readonly tree: Flatbush | undefined;

  /** `adjust` may move corners by less than the whole-number arithmetic of regions can express. */
  constructor(source: Region | Layers, adjust?: (corner: Point) => Point) {
    const stacked =
      "regions" in source ? stack(weldLayers(source).map((region) => triangulateFirmly(region))) : undefined;
    const triangles = stacked ?? triangulateFirmly(source as Region);
    if (adjust) triangles.points = adjusted(triangles, adjust);
    // Joined only now, so that no polygon spans two layers.
    const polygons = mergeTriangles(triangles);
    if (stacked) joinLayers(stacked, source as Layers);
    this.layer = Int32Array.from(polygons, ([edge]) => stacked?.layer[Math.floor(edge / 3)] ?? 0);
    const edges = polygons.flat();
    const vertices = [...new Set(edges.map((edge) => triangles.starts[edge]))];
    const vertexId = new Map(vertices.map((vertex, id) => [vertex, id]));
    const edgeId = new Map(edges.map((edge, id) => [edge, id]));

    this.polygonCount = polygons.length;
    this.x = Float64Array.from(vertices, (vertex) => triangles.points[vertex][0]);
    this.y = Float64Array.from(vertices, (vertex) => triangles.points[vertex][1]);
    this.edgeStart = Int32Array.from(edges, (edge) => vertexId.get(triangles.starts[edge]) ?? -1);
    this.edgeTwin = Int32Array.from(edges, (edge) => edgeId.get(triangles.twins[edge]) ?? -1);
    this.edgeNext = Int32Array.from(edges, (_, id) => id + 1);
    this.edgePolygon = new Int32Array(edges.length);
    this.firstEdge = new Int32Array(polygons.length + 1);
    this.tree = polygons.length > 0 ? new Flatbush(polygons.length) : undefined;
    polygons.forEach(({ length }, polygon) => {
      const first = this.firstEdge[polygon];
      this.firstEdge[polygon + 1] = first + length;
      this.edgePolygon.fill(polygon, first, first + length);
      this.edgeNext[first + length - 1] = first;
      const { minX, minY, maxX, maxY } = boundsOf(this.corners(polygon));
      this.tree?.add(minX, minY, maxX, maxY);
    });
    this.tree?.finish();
    this.part = this.numberParts();
  }

  vertex(id: number): Point {
    return [this.x[id], this.y[id]];
  }

  corners(polygon: number): Ring {
    return Array.from(this.edgeStart.subarray(this.firstEdge[polygon], this.firstEdge[polygon + 1]), (id) =>
      this.vertex(id),
    );
  }

  area(polygon: number): number {
    return signedArea(this.corners(polygon));
  }

  neighbour(edge: number): number {
    return this.edgeTwin[edge] < 0 ? -1 : this.edgePolygon[this.edgeTwin[edge]];
  }

  contains(polygon: number, x: number, y: number): boolean {
    for (let edge = this.firstEdge[polygon]; edge < this.firstEdge[polygon + 1]; edge++) {
      const a = this.edgeStart[edge];
      const b = this.edgeStart[this.edgeNext[edge]];
      if (side(this.x[a], this.y[a], this.x[b], this.y[b], x, y) < -1e-12) return false;
    }
    return true;
  }

  /** Polygons that may come within `reach` of a point. */
  near(x: number, y: number, reach: number): number[] {
    return this.tree?.search(x - reach, y - reach, x + reach, y + reach) ?? [];
  }

  /** The polygon under a point, or -1. */
  locate(x: number, y: number): number {
    return this.near(x, y, 0).find((polygon) => this.contains(polygon, x, y)) ?? -1;
  }

  private numberParts(): Int32Array {
    const part = new Int32Array(this.polygonCount).fill(-1);
    for (let seed = 0, count = 0; seed < part.length; seed++) {
      if (part[seed] >= 0) continue;
      part[seed] = count++;
      const pending = [seed];
      for (const polygon of pending) {
        for (let edge = this.firstEdge[polygon]; edge < this.firstEdge[polygon + 1]; edge++) {
          const other = this.neighbour(edge);
          if (other < 0 || part[other] >= 0) continue;
          part[other] = part[seed];
          pending.push(other);
        }
      }
    }
    return part;
  }
}

/** Rounding can leave two edges crossed by a hair; shrinking the region by a little more than a hair parts them. */
function triangulateFirmly(region: Region, attempt = 1): Triangulation {
  try {
    return triangulate(region);
  } catch (error) {
    if (attempt > 5) throw error;
    return triangulateFirmly(grow(region, -0.0002 * attempt), attempt + 1);
  }
}

/** Hertel–Mehlhorn: removes diagonals, longest first, while polygons stay convex. Returns rings of half-edges. */
function mergeTriangles({ points, starts, twins, inside }: Triangulation): number[][] {
  const edges = Array.from(starts.keys()).filter((edge) => inside[Math.floor(edge / 3)]);
  const rings = Array.from(inside, (kept, t) => (kept ? [3 * t, 3 * t + 1, 3 * t + 2] : []));
  const owner = Int32Array.from(starts, (_, edge) => Math.floor(edge / 3));
  const from = (edge: number): Point => points[starts[edge]];
  const lengths = Float64Array.from(starts, (_, edge) => distance(from(edge), from(nextEdge(edge))));
  const without = (edge: number): number[] => {
    const ring = rings[owner[edge]];
    const at = ring.indexOf(edge);
    return [...ring.slice(at + 1), ...ring.slice(0, at)];
  };

  for (const edge of edges.filter((e) => twins[e] > e).sort((a, b) => lengths[b] - lengths[a])) {
    const [keep, drop] = [owner[edge], owner[twins[edge]]];
    if (keep === drop || rings[keep].length + rings[drop].length - 2 > MAX_POLYGON_CORNERS) continue;
    const merged = [...without(edge), ...without(twins[edge])];
    const corner = (i: number): Point => from(merged[i % merged.length]);
    if (merged.some((_, i) => side(...corner(i), ...corner(i + 1), ...corner(i + 2)) < 1e-9)) continue;
    for (const member of merged) owner[member] = keep;
    rings[keep] = merged;
    rings[drop] = [];
  }
  return rings.filter((ring) => ring.length > 0);
}

/** The points as adjusted, but for those of triangles that this would turn over. */
function adjusted({ points, starts, inside }: Triangulation, adjust: (corner: Point) => Point): Point[] {
  const moved = points.map(adjust);
  for (let settled = false; !settled; ) {
    settled = true;
    for (let edge = 0; edge < starts.length; edge += 3) {
      const corners = [starts[edge], starts[edge + 1], starts[edge + 2]];
      if (!inside[edge / 3] || signedArea(corners.map((id) => moved[id])) > 0) continue;
      settled &&= corners.every((id) => moved[id] === points[id]);
      for (const id of corners) moved[id] = points[id];
    }
  }
  return moved;
}
