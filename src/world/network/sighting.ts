import type { ConvexMesh } from "../../geometry/convex-mesh.js";
import { distanceToSegment } from "../../geometry/plane.js";
import { OFF_EDGE } from "../../geometry/view-sweep.js";
import type { Spot } from "../terrain.js";

/** Finds which of some spots can be seen from a point, by narrowing a cone through one polygon after another. */
export class Sighting {
  private readonly inSite: (number[] | undefined)[] = [];
  private found: number[] = [];
  private eyeX = 0;
  private eyeY = 0;
  private reach = 0;

  constructor(
    private readonly mesh: ConvexMesh,
    private readonly spots: readonly Spot[],
  ) {
    for (const [i, { site }] of spots.entries()) this.inSite[site] = [...(this.inSite[site] ?? []), i];
  }

  /** Some of those beyond `reach` may be left out. */
  from({ x, y, site }: Spot, reach: number): number[] {
    const { mesh } = this;
    this.eyeX = x + OFF_EDGE.x;
    this.eyeY = y + OFF_EDGE.y;
    this.reach = reach;
    this.found = [...(this.inSite[site] ?? [])];
    for (let edge = mesh.firstEdge[site]; edge < mesh.firstEdge[site + 1]; edge++)
      this.pass(edge, mesh.edgeStart[edge], mesh.edgeStart[mesh.edgeNext[edge]]);
    return this.found;
  }

  /** Looks through `edge`, between the rays that pass the vertices `right` and `left`. */
  private pass(edge: number, right: number, left: number): void {
    const { x, y, edgeTwin, edgeNext, edgeStart, edgePolygon } = this.mesh;
    const entry = edgeTwin[edge];
    if (entry < 0) return;
    const { eyeX, eyeY } = this;
    const a = edgeStart[edge];
    const b = edgeStart[entry];
    if (distanceToSegment(x[a], y[a], x[b], y[b], eyeX, eyeY) > this.reach) return;
    const isLeftOf = (vertex: number, px: number, py: number): boolean =>
      (x[vertex] - eyeX) * (py - eyeY) - (y[vertex] - eyeY) * (px - eyeX) > 0;
    for (const i of this.inSite[edgePolygon[entry]] ?? []) {
      const spot = this.spots[i];
      if (isLeftOf(right, spot.x, spot.y) && !isLeftOf(left, spot.x, spot.y)) this.found.push(i);
    }
    let from = right;
    for (let exit = edgeNext[entry]; exit !== entry; exit = edgeNext[exit]) {
      const end = edgeStart[edgeNext[exit]];
      const isPastRight = isLeftOf(right, x[end], y[end]);
      if (edgeNext[exit] === entry || (isPastRight && (end === left || isLeftOf(left, x[end], y[end])))) {
        this.pass(exit, from, left);
        return;
      }
      if (!isPastRight) continue;
      this.pass(exit, from, end);
      from = end;
    }
  }
}
