import { TURN } from "../geometry/plane.js";
import { type LookupAgent, lookupBrain } from "./brain.js";
import { LOOKUP_TURNS, SOLID } from "./lookup-rules.js";

function scatter(agent: LookupAgent): void {
  agent.rule = "drifting";
  agent.heading = TURN * agent.random();
  agent.toTarget = Infinity;
}

export const particle = lookupBrain({
  name: "particle",
  summary: "A control: takes a random direction, and another on any collision",
  params: { ...LOOKUP_TURNS, ...SOLID },
  steer(crowd, { steps }) {
    for (const entity of crowd.dueToChoose(steps)) scatter(crowd.agent(entity));
  },
  whenBlocked(agent) {
    scatter(agent);
    agent.stepAhead();
  },
});
