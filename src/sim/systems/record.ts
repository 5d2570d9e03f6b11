import { Pose } from "../../brains/street/street-agent.js";
import type { State } from "../state.js";

/** Counts the tick's steps, once the warm-up is over, and shows them to the observers. */
export function record({ troops, parts, counts, plan, clock, warmupTicks, observers }: State): void {
  const { x, y, lastX, lastY, node, pose } = parts;
  const { lattice } = plan;
  const { cells, present, standing, sitting } = counts;
  const counting = +(clock.ticks > warmupTicks);
  for (const { members } of troops) {
    for (let i = 0; i < members.length; i++) {
      const entity = members[i];
      const entered = lattice.nodeAt(x[entity], y[entity]);
      cells[entered] += counting & +(entered !== node[entity]);
      present[entered] += counting;
      if (x[entity] === lastX[entity] && y[entity] === lastY[entity])
        (pose[entity] & Pose.Sitting ? sitting : standing)[entered] += counting;
      node[entity] = entered;
    }
    if (counting) counts.steps(parts, members);
    for (const observer of observers) observer.moved?.(members);
  }
}
