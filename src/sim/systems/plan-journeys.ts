import { seededRandom } from "../../base/random.js";
import { norm } from "../../geometry/plane.js";
import type { Link } from "../../world/links.js";
import type { Spot } from "../../world/terrain.js";
import type { Day } from "../day/day.js";
import { EFFORT, wayfinderOf } from "../day/wayfinder.js";
import type { State } from "../state.js";

/** One person minds stairs up to this many times as much as the mean, or as little. */
const DISLIKE = 1.4;

/** Sends those who are new, or done with a stop or a ride, to the next; and lets the others change lines. */
export function planJourneys({ day }: State): void {
  if (!day) return;
  const { journey } = day.guests;
  for (const entity of journey.unplanned) if (journey.legs[entity] && !journey.host[entity]) sendOn(day, entity);
  journey.unplanned.length = 0;
  day.lineChoice.reconsider();
}

function sendOn(day: Day, entity: number): void {
  const { guests, premises, lineChoice } = day;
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

  const link = leg.rides[journey.ride[entity]];
  if (link?.list === "lifts") premises.lifts[link.index].expect(entity, link);
  else if (link) premises.beltOf(link).expect(entity);
  else if (isService) lineChoice.begin(entity);
  else if (stop) premises.stays.expect(entity);
  else guests.send(entity, target, end?.width, true);

  const { goal, life } = guests.stage.parts;
  const isNew = journey.stages[entity] === 0;
  // A newcomer with nowhere else to go first keeps the heading that it was given.
  if (link || stop || !isNew) guests.face(entity, goal.x[entity] - motion.x[entity], goal.y[entity] - motion.y[entity]);
  const identity = life.identity[entity];
  if (journey.ride[entity] === 0 && (stop || !isNew))
    identity.straight =
      (isNew ? 0 : (identity.straight ?? 0)) + norm(target.x - motion.x[entity], target.y - motion.y[entity]);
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
