import { DEGREE } from "../geometry/plane.js";
import { BINS } from "../graph/bins.js";
import { type LookupAgent, lookupBrain } from "./brain.js";
import { chooseEach, getClear, LOOKUP } from "./lookup-rules.js";

function choose(agent: LookupAgent, { fov }: { fov: number }, bins: number): void {
  agent.rule = "turning at random";
  agent.heading += (agent.random() - 0.5) * (bins === BINS ? 360 : fov) * DEGREE;
  agent.toTarget = Infinity;
}

export const unsighted = lookupBrain({
  name: "unsighted",
  summary: "A control: turns at random within its field of view",
  params: LOOKUP,
  steer: (crowd, values) => chooseEach(crowd, crowd.dueToChoose(values.steps), values, choose),
  whenBlocked: (agent, values) => getClear(agent, values, choose, "direction"),
});
