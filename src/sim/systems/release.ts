import { addEntity, query } from "bitecs";
import { type Random, seededRandom, seedOf, seedStream } from "../../base/random.js";
import { DEGREE, norm, TURN } from "../../geometry/plane.js";
import { ticksUntil } from "../../scene/time.js";
import { heightAt, type Spot } from "../../world/terrain.js";
import { Company } from "../components/company.js";
import { Journey, type Leg } from "../components/journey.js";
import { Pace } from "../components/pace.js";
import type { Departure } from "../demand/demand.js";
import { numberIn } from "../demand/identity.js";
import { placeOnSheet, type State, TRACED_AGENTS } from "../state.js";
import type { Troop } from "../troop.js";

const DEFAULT_SPREAD = 30;
const PLACING = 3;
const THINKING = 4;
const PACING = 5;
const STOPPING = 6;
/** The rest of a party start within some metres across, and more with each try. */
const PARTY = { width: 1.4, widening: 0.1, tries: 40 };
/** After this many in a tick have found no room, the rest of the queue need not try. */
const MOST_REFUSALS = 100;

/** Brings in the agents whose time has come. */
export function release(state: State): void {
  const { clock } = state;
  for (const troop of state.troops) {
    const before = state.totals.agents;
    const { waiting } = troop;
    troop.waiting = waiting.length > 0 ? [] : waiting;
    for (let i = 0, refusals = 0, count = waiting.length; i < count; i++) {
      if (refusals < MOST_REFUSALS && spawn(state, troop, waiting[i], clock.ticks)) continue;
      refusals++;
      troop.waiting.push(waiting[i]);
    }
    while (troop.upcoming && ticksUntil(troop.upcoming.time, clock.tick) <= clock.ticks) {
      if (!isOwn(state)) passOver(state, troop.upcoming);
      else if (!spawn(state, troop, troop.upcoming, 0)) troop.waiting.push(troop.upcoming);
      troop.upcoming = troop.departures.next().value;
    }
    if (state.totals.agents > before) troop.members = query(state.entities, [troop]) as number[];
  }
  state.crowd?.tidy();
}

/** The first share takes the traced agents, and the others then catch up. */
function isOwn({ share, totals: { agents } }: State): boolean {
  if (!share) return true;
  const round = agents < TRACED_AGENTS * share.count ? Math.floor(agents / TRACED_AGENTS) : agents;
  return round % share.count === share.index;
}

/** Another thread's agent still uses up its numbers. */
function passOver(state: State, departure: Departure): void {
  state.totals.agents++;
  if (numberIn(departure.id) === undefined) state.freeNumbers.next();
}

/** Returns false if there is no room yet. A party comes in all at once, or not at all. */
function spawn(state: State, troop: Troop, departure: Departure, attempt: number): boolean {
  const { parts, seed } = state;
  const random = seededRandom(seed, troop.index, PLACING, departure.ordinal, ...(attempt ? [attempt] : []));
  const { start: wanted, goal } = troop.demand.locate(departure, random);
  const start = troop.kit.legs.admit(wanted);
  const starts = start && placesForParty(troop, start, departure.size, random);
  if (!starts) return false;
  const party = starts.map((spot, member) => create(state, troop, departure, member, spot, goal, random));
  // A party keeps to the pace of its slowest.
  const stride = Math.min(...party.map((entity) => parts.motion.stride[entity]));
  const [pace, company, journey] = [parts.find(Pace), parts.find(Company), parts.find(Journey)];
  const legs = goal && journey && troop.kit.components.has(journey) ? legsOf(state, troop, departure, goal) : undefined;
  for (const [member, entity] of party.entries()) {
    parts.motion.stride[entity] = stride;
    if (pace) pace.level[entity] = stride;
    if (company && party.length > 1) company.party[entity] = party;
    if (!journey || !legs) continue;
    journey.legs[entity] = legs;
    journey.member[entity] = member;
    journey.unplanned.add(entity);
  }
  return true;
}

/** The leader's spot, and others ever further round it. */
function placesForParty({ places, kit, body }: Troop, first: Spot, size: number, random: Random): Spot[] | undefined {
  const spots = [first];
  for (let tries = 0; spots.length < size && tries < PARTY.tries; tries++) {
    const spot = kit.legs.admit(places.scatter(first, PARTY.width + tries * PARTY.widening, random));
    if (spot && spots.every(({ x, y }) => norm(x - spot.x, y - spot.y) > 2 * body.radius + 0.05)) spots.push(spot);
  }
  return spots.length === size ? spots : undefined;
}

function legsOf({ seed }: State, troop: Troop, { from, to, ordinal }: Departure, goal: Spot): Leg[] {
  const stops = troop.itinerary.draw(from, to ?? from, seededRandom(seed, troop.index, STOPPING, ordinal));
  const seedFor = (stop: number): number => seedOf(seed, troop.index, STOPPING, ordinal, stop);
  const last = { stop: undefined, end: { spot: goal, width: to?.width ?? 0 }, seed: seedFor(-1) };
  return [...stops.map((stop) => ({ stop, seed: seedFor(stop.index) })), last];
}

function create(
  state: State,
  troop: Troop,
  departure: Departure,
  member: number,
  start: Spot,
  goal: Spot | undefined,
  random: Random,
): number {
  const { parts, seed, clock } = state;
  const entity = addEntity(state.entities, troop, ...troop.kit.components);
  const { life, motion, mind, trace } = parts;
  parts.reset(entity);
  const own = member > 0 ? [departure.ordinal, member] : [departure.ordinal];
  const id = member > 0 ? undefined : departure.id;

  life.bornAt[entity] = clock.ticks;
  life.serial[entity] = state.totals.agents++;
  life.population[entity] = troop.index;
  const number = numberIn(id) ?? state.freeNumbers.next().value;
  life.identity[entity] = {
    id: id ?? String(number),
    number,
    from: departure.from.id,
    to: departure.to?.id ?? "",
    straight: goal && norm(goal.x - start.x, goal.y - start.y),
    keptOut: (clock.ticks - ticksUntil(departure.time, clock.tick)) * clock.tick,
  };
  seedStream(mind.random, entity, seedOf(seed, troop.index, THINKING, ...own));
  if (goal) parts.goal.set(entity, goal, heightAt(troop.places.terrain, goal), departure.to?.width ?? 0);

  motion.place(entity, start, heightAt(troop.places.terrain, start));
  motion.stride[entity] = troop.gait.drawStride(seededRandom(seed, troop.index, PACING, ...own));
  motion.radius[entity] = troop.body.radius;
  const { agent } = troop;
  const spread = Number(troop.params.startSpread ?? DEFAULT_SPREAD) * DEGREE;
  agent.pointAt(entity);
  agent.heading = goal ? agent.bearing + spread * (2 * random() - 1) : TURN * random();
  state.crowd?.insert(entity);

  const onSheet = placeOnSheet(state, entity);
  trace.node[entity] = state.plan.lattice.nodeAt(...onSheet);
  trace.storey[entity] = state.plan.storeyAt(motion.z[entity]);
  if (clock.ticks >= state.warmupTicks) state.counts.appear(trace.node[entity], ...onSheet);
  for (const observer of state.observers) observer.released?.(entity);
  return entity;
}
