import { seededRandom } from "../../base/random.js";
import { coordinates } from "../../base/words.js";
import { ringContains } from "../../geometry/plane.js";
import { meanOf } from "../../scene/day.js";
import { Pose } from "../../scene/pose.js";
import type { Spot } from "../../world/terrain.js";
import { Company } from "../components/company.js";
import type { Host, Leg, Stand } from "../components/journey.js";
import { Doing } from "../components/manner.js";
import type { DrawnStop, Halt } from "../demand/itinerary.js";
import { drawSpan, nextTime } from "../demand/spans.js";
import { type Guests, without } from "./guests.js";
import type { Stands } from "./stands.js";

/** Nobody sits down for fewer seconds. */
const WORTH_A_SEAT = 20;
/** In metres from its place: where it is taken over from its brain, is there, and has passed by if it does not stay. */
const NEAR = { led: 2.5, there: 0.3, passing: 1 };
/** One who is held up for some seconds, in the room or within some metres, stays where it is. */
const HELD = { seconds: 4, within: 3 };

const haltOf = (leg: Leg): Halt => (leg.stop as DrawnStop).halt;

/** Those who stop in a room, at an attractor or at a position. */
export class Stays implements Host {
  private readonly coming: number[] = [];
  private readonly staying: number[] = [];

  constructor(
    private readonly guests: Guests,
    private readonly stands: Stands,
  ) {}

  /** Where an agent will stay on this leg. The first of a party to ask finds places for all. */
  placeOf(entity: number): Spot {
    const { guests, stands } = this;
    const { journey, motion } = guests;
    const leg = journey.legOf(entity);
    const kit = guests.kitOf(entity);
    const halt = haltOf(leg);
    const from = kit.mesh.navmesh.part[motion.site[entity]];
    leg.stands ??= [];
    if (!leg.stands[journey.member[entity]]) {
      const random = seededRandom(leg.seed, 1);
      const seconds = nextTime(halt, guests.now + meanOf(halt.stay ?? 0)) - guests.now;
      const party = guests.stage.parts.find(Company)?.party[entity] ?? [entity];
      const lacking = party.map((each) => journey.member[each]).filter((member) => !leg.stands?.[member]);
      const found =
        seconds > 0
          ? stands.reserve(kit, halt, from, lacking.length, seconds >= WORTH_A_SEAT, random)
          : [stands.anywhere(kit, halt, from, random)];
      for (const [i, member] of lacking.entries()) leg.stands[member] = found[i] ?? found[0];
    }
    return this.standOf(entity).mark.spot;
  }

  expect(entity: number): void {
    this.guests.admit(entity, this);
    this.guests.send(entity, this.placeOf(entity));
    this.coming.push(entity);
  }

  drop(entity: number): void {
    if (!without(this.coming, entity)) without(this.staying, entity);
  }

  /** The seat that an agent is on. */
  seatOf(entity: number): Stand["seat"] {
    const { journey, manner } = this.guests;
    return journey.host[entity] === this && manner.doing[entity] === Doing.Staying
      ? this.standOf(entity).seat
      : undefined;
  }

  lead(): void {
    const { guests, coming, staying } = this;
    for (let i = 0; i < coming.length; i++)
      if (this.isUshered(coming[i])) guests.usherOf(coming[i]).lead(coming[i], this.standOf(coming[i]).mark.spot);
    for (let i = 0; i < staying.length; i++) {
      const { mark, free } = this.standOf(staying[i]);
      const isOwn =
        free && guests.distanceTo(staying[i], mark) < HELD.within && guests.journey.heldFor[staying[i]] < HELD.seconds;
      if (guests.keepAt(staying[i], isOwn ? mark.spot : undefined) && isOwn) guests.journey.heldFor[staying[i]] = 0;
    }
  }

  serve(): void {
    const { guests, coming, staying } = this;
    let kept = 0;
    for (let i = 0; i < coming.length; i++) {
      if (this.hasArrived(coming[i])) this.begin(coming[i]);
      else coming[kept++] = coming[i];
    }
    coming.length = kept;
    kept = 0;
    for (let i = 0; i < staying.length; i++) {
      if (guests.now + 1e-9 >= (guests.journey.legOf(staying[i]).leavesAt as number)) this.end(staying[i]);
      else staying[kept++] = staying[i];
    }
    staying.length = kept;
  }

  private isUshered(entity: number): boolean {
    return this.guests.journey.arrivedAt[entity] === Infinity;
  }

  private standOf(entity: number): Stand {
    const { journey } = this.guests;
    return journey.legOf(entity).stands?.[journey.member[entity]] as Stand;
  }

  private hasArrived(entity: number): boolean {
    const { guests } = this;
    const { journey, motion } = guests;
    if (guests.manner.lingers[entity]) return false;
    const { mark, free } = this.standOf(entity);
    const away = guests.reach(entity, mark.spot, NEAR.led);
    if (away <= (free ? NEAR.there : NEAR.passing)) return true;
    if (away < Infinity && !this.isUshered(entity)) {
      journey.arrivedAt[entity] = Infinity;
      guests.take(entity, Doing.Walking, "finding its place");
    }
    if (journey.heldFor[entity] < HELD.seconds) return false;
    const ring = haltOf(journey.legOf(entity)).end.room?.ring;
    const straight = guests.distanceTo(entity, mark);
    return ring && straight < Infinity && ringContains(ring, motion.x[entity], motion.y[entity])
      ? true
      : guests.reach(entity, mark.spot, HELD.within) < Infinity;
  }

  private begin(entity: number): void {
    const { guests } = this;
    const { journey, now } = guests;
    const leg = journey.legOf(entity);
    const halt = haltOf(leg);
    const { seat, mark } = this.standOf(entity);
    leg.leavesAt ??= nextTime(halt, now + drawSpan(halt.stay ?? 0, seededRandom(leg.seed, 0)));
    journey.arrivedAt[entity] = journey.startedAt[entity] = now;
    const sits = seat && guests.distanceTo(entity, mark) < NEAR.led;
    if (sits) guests.manner.pose[entity] |= Pose.Sitting;
    guests.take(entity, Doing.Staying, sits ? "sitting" : "staying");
    this.staying.push(entity);
  }

  private end(entity: number): void {
    const { guests } = this;
    const { at, end } = haltOf(guests.journey.legOf(entity));
    this.standOf(entity).free?.();
    guests.manner.pose[entity] &= ~Pose.Sitting;
    guests.finish(entity, "stay", end.id || (typeof at === "string" ? at : coordinates(at)));
  }
}
