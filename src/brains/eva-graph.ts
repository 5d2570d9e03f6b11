import { BINS, binsIn } from "../graph/bins.js";
import { type LookupAgent, lookupBrain, NO_GLANCE } from "./brain.js";
import { isDueToChoose, LOOKUP, setOut, walkOn } from "./lookup-rules.js";

function makeFor(agent: LookupAgent, cell: number): number {
  agent.rule = "walking to a cell in view";
  return agent.face(cell);
}

const choose = (agent: LookupAgent, _: unknown, bins: number): number => makeFor(agent, agent.visibleCell(bins));

export const evaGraph = lookupBrain({
  name: "eva-graph",
  summary: "Explores: walks towards any cell in view, all equally likely",
  params: LOOKUP,
  memory: 1,
  perceive(agent, { steps, fov }) {
    if (isDueToChoose(agent, steps)) agent.glance(agent.age > 0 ? binsIn(fov) : BINS);
  },
  decide(agent, values) {
    const cell = agent.takeGlance();
    if (cell !== NO_GLANCE) setOut(agent, values, makeFor(agent, cell), choose);
    walkOn(agent, values, choose, true);
  },
});
