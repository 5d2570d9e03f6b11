import type { SensingBrain } from "../../brains/brain.js";
import { freeOfPeople } from "../../brains/street/collisions.js";
import { emptyPeople, type People, Pose } from "../../brains/street/street-agent.js";
import { norm } from "../../geometry/plane.js";
import { heightAt, type Spot } from "../../world/terrain.js";
import type { Components } from "../components.js";
import { type FanSenses, FanWalker } from "../fan-walker.js";
import type { Clock } from "../walker.js";
import { type Crowd, SAME_LEVEL, VISITOR_RADIUS } from "./crowd.js";

/** People this near make ground rays shorter, for a brain that takes them for obstacles. */
const OBSTACLES_WITHIN = 4;

export interface Manners {
  /** Never overlaps anyone. */
  avoids: boolean;
  /** Its ground rays end at people. */
  raysMeetPeople: boolean;
}

/** An agent that notices other people, and keeps out of them. */
export abstract class SocialWalker extends FanWalker {
  private readonly seen = emptyPeople();
  private seenWithin = -1;
  private readonly order: number[] = [];

  constructor(
    parts: Components,
    clock: Clock,
    senses: FanSenses,
    protected readonly crowd: Crowd,
    protected readonly manners: Manners,
  ) {
    super(parts, clock, senses);
  }

  get pose(): number {
    return this.parts.pose[this.entity];
  }

  set pose(flags: number) {
    this.parts.pose[this.entity] = flags;
  }

  get lingers(): boolean {
    return this.parts.lingers[this.entity] === 1;
  }

  set lingers(on: boolean) {
    this.parts.lingers[this.entity] = Number(on);
  }

  people(range: number): People {
    const { parts, entity, crowd, seen } = this;
    if (range === this.seenWithin) return seen;
    this.seenWithin = range;
    seen.count = 0;
    const [x, y, z] = [parts.x[entity], parts.y[entity], parts.z[entity]];
    for (let i = 0, found = range > 0 ? crowd.gather(entity, x, y, z, range) : 0; i < found; i++) {
      const other = crowd.near[i];
      if (!this.notices(parts.x[other], parts.y[other], parts.z[other])) continue;
      this.add(
        parts.x[other] - x,
        parts.y[other] - y,
        crowd.velocity(other, 0),
        crowd.velocity(other, 1),
        parts.radius[other],
      );
      seen.wishX[seen.count - 1] = parts.wishX[other];
      seen.wishY[seen.count - 1] = parts.wishY[other];
      seen.carriesFood[seen.count - 1] = Number((parts.pose[other] & (Pose.Carrying | Pose.Eating)) !== 0);
    }
    const { visitor } = crowd;
    if (
      visitor &&
      norm(visitor.x - x, visitor.y - y) < range &&
      Math.abs(visitor.z - z) < SAME_LEVEL &&
      this.notices(visitor.x, visitor.y, visitor.z)
    ) {
      this.add(visitor.x - x, visitor.y - y, visitor.vx, visitor.vy, VISITOR_RADIUS);
    }
    return seen;
  }

  urge(angle: number): void {
    if (Number.isNaN(angle)) {
      this.parts.wishX[this.entity] = this.parts.wishY[this.entity] = this.parts.stalled[this.entity] = 0;
      return;
    }
    this.parts.wishX[this.entity] = Math.cos(angle);
    this.parts.wishY[this.entity] = Math.sin(angle);
  }

  wayIsOpen(angle: number, length: number): boolean {
    const { parts, entity } = this;
    return this.isClearTo(parts.x[entity] + length * Math.cos(angle), parts.y[entity] + length * Math.sin(angle));
  }

  override ground(angle: number): number {
    const free = super.ground(angle);
    if (!this.manners.raysMeetPeople) return free;
    return Math.min(
      free,
      freeOfPeople(this.people(OBSTACLES_WITHIN), Math.cos(angle), Math.sin(angle), this.stride / this.tick, 0.05),
    );
  }

  override admit(start: Spot): Spot | undefined {
    const hasRoom =
      !this.manners.avoids || this.crowd.hasRoom(start.x, start.y, heightAt(this.navmesh, start), this.body.radius);
    return hasRoom ? start : undefined;
  }

  /** At a crowded door, anywhere across its width will do. */
  override arrive(): boolean {
    const { parts, entity, distance } = this;
    if (this.lingers) return false;
    if (super.arrive()) return true;
    if (!this.manners.avoids || distance > Math.max(this.stride, parts.goalWidth[entity] / 2)) return false;
    if (!this.isClearTo(parts.goalX[entity], parts.goalY[entity], parts.goalSite[entity]) || this.people(1).count === 0)
      return false;
    const identity = parts.identity[entity];
    identity.straight &&= Math.max(0, identity.straight - distance);
    parts.arrived[entity] = 1;
    return true;
  }

  override decideAll(members: readonly number[], brain: SensingBrain, values: unknown): void {
    const { parts, order } = this;
    order.length = members.length;
    for (let i = 0; i < members.length; i++) {
      this.entity = order[i] = members[i];
      parts.toTarget[members[i]] = this.hasDestination ? this.distance : 0;
    }
    // Those in front go first, which leaves room for those behind.
    if (this.manners.avoids)
      order.sort((a, b) => parts.toTarget[a] - parts.toTarget[b] || parts.serial[a] - parts.serial[b]);
    for (let i = 0; i < order.length; i++) {
      this.pointAt(order[i]);
      this.seenWithin = -1;
      if (!this.arrive()) this.act(brain, values);
      parts.decidedAt[this.entity] = this.clock.ticks;
    }
  }

  protected abstract act(brain: SensingBrain, values: unknown): void;

  protected override stepTo(x: number, y: number): boolean {
    return (!this.manners.avoids || this.crowd.inTheWay(this.entity, x, y) === undefined) && super.stepTo(x, y);
  }

  /** Whether it can walk straight to a point; onto a given polygon's surface, if one is named. */
  protected isClearTo(x: number, y: number, site = -1): boolean {
    const { parts, entity, walk } = this;
    return (
      walk.trace(parts.site[entity], parts.x[entity], parts.y[entity], x, y) === 1 &&
      (site < 0 || this.navmesh.sameLevel(walk.polygon, site, x, y))
    );
  }

  /** Most people are across open floor, which is quick to test; only the others need an eye ray. */
  private notices(x: number, y: number, z: number): boolean {
    return this.isClearTo(x, y) || this.sees(x, y, z);
  }

  private add(x: number, y: number, vx: number, vy: number, radius: number): void {
    const { seen } = this;
    seen.x[seen.count] = x;
    seen.y[seen.count] = y;
    seen.vx[seen.count] = vx;
    seen.vy[seen.count] = vy;
    seen.touch[seen.count] = radius + this.body.radius;
    seen.wishX[seen.count] = seen.wishY[seen.count] = 0;
    seen.carriesFood[seen.count++] = 0;
  }
}
