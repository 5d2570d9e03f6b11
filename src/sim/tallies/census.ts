import { Doing } from "../components/manner.js";
import type { State } from "../state.js";

/** Everyone who has been released is walking, waiting, riding or gone. */
export interface Census {
  released: number;
  walking: number;
  /** In a line, being served, or staying at a stop. */
  waiting: number;
  riding: number;
  gone: number;
  /** Those of the waiting who are in a line. */
  queueing: number;
  /** Those who are due, but have found no room to come in. They are not yet released. */
  outside: number;
}

export function censusOf({ troops, parts, totals }: State): Census {
  const doing = [0, 0, 0, 0, 0];
  let outside = 0;
  for (const { members, waiting } of troops) {
    for (let i = 0; i < members.length; i++) doing[parts.manner.doing[members[i]]]++;
    for (let i = 0; i < waiting.length; i++) outside += waiting[i].size;
  }
  return {
    released: totals.agents,
    walking: doing[Doing.Walking],
    waiting: doing[Doing.Queueing] + doing[Doing.BeingServed] + doing[Doing.Staying],
    riding: doing[Doing.Riding],
    gone: totals.arrived + totals.expired,
    queueing: doing[Doing.Queueing],
    outside,
  };
}
