import type { ConvexMesh } from "./convex-mesh.js";
import { norm, side } from "./plane.js";

/** A slide stops this far short of the boundary. */
const SHY = 0.002;

/** Moves a point through a mesh, polygon by polygon. The result is left in the fields: nothing is allocated. */
export class MeshWalk {
  x = 0;
  y = 0;
  polygon = 0;
  /** The boundary edge that stopped the last trace, or -1. */
  wall = -1;

  /** `onCross` hears of each edge between polygons that a trace crosses, and at what share of the way. */
  constructor(
    private readonly mesh: ConvexMesh,
    private readonly onCross?: (edge: number, share: number) => void,
  ) {}

  /** Goes straight as far as it can, and returns the share of the way that it covered. */
  trace(polygon: number, fromX: number, fromY: number, toX: number, toY: number): number {
    const { x, y, firstEdge, edgeStart, edgeNext, edgeTwin, edgePolygon } = this.mesh;
    let share = 1;
    this.polygon = polygon;
    for (let entry = -1, left = this.mesh.polygonCount; left >= 0; left--) {
      let exit = -1;
      share = 1;
      for (let edge = firstEdge[this.polygon]; edge < firstEdge[this.polygon + 1]; edge++) {
        const a = edgeStart[edge];
        const b = edgeStart[edgeNext[edge]];
        const after = side(x[a], y[a], x[b], y[b], toX, toY);
        if (after >= 0 || edge === entry) continue;
        const before = side(x[a], y[a], x[b], y[b], fromX, fromY);
        const crossing = before <= 0 ? 0 : before / (before - after);
        if (crossing >= share) continue;
        share = crossing;
        exit = edge;
      }
      this.wall = exit;
      if (exit < 0 || edgeTwin[exit] < 0) break;
      this.onCross?.(exit, share);
      entry = edgeTwin[exit];
      this.polygon = edgePolygon[entry];
    }
    this.x = fromX + share * (toX - fromX);
    this.y = fromY + share * (toY - fromY);
    return share;
  }

  /** Moves by (dx, dy), sliding along whatever is in the way. */
  slide(polygon: number, fromX: number, fromY: number, dx: number, dy: number): void {
    const { x, y, edgeStart, edgeNext } = this.mesh;
    this.x = fromX;
    this.y = fromY;
    this.polygon = polygon;
    for (let legs = 0, byX = dx, byY = dy; legs < 3 && norm(byX, byY) > 1e-6; legs++) {
      const { x: startX, y: startY, polygon: start } = this;
      const share = this.trace(start, startX, startY, startX + byX, startY + byY);
      if (this.wall < 0) return;
      const a = edgeStart[this.wall];
      const b = edgeStart[edgeNext[this.wall]];
      const safe = Math.max(0, share - SHY / norm(byX, byY));
      this.trace(start, startX, startY, startX + safe * byX, startY + safe * byY);
      const alongX = x[b] - x[a];
      const alongY = y[b] - y[a];
      const along = ((1 - safe) * (byX * alongX + byY * alongY)) / (alongX * alongX + alongY * alongY);
      // A hair to the left, away from the wall.
      byX = along * alongX - 1e-4 * Math.abs(along) * alongY;
      byY = along * alongY + 1e-4 * Math.abs(along) * alongX;
    }
  }
}
