import { binsIn } from "../graph/bins.js";
import { type LookupAgent, lookupBrain } from "./brain.js";
import { chooseEach, getClear, LOOKUP } from "./lookup-rules.js";

const RULE = "walking to a cell in view";

function choose(agent: LookupAgent, _: unknown, bins: number): void {
  agent.rule = RULE;
  agent.face(agent.visibleCell(bins));
}

export const evaGraph = lookupBrain({
  name: "eva-graph",
  summary: "Explores: walks towards any cell in view, all equally likely",
  params: LOOKUP,
  steer(crowd, values) {
    const rest = crowd.faceVisibleCells(crowd.dueToChoose(values.steps), binsIn(values.fov), RULE);
    chooseEach(crowd, rest, values, choose);
  },
  whenBlocked: (agent, values) => getClear(agent, values, choose, "cell"),
});
