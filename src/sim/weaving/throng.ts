import { square } from "../../geometry/plane.js";
import type { Spot } from "../../world/terrain.js";
import type { Clock } from "../clock.js";
import type { Motion } from "../components/motion.js";
import { Route } from "../components/route.js";
import { Urge } from "../components/urge.js";
import { Weaving } from "../components/weaving.js";
import { type Crowd, ROUNDING } from "../crowd.js";
import type { MeshLegs } from "../legs/mesh-legs.js";
import type { State } from "../state.js";

/** Corners of routes that are nearer together than this are one. */
const SAME_CORNER = 1.5;
/** People whose ways have a cosine below this are going against each other. */
export const OPPOSED = -0.1;
const FOLLOWED_WITHIN = 8;
const NO_WAY: readonly Spot[] = [];

/** Those who weave in this tick, and whom each of them could touch in it. */
export class Throng {
  readonly members: number[] = [];
  /** An agent's neighbours are in `near`, from `own.firstNear` up to `own.endNear`. */
  near = new Int32Array(1024);
  readonly own: Weaving;
  readonly urge: Urge;
  readonly motion: Motion;
  readonly clock: Clock;
  private readonly mayRest: boolean;
  private readonly route: Route | undefined;

  constructor(
    readonly state: State,
    readonly crowd: Crowd,
  ) {
    this.own = state.parts.use(Weaving);
    this.urge = state.parts.use(Urge);
    this.route = state.parts.find(Route);
    this.motion = state.parts.motion;
    this.clock = state.clock;
    this.mayRest = state.day !== undefined;
  }

  muster(): void {
    const { members, own } = this;
    members.length = 0;
    let used = 0;
    for (const { turns } of this.state.troops)
      for (let i = 0; i < turns.length; i++) if (this.weaves(turns[i])) used = this.enrol(turns[i], used);
    for (let k = 0, end = this.mayRest ? used : 0; k < end; k++) {
      const other = this.near[k];
      if (!this.rests(other) || this.weaves(other)) continue;
      own.askedAt[other] = this.clock.ticks;
      used = this.enrol(other, used);
    }
  }

  /** Lists an agent's neighbours from a place in `near`, and returns where they end. */
  private enrol(entity: number, from: number): number {
    const { crowd, own } = this;
    const { x, y, z, radius, stride } = this.motion;
    this.members.push(entity);
    const kept = Math.min(FOLLOWED_WITHIN, own.speed[entity] * own.headway[entity]);
    const reach = radius[entity] + crowd.widest + Math.max(kept, stride[entity] + crowd.longestStep) + ROUNDING;
    const found = crowd.gather(entity, x[entity], y[entity], z[entity], reach);
    if (from + found > this.near.length) {
      const larger = new Int32Array(2 * (from + found));
      larger.set(this.near);
      this.near = larger;
    }
    for (let k = 0; k < found; k++) this.near[from + k] = crowd.near[k];
    own.firstNear[entity] = from;
    own.endNear[entity] = from + found;
    return from + found;
  }

  rests(entity: number): boolean {
    return this.mayRest && this.own.restsAt[entity] === this.clock.ticks;
  }

  weaves(entity: number): boolean {
    return this.own.askedAt[entity] === this.clock.ticks;
  }

  /** The corners ahead of an agent, last first. */
  routeOf(entity: number): readonly Spot[] {
    return this.route?.corners[entity] ?? NO_WAY;
  }

  meshOf(entity: number): MeshLegs {
    return this.state.troops[this.state.parts.life.population[entity]].kit.mesh;
  }

  /** The cosine between the ways that two agents want to go. */
  accord(entity: number, other: number): number {
    const { x, y } = this.urge;
    return x[entity] * x[other] + y[entity] * y[other];
  }

  /** Those who converge on one door face each other too, and only need to wait. */
  isBoundElsewhere(entity: number, other: number): boolean {
    if (this.state.parts.goal.differ(entity, other) || this.rests(other)) return true;
    const own = this.routeOf(entity);
    const theirs = this.routeOf(other);
    return !joins(own, theirs) && !joins(theirs, own);
  }

  isOncoming(entity: number, other: number): boolean {
    return this.accord(entity, other) < OPPOSED && this.isBoundElsewhere(entity, other);
  }

  /** Whether someone at (dx, dy) from an agent is ahead of it. Measured along both their ways, only one of two can be. */
  isAhead(entity: number, other: number, dx: number, dy: number): boolean {
    const { x, y } = this.urge;
    return dx * (x[entity] + x[other]) + dy * (y[entity] + y[other]) > 0;
  }
}

/** Whether the next corner of one route is on another. */
function joins(route: readonly Spot[], other: readonly Spot[]): boolean {
  if (route.length === 0) return true;
  const { x, y } = route[route.length - 1];
  for (let at = other.length - 1; at >= 0; at--)
    if (square(other[at].x - x) + square(other[at].y - y) < square(SAME_CORNER)) return true;
  return false;
}
