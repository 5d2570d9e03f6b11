import { seededRandom } from "../../base/random.js";
import { meanOf } from "../../scene/day.js";
import type { Service } from "../../scene/schema.js";
import type { Host } from "../components/journey.js";
import { Doing } from "../components/manner.js";
import { drawSpan } from "../demand/spans.js";
import type { Guests } from "./guests.js";
import type { Line } from "./line.js";
import type { Mark } from "./mark.js";
import type { Waits } from "./waits.js";

/** Seconds between one person's leaving and the next one's start, as measured. */
export const STEP_UP = 0.6;
/** Service starts within some metres of the server, or further off after some seconds of being held up. */
const THERE = { within: 0.3, heldWithin: 1.2, heldFor: 1.5, anywhereAfter: 30 };
/** For some seconds, a server waits for those who were called before its own customer. */
const IN_ORDER = 3;
/** A gate that is passed both ways turns round for one who has waited some seconds longer, once the last is some metres out. */
const TURNING = { longer: 15, clear: 1.6, seconds: 3 };

interface Server {
  mark: Mark;
  /** -1 while it is free. */
  customer: number;
  calledAt: number;
  /** Counts the calls, and so gives their order. */
  call: number;
  /** Whether the customer found it free, and so has not waited at all. */
  wasFree: boolean;
  /** The tick at which it is done; Infinity while the customer steps up. */
  doneAt: number;
  /** The line of its present or last customer; and that last one, with when they were done. */
  line: Line | undefined;
  last: number;
  freeSince: number;
}

export function serverAt(mark: Mark): Server {
  return {
    mark,
    customer: -1,
    calledAt: 0,
    call: 0,
    wasFree: false,
    doneAt: Infinity,
    line: undefined,
    last: -1,
    freeSince: -Infinity,
  };
}

/** One line and the servers that it feeds, first come first served. */
export class Desk implements Host {
  /** The one that shares its server, from the other side of a gate. */
  opposite: Desk | undefined;
  private calls = 0;
  private readonly accepts = (entity: number): boolean => this.takesIn(entity);

  constructor(
    private readonly guests: Guests,
    readonly service: Service,
    readonly line: Line,
    readonly servers: readonly Server[],
    readonly facing: number,
    private readonly waits: Waits,
  ) {}

  get owner(): Service {
    return this.service;
  }

  /** Those who wait, in the line or on the step from it. */
  get waiting(): number {
    const { journey, now } = this.guests;
    let count = this.line.waiting;
    for (const { customer, doneAt, wasFree, line } of this.servers)
      count += +(
        customer >= 0 &&
        line === this.line &&
        doneAt === Infinity &&
        !wasFree &&
        journey.arrivedAt[customer] <= now
      );
    return count;
  }

  /** The servers at which one of its line is being served. */
  get serving(): number {
    let count = 0;
    for (const server of this.servers) count += +(this.isOwn(server) && server.doneAt < Infinity);
    return count;
  }

  private get busy(): number {
    let count = 0;
    for (const { customer } of this.servers) count += +(customer >= 0);
    return count;
  }

  /** The seconds that someone would wait behind those who are there, or will be first. */
  waitFor(entity: number): number {
    const { servers } = this;
    const against = this.opposite?.line;
    // Going against the stream takes longer than following it.
    const ahead =
      this.line.aheadOf(entity) + this.busy + 2 * ((against?.members.length ?? 0) + (against?.coming.length ?? 0));
    return (Math.max(0, ahead - servers.length + 1) * (meanOf(this.service.time) + STEP_UP)) / servers.length;
  }

  expect(entity: number): void {
    this.guests.admit(entity, this);
    this.line.expect(entity);
  }

  drop(entity: number): void {
    this.line.drop(entity);
    for (const server of this.servers) if (server.customer === entity) server.customer = -1;
  }

  lead(): void {
    const { guests, facing } = this;
    for (const server of this.servers) {
      const { customer, mark } = server;
      if (this.isOwn(server) && guests.keepAt(customer, guests.spotFor(customer, mark)))
        guests.face(customer, -Math.cos(facing), -Math.sin(facing));
    }
    this.line.moveUp();
  }

  serve(): void {
    const { guests, line, servers } = this;
    for (const server of servers)
      if (this.isOwn(server) && server.doneAt === Infinity && this.mayStart(server)) this.start(server);
    for (const server of servers)
      if (this.isOwn(server) && server.doneAt <= guests.stage.clock.ticks) this.finish(server);
    line.takeIn(this.accepts);
    while (line.members.length > 0 && this.busy < servers.length && this.hasTurn()) this.callNext();
  }

  private isOwn({ customer, line }: Server): boolean {
    return customer >= 0 && line === this.line;
  }

  private hasTurn(): boolean {
    const { guests, opposite, line } = this;
    if (!opposite) return true;
    const [{ mark, last, freeSince, line: used }] = this.servers;
    const since = ({ members }: Line): number => guests.journey.arrivedAt[members[0]] ?? Infinity;
    if (used !== opposite.line) return since(opposite.line) >= since(line) - TURNING.longer;
    const isClear = guests.now - freeSince > TURNING.seconds || guests.distanceTo(last, mark) > TURNING.clear;
    return isClear && since(line) < since(opposite.line) - TURNING.longer;
  }

  private takesIn(entity: number): boolean {
    const { guests, service } = this;
    const leg = guests.journey.legOf(entity);
    const waiting = this.line.members.length + this.busy - this.servers.length;
    leg.verdict ??= waiting >= (service.giveUp ?? Infinity) ? "gave up" : "joined";
    if (leg.verdict === "gave up") {
      this.waits.turnedAway(guests.now);
      guests.finish(entity, "gave up", service.id);
      return false;
    }
    // Whoever is still stepping up to a free server came before this one.
    for (const server of this.servers) server.wasFree = false;
    return true;
  }

  private callNext(): void {
    const { guests, line } = this;
    const entity = line.call() as number;
    let nearest = this.servers[0];
    for (const server of this.servers) {
      const isNearer =
        nearest.customer >= 0 || guests.distanceTo(entity, server.mark) < guests.distanceTo(entity, nearest.mark);
      if (server.customer < 0 && isNearer) nearest = server;
    }
    nearest.customer = entity;
    nearest.line = line;
    nearest.calledAt = guests.now;
    nearest.call = this.calls++;
    nearest.wasFree = line.members.length === 0 && guests.journey.arrivedAt[entity] >= guests.now;
    nearest.doneAt = Infinity;
    guests.journey.heldFor[entity] = 0;
  }

  private mayStart({ customer, mark, call, calledAt }: Server): boolean {
    const { guests } = this;
    const spot = guests.spotFor(customer, mark);
    const held = guests.journey.heldFor[customer];
    const within = held > THERE.heldFor ? THERE.heldWithin : THERE.within;
    if (spot && held < THERE.anywhereAfter && guests.reach(customer, spot, within) === Infinity) return false;
    if (held >= IN_ORDER || guests.now - calledAt > THERE.anywhereAfter) return true;
    return !this.servers.some((other) => other.customer >= 0 && other.doneAt === Infinity && other.call < call);
  }

  private start(server: Server): void {
    const { guests } = this;
    const { journey, stage } = guests;
    const { customer } = server;
    const { stop, seed } = journey.legOf(customer);
    const random = seededRandom(seed, journey.member[customer]);
    const seconds = drawSpan(stop?.halt.stay ?? this.service.time, random);
    // Rounding at random keeps the mean, however long a tick is.
    server.doneAt = stage.clock.ticks + Math.floor(seconds / stage.clock.tick + 1e-9 + 0.999999 * random());
    journey.startedAt[customer] = guests.now;
    if (server.wasFree || journey.arrivedAt[customer] > guests.now) journey.arrivedAt[customer] = guests.now;
    guests.take(customer, Doing.BeingServed, `being served at ${this.service.id}`);
  }

  private finish(server: Server): void {
    const { guests } = this;
    const { customer } = server;
    server.customer = -1;
    server.last = customer;
    server.freeSince = guests.now;
    this.waits.served(guests.journey.arrivedAt[customer], guests.journey.startedAt[customer]);
    guests.finish(customer, "service", this.service.id);
  }
}
