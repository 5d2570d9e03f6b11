import { query } from "bitecs";
import { norm, TURN } from "../../geometry/plane.js";
import type { Clock } from "../clock.js";
import { Doing } from "../components/manner.js";
import { Route } from "../components/route.js";
import type { Components } from "../components/store.js";
import { Urge } from "../components/urge.js";
import { Weaving } from "../components/weaving.js";
import { Yielding } from "../components/yielding.js";
import type { Crowd } from "../crowd.js";
import type { Cursor } from "../cursor.js";
import type { Kit } from "../kit.js";
import type { MeshLegs } from "../legs/mesh-legs.js";
import type { State } from "../state.js";

/** Seconds without headway after which an agent has others give way. */
const PATIENCE = 2;
/** Seconds for which they then do: longer for someone who is coming the other way, or is in the way of one who is. */
const PRESSED = { usually: 1, opposed: 2 };
const WAYS_OUT = 16;
/** An agent is jammed if it has stayed within some metres for some seconds, facing the earliest of those near. */
const JAM = { within: 1.5, seconds: 15, near: 2.5 };
/** Seconds after which it is jammed whomever it faces. */
const LONGEST = { inQueue: 600, otherwise: 60 };
/** It then goes some metres away and stays for some seconds, or up to twice that. Both grow with each jam. */
const RETREAT = { metres: 2, seconds: 3, mostTimes: 8 };

/** Those who must clear the way for oncoming people step before the rest choose, or those behind would take the room. */
export function makeRoom({ parts, troops }: State): void {
  for (const { neighbours, turns, kit } of troops) {
    if (!neighbours) continue;
    const yielder = kit.get(yielderOf);
    for (let i = 0; i < turns.length; i++) if (!parts.goal.arrived[turns[i]]) yielder.actEarly(turns[i]);
  }
}

/**
 * Keeps a crowd from jamming for good. Whoever is stuck makes the later arrivals in their way step aside, and those pass
 * the order on. Where there is no room for that, they back off for random times, and so come back one by one.
 */
export function giveWay({ parts, entities, troops }: State): void {
  const yielding = parts.find(Yielding);
  if (!yielding) return;
  for (const { neighbours, turns, kit } of troops) {
    if (!neighbours) continue;
    const yielder = kit.get(yielderOf);
    for (let i = 0; i < turns.length; i++) if (!parts.goal.arrived[turns[i]]) yielder.act(turns[i]);
  }
  const all = query(entities, [yielding]);
  for (let i = 0; i < all.length; i++) yielding.passTick(all[i]);
}

const yielderOf = (kit: Kit): Yielder => new Yielder(kit);

/** The rules, for one population. */
class Yielder {
  private readonly agent: Cursor;
  private readonly mesh: MeshLegs;
  private readonly crowd: Crowd;
  private readonly parts: Components;
  private readonly urge: Urge;
  private readonly own: Yielding;
  private readonly weaving: Weaving | undefined;
  private readonly clock: Clock;
  private readonly avoids: boolean;

  constructor(kit: Kit) {
    this.agent = kit.agent;
    this.mesh = kit.mesh;
    this.crowd = kit.crowd;
    this.parts = kit.stage.parts;
    this.urge = kit.own(Urge);
    this.own = kit.own(Yielding);
    this.weaving = kit.stage.parts.find(Weaving);
    this.clock = kit.stage.clock;
    this.avoids = kit.role.avoids;
  }

  actEarly(entity: number): void {
    const { own } = this;
    if (!own.mustYield(entity, this.parts.manner) || (own.backsOffFor[entity] === 0 && !own.isOpposed[entity])) return;
    this.agent.pointAt(entity);
    this.comply(entity);
    own.actedEarly[entity] = 1;
    this.urge.decidedAt[entity] = this.clock.ticks;
  }

  act(entity: number): void {
    const { own, urge, clock } = this;
    const { x, y, nextX, nextY } = this.parts.motion;
    this.agent.pointAt(entity);
    if (this.parts.manner.doing[entity] === Doing.Riding || this.isAmongWeavers(entity)) {
      own.hold(entity, x[entity], y[entity]);
      return;
    }
    if (this.avoids && own.backsOffFor[entity] === 0 && this.isJammed(entity)) this.beginRetreat(entity);
    // Others have counted on a step that it has chosen, so that stands.
    const stands = nextX[entity] === x[entity] && nextY[entity] === y[entity];
    if (stands && own.mustYield(entity, this.parts.manner)) this.comply(entity);
    else if (!own.actedEarly[entity]) this.press(entity);
    urge.decidedAt[entity] = clock.ticks;
  }

  /** Those who weave settle things among themselves, and need these rules only when held up near others. */
  private isAmongWeavers(entity: number): boolean {
    const { weaving, crowd } = this;
    if (weaving?.askedAt[entity] !== this.clock.ticks) return false;
    if (weaving.heldSince[entity] === Infinity) return true;
    const { x, y, z } = this.parts.motion;
    for (let i = crowd.gather(entity, x[entity], y[entity], z[entity], JAM.within) - 1; i >= 0; i--)
      if (weaving.askedAt[crowd.near[i]] < 0 && !this.parts.goal.arrived[crowd.near[i]]) return false;
    return true;
  }

  private comply(entity: number): void {
    if (this.own.backsOffFor[entity] > 0) this.retreat(entity);
    else this.stepAside(entity);
  }

  /** Keeps count of the time without headway, and when patience ends, has those in the way give way. */
  private press(entity: number): void {
    const { tick, stride } = this.agent;
    const { x, y, nextX, nextY } = this.parts.motion;
    const { stalled } = this.urge;
    const alongX = this.urge.x[entity];
    const alongY = this.urge.y[entity];
    if (!this.avoids || (alongX === 0 && alongY === 0)) return;
    const gained = (nextX[entity] - x[entity]) * alongX + (nextY[entity] - y[entity]) * alongY;
    stalled[entity] =
      gained < 0.1 * stride ? Math.min(2 * PATIENCE, stalled[entity] + tick) : Math.max(0, stalled[entity] - tick);
    if (stalled[entity] < PATIENCE) return;
    this.pressOn(entity, alongX, alongY, this.parts.life.serial[entity]);
    if (gained === 0) this.edgeAlongRoute(entity);
  }

  private fromHold(entity: number): number {
    const { x, y } = this.parts.motion;
    return norm(x[entity] - this.own.heldX[entity], y[entity] - this.own.heldY[entity]);
  }

  private faces(entity: number, other: number): boolean {
    const { x, y } = this.urge;
    return x[other] * x[entity] + y[other] * y[entity] < -0.5;
  }

  /** Those who converge on one door face each other too, and only need to wait. */
  private isBoundElsewhere(entity: number, other: number): boolean {
    return this.parts.goal.differ(entity, other);
  }

  private isJammed(entity: number): boolean {
    const { crowd, own, agent } = this;
    const { x, y, z } = this.parts.motion;
    const { life } = this.parts;
    const { x: wishX, y: wishY } = this.urge;
    if (agent.age === 0 || this.fromHold(entity) > JAM.within || (wishX[entity] === 0 && wishY[entity] === 0))
      own.hold(entity, x[entity], y[entity]);
    const held = own.heldFor[entity] * agent.tick;
    if (held < JAM.seconds) return false;
    const count = crowd.gather(entity, x[entity], y[entity], z[entity], JAM.near);
    let [earliest, isQueue] = [entity, count > 0];
    for (let i = 0; i < count; i++) {
      const other = crowd.near[i];
      isQueue &&= !this.isBoundElsewhere(entity, other);
      const isBacking = own.backsOffFor[other] > 0;
      if (isBacking && this.faces(entity, other)) return true;
      if (!isBacking && life.serial[other] < life.serial[earliest]) earliest = other;
    }
    return (
      (this.isBoundElsewhere(entity, earliest) && this.faces(entity, earliest)) ||
      held >= (isQueue ? LONGEST.inQueue : LONGEST.otherwise)
    );
  }

  private beginRetreat(entity: number): void {
    const { own, agent, urge } = this;
    own.retreats[entity] = Math.min(RETREAT.mostTimes, own.retreats[entity] + 1);
    own.backsOffFor[entity] = Math.ceil((RETREAT.seconds * own.retreats[entity] * (1 + agent.random())) / agent.tick);
    own.hold(entity, this.parts.motion.x[entity], this.parts.motion.y[entity]);
    urge.stalled[entity] = 0;
    agent.heading = Math.atan2(-urge.y[entity], -urge.x[entity]);
  }

  /** Walks on, as nearly straight as there is room for. */
  private retreat(entity: number): void {
    const { agent, own } = this;
    const { heading, stride } = agent;
    agent.rule = "backing off";
    this.urge.set(entity, heading);
    if (this.fromHold(entity) > RETREAT.metres + own.retreats[entity] / 2) {
      if (own.pressedFor[entity] > 0) this.stepAside(entity);
      return;
    }
    const first = agent.random() < 0.5 ? 1 : -1;
    for (let way = 0; way < WAYS_OUT; way++) {
      const angle = heading + first * swerve(way);
      if (!agent.step(angle, stride / 2) && !agent.step(angle, stride / 6)) continue;
      if (way < WAYS_OUT / 2) agent.heading = (heading + angle) / 2;
      return;
    }
  }

  /** A gap may be so tight that no ray finds it, and only the route itself leads through. */
  private edgeAlongRoute(entity: number): void {
    const { mesh, parts } = this;
    const corner = parts.find(Route)?.corners[entity]?.at(-1);
    if (!corner) return;
    const { x, y } = parts.motion.spotOf(entity);
    const { walk } = mesh;
    const share = Math.min(1, this.agent.stride / 3 / norm(corner.x - x, corner.y - y));
    const isClear = mesh.isClearTo(entity, x + share * (corner.x - x), y + share * (corner.y - y));
    if (isClear && !mesh.meetsSomeone(entity, walk.x, walk.y))
      parts.motion.intend(entity, walk.x, walk.y, walk.polygon);
  }

  private pressOn(entity: number, alongX: number, alongY: number, rank: number): void {
    const { crowd, own } = this;
    const { x, y, z, radius } = this.parts.motion;
    const reach = radius[entity] + crowd.widest + 0.35;
    for (let i = crowd.gather(entity, x[entity], y[entity], z[entity], reach) - 1; i >= 0; i--) {
      const other = crowd.near[i];
      const dx = x[other] - x[entity];
      const dy = y[other] - y[entity];
      const left = dy * alongX - dx * alongY;
      const isAhead = dx * alongX + dy * alongY > 0 && Math.abs(left) < radius[entity] + radius[other] + 0.05;
      const ownRank = this.weaving?.restsAt[other] === this.clock.ticks ? Infinity : this.parts.life.serial[other];
      const otherRank = own.pressedFor[other] > 0 ? own.pressedRank[other] : ownRank;
      if (!isAhead || otherRank < rank) continue;
      const isPassedOn = rank !== this.parts.life.serial[entity];
      const isOpposed = this.isBoundElsewhere(entity, other) && (isPassedOn || this.faces(entity, other));
      const ticks = Math.ceil((isOpposed ? PRESSED.opposed : PRESSED.usually) / this.clock.tick);
      // Onwards, and off the presser's line.
      const angle = Math.atan2(alongY, alongX) + (left > 0 ? 1 : -1) * (Math.PI / 3);
      own.press(other, ticks, rank, isOpposed, angle, Math.atan2(dy, dx));
    }
  }

  /** Steps as nearly as it can the way that it is pressed. If people stop that, it presses them in turn. */
  private stepAside(entity: number): void {
    const { agent, own } = this;
    const length = Math.min(agent.stride, 0.4);
    let blocked = Number.NaN;
    agent.rule = "giving way";
    for (let way = 0; way < WAYS_OUT; way++) {
      const angle = own.pressedAngle[entity] + swerve(way);
      if (Math.cos(angle - own.pressedAway[entity]) < -0.1 || !this.mesh.isClearAlong(entity, angle, length / 3))
        continue;
      if (agent.step(angle, length) || agent.step(angle, length / 3)) return;
      if (Number.isNaN(blocked)) blocked = angle;
    }
    // With its back to a wall, it has the presser step back instead.
    const onto = Number.isNaN(blocked) ? own.pressedAway[entity] + Math.PI : blocked;
    this.pressOn(entity, Math.cos(onto), Math.sin(onto), own.pressedRank[entity]);
  }
}

/** No turn, and then ever wider ones to either side. */
function swerve(way: number): number {
  return (way % 2 ? 1 : -1) * Math.ceil(way / 2) * (TURN / WAYS_OUT);
}
