import { norm } from "../../geometry/plane.js";
import { liftTravel, roundTrip, TRANSFER } from "../../scene/rides.js";
import type { Lift } from "../../scene/schema.js";
import type { LiftDoor } from "../../world/lift-doors.js";
import type { Link } from "../../world/links.js";
import type { Spot } from "../../world/terrain.js";
import { Company } from "../components/company.js";
import type { Host } from "../components/journey.js";
import { Doing } from "../components/manner.js";
import { Cabin } from "./cabin.js";
import type { Carrying } from "./carrying.js";
import { type Guests, without } from "./guests.js";
import { type Direction, Hoist } from "./hoist.js";
import type { Line } from "./line.js";
import type { Waits } from "./waits.js";

/** Metres per second at which people step in, out and about. */
const SHUFFLE = 1.1;
/** People step in from within some metres of the landing. The doors wait some seconds for one who is held up. */
const BOARDING = { within: 0.45, patience: 12 };

/** One stop: its door, and the lines of those who would go down and up, if it leads that way. */
export interface Landing {
  door: LiftDoor;
  down: Line | undefined;
  up: Line | undefined;
}

/** A lift: its car, its landings and the people who pass between them. */
export class LiftCar implements Host {
  readonly hoist: Hoist;
  readonly lines: Line[];
  private readonly cabin: Cabin;
  private readonly riders: number[] = [];
  /** Who has been called from the line, who is stepping in, and who out; -1 for nobody. */
  private called = -1;
  private entering = -1;
  private leaving = -1;
  private hasLeft = false;

  constructor(
    private readonly guests: Guests,
    private readonly carrying: Carrying,
    readonly lift: Lift,
    readonly landings: readonly Landing[],
    private readonly waits: Waits,
  ) {
    const { riders } = this;
    this.lines = landings.flatMap(({ down, up }) => [down ?? [], up ?? []].flat());
    this.cabin = new Cabin(lift, guests.stage.world.plan.toLocal(lift.at));
    this.hoist = new Hoist(
      lift,
      landings.map(({ door }) => door.z),
      {
        isFull: () => riders.length >= lift.capacity,
        isWanted: (stop) => riders.some((entity) => carrying.own.offStop[entity] === stop),
        isCalled: (stop, direction) => !!this.lineAt(stop, direction)?.members.length,
      },
    );
  }

  get owner(): Lift {
    return this.lift;
  }

  get load(): number {
    return this.riders.length;
  }

  rideSeconds({ onStop, offStop }: Link): number {
    return liftTravel(this.lift, this.heightOf(offStop) - this.heightOf(onStop)) + 2 * (this.lift.doors + TRANSFER);
  }

  /** How long one would wait for it, from where the car is and how many have chosen it already. */
  waitFor(link: Link): number {
    const { lift, hoist } = this;
    const { members, coming } = this.lineFor(link);
    const others = this.lines.reduce((count, line) => count + line.members.length + line.coming.length, this.load);
    const trip = roundTrip(lift, Math.min(lift.capacity, others));
    const first = others > 0 ? trip / 2 : liftTravel(lift, hoist.z - this.heightOf(link.onStop)) + lift.doors;
    return (
      first +
      trip * Math.floor((members.length + coming.length) / lift.capacity) +
      TRANSFER * Math.min(others, lift.capacity)
    );
  }

  expect(entity: number, link: Link): void {
    this.guests.admit(entity, this);
    this.carrying.own.offStop[entity] = link.offStop;
    this.lineFor(link).expect(entity);
  }

  drop(entity: number): void {
    for (const line of this.lines) line.drop(entity);
    if (without(this.riders, entity) && entity !== this.leaving)
      this.cabin.people[this.cabin.people.indexOf(entity)] = -1;
    if (this.called === entity) this.called = -1;
    if (this.entering === entity) this.entering = -1;
    if (this.leaving === entity) this.leaving = -1;
  }

  ride(): void {
    const { hoist, cabin } = this;
    hoist.advance(this.guests.stage.clock.tick);
    if (hoist.state === "open") this.exchange();
    if (this.leaving >= 0) this.stepOut(this.leaving);
    let isSettled = true;
    for (let place = 0; place < cabin.people.length; place++) {
      const entity = cabin.people[place];
      if (entity < 0 || entity === this.entering) continue;
      const { facing } = this.landings[this.carrying.own.offStop[entity]].door;
      if (this.stepTo(entity, ...cabin.points[place], false))
        this.guests.face(entity, Math.cos(facing), Math.sin(facing));
      else isSettled = false;
    }
    const { entering } = this;
    if (entering < 0) return;
    const { x, y } = this.guests.motion;
    if (!isSettled) this.carrying.put(entering, x[entering], y[entering], hoist.z);
    else if (this.stepTo(entering, ...cabin.points[cabin.people.indexOf(entering)], true)) this.entering = -1;
  }

  lead(): void {
    const { guests, called } = this;
    if (called >= 0) guests.keepAt(called, this.linkOf(called).on);
    for (const line of this.lines) line.moveUp();
  }

  serve(): void {
    const { guests, leaving } = this;
    if (leaving >= 0 && this.hasLeft) {
      without(this.riders, leaving);
      this.leaving = -1;
      this.waits.served(guests.journey.arrivedAt[leaving], guests.journey.startedAt[leaving]);
      guests.finish(leaving, "lift", this.lift.id);
    }
    let waiting = +(this.called >= 0);
    for (const line of this.lines) {
      line.takeIn();
      waiting += line.waiting;
    }
    this.waits.passTick(waiting, +(this.hoist.state !== "idle"));
  }

  private heightOf(stop: number): number {
    return this.landings[stop].door.z;
  }

  private lineAt(stop: number, direction: Direction): Line | undefined {
    return direction > 0 ? this.landings[stop].up : this.landings[stop].down;
  }

  private lineFor({ onStop, offStop }: Link): Line {
    return this.lineAt(onStop, this.heightOf(offStop) > this.heightOf(onStop) ? 1 : -1) as Line;
  }

  private linkOf(entity: number): Link {
    const { journey } = this.guests;
    return journey.legOf(entity).rides?.[journey.ride[entity]] as Link;
  }

  /** With the doors open, all who are there get out, and then as many get in as may. */
  private exchange(): void {
    const { hoist, cabin, guests } = this;
    const door = cabin.placeBy(this.landings[hoist.stop].door.sill);
    if (this.letOut(door) || this.leaving >= 0) return;
    if (this.called < 0 && this.entering < 0) hoist.turnIfDone();
    const line = this.lineAt(hoist.stop, hoist.direction);
    if (this.called < 0) this.callFrom(line);
    const { called } = this;
    if (called < 0) {
      if (this.entering < 0) hoist.close();
    } else if (
      this.entering < 0 &&
      guests.reach(called, this.linkOf(called).on, BOARDING.within) < Infinity &&
      this.carrying.askWay(called, ...cabin.points[door], true)
    ) {
      cabin.clear(door);
      cabin.people[door] = this.entering = called;
      this.called = -1;
      this.riders.push(called);
      guests.journey.startedAt[called] = guests.now;
      guests.journey.arrivedAt[called] = Math.min(guests.now, guests.journey.arrivedAt[called]);
      guests.take(called, Doing.Riding, `in the lift ${this.lift.id}`);
      this.callFrom(line);
    } else if (guests.journey.heldFor[called] > BOARDING.patience && this.entering < 0 && this.load > 0) {
      line?.putBack(called);
      this.called = -1;
      hoist.close();
    }
  }

  /** The rest of a party go in with its first, and it would rather wait for the next car than be parted. */
  private callFrom(line: Line | undefined): void {
    const { riders, lift } = this;
    if (!line?.members.length || riders.length >= lift.capacity) return;
    const partyOf = (entity: number): readonly number[] =>
      this.guests.stage.parts.find(Company)?.party[entity] ?? [entity];
    const mate = line.members.findIndex((entity) => partyOf(entity).some((each) => riders.includes(each)));
    const { length } = partyOf(line.members[0]);
    if (mate >= 0 || riders.length === 0 || length > lift.capacity || riders.length + length <= lift.capacity)
      this.called = line.call(Math.max(0, mate)) as number;
  }

  /** Brings the next who gets out here to the door, and through it. Returns whether there is one. */
  private letOut(door: number): boolean {
    const { cabin, guests } = this;
    const { people, points } = cabin;
    let next = -1;
    for (let place = 0; place < people.length; place++) {
      const isHere = people[place] >= 0 && this.carrying.own.offStop[people[place]] === this.hoist.stop;
      if (isHere && (next < 0 || cabin.stepsBetween(place, door) < cabin.stepsBetween(next, door))) next = place;
    }
    if (next < 0) return false;
    const { x, y } = guests.motion;
    const fromPlace = (entity: number, place: number): number =>
      norm(points[place][0] - x[entity], points[place][1] - y[entity]);
    if (fromPlace(people[next], next) > 1e-6) return true;
    if (next === door && this.leaving < 0) {
      this.leaving = people[door];
      people[door] = -1;
    } else if (
      next !== door &&
      (this.leaving < 0 || cabin.stepsBetween(next, door) > 1 || fromPlace(this.leaving, door) > 0.42)
    )
      cabin.swapTowards(next, door);
    return true;
  }

  private stepOut(entity: number): void {
    const off: Spot = this.linkOf(entity).off;
    this.hasLeft = this.stepTo(entity, off.x, off.y, true);
    if (this.hasLeft) this.guests.motion.nextSite[entity] = off.site;
    else if (this.guests.motion.nextX[entity] === this.guests.motion.x[entity])
      this.hasLeft = this.carrying.setDown(entity);
  }

  /** Returns whether it gets there in this tick. Only through the door need it mind people outside. */
  private stepTo(entity: number, x: number, y: number, isInDoor: boolean): boolean {
    const { guests, carrying, hoist } = this;
    const { motion } = guests;
    const [dx, dy] = [x - motion.x[entity], y - motion.y[entity]];
    const share = Math.min(1, (SHUFFLE * guests.stage.clock.tick) / norm(dx, dy));
    const [toX, toY] = share === 1 ? [x, y] : [motion.x[entity] + share * dx, motion.y[entity] + share * dy];
    guests.face(entity, dx, dy);
    if (isInDoor) return carrying.tryStep(entity, toX, toY, hoist.z, true) && share === 1;
    carrying.put(entity, toX, toY, hoist.z);
    return share === 1;
  }
}
