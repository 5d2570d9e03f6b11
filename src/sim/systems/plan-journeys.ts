import { seededRandom } from "../../base/random.js";
import { knowsTheWay } from "../../brains/brain.js";
import { norm } from "../../geometry/plane.js";
import type { Link } from "../../world/links.js";
import type { Spot } from "../../world/terrain.js";
import type { Day } from "../day/day.js";
import { EFFORT, wayfinderOf } from "../day/wayfinder.js";
import type { State } from "../state.js";

/** One person minds stairs up to this many times as much as the mean, or as little. */
const DISLIKE = 1.4;
/** Seconds between looks for those who are on the wrong floor. */
const LOST_FOR = 10;

/** Sends those who are new, or done with a stop or a ride, to the next; and lets the others change lines. */
export function planJourneys({ day, troops, plan, clock }: State): void {
  if (!day) return;
  const { journey } = day.guests;
  if (plan.storeys.length > 1 && clock.ticks % Math.ceil(LOST_FOR / clock.tick) === 0)
    for (const { brain, kit, members } of troops)
      if (kit.components.has(journey) && !knowsTheWay(brain))
        for (const entity of members) day.premises.stairways.fetchBack(entity);
  for (const entity of journey.unplanned) if (journey.legs[entity] && !journey.host[entity]) sendOn(day, entity);
  if (journey.unplanned.size > 0) journey.unplanned.clear();
  day.lineChoice.reconsider();
}

function sendOn(day: Day, entity: number): void {
  const { guests, premises } = day;
  const { journey, motion } = guests;
  const kit = guests.kitOf(entity);
  const leg = journey.legOf(entity);
  const { stop, end } = leg;
  const isService = !!stop && stop.halt.service >= 0;
  const target = (isService ? stop.halt.end.spot : stop ? premises.stays.placeOf(entity) : end?.spot) as Spot;
  const dislike = DISLIKE ** (2 * seededRandom(leg.seed, 2)() - 1);
  leg.rides ??= kit
    .get(wayfinderOf)
    .rides(motion.spotOf(entity), target, dislike, (link, after) => costOf(day, entity, link, after));

  const { goal, life } = guests.stage.parts;
  const identity = life.identity[entity];
  if (journey.measured[entity] <= journey.leg[entity] && (stop || journey.leg[entity] > 0)) {
    const before = journey.leg[entity] > 0 ? (identity.straight ?? 0) : 0;
    identity.straight = before + norm(target.x - motion.x[entity], target.y - motion.y[entity]);
    journey.measured[entity]++;
  }

  const link = leg.rides[journey.ride[entity]];
  const climbs = !knowsTheWay(kit.role.brain) && premises.stairways.expect(entity, link?.on ?? target);
  if (!climbs) approach(day, entity, link, target);
  // A newcomer with nowhere else to go first keeps the heading that it was given.
  if (journey.host[entity] || life.bornAt[entity] < guests.stage.clock.ticks)
    guests.face(entity, goal.x[entity] - motion.x[entity], goal.y[entity] - motion.y[entity]);
}

function approach({ guests, premises, lineChoice }: Day, entity: number, link: Link | undefined, target: Spot): void {
  const { stop, end } = guests.journey.legOf(entity);
  if (link?.list === "lifts") premises.lifts[link.index].expect(entity, link);
  else if (link) premises.beltOf(link).expect(entity);
  else if (!stop) guests.send(entity, target, end?.width, true);
  else if (stop.halt.service >= 0) lineChoice.begin(entity);
  else premises.stays.expect(entity);
}

function costOf({ premises, guests }: Day, entity: number, link: Link, after: number): number {
  if (link.list === "lifts") {
    const car = premises.lifts[link.index];
    return EFFORT.waiting * car.waitFor(link) + EFFORT.lift * car.rideSeconds(link);
  }
  const belt = premises.beltOf(link);
  const effort = belt.figures.kind === "escalator" ? EFFORT.escalator : 1;
  return EFFORT.waiting * belt.waitAfter(after) + effort * belt.rideSeconds(guests.kitOf(entity).role.body.speed);
}
