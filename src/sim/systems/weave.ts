import { remembered } from "../../base/lists.js";
import { Weaving } from "../components/weaving.js";
import type { Crowd } from "../crowd.js";
import type { State } from "../state.js";
import { Claims } from "../weaving/claims.js";
import { Ranks } from "../weaving/ranks.js";
import { SmallSteps } from "../weaving/small-steps.js";
import { Throng } from "../weaving/throng.js";

const rules = new WeakMap<State, () => void>();

/** Takes the steps of those who asked to weave: settles who goes first, and then moves them all a little at a time. */
export function weave(state: State): void {
  const { crowd, parts } = state;
  if (crowd && parts.find(Weaving)) remembered(rules, state, () => rulesFor(state, crowd))();
}

function rulesFor(state: State, crowd: Crowd): () => void {
  const throng = new Throng(state, crowd);
  const [ranks, claims, steps] = [new Ranks(throng), new Claims(throng), new SmallSteps(throng)];
  return () => {
    throng.muster();
    ranks.update();
    claims.settle();
    steps.take();
  };
}
