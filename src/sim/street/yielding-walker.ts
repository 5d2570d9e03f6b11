import type { SensingBrain } from "../../brains/brain.js";
import { Pose } from "../../brains/street/street-agent.js";
import { norm, TURN } from "../../geometry/plane.js";
import { SocialWalker } from "./social-walker.js";

/** Seconds without headway after which an agent has others give way. */
const PATIENCE = 2;
const WAYS_OUT = 16;
/** An agent is jammed if it has stayed within some metres for some seconds, facing the earliest of those near. */
const JAM = { within: 1.5, seconds: 15, near: 2.5 };
/** Seconds after which it is jammed whomever it faces. */
const LONGEST = { inQueue: 600, otherwise: 60 };
/** It then goes some metres away and stays for some seconds, or up to twice that. Both grow with each jam. */
const RETREAT = { metres: 2, seconds: 3, mostTimes: 8 };

/**
 * An agent that cannot jam for good. Whoever is stuck makes the later arrivals in their way step aside, and those pass
 * the order on. Where there is no room for that, they back off for random times, and so come back one by one.
 */
export class YieldingWalker extends SocialWalker {
  protected act(brain: SensingBrain, values: unknown): void {
    const { avoids } = this.manners;
    if (avoids && this.isJammed()) this.beginRetreat();
    if (this.isRetreating) this.retreat();
    else if (this.isPressed && !(this.pose & Pose.Sitting)) this.giveWay();
    else {
      brain.decide(this as never, values as never);
      if (avoids) this.press();
    }
  }

  private get isPressed(): boolean {
    return this.parts.pressedUntil[this.entity] >= this.clock.ticks;
  }

  private get isRetreating(): boolean {
    return this.parts.heldSince[this.entity] > this.clock.ticks;
  }

  private get fromHold(): number {
    const { parts, entity } = this;
    return norm(parts.x[entity] - parts.heldX[entity], parts.y[entity] - parts.heldY[entity]);
  }

  private isJammed(): boolean {
    const { parts, entity, crowd, clock } = this;
    const { wishX, wishY, goalX, goalY } = parts;
    if (this.isRetreating) return false;
    if (this.age === 0 || this.fromHold > JAM.within || (wishX[entity] === 0 && wishY[entity] === 0)) {
      parts.heldX[entity] = parts.x[entity];
      parts.heldY[entity] = parts.y[entity];
      parts.heldSince[entity] = clock.ticks;
    }
    const held = (clock.ticks - parts.heldSince[entity]) * clock.tick;
    if (held < JAM.seconds) return false;
    const faces = (other: number): boolean => wishX[other] * wishX[entity] + wishY[other] * wishY[entity] < -0.5;
    // Those who converge on one door face each other too, and only need to wait.
    const isBoundElsewhere = (other: number): boolean =>
      norm(goalX[other] - goalX[entity], goalY[other] - goalY[entity]) > JAM.near;
    const count = crowd.gather(entity, parts.x[entity], parts.y[entity], parts.z[entity], JAM.near);
    let [earliest, isQueue] = [entity, count > 0];
    for (let i = 0; i < count; i++) {
      const other = crowd.near[i];
      isQueue &&= !isBoundElsewhere(other);
      const isBacking = parts.heldSince[other] > clock.ticks;
      if (isBacking && faces(other)) return true;
      if (!isBacking && parts.serial[other] < parts.serial[earliest]) earliest = other;
    }
    return (isBoundElsewhere(earliest) && faces(earliest)) || held >= (isQueue ? LONGEST.inQueue : LONGEST.otherwise);
  }

  private beginRetreat(): void {
    const { parts, entity, clock } = this;
    parts.retreats[entity] = Math.min(RETREAT.mostTimes, parts.retreats[entity] + 1);
    const seconds = RETREAT.seconds * parts.retreats[entity] * (1 + this.random());
    parts.heldSince[entity] = clock.ticks + Math.ceil(seconds / clock.tick);
    parts.heldX[entity] = parts.x[entity];
    parts.heldY[entity] = parts.y[entity];
    parts.stalled[entity] = 0;
    this.heading = Math.atan2(-parts.wishY[entity], -parts.wishX[entity]);
  }

  /** Walks on, as nearly straight as there is room for. */
  private retreat(): void {
    const { parts, entity, heading } = this;
    this.rule = "backing off";
    this.urge(heading);
    if (this.fromHold > RETREAT.metres + parts.retreats[entity] / 2) {
      if (this.isPressed) this.giveWay();
      return;
    }
    const first = this.random() < 0.5 ? 1 : -1;
    for (let way = 0; way < WAYS_OUT; way++) {
      const angle = heading + (way % 2 ? first : -first) * Math.ceil(way / 2) * (TURN / WAYS_OUT);
      if (!this.step(angle, this.stride / 2) && !this.step(angle, this.stride / 6)) continue;
      if (way < WAYS_OUT / 2) this.heading = (heading + angle) / 2;
      return;
    }
  }

  /** Keeps count of the time without headway, and when patience ends, has those in the way give way. */
  private press(): void {
    const { parts, entity, tick } = this;
    const alongX = parts.wishX[entity];
    const alongY = parts.wishY[entity];
    if (alongX === 0 && alongY === 0) return;
    const gained = (parts.nextX[entity] - parts.x[entity]) * alongX + (parts.nextY[entity] - parts.y[entity]) * alongY;
    parts.stalled[entity] =
      gained < 0.1 * this.stride
        ? Math.min(2 * PATIENCE, parts.stalled[entity] + tick)
        : Math.max(0, parts.stalled[entity] - tick);
    if (parts.stalled[entity] < PATIENCE) return;
    this.pressOn(alongX, alongY, parts.serial[entity]);
    if (gained === 0) this.edgeAlongRoute();
  }

  /** A gap may be so tight that no ray finds it, and only the route itself leads through. */
  private edgeAlongRoute(): void {
    const { parts, entity, walk } = this;
    const corner = parts.route[entity]?.at(-1);
    if (!corner) return;
    const [x, y] = [parts.x[entity], parts.y[entity]];
    const share = Math.min(1, this.stride / 3 / norm(corner.x - x, corner.y - y));
    const isClear = this.isClearTo(x + share * (corner.x - x), y + share * (corner.y - y));
    if (isClear && this.crowd.inTheWay(entity, walk.x, walk.y) === undefined) this.intend(walk.x, walk.y, walk.polygon);
  }

  private pressOn(alongX: number, alongY: number, rank: number): void {
    const { parts, entity, crowd, clock } = this;
    const reach = this.body.radius + crowd.widest + 0.35;
    for (let i = crowd.gather(entity, parts.x[entity], parts.y[entity], parts.z[entity], reach) - 1; i >= 0; i--) {
      const other = crowd.near[i];
      const [dx, dy] = [parts.x[other] - parts.x[entity], parts.y[other] - parts.y[entity]];
      const isAhead =
        dx * alongX + dy * alongY > 0 &&
        Math.abs(dy * alongX - dx * alongY) < this.body.radius + parts.radius[other] + 0.05;
      const ownRank = parts.pressedUntil[other] >= clock.ticks ? parts.pressedRank[other] : parts.serial[other];
      if (!isAhead || ownRank < rank) continue;
      parts.pressedUntil[other] = clock.ticks + 1;
      parts.pressedRank[other] = rank;
      // Onwards, and off the presser's line.
      const aside = dy * alongX - dx * alongY > 0 ? 1 : -1;
      parts.pressedAngle[other] = Math.atan2(alongY, alongX) + aside * (Math.PI / 3);
      parts.pressedBy[other] = Math.atan2(dy, dx);
    }
  }

  /** Steps as nearly as it can the way that it is pressed. If people stop that, it presses them in turn. */
  private giveWay(): void {
    const { parts, entity } = this;
    const wanted = parts.pressedAngle[entity];
    const length = Math.min(this.stride, 0.4);
    let blocked = Number.NaN;
    this.rule = "giving way";
    for (let way = 0; way < WAYS_OUT; way++) {
      const angle = wanted + (way % 2 ? 1 : -1) * Math.ceil(way / 2) * (TURN / WAYS_OUT);
      if (Math.cos(angle - parts.pressedBy[entity]) < -0.1 || !this.wayIsOpen(angle, length / 3)) continue;
      if (this.step(angle, length) || this.step(angle, length / 3)) return;
      if (Number.isNaN(blocked)) blocked = angle;
    }
    // With its back to a wall, it has the presser step back instead.
    const onto = Number.isNaN(blocked) ? parts.pressedBy[entity] + Math.PI : blocked;
    this.pressOn(Math.cos(onto), Math.sin(onto), parts.pressedRank[entity]);
  }
}
