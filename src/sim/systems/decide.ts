import type { State } from "../state.js";

/** Lets each agent look and choose its step. */
export function perceiveAndDecide({ troops }: State): void {
  for (const { members, walker, brain, values } of troops) walker.decideAll(members, brain, values);
}
