import { DEGREE } from "../geometry/plane.js";
import { BINS } from "../graph/bins.js";
import { type LookupAgent, lookupBrain } from "./brain.js";
import { LOOKUP, walkByLookup } from "./lookup-rules.js";

function choose(agent: LookupAgent, { fov }: { fov: number }, bins: number): number {
  agent.rule = "turning at random";
  agent.heading += (agent.random() - 0.5) * (bins === BINS ? 360 : fov) * DEGREE;
  return Infinity;
}

export const unsighted = lookupBrain({
  name: "unsighted",
  summary: "A control: turns at random within its field of view",
  params: LOOKUP,
  memory: 1,
  decide: (agent, values) => walkByLookup(agent, values, 0, choose, false),
});
