import FlatQueue from "flatqueue";
import { MeshWalk } from "../geometry/mesh-walk.js";
import { distance, norm, type Point, side } from "../geometry/plane.js";
import { OFF_EDGE, ViewSweep } from "../geometry/view-sweep.js";
import { type Holdup, spentAfter } from "./holdups.js";
import type { Navmesh } from "./navmesh.js";
import { apart, type Spot } from "./terrain.js";

/**
 * Finds truly shortest paths: A* over the navmesh's outward corners, joined where they see each other. Detour's own
 * search measures between edge midpoints and can pass on the wrong side of an obstacle.
 */
export class Routes {
  private readonly sweep: ViewSweep;
  private readonly walk: MeshWalk;
  private readonly corners: Spot[] = [];
  /** The corner at the start of each boundary edge, or -1 where the boundary turns inwards. */
  private readonly cornerAt: Int32Array;
  /** The boundary edge that follows each boundary edge. */
  private readonly following: Int32Array;
  private readonly seenFrom: (number[] | undefined)[] = [];
  private readonly grazedFrom: (number[] | undefined)[] = [];
  /** For each corner, the boundary's vertices before, at and after it. */
  private readonly bends: Point[][] = [];

  constructor(private readonly navmesh: Navmesh) {
    const { mesh } = navmesh;
    const { edgeTwin, edgeNext, edgeStart } = mesh;
    this.sweep = new ViewSweep(mesh);
    this.walk = new MeshWalk(mesh);
    this.cornerAt = new Int32Array(edgeTwin.length).fill(-1);
    this.following = new Int32Array(edgeTwin.length);
    edgeTwin.forEach((twin, edge) => {
      if (twin >= 0) return;
      let next = edgeNext[edge];
      while (edgeTwin[next] >= 0) next = edgeNext[edgeTwin[next]];
      this.following[edge] = next;
      const [a, b, c] = [edge, next, edgeNext[next]].map((e) => mesh.vertex(edgeStart[e]));
      if (side(...a, ...b, ...c) >= 0) return;
      this.bends.push([a, b, c]);
      this.cornerAt[next] = this.corners.push(this.offCorner(next, a, b, c)) - 1;
    });
  }

  /**
   * The turning points after `from`, ending with `to`; undefined if there is no way of less than `most` metres. With
   * `holdups` it is the quickest way, in which waiting counts as the metres that could have been walked. It turns only at
   * corners that `mayTurnAt` allows.
   */
  find(
    from: Spot,
    to: Spot,
    holdups: readonly Holdup[] = [],
    most = Infinity,
    mayTurnAt?: (corner: Spot) => boolean,
  ): Spot[] | undefined {
    if (this.navmesh.part[from.site] !== this.navmesh.part[to.site]) return undefined;
    const { walk, navmesh, corners } = this;
    const after = (a: Spot, b: Spot, spent: number): number => spentAfter(navmesh, holdups, a, b, spent);
    // The best whole way so far: its cost and last corner, which is -1 for the straight line.
    let [least, last]: [number, number | undefined] = [most, undefined];
    const finish = (corner: number, here: Spot, spent: number): boolean => {
      const whole = after(here, to, spent);
      if (whole < least) [least, last] = [whole, corner];
      return whole <= spent + apart(here, to);
    };
    const isStraight =
      walk.trace(from.site, from.x, from.y, to.x, to.y) === 1 && navmesh.sameLevel(walk.polygon, to.site, to.x, to.y);
    if (isStraight && finish(-1, from, 0)) return last === undefined ? undefined : [to];
    const lastCorners = new Set(this.cornersInSight(to));
    const firstCorners = this.cornersInSight(from);

    const cost = new Map<number, number>();
    const cameFrom = new Map<number, number>();
    const settled = new Set<number>();
    const queue = new FlatQueue<number>();
    const reach = (corner: number, previous: number, here: Spot, spent: number): void => {
      const known = cost.get(corner) ?? Infinity;
      if (spent + apart(here, corners[corner]) >= known) return;
      if (mayTurnAt && known === Infinity && !mayTurnAt(corners[corner])) {
        cost.set(corner, 0);
        return;
      }
      const length = after(here, corners[corner], spent);
      if (length >= known) return;
      cost.set(corner, length);
      cameFrom.set(corner, previous);
      queue.push(corner, length + apart(corners[corner], to));
    };
    for (const corner of firstCorners) reach(corner, -1, from, 0);

    while ((queue.peekValue() ?? Infinity) < least) {
      const corner = queue.pop() ?? 0;
      if (settled.has(corner)) continue;
      settled.add(corner);
      const here = corners[corner];
      const spent = cost.get(corner) ?? 0;
      if (lastCorners.has(corner) && finish(corner, here, spent)) break;
      for (const next of mayTurnAt ? this.grazed(corner) : this.seen(corner)) reach(next, corner, here, spent);
    }
    if (last === undefined) return undefined;
    const route = [to];
    for (let back: number = last; back >= 0; back = cameFrom.get(back) ?? -1) route.push(corners[back]);
    return route.reverse();
  }

  private seen(corner: number): number[] {
    this.seenFrom[corner] ??= this.cornersInSight(this.corners[corner]);
    return this.seenFrom[corner];
  }

  /** A taut way only grazes its corners. On streets lined with trees, that leaves out most of what is in sight. */
  private grazed(corner: number): number[] {
    const grazes = (at: number, other: number): boolean => {
      const [before, own, after] = this.bends[at];
      const far = this.bends[other][1];
      const [left, right] = [side(...own, ...far, ...before), side(...own, ...far, ...after)];
      return left * right >= 0 || Math.min(Math.abs(left), Math.abs(right)) < 0.01 * distance(own, far);
    };
    this.grazedFrom[corner] ??= this.cornersInSight(this.corners[corner]).filter(
      (other) => grazes(corner, other) && grazes(other, corner),
    );
    return this.grazedFrom[corner];
  }

  /** Stands a millimetre clear of corner b, so that the corners on both sides of it are in sight. */
  private offCorner(edge: number, ...[a, b, c]: (readonly [number, number])[]): Spot {
    const [into, onward] = [Math.atan2(b[1] - a[1], b[0] - a[0]), Math.atan2(c[1] - b[1], c[0] - b[0])];
    const [outX, outY] = [-Math.sin(into) - Math.sin(onward), Math.cos(into) + Math.cos(onward)];
    const scale = 0.001 / norm(outX, outY);
    return (
      this.navmesh.at(
        [b[0] + outX * scale, b[1] + outY * scale],
        this.navmesh.height(this.navmesh.mesh.edgePolygon[edge], ...b),
      ) ?? this.navmesh.justInside(this.navmesh.mesh.edgePolygon[edge], b)
    );
  }

  private cornersInSight({ x, y, site }: Spot): number[] {
    const { sweep } = this;
    const { mesh } = this.navmesh;
    const [eyeX, eyeY] = [x + OFF_EDGE.x, y + OFF_EDGE.y];
    this.walk.trace(site, x, y, eyeX, eyeY);
    sweep.look(eyeX, eyeY, this.walk.polygon);
    const found = new Set<number>();
    for (let piece = 0; piece < sweep.pieceCount; piece++) {
      const edge = sweep.pieceEdges[piece];
      for (const [end, outgoing] of [edge, this.following[edge]].entries()) {
        const vertex = mesh.edgeStart[outgoing];
        const at = 4 * piece + 2 * end;
        const reachesVertex =
          sweep.pieces[at] === mesh.x[vertex] - eyeX && sweep.pieces[at + 1] === mesh.y[vertex] - eyeY;
        if (reachesVertex && this.cornerAt[outgoing] >= 0) found.add(this.cornerAt[outgoing]);
      }
    }
    return [...found];
  }
}
