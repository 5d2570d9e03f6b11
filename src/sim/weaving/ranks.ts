import { drawFrom } from "../../base/random.js";
import { clamp, norm } from "../../geometry/plane.js";
import type { Spot } from "../../world/terrain.js";
import type { Throng } from "./throng.js";

/** Momentum fades over some seconds. Full momentum counts as some seconds of waiting, and a follower gets a share of it. */
const MOMENTUM = { seconds: 1.5, worth: 20, passedOn: 0.9 };
/** In strides gained along the route: below `held` an agent is held up, until it has been above `free` for some seconds. */
const PROGRESS = { held: 0.2, free: 0.6, seconds: 4 };
/** With so little momentum, an agent mostly gives up steering and follows its route exactly. */
const STALLED = { below: 0.1, share: 0.7 };
/** One whom others could not make way for in some seconds soon goes to the back, unless it gets some metres further first. */
const FOILED = { seconds: 15, gain: 0.3 };
/** The cosine, and the metres to spare, within which an agent is making for a corner. */
const AIMED = { cosine: 0.95, spare: 0.08 };
/** Parts those who would rank the same. */
const BY_SERIAL = 1e-6;

/** Who goes first: whoever has waited longest, except that a stream which is moving keeps its turn for a while. */
export class Ranks {
  constructor(private readonly throng: Throng) {}

  update(): void {
    const { throng } = this;
    const { members, own, clock } = throng;
    const { serial } = throng.state.parts.life;
    const now = clock.ticks * clock.tick;
    for (let i = 0; i < members.length; i++) {
      const entity = members[i];
      if (throng.rests(entity)) continue;
      const route = throng.routeOf(entity);
      const gained = this.stridesGained(entity, route);
      this.keepMomentum(entity, gained);
      if (gained < PROGRESS.held) {
        own.heldSince[entity] = Math.min(own.heldSince[entity], now);
        own.freeFor[entity] = 0;
      } else if (gained > PROGRESS.free) own.freeFor[entity] += clock.tick;
      if (own.freeFor[entity] > PROGRESS.seconds) own.heldSince[entity] = Infinity;
      if (this.givesUp(entity)) own.heldSince[entity] = now;
      own.rank[entity] =
        Math.min(now, own.heldSince[entity]) - MOMENTUM.worth * own.momentum[entity] + BY_SERIAL * serial[entity];
      own.way[entity] = this.keepsToRoute(entity, route) ? route : undefined;
      own.corner[entity] = route.length - 1;
    }
  }

  private givesUp(entity: number): boolean {
    const { own, clock, state } = this.throng;
    const isFoiled = own.wasFoiled[entity];
    if (own.left[entity] < own.leastLeft[entity] - FOILED.gain) {
      own.leastLeft[entity] = own.left[entity];
      own.foiledFor[entity] = 0;
    }
    own.wasFoiled[entity] = 0;
    if (!isFoiled) return false;
    own.foiledFor[entity] += clock.tick;
    if (own.foiledFor[entity] <= FOILED.seconds) return false;
    if (drawFrom(state.parts.mind.random, entity) >= clock.tick / FOILED.seconds) return false;
    own.leastLeft[entity] = Infinity;
    return true;
  }

  private stridesGained(entity: number, route: readonly Spot[]): number {
    const { own, motion } = this.throng;
    let left = 0;
    for (let at = route.length - 1, x = motion.x[entity], y = motion.y[entity]; at >= 0; at--) {
      left += norm(route[at].x - x, route[at].y - y);
      x = route[at].x;
      y = route[at].y;
    }
    const gained = (own.left[entity] - left) / motion.stride[entity];
    own.left[entity] = left;
    // One that has no route gains whatever it walks.
    if (route.length > 0) return gained;
    return (
      norm(motion.x[entity] - motion.lastX[entity], motion.y[entity] - motion.lastY[entity]) / motion.stride[entity]
    );
  }

  private keepMomentum(entity: number, gained: number): void {
    const { own, clock } = this.throng;
    const { momentum, leader } = own;
    const follows = leader[entity] >= 0 && own.yieldedAt[entity] !== clock.ticks - 1 && gained > -0.1;
    const towards = Math.max(follows ? MOMENTUM.passedOn * momentum[leader[entity]] : -1, clamp(3 * gained, -1, 1));
    const share = Math.min(1, clock.tick / MOMENTUM.seconds);
    momentum[entity] = clamp(momentum[entity] + share * (towards - momentum[entity]), 0, 1);
  }

  /** A gap may be so tight that no ray finds it, and only the route itself leads through. */
  private keepsToRoute(entity: number, route: readonly Spot[]): boolean {
    if (route.length === 0) return false;
    const { own, motion, state } = this.throng;
    const dx = route[route.length - 1].x - motion.x[entity];
    const dy = route[route.length - 1].y - motion.y[entity];
    const away = norm(dx, dy);
    const isAimed = dx * own.alongX[entity] + dy * own.alongY[entity] > AIMED.cosine * away - AIMED.spare;
    if (away < motion.stride[entity] && isAimed) {
      const toX = motion.x[entity] + own.alongX[entity] * motion.stride[entity];
      const toY = motion.y[entity] + own.alongY[entity] * motion.stride[entity];
      if (!this.throng.meshOf(entity).isClearTo(entity, toX, toY)) return true;
    }
    return own.momentum[entity] < STALLED.below && drawFrom(state.parts.mind.random, entity) < STALLED.share;
  }
}
