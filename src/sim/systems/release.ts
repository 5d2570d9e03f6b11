import { addEntity, query } from "bitecs";
import { seededRandom, seedOf, seedStream } from "../../base/random.js";
import { DEGREE, norm, TURN } from "../../geometry/plane.js";
import { ticksUntil } from "../../scene/time.js";
import { heightAt } from "../../world/terrain.js";
import type { Departure } from "../demand/demand.js";
import { numberIn } from "../demand/identity.js";
import { placeOnSheet, type State, TRACED_AGENTS } from "../state.js";
import type { Troop } from "../troop.js";

const DEFAULT_SPREAD = 30;
const PLACING = 3;
const THINKING = 4;
const PACING = 5;
/** After this many in a tick have found no room, the rest of the queue need not try. */
const MOST_REFUSALS = 100;

/** Brings in the agents whose time has come. */
export function release(state: State): void {
  const { clock } = state;
  for (const troop of state.troops) {
    const before = state.totals.agents;
    const { waiting } = troop;
    if (waiting.length > 0) {
      let refusals = 0;
      troop.waiting = waiting.filter(
        (departure) => refusals >= MOST_REFUSALS || (!spawn(state, troop, departure, clock.ticks) && ++refusals),
      );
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

/** Returns false if there is no room yet. */
function spawn(state: State, troop: Troop, departure: Departure, attempt: number): boolean {
  const { parts, seed, clock } = state;
  const random = seededRandom(seed, troop.index, PLACING, departure.ordinal, ...(attempt ? [attempt] : []));
  const { start: wanted, goal } = troop.demand.locate(departure, random);
  const start = troop.kit.legs.admit(wanted);
  if (!start) return false;
  const entity = addEntity(state.entities, troop, ...troop.kit.components);
  const { life, motion, mind, trace } = parts;
  parts.reset(entity);

  life.bornAt[entity] = clock.ticks;
  life.serial[entity] = state.totals.agents++;
  life.population[entity] = troop.index;
  const number = numberIn(departure.id) ?? state.freeNumbers.next().value;
  life.identity[entity] = {
    id: departure.id ?? String(number),
    number,
    from: departure.from.id,
    to: departure.to?.id ?? "",
    straight: goal && norm(goal.x - start.x, goal.y - start.y),
  };
  seedStream(mind.random, entity, seedOf(seed, troop.index, THINKING, departure.ordinal));
  if (goal) parts.goal.set(entity, goal, heightAt(troop.places.terrain, goal), departure.to?.width ?? 0);

  motion.place(entity, start, heightAt(troop.places.terrain, start));
  motion.stride[entity] = troop.gait.drawStride(seededRandom(seed, troop.index, PACING, departure.ordinal));
  motion.radius[entity] = troop.body.radius;
  const { agent } = troop;
  const spread = Number(troop.params.startSpread ?? DEFAULT_SPREAD) * DEGREE;
  agent.pointAt(entity);
  agent.heading = goal ? agent.bearing + spread * (2 * random() - 1) : TURN * random();
  state.crowd?.insert(entity);

  const onSheet = placeOnSheet(state, entity);
  trace.node[entity] = state.plan.lattice.nodeAt(...onSheet);
  if (clock.ticks >= state.warmupTicks) state.counts.appear(trace.node[entity], ...onSheet);
  for (const observer of state.observers) observer.released?.(entity);
  return true;
}
