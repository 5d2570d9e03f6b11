import { Urge } from "../components/urge.js";
import { Weaving } from "../components/weaving.js";
import { Yielding } from "../components/yielding.js";
import { GridLegs } from "../legs/grid-legs.js";
import { bulkLookupOf } from "../senses/cell-crowd.js";
import type { State } from "../state.js";
import type { Troop } from "../troop.js";

/** Lets each agent look and choose its step, unless it has arrived, is led, or must give way. */
export function perceiveAndDecide(state: State): void {
  for (const troop of state.troops) {
    const { legs } = troop.kit;
    if (legs instanceof GridLegs) decideOnGrid(troop, legs);
    else decideOneByOne(state, troop);
  }
}

function decideOneByOne({ parts, clock }: State, { turns, agent, brain, values, neighbours, kit }: Troop): void {
  const { goal, manner } = parts;
  const yielding = neighbours && kit.own(Yielding);
  const urge = neighbours && kit.own(Urge);
  const weaving = parts.find(Weaving);
  for (let i = 0; i < turns.length; i++) {
    const entity = turns[i];
    if (goal.arrived[entity] || manner.isLed[entity] || yielding?.mustYield(entity, manner)) continue;
    agent.pointAt(entity);
    brain.decide(agent, values);
    // One who weaves has no step until all have decided.
    if (urge && weaving?.askedAt[entity] !== clock.ticks) urge.decidedAt[entity] = clock.ticks;
  }
}

function decideOnGrid({ turns, agent, brain, values, kit }: Troop, legs: GridLegs): void {
  const crowd = kit.get(bulkLookupOf);
  legs.shift(turns, 1);
  crowd.gather(turns);
  const { inBulk } = brain;
  inBulk?.steer(crowd, values);
  const rest = inBulk ? legs.takePlainSteps(crowd.everyone, crowd.target, crowd.rest) : crowd.everyone;
  for (let i = 0; i < rest.length; i++) {
    agent.pointAt(rest[i]);
    if (!inBulk) brain.decide(agent, values);
    else if (!agent.cells.stepAhead()) inBulk.whenBlocked(agent, values);
  }
  legs.shift(turns, -1);
}
