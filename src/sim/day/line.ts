import { norm } from "../../geometry/plane.js";
import { Doing } from "../components/manner.js";
import { Queueing } from "../components/queueing.js";
import { LINE_STEP } from "../demand/service-points.js";
import { type Guests, without } from "./guests.js";
import type { LinePath } from "./line-path.js";
import type { Mark } from "./mark.js";

/** The least gap between bodies in a line. */
const GAP = 0.25;
/** People join within some metres of the tail, or further off once they have been held up for some seconds. */
const JOIN = { within: 1.5, heldWithin: 5, heldFor: 2 };
/** Someone on the way is told of a new tail when it has moved some metres, and a share of their distance. */
const MOVED = { metres: 1.2, share: 0.3 };
/** Those who move up look so many points ahead. */
const LOOK_AHEAD = 4;
/** One who cannot get to their place for some seconds lets the next go first. */
const GIVES_PLACE = 15;

/** Lines are weighed from within so many metres. */
export const IN_VIEW = 40;

/** People who wait their turn one behind another. */
export class Line {
  /** From the head. */
  readonly members: number[] = [];
  /** Those who are still on their way to it. */
  readonly coming: number[] = [];
  /** The point of the last member, as of the last tick; -1 if there is none. */
  lastPoint = -1;
  private lastArrival = 0;
  private readonly own: Queueing;

  /** `front` is what the first faces. */
  constructor(
    private readonly guests: Guests,
    readonly path: LinePath,
    readonly front: Pick<Mark, "x" | "y">,
    readonly owner: object,
    private readonly words: string,
  ) {
    this.own = guests.stage.parts.use(Queueing);
  }

  /** Where the next to come would stand. A line that has run out of floor ends where it must. */
  get tail(): Mark {
    const { path } = this;
    return path.at(this.tailPoint) ?? path.marks[path.marks.length - 1];
  }

  /** The members who have got to their places. */
  get waiting(): number {
    const { members, guests } = this;
    let count = members.length;
    while (count > 0 && guests.journey.arrivedAt[members[count - 1]] > guests.now) count--;
    return count;
  }

  private get tailPoint(): number {
    return this.members.length > 0 ? this.lastPoint + 2 : 0;
  }

  expect(entity: number): void {
    this.coming.push(entity);
    this.sendToTail(entity);
  }

  drop(entity: number): void {
    if (!without(this.coming, entity) && without(this.members, entity)) this.measure();
  }

  /** Those who are in it, or on their way and nearer than someone. */
  aheadOf(entity: number): number {
    const { guests, coming, tail } = this;
    const own = guests.distanceTo(entity, tail);
    let ahead = this.members.length;
    for (let i = 0; i < coming.length; i++)
      ahead += +(coming[i] !== entity && guests.distanceTo(coming[i], tail) < own);
    return ahead;
  }

  /** In plan. */
  metresToHead(entity: number): number {
    const { x, y } = this.guests.motion;
    return norm(this.path.marks[0].x - x[entity], this.path.marks[0].y - y[entity]);
  }

  /** Every so many seconds, lets each who is on the way change to the line that `choose` gives. */
  reconsider(seconds: number, choose: (entity: number) => Line): void {
    const { coming, own } = this;
    const { now } = this.guests;
    for (let i = coming.length - 1; i >= 0; i--) {
      const entity = coming[i];
      if (own.looksAt[entity] > now || this.guests.distanceTo(entity, this.tail) > IN_VIEW) continue;
      own.looksAt[entity] = now + seconds;
      const better = choose(entity);
      if (better === this) continue;
      coming.splice(i, 1);
      better.expect(entity);
    }
  }

  /** Takes one out, to be served: the first, unless another place is named. */
  call(place = 0): number | undefined {
    const [first] = this.members.splice(place, 1);
    this.measure();
    return first;
  }

  putBack(entity: number): void {
    this.members.unshift(entity);
    this.own.point[entity] = 0;
    this.measure();
  }

  /** Lets in those who have got to the tail, nearest first. `accepts` may turn one away. */
  takeIn(accepts?: (entity: number) => boolean): void {
    const { guests, coming, own } = this;
    for (let entity = this.nextToJoin(); entity >= 0; entity = this.nextToJoin()) {
      without(coming, entity);
      guests.journey.arrivedAt[entity] = guests.now;
      if (accepts && !accepts(entity)) continue;
      // It has arrived when it can have walked the last steps to its place, and never before the one ahead.
      const steps = Math.round(
        Math.min(JOIN.within, guests.distanceTo(entity, this.tail)) / guests.motion.stride[entity],
      );
      this.lastArrival = Math.max(this.lastArrival, (guests.stage.clock.ticks + steps) * guests.stage.clock.tick);
      guests.journey.arrivedAt[entity] = this.lastArrival;
      this.members.push(entity);
      this.measure();
      own.point[entity] = this.lastPoint;
      guests.take(entity, Doing.Queueing, this.words);
    }
    for (let i = 0; i < coming.length; i++) {
      const moved = Math.abs(own.point[coming[i]] - this.tailPoint) * LINE_STEP;
      if (moved > MOVED.metres && moved > MOVED.share * Math.min(30, guests.distanceTo(coming[i], this.tail)))
        this.sendToTail(coming[i]);
    }
  }

  /** Has everyone take this tick's step towards their place. */
  moveUp(): void {
    const { guests, members, own, path } = this;
    for (let i = 0, point = 0; i < members.length; point += this.pointsAfter(i++)) {
      const entity = members[i];
      const isPlaced = path.at(point) !== undefined;
      let next = Math.max(point, Math.min(own.point[entity], path.marks.length - 1));
      if (isPlaced && guests.distanceTo(entity, path.marks[next]) < LOOK_AHEAD * LINE_STEP)
        next = Math.max(point, next - LOOK_AHEAD);
      own.point[entity] = next;
      if (guests.keepAt(entity, isPlaced ? guests.spotFor(entity, path.marks[next]) : undefined)) {
        const ahead = point > 0 && isPlaced ? path.marks[point - 1] : this.front;
        guests.face(entity, ahead.x - guests.motion.x[entity], ahead.y - guests.motion.y[entity]);
        guests.journey.heldFor[entity] = 0;
      } else if (guests.journey.heldFor[entity] > GIVES_PLACE) this.letPass(i);
    }
  }

  /** In a lane for one, somebody who joined later may be standing nearer the head. */
  private letPass(i: number): void {
    const { guests, members, own, path } = this;
    const [entity, next] = [members[i], members[i + 1]];
    const place = path.marks[own.point[entity]];
    guests.journey.heldFor[entity] = 0;
    if (next === undefined || guests.distanceTo(next, place) >= guests.distanceTo(entity, place)) return;
    [members[i], members[i + 1]] = [next, entity];
  }

  private pointsAfter(i: number): number {
    const { radius } = this.guests.motion;
    const { members } = this;
    return i + 1 < members.length ? Math.ceil((radius[members[i]] + radius[members[i + 1]] + GAP) / LINE_STEP) : 0;
  }

  private measure(): void {
    this.lastPoint = this.members.length > 0 ? 0 : -1;
    for (let i = 0; i < this.members.length; i++) this.lastPoint += this.pointsAfter(i);
  }

  private sendToTail(entity: number): void {
    this.own.point[entity] = this.tailPoint;
    this.guests.send(entity, this.tailFor(entity));
  }

  /** A wide body may have no room at the very tail. */
  private tailFor(entity: number) {
    const { guests, path } = this;
    for (let point = path.at(this.tailPoint) ? this.tailPoint : path.marks.length - 1; point >= 0; point--) {
      const spot = guests.spotFor(entity, path.marks[point]);
      if (spot) return spot;
    }
    return guests.motion.spotOf(entity);
  }

  private nextToJoin(): number {
    const { guests, coming, members } = this;
    if (coming.length === 0) return -1;
    const { tail } = this;
    const isOverfull = this.path.at(this.tailPoint) === undefined;
    let [nearest, least] = [-1, Infinity];
    for (let i = 0; i < coming.length; i++) {
      const entity = coming[i];
      const away = guests.distanceTo(entity, tail);
      if (away >= least || guests.manner.lingers[entity]) continue;
      const within = guests.journey.heldFor[entity] > JOIN.heldFor ? JOIN.heldWithin : JOIN.within;
      // Beyond the floor that it has, a line is a huddle.
      const huddle = isOverfull ? 0.5 * Math.sqrt(members.length - this.path.marks.length / 2 + 1) : 0;
      if (
        away > within + huddle + 1 ||
        (!isOverfull && guests.reach(entity, this.tailFor(entity), within) === Infinity)
      )
        continue;
      nearest = entity;
      least = away;
    }
    return nearest;
  }
}
