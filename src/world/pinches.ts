import { MeshWalk } from "../geometry/mesh-walk.js";
import { between, distance, nearestFraction, norm, type Point, side } from "../geometry/plane.js";
import type { Navmesh } from "./navmesh.js";
import type { Spot } from "./terrain.js";

/** A place where the floor narrows: a door, a gap, the foot of a stair. */
export interface Pinch {
  /** A line across it, from thing to thing. */
  readonly a: Point;
  readonly b: Point;
  readonly middle: Point;
  readonly z: number;
  readonly width: number;
}

/** Nobody queues at anything wider. */
const WIDEST = 6;

/** Finds the pinches on a route. Each lies at an edge between two polygons, as those run from thing to thing. */
export class Pinches {
  private readonly walk: MeshWalk;
  /** By edge; null where there is none. */
  private readonly known: (Pinch | null | undefined)[];
  private visit: (pinch: Pinch, along: number) => void = () => {};
  private legStart = 0;
  private legLength = 0;

  constructor(private readonly navmesh: Navmesh) {
    this.known = new Array(navmesh.mesh.edgeTwin.length);
    this.walk = new MeshWalk(navmesh.mesh, (edge, share) => {
      const pinch = this.at(Math.min(edge, navmesh.mesh.edgeTwin[edge]));
      if (pinch) this.visit(pinch, this.legStart + share * this.legLength);
    });
  }

  /** Visits those within some metres along a route, whose `corners` are listed last first. */
  along(from: Spot, corners: readonly Spot[], within: number, visit: (pinch: Pinch, along: number) => void): void {
    this.visit = visit;
    this.legStart = 0;
    for (let at = corners.length - 1, start = from; at >= 0 && this.legStart < within; start = corners[at--]) {
      const dx = corners[at].x - start.x;
      const dy = corners[at].y - start.y;
      const share = Math.min(1, (within - this.legStart) / norm(dx, dy));
      this.legLength = share * norm(dx, dy);
      this.walk.trace(start.site, start.x, start.y, start.x + share * dx, start.y + share * dy);
      this.legStart += norm(dx, dy);
    }
  }

  private at(edge: number): Pinch | null {
    if (this.known[edge] === undefined) this.known[edge] = this.measure(edge);
    return this.known[edge];
  }

  private measure(edge: number): Pinch | null {
    const { mesh, radius } = this.navmesh;
    const [p, q] = [edge, mesh.edgeTwin[edge]]
      .flatMap((outgoing) => this.spansTo(outgoing))
      .sort((a, b) => distance(...a) - distance(...b))[0];
    const width = distance(p, q) + 2 * radius;
    if (width > WIDEST) return null;
    const middle = between(p, q, 0.5);
    const beyond = radius / (distance(p, q) || radius);
    const z = this.navmesh.height(mesh.edgePolygon[edge], ...middle);
    return { a: between(p, q, -beyond), b: between(p, q, 1 + beyond), middle, z, width };
  }

  /** The lines from an edge's end to its start, and to the walls that meet there. A wall may pass nearer than it ends. */
  private spansTo(edge: number): [Point, Point][] {
    const { mesh } = this.navmesh;
    const { edgeStart, edgeNext, edgeTwin } = mesh;
    const eye = mesh.vertex(edgeStart[edgeNext[edge]]);
    const before = (of: number): number => {
      let found = of;
      while (edgeNext[found] !== of) found = edgeNext[found];
      return found;
    };
    const turn = (first: number, next: (wall: number) => number): number => {
      let wall = first;
      for (let left = mesh.polygonCount; edgeTwin[wall] >= 0 && left > 0; left--) wall = next(edgeTwin[wall]);
      return wall;
    };
    const feet = [turn(edge, (twin) => edgeNext[twin]), turn(before(edge), before)].flatMap((wall): Point[] => {
      const [a, b] = [wall, edgeNext[wall]].map((each) => mesh.vertex(edgeStart[each]));
      return side(...a, ...b, ...eye) > 1e-9 ? [between(a, b, nearestFraction(...a, ...b, ...eye))] : [];
    });
    return [mesh.vertex(edgeStart[edge]), ...feet].map((foot) => [eye, foot]);
  }
}
