import { distanceToSegment, nearestFraction, norm } from "../../geometry/plane.js";
import { RoomyWays, type Way } from "../../world/roomy-way.js";
import type { Spot } from "../../world/terrain.js";
import type { Motion } from "../components/motion.js";
import { Route } from "../components/route.js";
import type { Cursor } from "../cursor.js";
import type { Kit } from "../kit.js";
import type { MeshLegs } from "../legs/mesh-legs.js";
import { type Aiming, aimOf } from "./aim.js";

/** An agent looks so many points ahead on its way, or fewer round a corner. */
const AHEAD = { most: 4, least: 1, step: 0.5 };
/** The share of its way's clearance that it keeps when it cuts a bend. */
const KEPT = 0.75;
/** A way of no more metres than this is walked from corner to corner. */
const FEW_STEPS = 6;
/** So far off its way, or after so long without getting on, it lays a new one: its route may have changed. */
const STRAYED = { metres: 3, seconds: 4 };

/** Keeping to a roomy way of one's own. */
export class OwnWay {
  private readonly agent: Cursor;
  private readonly motion: Motion;
  private readonly route: Route;
  private readonly mesh: MeshLegs;
  private readonly aim: Aiming;
  private readonly ways: RoomyWays;
  private readonly target: Spot = { x: 0, y: 0, site: 0 };

  constructor(kit: Kit) {
    this.agent = kit.agent;
    this.motion = kit.stage.parts.motion;
    this.route = kit.own(Route);
    this.mesh = kit.mesh;
    this.aim = kit.get(aimOf);
    this.ways = new RoomyWays(kit.mesh.navmesh);
  }

  /** Moves the aim, which is on the shortest way, a share of the way over to the agent's own. */
  lean(share: number, shyness: number, comfort: number, lane: number): void {
    const { route, motion, aim } = this;
    const { entity } = this.agent;
    const corners = route.corners[entity];
    if (!corners?.length || (!route.own[entity] && share <= 0)) return;
    if (!route.own[entity]) {
      route.own[entity] = this.ways.along(motion.spotOf(entity), corners, { shyness, comfort, lane });
      route.passed[entity] = route.stuckFor[entity] = 0;
    }
    const way = route.own[entity];
    const reached = this.advance(entity, way);
    if (share <= 0 || Number.isNaN(reached)) return;
    const last = way.length / 3 - 1;
    if (last <= FEW_STEPS || (reached + AHEAD.most >= last && corners.length === 1)) return;
    const { target, mesh } = this;
    let isFound = false;
    for (let ahead = Math.min(AHEAD.most, last - reached); ahead >= AHEAD.least; ahead -= AHEAD.step) {
      const x = coordinate(way, reached + ahead, 0);
      const y = coordinate(way, reached + ahead, 1);
      if (!mesh.isClearTo(entity, x, y, way[3 * Math.floor(reached + ahead) + 2])) continue;
      target.x = x;
      target.y = y;
      target.site = mesh.walk.polygon;
      isFound = true;
      if (!this.cutsCorner(entity, way, reached, ahead)) break;
    }
    if (isFound && share >= 1) aim.at(target.x, target.y, target.site);
    else if (isFound) this.blend(entity, target.x, target.y, share);
  }

  /** Whether the straight line to the target comes much nearer to things than the way itself does. */
  private cutsCorner(entity: number, way: Way, reached: number, ahead: number): boolean {
    const { target } = this;
    const { x, y, site } = this.motion;
    const field = this.mesh.navmesh.clearanceAt(site[entity]);
    for (let share = 0.25; share < 1; share += 0.25) {
      const room = field.at(x[entity] + share * (target.x - x[entity]), y[entity] + share * (target.y - y[entity]));
      const along = reached + share * ahead;
      if (room < KEPT * field.at(coordinate(way, along, 0), coordinate(way, along, 1))) return true;
    }
    return false;
  }

  /** How far along its way an agent is, in points; NaN if it has strayed. */
  private advance(entity: number, way: Way): number {
    const { route } = this;
    const x = this.motion.x[entity];
    const y = this.motion.y[entity];
    let best = route.passed[entity];
    let least = Infinity;
    for (let i = best, end = Math.min(way.length / 3 - 1, i + 4); i < end; i++) {
      const at = 3 * i;
      const away = distanceToSegment(way[at], way[at + 1], way[at + 3], way[at + 4], x, y);
      if (away >= least) continue;
      least = away;
      best = i + Math.min(nearestFraction(way[at], way[at + 1], way[at + 3], way[at + 4], x, y), 0.999);
    }
    if (best >= route.passed[entity] + 1) route.stuckFor[entity] = 0;
    route.passed[entity] = best;
    route.stuckFor[entity] += this.agent.tick;
    if (least <= STRAYED.metres && route.stuckFor[entity] <= STRAYED.seconds) return best;
    route.own[entity] = undefined;
    return Number.NaN;
  }

  private blend(entity: number, x: number, y: number, share: number): void {
    const { aim, motion } = this;
    const fromX = motion.x[entity];
    const fromY = motion.y[entity];
    const scale = Math.min(1, norm(x - fromX, y - fromY) / aim.distance);
    const toX = fromX + share * (x - fromX) + (1 - share) * scale * (aim.spot.x - fromX);
    const toY = fromY + share * (y - fromY) + (1 - share) * scale * (aim.spot.y - fromY);
    if (this.mesh.isClearTo(entity, toX, toY)) aim.at(toX, toY, this.mesh.walk.polygon);
  }
}

/** The x (0) or y (1) of the place that is some points along a way. */
function coordinate(way: Way, along: number, axis: 0 | 1): number {
  const at = 3 * Math.floor(along) + axis;
  return way[at] + (along % 1) * (way[Math.min(at + 3, way.length - 3 + axis)] - way[at]);
}
