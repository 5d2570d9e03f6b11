import { DEGREE, distanceToSegment, norm, square } from "../../geometry/plane.js";
import { ROUNDING, SAME_LEVEL, VISITOR_RADIUS } from "../crowd.js";
import type { Throng } from "./throng.js";

/** Turns to try, in order, when a step is blocked. */
const TURNS = [0, 25, -25, 50, -50, 75, -75, 90, -90].map((degrees) => degrees * DEGREE);
export const TURN_COS = Float64Array.from(TURNS, Math.cos);
export const TURN_SIN = Float64Array.from(TURNS, Math.sin);
/** A nudge is passed on through so many people at most, and one step may try so many in all. */
const NUDGES = { deep: 8, many: 40 };
/** With less momentum than this, one who is nudged loses its own step. */
const STANDING = 0.3;

/** One small step, which never brings two people into touch. Those of later rank are nudged out of its way. */
export class Jostle {
  /** The seconds that a small step takes, and the share of the tick that has passed. */
  seconds = 0;
  phase = 0;
  /** How far the stepping agent can go in any direction and touch nobody. */
  room = 0;
  private nudgesLeft = 0;

  constructor(private readonly throng: Throng) {}

  /** Returns whether the agent moved. */
  step(entity: number, dx: number, dy: number, mayNudge: boolean): boolean {
    this.nudgesLeft = NUDGES.many;
    return this.go(entity, dx, dy, this.throng.own.rank[entity], mayNudge ? 0 : NUDGES.deep);
  }

  /** `rank` is that of the agent for whose sake it moves. */
  private go(entity: number, dx: number, dy: number, rank: number, depth: number): boolean {
    const { motion } = this.throng;
    const { nextX, nextY, nextSite, x, y, site, stride } = motion;
    const mesh = this.throng.meshOf(entity);
    const { walk } = mesh;
    walk.slide(nextSite[entity], nextX[entity], nextY[entity], dx, dy);
    const { x: toX, y: toY, polygon } = walk;
    if (square(toX - nextX[entity]) + square(toY - nextY[entity]) < 0.01 * (dx * dx + dy * dy)) return false;
    if (square(toX - x[entity]) + square(toY - y[entity]) > square(stride[entity]) + 1e-9) return false;
    if (polygon !== site[entity] && !mesh.isClearTo(entity, toX, toY) && !mesh.allowsChord(entity, toX, toY))
      return false;
    const isFree = depth === 0 && norm(dx, dy) + 2 * ROUNDING < this.room;
    if (this.meetsVisitor(entity, toX, toY) || !(isFree || this.clear(entity, toX, toY, rank, depth))) return false;
    motion.intend(entity, toX, toY, polygon);
    return true;
  }

  /** Whether a place is free for an agent, or can be made so. */
  private clear(entity: number, toX: number, toY: number, rank: number, depth: number): boolean {
    const { throng } = this;
    const { own, near } = throng;
    const { nextX, nextY, radius } = throng.motion;
    let hasNudged = false;
    for (let k = own.firstNear[entity], end = own.endNear[entity]; k < end; k++) {
      const other = near[k];
      const touch = radius[entity] + radius[other] + ROUNDING;
      if (!throng.weaves(other)) {
        if (this.crossesStep(entity, other, toX, toY, touch)) return false;
        continue;
      }
      const after = square(nextX[other] - toX) + square(nextY[other] - toY);
      if (after >= touch * touch) continue;
      const dx = nextX[other] - nextX[entity];
      const dy = nextY[other] - nextY[entity];
      if (after >= dx * dx + dy * dy) continue;
      if (depth >= NUDGES.deep || own.isNudging[other]) return false;
      const isBehind = depth === 0 && !throng.isOncoming(entity, other) && !throng.isAhead(entity, other, dx, dy);
      if (own.rank[other] <= rank && !isBehind) return false;
      own.isNudging[entity] = 1;
      hasNudged = this.nudge(other, toX, toY, touch, rank, depth + 1);
      own.isNudging[entity] = 0;
      if (hasNudged) continue;
      if (depth === 0 && own.yieldedAt[entity] !== throng.clock.ticks) own.wasFoiled[entity] = 1;
      return false;
    }
    // A nudge may have sent somebody else there.
    return !hasNudged || this.clear(entity, toX, toY, rank, NUDGES.deep);
  }

  /** Moves an agent until it is `touch` from a point. */
  private nudge(entity: number, fromX: number, fromY: number, touch: number, rank: number, depth: number): boolean {
    const { own, motion, clock } = this.throng;
    const { nextX, nextY, nextSite, stride } = motion;
    const { walk } = this.throng.meshOf(entity);
    const most = (stride[entity] / clock.tick) * this.seconds;
    for (let turn = 0; turn < TURNS.length; turn++) {
      const outX = nextX[entity] - fromX;
      const outY = nextY[entity] - fromY;
      const away = norm(outX, outY);
      if (away >= touch) return true;
      const cos = TURN_COS[turn];
      const alongX = (outX * cos - outY * TURN_SIN[turn]) / away;
      const alongY = (outY * cos + outX * TURN_SIN[turn]) / away;
      const length = Math.sqrt(square(away * cos) + touch * touch - away * away) - away * cos + ROUNDING;
      if (!(length <= most)) continue;
      const toX = nextX[entity] + alongX * (length + ROUNDING);
      const toY = nextY[entity] + alongY * (length + ROUNDING);
      if (walk.trace(nextSite[entity], nextX[entity], nextY[entity], toX, toY) < 1) continue;
      if (--this.nudgesLeft < 0) return false;
      if (!this.go(entity, alongX * length, alongY * length, rank, depth)) continue;
      if (own.rank[entity] > rank && own.momentum[entity] < STANDING) own.wasNudged[entity] = 1;
      return true;
    }
    return false;
  }

  /** Someone who does not weave has chosen a whole step, and what is left of it must stay free. */
  private crossesStep(entity: number, other: number, toX: number, toY: number, touch: number): boolean {
    const { x, y, nextX, nextY } = this.throng.motion;
    const nowX = x[other] + this.phase * (nextX[other] - x[other]);
    const nowY = y[other] + this.phase * (nextY[other] - y[other]);
    const after = distanceToSegment(nowX, nowY, nextX[other], nextY[other], toX, toY);
    return (
      after < touch && after < distanceToSegment(nowX, nowY, nextX[other], nextY[other], nextX[entity], nextY[entity])
    );
  }

  private meetsVisitor(entity: number, toX: number, toY: number): boolean {
    const { visitor } = this.throng.crowd;
    const { nextX, nextY, z, radius } = this.throng.motion;
    if (!visitor || Math.abs(visitor.z - z[entity]) > SAME_LEVEL) return false;
    const after = norm(visitor.x - toX, visitor.y - toY);
    return (
      after < radius[entity] + VISITOR_RADIUS && after < norm(visitor.x - nextX[entity], visitor.y - nextY[entity])
    );
  }
}
