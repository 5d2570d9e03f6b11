import { Doing } from "../components/manner.js";
import type { State } from "../state.js";
import type { Steps } from "../tallies/counts.js";

/** Counts the tick's steps, once the warm-up is over, and shows them to the observers. */
export function record(state: State): void {
  const { troops, parts, counts, plan, clock, warmupTicks, observers } = state;
  const counting = clock.ticks > warmupTicks;
  for (const { members } of troops) {
    const steps = plan.storeys.length > 1 ? stepsOnSheet(state, members, counting) : parts.motion;
    if (counting) counts.steps(steps, parts, members);
    else if (clock.ticks === warmupTicks)
      for (const entity of members) parts.trace.node[entity] = plan.lattice.nodeAt(steps.x[entity], steps.y[entity]);
    for (const observer of observers) observer.moved?.(members);
  }
}

/** The last steps, on the storeys where they ended. Whoever has just reached a storey enters the zones that they are in. */
function stepsOnSheet({ parts, plan, counts }: State, members: readonly number[], counting: boolean): Steps {
  const { x, y, z, lastX, lastY } = parts.motion;
  const { y: sheetY, lastY: lastSheetY, storey: storeyOf } = parts.trace;
  for (let i = 0; i < members.length; i++) {
    const entity = members[i];
    // Someone in a lift has entered no storey until they step out.
    const isInLift =
      parts.manner.doing[entity] === Doing.Riding && x[entity] === lastX[entity] && y[entity] === lastY[entity];
    const storey = isInLift ? storeyOf[entity] : plan.storeyAt(z[entity]);
    sheetY[entity] = y[entity] + plan.storeys[storey].shift;
    lastSheetY[entity] = lastY[entity] + plan.storeys[storey].shift;
    if (counting && storey !== storeyOf[entity]) counts.enterZones(lastX[entity], lastSheetY[entity]);
    storeyOf[entity] = storey;
  }
  return { x, lastX, y: sheetY, lastY: lastSheetY };
}
