import { query } from "bitecs";
import { knowsTheWay } from "../../brains/brain.js";
import { norm } from "../../geometry/plane.js";
import type { Spot } from "../../world/terrain.js";
import { Company } from "../components/company.js";
import { Doing } from "../components/manner.js";
import type { Day } from "../day/day.js";
import type { Guests } from "../day/guests.js";
import type { State } from "../state.js";

/** Where followers walk, as metres ahead of the leader and to its left: two abreast of it, and two behind. */
const FORMATION = [
  [0, 0.62],
  [0, -0.62],
  [-0.8, 0.31],
  [-0.8, -0.31],
];
const IN_FILE = 0.7;
/** With someone so many metres behind, the leader slows to a share of its pace, and then waits. */
const LAG = { slows: 1.6, pace: 0.6, waits: 3.5 };
/** A follower can hurry by this much. */
export const CATCHING_UP = 1.25;
/** After so many seconds of being held up, a follower finds its own way. */
const ON_ITS_OWN = 1;
/** So many metres from the end of a leg, each goes to its own place. */
const PARTING = 2.5;

/** The leader of a party finds the way by its brain. The others walk beside it, and it waits for them. */
export function keepTogether({ day, parts, entities }: State): void {
  const company = parts.find(Company);
  if (!day || !company) return;
  const all = query(entities, [company]);
  for (let i = 0; i < all.length; i++) {
    const party = company.party[all[i]];
    if (party?.[0] === all[i]) steer(day, company, party);
  }
}

function steer({ guests, premises }: Day, company: Company, party: readonly number[]): void {
  const { journey, motion, manner } = guests;
  const leader = party[0];
  const isWalking = (entity: number): boolean =>
    company.isHeld[entity] === 1 || (!manner.isLed[entity] && manner.doing[entity] === Doing.Walking);
  const lead = (entity: number): number =>
    journey.leg[leader] - journey.leg[entity] || journey.ride[leader] - journey.ride[entity];
  const { goal } = guests.stage.parts;
  const isParting =
    guests.distanceTo(leader, { x: goal.x[leader], y: goal.y[leader], z: goal.z[leader] }) < PARTING &&
    goal.site[leader] >= 0;
  // Nobody waits on a stair, or where others get on and off.
  const mayWait = (entity: number): boolean =>
    (company.isHeld[entity] === 1 && manner.doing[entity] === Doing.Staying) ||
    (!guests.kitOf(entity).mesh.navmesh.isStair(motion.site[entity]) &&
      premises.kept.allows(motion.x[entity], motion.y[entity], motion.z[entity]));
  let [lag, isLeft] = [0, false];
  for (let i = 1; i < party.length; i++) {
    const entity = party[i];
    if (goal.arrived[entity]) continue;
    const dx = motion.x[entity] - motion.x[leader];
    const dy = motion.y[entity] - motion.y[leader];
    const away = norm(dx, dy) + Math.abs(motion.z[entity] - motion.z[leader]);
    const isBehind =
      lead(entity) > 0 ||
      (lead(entity) === 0 && isWalking(entity) && dx * motion.headX[leader] + dy * motion.headY[leader] < 0);
    const follows =
      isWalking(entity) &&
      lead(entity) === 0 &&
      isWalking(leader) &&
      !isParting &&
      !(journey.heldFor[entity] > ON_ITS_OWN && away > LAG.slows);
    const isInPlace = follows && follow(guests, entity, leader, i - 1);
    if (!follows && isWalking(entity)) {
      if (lead(entity) >= 0 && !knowsTheWay(guests.kitOf(entity).role.brain)) catchUp(guests, entity);
      else hold(guests, company, entity, lead(entity) < 0 && away > LAG.waits / 2 && mayWait(entity));
    }
    isLeft ||= lead(entity) < 0 || (lead(entity) === 0 && !isWalking(entity));
    if (isBehind && !isInPlace) lag = Math.max(lag, away - IN_FILE * (i - 1));
  }
  if (!isWalking(leader)) return;
  if (lag > LAG.slows) motion.stride[leader] *= LAG.pace;
  const waits = lag > LAG.waits && !isParting && mayWait(leader);
  if (!waits && isLeft && !goal.arrived[leader] && !knowsTheWay(guests.kitOf(leader).role.brain))
    catchUp(guests, leader);
  else hold(guests, company, leader, waits);
}

/** Has it stand and wait for the others, or leaves it to its brain. */
function hold(guests: Guests, company: Company, entity: number, stands: boolean): void {
  if (stands) {
    guests.take(entity, Doing.Staying, "waiting for its party", true);
    guests.usherOf(entity).rest(entity);
    guests.journey.heldFor[entity] = 0;
  } else if (company.isHeld[entity]) guests.giveBack(entity);
}

/** One who goes by sight has seen where the others went, and need not search for it. */
function catchUp(guests: Guests, entity: number): void {
  guests.take(entity, Doing.Walking, "keeping with its party", true);
  guests.usherOf(entity).lead(entity, guests.stage.parts.goal.spotOf(entity));
}

/** Returns whether it is where it should be. */
function follow(guests: Guests, entity: number, leader: number, place: number): boolean {
  const { motion } = guests;
  const { walk } = guests.kitOf(leader).mesh;
  const [ahead, left] = FORMATION[place];
  const [alongX, alongY] = [motion.headX[leader], motion.headY[leader]];
  const last = norm(motion.x[leader] - motion.lastX[leader], motion.y[leader] - motion.lastY[leader]);
  const scale = motion.radius[entity] / 0.2;
  const tryAt = (forward: number, across: number): boolean =>
    walk.trace(
      motion.site[leader],
      motion.x[leader],
      motion.y[leader],
      motion.x[leader] + forward * alongX - across * alongY,
      motion.y[leader] + forward * alongY + across * alongX,
    ) === 1;
  // Where there is no room abreast, they go in file.
  if (!tryAt(scale * ahead + last + 1, 1.3 * scale * left) || !tryAt(scale * ahead + last, scale * left))
    if (!tryAt(last - IN_FILE * scale * (place + 1), 0)) tryAt(0, 0);
  const spot: Spot = { x: walk.x, y: walk.y, site: walk.polygon };
  guests.take(entity, Doing.Walking, "keeping with its party", true);
  motion.stride[entity] *= CATCHING_UP;
  const stands = guests.keepAt(entity, spot);
  if (stands) guests.journey.heldFor[entity] = 0;
  return stands;
}
