import type { State } from "../state.js";

/** Counts the tick's steps, once the warm-up is over, and shows them to the observers. */
export function record({ troops, parts, counts, plan, clock, warmupTicks, observers }: State): void {
  const { x, y, node } = parts;
  const { lattice } = plan;
  const { cells } = counts;
  const counting = +(clock.ticks > warmupTicks);
  for (const { members } of troops) {
    for (let i = 0; i < members.length; i++) {
      const entity = members[i];
      const entered = lattice.nodeAt(x[entity], y[entity]);
      cells[entered] += counting & +(entered !== node[entity]);
      node[entity] = entered;
    }
    if (counting) counts.steps(parts, members);
    for (const observer of observers) observer.moved?.(members);
  }
}
