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
import type { Waits } from "./waits.js";

/** In metres from where they step on: people are taken over from their brains, can step on, and count as waiting if held up. */
const NEAR = { led: 1.6, stepping: 0.55, held: 8 };
/** The share of their own pace that people add on a travelator. */
export const WALKING_ON = 0.8;

/** An escalator or a travelator. People bunch before it, step on one to a lane, and are carried off its far end. */
export class Belt implements Host {
  readonly figures: BeltFigures;
  private readonly flight: Flight;
  private readonly on: Comb;
  private readonly off: Comb;
  private readonly coming: number[] = [];
  private readonly near: number[] = [];
  /** The foremost first. */
  private readonly riders: number[] = [];
  /** For each lane, how far to the left it is and when it can next be stepped on. */
  private readonly lanes: { across: number; dueAt: number }[];
  private readonly landings = new Map<Navmesh, Spot[][]>();
  private boarded = 0;

  constructor(
    private readonly guests: Guests,
    private readonly carrying: Carrying,
    private readonly surface: Surface,
    private readonly waits: Waits,
  ) {
    this.flight = surface.flight as Flight;
    this.figures = beltOf(surface);
    [this.on, this.off] = combsOf(surface);
    this.lanes = this.figures.lanes.map((across) => ({ across, dueAt: 0 }));
  }

  rideSeconds(walkingSpeed: number): number {
    return this.flight.length / this.speedOf(walkingSpeed);
  }

  /** How long one who gets there in some seconds would wait behind those who have chosen it already. */
  waitAfter(seconds: number): number {
    return Math.max(0, (this.coming.length + this.near.length) / this.figures.capacity - seconds);
  }

  expect(entity: number): void {
    const { guests } = this;
    guests.admit(entity, this);
    guests.send(
      entity,
      this.landing(entity, 0, guests.stage.parts.life.serial[entity] % this.lanes.length),
      this.flight.width,
    );
    this.coming.push(entity);
  }

  drop(entity: number): void {
    for (const list of [this.coming, this.near, this.riders]) without(list, entity);
  }

  ride(): void {
    for (let i = 0; i < this.riders.length; i++) this.carry(this.riders[i]);
    for (let lane = 0; lane < this.lanes.length && this.near.length > 0; lane++) this.board(lane);
  }

  lead(): void {
    for (const entity of this.near)
      this.guests.usherOf(entity).lead(entity, this.landing(entity, 0, this.laneOf(entity)));
  }

  serve(): void {
    const { guests, coming, near, riders, figures } = this;
    const { journey, manner, motion } = guests;
    let waiting = 0;
    for (let i = coming.length - 1; i >= 0; i--) {
      const entity = coming[i];
      const landing = this.landing(entity, 0, this.laneOf(entity));
      if (manner.lingers[entity] || Math.abs(motion.z[entity] - this.on.z) > 1) continue;
      if (guests.reach(entity, landing, NEAR.led) < Infinity) {
        near.push(...coming.splice(i, 1));
        guests.take(entity, manner.doing[entity], `making for the ${figures.kind}`);
      } else
        waiting += this.noteWait(entity, norm(landing.x - motion.x[entity], landing.y - motion.y[entity]) < NEAR.held);
    }
    for (const entity of near) waiting += this.noteWait(entity, true);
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

  /** Its wait begins when the crowd first slows it to under half its pace. Returns 1 if it waits. */
  private noteWait(entity: number, isNear: boolean): number {
    const { journey, manner, motion, now } = this.guests;
    const step = norm(motion.x[entity] - motion.lastX[entity], motion.y[entity] - motion.lastY[entity]);
    if (
      isNear &&
      Number.isNaN(journey.arrivedAt[entity]) &&
      manner.doing[entity] === Doing.Walking &&
      step < motion.stride[entity] / 2
    ) {
      journey.arrivedAt[entity] = now;
      manner.doing[entity] = Doing.Queueing;
    }
    return +!Number.isNaN(journey.arrivedAt[entity]);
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

  private laneOf(entity: number): number {
    const { x, y } = this.guests.motion;
    const { outwards } = this.off;
    const left = (y[entity] - this.on.at[1]) * Math.cos(outwards) - (x[entity] - this.on.at[0]) * Math.sin(outwards);
    let nearest = 0;
    for (let lane = 1; lane < this.lanes.length; lane++)
      if (Math.abs(this.lanes[lane].across - left) < Math.abs(this.lanes[nearest].across - left)) nearest = lane;
    return nearest;
  }

  private board(index: number): void {
    const { guests, carrying, near } = this;
    const { motion, journey, now } = guests;
    const { tick } = guests.stage.clock;
    const lane = this.lanes[index];
    // With a long tick, several step on in one.
    while (lane.dueAt < now + tick - 1e-9) {
      let [first, least] = [-1, NEAR.stepping];
      for (const entity of near) {
        if (guests.kitOf(entity).role.avoids && this.laneOf(entity) !== index) continue;
        const landing = this.landing(entity, 0, index);
        const away = norm(landing.x - motion.x[entity], landing.y - motion.y[entity]);
        if (away < least && carrying.inTheWay(entity, landing.x, landing.y, true) === undefined)
          [first, least] = [entity, away];
      }
      if (first < 0) return;
      without(near, first);
      this.riders.push(first);
      this.boarded++;
      lane.dueAt = Math.max(lane.dueAt, now - tick) + this.figures.headway;
      journey.startedAt[first] = now;
      if (Number.isNaN(journey.arrivedAt[first])) journey.arrivedAt[first] = now;
      guests.take(first, Doing.Riding, `on the ${this.figures.kind}`);
      carrying.own.along[first] = -1;
      carrying.own.across[first] = index;
      this.carry(first);
    }
  }

  /** Spends a tick on the three stretches: onto the lane, along it, and off to the landing. */
  private carry(entity: number, share = 1): void {
    const { guests, carrying, flight, on } = this;
    const { motion } = guests;
    const { tick } = guests.stage.clock;
    const lane = carrying.own.across[entity];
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
    const z = along < 0 ? motion.z[entity] : along >= flight.length ? this.off.z : this.surface.height(x, y);
    if (carrying.tryStep(entity, x, y, z)) {
      carrying.own.along[entity] = along;
      if (along === Infinity) motion.nextSite[entity] = landing.site;
      guests.face(entity, cos, sin);
    } else if (share > 0.3) this.carry(entity, share / 2);
  }
}
