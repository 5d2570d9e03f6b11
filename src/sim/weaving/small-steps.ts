import { MOST_NEAR } from "../../brains/senses.js";
import { norm, square } from "../../geometry/plane.js";
import type { Spot } from "../../world/terrain.js";
import { AT_CORNER } from "../components/route.js";
import { Jostle, TURN_COS, TURN_SIN } from "./jostle.js";
import { OPPOSED, type Throng } from "./throng.js";

/** The most seconds that a small step takes. */
const LONGEST = 1 / 6;
/** The most turn, as a slope, away from someone who is within some metres: if they are oncoming, and if not. */
const DODGE = { slope: 0.4, within: 1.1, spare: 0.1 };
const EDGE_AWAY = { slope: 0.4, within: 0.16 };
/** Someone this little to the right is still passed on the right, so that two who meet head on agree. */
const DEAD_AHEAD = 0.03;
/** Towards someone whom it need not follow, an agent keeps some seconds of way, but creeps on at some speed. */
const PRESSING = { headway: 0.6, speed: 0.6 };
/** The metres that it leaves behind a leader, even standing. */
const STANDOFF = 0.045;
/** With no momentum left it tries a step at this speed whatever is ahead, or a packed crowd could set. */
const SHUFFLE = 0.1;
const SIDESTEPS = 7;

/** Moves a crowd through a tick in small steps, so that each can use the room that the next has just left. */
export class SmallSteps {
  private readonly jostle: Jostle;
  /** The direction of the step in hand. */
  private alongX = 0;
  private alongY = 0;
  /** Those who matter to it, and where they are from the agent. */
  private closeCount = 0;
  private readonly close = new Int32Array(MOST_NEAR + 1);
  private readonly closeX = new Float64Array(MOST_NEAR + 1);
  private readonly closeY = new Float64Array(MOST_NEAR + 1);

  constructor(private readonly throng: Throng) {
    this.jostle = new Jostle(throng);
  }

  take(): void {
    const { jostle } = this;
    const { members, own, clock } = this.throng;
    const steps = Math.ceil(clock.tick / LONGEST - 1e-9);
    jostle.seconds = clock.tick / steps;
    for (let step = 0; step < steps; step++) {
      jostle.phase = step / steps;
      own.wasNudged.fill(0);
      for (let i = 0; i < members.length; i++) {
        const entity = members[i];
        if (own.speed[entity] === 0 && this.throng.rests(entity)) continue;
        // With nobody within reach, and no corner to turn, one step does.
        const isAlone = own.firstNear[entity] === own.endNear[entity] && !own.way[entity] && !this.throng.crowd.visitor;
        if (isAlone ? step === 0 : !own.wasNudged[entity]) this.step(entity, isAlone ? clock.tick : jostle.seconds);
      }
    }
  }

  private step(entity: number, seconds: number): void {
    const { jostle } = this;
    const { own } = this.throng;
    const way = own.way[entity];
    const toCorner = way ? this.headForCorner(entity, way) : Infinity;
    jostle.room = this.lookAbout(entity);
    this.dodge(entity);
    const length = Math.min(toCorner, this.speedAmongPeople(entity) * seconds);
    const dx = this.alongX * length;
    const dy = this.alongY * length;
    let hasMoved = length < 1e-7 || jostle.step(entity, dx, dy, true);
    for (let turn = 1; turn < SIDESTEPS && !hasMoved; turn++) {
      const cos = TURN_COS[turn];
      const sin = -TURN_SIN[turn];
      const share = Math.max(0.3, cos);
      hasMoved = jostle.step(entity, share * (dx * cos - dy * sin), share * (dy * cos + dx * sin), false);
    }
    if (!hasMoved) jostle.step(entity, dx / 4, dy / 4, true);
  }

  /** Turns to the furthest of the next corners that is in view, and returns how far off it is. */
  private headForCorner(entity: number, way: readonly Spot[]): number {
    const { own, motion } = this.throng;
    const mesh = this.throng.meshOf(entity);
    const fromX = motion.nextX[entity];
    const fromY = motion.nextY[entity];
    let at = Math.max(0, own.corner[entity] - 3);
    for (; at < own.corner[entity]; at++) {
      const { x, y, site } = way[at];
      if (mesh.isClearFrom(motion.nextSite[entity], fromX, fromY, x, y, site)) break;
    }
    if (at > 0 && norm(way[at].x - fromX, way[at].y - fromY) < AT_CORNER) at--;
    own.corner[entity] = at;
    own.head(entity, way[at].x - fromX, way[at].y - fromY);
    return norm(way[at].x - fromX, way[at].y - fromY);
  }

  /** Lists those who are near enough to matter to a step, and returns the least gap to any. */
  private lookAbout(entity: number): number {
    const { throng, close, closeX, closeY } = this;
    const { own, near } = throng;
    const { x, y, nextX, nextY, radius } = throng.motion;
    const { phase } = this.jostle;
    const touch = radius[entity] + throng.crowd.widest;
    const reach = square(touch + Math.max(DODGE.within, own.speed[entity] * own.headway[entity]));
    const alongX = own.alongX[entity];
    const alongY = own.alongY[entity];
    let count = 0;
    let least = Infinity;
    for (let k = own.firstNear[entity], end = own.endNear[entity]; k < end; k++) {
      const other = near[k];
      let dx = nextX[other] - nextX[entity];
      let dy = nextY[other] - nextY[entity];
      if (!throng.weaves(other)) {
        dx -= (1 - phase) * (nextX[other] - x[other]);
        dy -= (1 - phase) * (nextY[other] - y[other]);
        least = 0;
      }
      const squared = dx * dx + dy * dy;
      least = Math.min(squared, least);
      close[count] = other;
      closeX[count] = dx;
      closeY[count] = dy;
      // Without a branch, which would go wrong half the time.
      count += +(squared < reach) & +(dx * alongX + dy * alongY > -touch / 2);
    }
    this.closeCount = count;
    return Math.sqrt(least) - touch;
  }

  /** Sets the step's direction: the one asked for, turned from those who are close ahead. */
  private dodge(entity: number): void {
    const { throng, close, closeX, closeY } = this;
    const { radius } = throng.motion;
    const alongX = throng.own.alongX[entity];
    const alongY = throng.own.alongY[entity];
    let slope = 0;
    for (let k = 0; k < this.closeCount; k++) {
      const left = closeY[k] * alongX - closeX[k] * alongY;
      const touch = radius[entity] + radius[close[k]];
      if (Math.abs(left) >= touch + DODGE.spare || closeX[k] * alongX + closeY[k] * alongY <= 0) continue;
      const overlap = 1 - Math.abs(left) / (touch + DODGE.spare);
      const isOncoming = throng.accord(entity, close[k]) < OPPOSED;
      const nearness = 1 - (norm(closeX[k], closeY[k]) - touch) / (isOncoming ? DODGE.within : EDGE_AWAY.within);
      const side = left > (isOncoming ? -DEAD_AHEAD : 0) ? -1 : 1;
      if (nearness > 0) slope += side * (isOncoming ? DODGE.slope : EDGE_AWAY.slope) * nearness * overlap;
    }
    const length = slope === 0 ? 1 : norm(1, slope);
    this.alongX = (alongX - slope * alongY) / length;
    this.alongY = (alongY + slope * alongX) / length;
  }

  /** The speed that those in the step's way allow. It also notes whom the agent follows. */
  private speedAmongPeople(entity: number): number {
    const { throng, alongX, alongY, close, closeX, closeY } = this;
    const { own } = throng;
    const { radius } = throng.motion;
    let speed = own.speed[entity];
    let leader = -1;
    for (let k = 0; k < this.closeCount; k++) {
      const other = close[k];
      const ahead = closeX[k] * alongX + closeY[k] * alongY;
      const left = closeY[k] * alongX - closeX[k] * alongY;
      const touch = radius[entity] + radius[other];
      if (Math.abs(left) >= touch || ahead <= 0) continue;
      const gap = Math.max(0, ahead - Math.sqrt(touch * touch - left * left));
      const weaves = throng.weaves(other);
      if (
        throng.isOncoming(entity, other) ||
        (weaves && (throng.rests(other) || !throng.isAhead(entity, other, closeX[k], closeY[k])))
      ) {
        speed = Math.min(speed, PRESSING.speed + gap / PRESSING.headway);
        continue;
      }
      const allowed = Math.max(0, gap - STANDOFF) / own.headway[entity];
      if (allowed < speed && weaves) leader = other;
      speed = Math.min(speed, allowed);
    }
    own.leader[entity] = leader;
    // Whoever holds up someone of earlier rank goes on their behalf.
    if (leader >= 0 && speed < SHUFFLE && own.momentum[leader] < 0.2 && own.rank[entity] < own.rank[leader])
      own.rank[leader] = own.rank[entity] - 1e-7;
    return own.momentum[entity] < 0.02 ? Math.max(speed, Math.min(own.speed[entity], SHUFFLE)) : speed;
  }
}
