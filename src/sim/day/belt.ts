import { remembered } from "../../base/lists.js";
import { fromFrame, norm } from "../../geometry/plane.js";
import { type BeltFigures, beltOf } from "../../scene/rides.js";
import type { Flight, Surface } from "../../scene/surfaces.js";
import { type Comb, combsOf, landingOf } from "../../world/links.js";
import type { Navmesh } from "../../world/navmesh.js";
import type { Spot } from "../../world/terrain.js";
import type { Host } from "../components/journey.js";
import { Doing } from "../components/manner.js";
import type { Carrying } from "./carrying.js";
import { type Guests, without } from "./guests.js";
import type { Line } from "./line.js";
import type { Waits } from "./waits.js";

/** People step on from within so many metres of the landing. */
const STEPPING = 0.55;
/** Seconds between looks for a shorter line, and the people that it must save. */
const LOOKS = { every: 1.5, worth: 1.5 };
/** The share of their own pace that people add on a travelator. */
export const WALKING_ON = 0.8;

interface Lane {
  /** How far to the left it is. */
  across: number;
  /** Those that feed it. */
  lines: Line[];
  /** Who steps on next, or -1; and when they may. */
  called: number;
  dueAt: number;
}

/** An escalator or a travelator. People wait before it in a fan of lines, step on one to a lane, and are carried off its far end. */
export class Belt implements Host {
  readonly figures: BeltFigures;
  readonly lines: Line[];
  private readonly flight: Flight;
  private readonly on: Comb;
  private readonly off: Comb;
  /** The foremost first. */
  private readonly riders: number[] = [];
  private readonly lanes: Lane[];
  private readonly landings = new Map<Navmesh, Spot[][]>();
  private boarded = 0;

  constructor(
    private readonly guests: Guests,
    private readonly carrying: Carrying,
    readonly owner: Surface,
    /** By lane. */
    feeds: readonly Line[][],
    private readonly waits: Waits,
  ) {
    this.lines = feeds.flat();
    this.flight = owner.flight as Flight;
    this.figures = beltOf(owner);
    [this.on, this.off] = combsOf(owner);
    this.lanes = this.figures.lanes.map((across, lane) => ({ across, lines: feeds[lane], called: -1, dueAt: 0 }));
  }

  rideSeconds(walkingSpeed: number): number {
    return this.flight.length / this.speedOf(walkingSpeed);
  }

  /** How long one who gets there in some seconds would wait behind those who have chosen it already. */
  waitAfter(seconds: number): number {
    const bound = this.lines.reduce((count, { members, coming }) => count + members.length + coming.length, 0);
    return Math.max(0, bound / this.figures.capacity - seconds);
  }

  expect(entity: number): void {
    this.guests.admit(entity, this);
    this.shortestFor(entity, this.lines[0], 0).expect(entity);
  }

  drop(entity: number): void {
    for (const line of this.lines) line.drop(entity);
    for (const lane of this.lanes) if (lane.called === entity) lane.called = -1;
    without(this.riders, entity);
  }

  ride(): void {
    for (let i = 0; i < this.riders.length; i++) this.carry(this.riders[i]);
    for (let lane = 0; lane < this.lanes.length; lane++) this.board(lane);
  }

  lead(): void {
    for (let lane = 0; lane < this.lanes.length; lane++) {
      const { called } = this.lanes[lane];
      if (called >= 0) this.guests.keepAt(called, this.landing(called, 0, lane));
    }
    for (const line of this.lines) line.moveUp();
  }

  serve(): void {
    const { guests, riders, figures } = this;
    const { journey } = guests;
    let waiting = 0;
    for (const line of this.lines) {
      line.reconsider(LOOKS.every, (entity) => this.shortestFor(entity, line, LOOKS.worth));
      line.takeIn();
      waiting += line.waiting;
    }
    for (let lane = 0; lane < this.lanes.length; lane++) this.call(lane);
    for (let i = 0; i < riders.length; i++) {
      const entity = riders[i];
      if (this.carrying.own.along[entity] < Infinity) continue;
      riders.splice(i--, 1);
      this.waits.served(journey.arrivedAt[entity], journey.startedAt[entity]);
      guests.finish(entity, figures.kind, this.waits.id);
    }
    this.waits.passTick(waiting, this.boarded / guests.stage.clock.tick / figures.capacity);
    this.boarded = 0;
  }

  /** The line with fewest ahead, if it has some fewer than one already chosen. A metre further counts as a person. */
  private shortestFor(entity: number, present: Line, worth: number): Line {
    const cost = (line: Line): number => line.aheadOf(entity) + line.metresToHead(entity);
    let [best, least] = [present, cost(present) - worth];
    for (const line of this.lines) {
      const own = line === present ? Infinity : cost(line);
      if (own < least) [best, least] = [line, own];
    }
    return best;
  }

  /** Of the lines that feed a lane, the one whose first came earliest goes next. If they are empty, another's does. */
  private call(index: number): void {
    const lane = this.lanes[index];
    const { arrivedAt } = this.guests.journey;
    if (lane.called >= 0) return;
    let first: Line | undefined;
    for (const line of lane.lines)
      if (line.members.length > 0 && (!first || arrivedAt[line.members[0]] < arrivedAt[first.members[0]])) first = line;
    first ??= this.lines.find(({ members }) => members.length > 1);
    lane.called = first?.call() ?? -1;
    // One who walks straight on has not waited.
    if (lane.called >= 0 && arrivedAt[lane.called] >= this.guests.now) arrivedAt[lane.called] = Infinity;
  }

  /** In plan. */
  private speedOf(walkingSpeed: number): number {
    return this.figures.speed + (this.figures.kind === "travelator" ? WALKING_ON * walkingSpeed : 0);
  }

  /** Where one lane meets the floor, at the end where people get on (0) or off (1). */
  private landing(entity: number, end: 0 | 1, lane: number): Spot {
    const { navmesh } = this.guests.kitOf(entity).mesh;
    const ends = remembered(this.landings, navmesh, () =>
      [this.on, this.off].map((comb) =>
        this.lanes.map(({ across }) => {
          const at = fromFrame(comb.at, this.off.outwards, 0, this.fitting(across, navmesh.radius));
          return (landingOf(navmesh, { ...comb, at }) ?? landingOf(navmesh, comb)) as Spot;
        }),
      ),
    );
    return ends[end][lane];
  }

  /** A wide body stands nearer the middle. */
  private fitting(across: number, radius: number): number {
    return Math.sign(across) * Math.min(Math.abs(across), this.flight.width / 2 - radius);
  }

  private isBeingBoarded(index: number): boolean {
    const { along, lane } = this.carrying.own;
    const last = this.riders.findLast((entity) => lane[entity] === index);
    return last !== undefined && along[last] < 0 && this.guests.kitOf(last).role.avoids;
  }

  private board(index: number): void {
    const { guests, carrying } = this;
    const { motion, journey, now } = guests;
    const { tick } = guests.stage.clock;
    const lane = this.lanes[index];
    // With a long tick, several step on in one.
    while (lane.called >= 0 && lane.dueAt < now + tick - 1e-9 && !this.isBeingBoarded(index)) {
      const entity = lane.called;
      const landing = this.landing(entity, 0, index);
      if (guests.reach(entity, landing, Math.max(STEPPING, motion.stride[entity] / 2)) === Infinity) return;
      if (!carrying.askWay(entity, landing.x, landing.y)) return;
      this.riders.push(entity);
      this.boarded++;
      // It steps on at its own moment within the tick, so that riders are evenly spaced.
      const begins = Math.max(lane.dueAt, now);
      lane.dueAt = begins + this.figures.headway;
      journey.startedAt[entity] = now;
      journey.arrivedAt[entity] = Math.min(now, journey.arrivedAt[entity]);
      guests.take(entity, Doing.Riding, `on the ${this.figures.kind}`);
      carrying.own.along[entity] = -1;
      carrying.own.lane[entity] = index;
      this.carry(entity, (now + tick - begins) / tick);
      lane.called = -1;
      this.call(index);
    }
  }

  /** Spends a tick on the three stretches: onto the lane, along it, and off to the landing. */
  private carry(entity: number, share = 1): void {
    const { guests, carrying, flight, on } = this;
    const { motion } = guests;
    const { tick } = guests.stage.clock;
    const lane = carrying.own.lane[entity];
    const across = this.fitting(this.lanes[lane].across, motion.radius[entity]);
    const [cos, sin] = [Math.cos(this.off.outwards), Math.sin(this.off.outwards)];
    const [startX, startY] = [on.at[0] - sin * across, on.at[1] + cos * across];
    const pace = motion.stride[entity] / tick;
    let [x, y, along, left] = [motion.x[entity], motion.y[entity], carrying.own.along[entity], share * tick];
    const walkTo = (toX: number, toY: number): boolean => {
      const needed = norm(toX - x, toY - y) / pace;
      const done = needed <= left ? 1 : left / needed;
      [x, y, left] = [x + done * (toX - x), y + done * (toY - y), left - done * needed];
      return done === 1;
    };
    if (along < 0 && walkTo(startX, startY)) along = 0;
    if (along >= 0 && along < flight.length) {
      const by = Math.min(flight.length - along, left * this.speedOf(pace));
      left -= by / this.speedOf(pace);
      along = by === flight.length - along ? flight.length : along + by;
      [x, y] = [startX + cos * along, startY + sin * along];
    }
    const landing = this.landing(entity, 1, lane);
    if (along === flight.length && walkTo(landing.x, landing.y)) along = Infinity;
    const z = along < 0 ? motion.z[entity] : along >= flight.length ? this.off.z : this.owner.height(x, y);
    if (carrying.tryStep(entity, x, y, z)) {
      carrying.own.along[entity] = along;
      if (along === Infinity) motion.nextSite[entity] = landing.site;
      guests.face(entity, cos, sin);
    } else if (carrying.own.along[entity] === flight.length && carrying.setDown(entity))
      carrying.own.along[entity] = Infinity;
    else if (share > 0.3) this.carry(entity, share / 2);
  }
}
