import type { State } from "../state.js";

/** Lets each agent look and choose its step. */
export function perceiveAndDecide({ troops, parts }: State): void {
  for (const { members, walker, brain, values } of troops) {
    const { perceive, decide } = brain;
    const agent = walker as never;
    for (let i = 0; perceive && i < members.length; i++) {
      walker.entity = members[i];
      perceive(agent, values as never);
    }
    walker.settle();
    for (let i = 0; i < members.length; i++) {
      walker.entity = members[i];
      if (parts.goalSite[members[i]] < 0 || !walker.arrive()) decide.call(brain, agent, values as never);
    }
  }
}
