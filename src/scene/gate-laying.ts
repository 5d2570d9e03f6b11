import { best, remembered, theBest } from "../base/lists.js";
import { rounded } from "../base/words.js";
import { indexOf, nearestOn, spanOf } from "../geometry/areas.js";
import { between, DEGREE, distance, fromFrame, type Point, signedArea, TURN } from "../geometry/plane.js";
import { grow, subtract, unite } from "../geometry/regions.js";
import type { SegmentIndex } from "../geometry/segment-index.js";
import { BODIES, headroom } from "./body.js";
import { Plan } from "./plan.js";
import type { Position, Scene } from "./schema.js";
import { blocksFeet } from "./solids.js";

/** Metres that a point may lie off the floor. */
export const SNAP = 15;
/** A gate reaches this far each way over open ground. */
const REACH = 60;
/** A gate runs on past what is no larger than a kiosk or a planter. */
const ISLAND = { span: 8, area: 20 };
/** A gate that would cut off a corner or a recess is tried this far aside. */
const ASIDE = [1, 2, 4, 6, 9];
const TURNS = 90;

interface Cut {
  ends: [Point, Point];
  length: number;
  /** Whether the floor goes on at both sides, as a street does. */
  isThrough: boolean;
}

/** How far a ray goes before it meets one of some edges. */
function reachOf({ ends }: SegmentIndex, near: readonly number[], [x, y]: Point, angle: number): number {
  const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
  let reach = REACH;
  for (const edge of near) {
    const ax = ends[4 * edge] - x;
    const ay = ends[4 * edge + 1] - y;
    const bx = ends[4 * edge + 2] - x;
    const by = ends[4 * edge + 3] - y;
    const a = ax * dy - ay * dx;
    const b = bx * dy - by * dx;
    if (a > 0 === b > 0) continue;
    const along = ((ax * dx + ay * dy) * b - (bx * dx + by * dy) * a) / (b - a);
    if (along > 0 && along < reach) reach = along;
  }
  return reach;
}

function shortestCut(edges: SegmentIndex, near: readonly number[], at: Point): Cut {
  const reach = (from: Point, angle: number): number => reachOf(edges, near, from, angle);
  const shortest = (angles: number[]): number => theBest(angles, (a) => -reach(at, a) - reach(at, a + Math.PI));
  const rough = shortest(Array.from({ length: TURNS }, (_, i) => (i * Math.PI) / TURNS));
  const angle = shortest([0, -0.25, 0.25, -0.5, 0.5, -0.75, 0.75, -1, 1].map((turn) => rough + turn * DEGREE));
  const [from, to] = [angle + Math.PI, angle].map((a) => fromFrame(at, a, reach(at, a), 0));
  const [length, middle] = [distance(from, to), between(from, to, 0.5)];
  const runs = [90, 270].map((turn) =>
    Math.max(...[-25, 0, 25].map((by) => reach(middle, angle + (turn + by) * DEGREE))),
  );
  return {
    ends: [from, to],
    length,
    isThrough: length > 0.6 && Math.min(...runs) >= Math.max(2, Math.min(0.75 * length, 8)),
  };
}

const ringAround = (at: Point, radius: number): Point[] =>
  Array.from({ length: 12 }, (_, i) => fromFrame(at, (i * TURN) / 12, radius, 0));

function cutAt(edges: SegmentIndex, at: Point): Cut {
  const near = edges.near(...at, ...at, REACH + Math.max(...ASIDE));
  const own = shortestCut(edges, near, at);
  if (own.isThrough) return own;
  for (const radius of ASIDE) {
    const seen = ringAround(at, radius).filter((point) => edges.isClear(...at, ...point));
    const roomiest = best(seen, (point) => edges.clearance(...point, 2 * radius));
    const cut = roomiest && shortestCut(edges, near, roomiest);
    if (cut?.isThrough) return cut;
  }
  return own;
}

/** Lays gates from wall to wall, square to the way that people go. */
export class GateLayer {
  private readonly plan: Plan;
  private readonly grounds = new Map<number, SegmentIndex>();

  constructor(scene: Scene) {
    this.plan = new Plan({ ...scene, furniture: [] });
  }

  /** Storeys count from 0 at the ground. */
  heightOfStorey(number: number): number | undefined {
    return this.plan.storeys[this.plan.storeyAt(0.5) + number]?.elevation;
  }

  /** Undefined if no floor is near. Without a height, the ground goes before a bridge or a tunnel. */
  across(position: Point, z?: number): { from: Position; to: Position; off: number } | undefined {
    const { plan } = this;
    const [point, ground] = [plan.toLocal(position), plan.storeyAt(z ?? 0.5)];
    const storeys = z === undefined ? [...plan.storeys.keys()] : [ground];
    const found = storeys.flatMap((storey) => this.footOn(storey, point) ?? []);
    const foot = best(found, ({ storey, off }) => -off - Math.min(1, Math.abs(storey - ground)) - storey / 1e3);
    if (!foot) return undefined;
    const height = plan.storeys.length > 1 ? [plan.storeys[foot.storey].elevation] : [];
    const [from, to] = cutAt(this.groundOf(foot.storey), foot.at).ends.map((end) => [
      ...plan.toScene(end).map((value) => rounded(value, 3)),
      ...height,
    ]);
    return { from, to, off: foot.off };
  }

  private footOn(storey: number, point: Point) {
    const edges = this.groundOf(storey);
    if (edges.encloses(...point) && edges.clearance(...point, 0.05) === 0.05) return { storey, at: point, off: 0 };
    const edge = nearestOn(edges, point, SNAP);
    const inside = edge && ringAround(edge, 0.2).filter((at) => edges.encloses(...at));
    const at = inside && best(inside, (each) => edges.clearance(...each, 1));
    return at && { storey, at, off: distance(point, edge) };
  }

  private groundOf(storey: number): SegmentIndex {
    return remembered(this.grounds, storey, () => {
      const { storeys, surfaces, solids } = this.plan;
      const { floor, elevation } = storeys[storey];
      // Steps and slopes are part of the street, though a kerb parts them from it.
      const ramps = surfaces
        .filter((own) => own.flight && own.storey === storey)
        .map(({ region }) => grow(region, 0.02));
      const walls = solids.filter((solid) => blocksFeet(solid, headroom(BODIES.adult), elevation));
      const open = subtract(
        unite([floor, ...ramps]),
        walls.map(({ footprint }) => footprint),
      );
      return indexOf(open.filter((ring) => Math.abs(signedArea(ring)) > ISLAND.area || spanOf(ring) > ISLAND.span));
    });
  }
}
