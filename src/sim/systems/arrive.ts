import { Urge } from "../components/urge.js";
import type { State } from "../state.js";
import type { Troop } from "../troop.js";

/** Has whoever is a clear step from their destination take that step. */
export function arrive(state: State): void {
  const { site, arrived, isPassing } = state.parts.goal;
  const { lingers } = state.parts.manner;
  for (const troop of state.troops) {
    const { turns, agent, kit } = troop;
    for (let i = 0; i < turns.length; i++) {
      const entity = turns[i];
      if (site[entity] < 0 || lingers[entity] || isPassing[entity]) continue;
      agent.pointAt(entity);
      if ((agent.distance <= agent.stride && kit.legs.stepToGoal(entity)) || isInCrowdedDoor(state, troop)) {
        arrived[entity] = 1;
        if (troop.neighbours) kit.own(Urge).decidedAt[entity] = state.clock.ticks;
      }
    }
  }
}

/** At a crowded door, anywhere across its width will do. */
function isInCrowdedDoor({ parts: { goal, life } }: State, { agent, avoids, neighbours, kit }: Troop): boolean {
  if (!avoids || !neighbours) return false;
  const { entity, distance, stride } = agent;
  if (distance > Math.max(stride, goal.width[entity] / 2)) return false;
  if (!kit.mesh.isClearTo(entity, goal.x[entity], goal.y[entity], goal.site[entity])) return false;
  if (neighbours.within(entity, 1).count === 0) return false;
  const identity = life.identity[entity];
  identity.straight &&= Math.max(0, identity.straight - distance);
  return true;
}
