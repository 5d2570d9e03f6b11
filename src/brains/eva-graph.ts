import { binsIn } from "../graph/bins.js";
import { type LookupAgent, lookupBrain } from "./brain.js";
import { LOOKUP, walkByLookup } from "./lookup-rules.js";

function choose(agent: LookupAgent, _: unknown, bins: number): number {
  agent.rule = "walking to a cell in view";
  return agent.face(agent.visibleCell(bins));
}

export const evaGraph = lookupBrain({
  name: "eva-graph",
  summary: "Explores: walks towards any cell in view, all equally likely",
  params: LOOKUP,
  memory: 1,
  decide: (agent, values) => walkByLookup(agent, values, binsIn(values.fov), choose, true),
});
