import type { State } from "../state.js";

/** Lets each agent look and choose its step. */
export function perceiveAndDecide({ troops, parts }: State): void {
  for (const { members, walker, think } of troops) {
    for (let i = 0; i < members.length; i++) {
      walker.entity = members[i];
      if (parts.goalSite[members[i]] < 0 || !walker.arrive()) think();
    }
  }
}
