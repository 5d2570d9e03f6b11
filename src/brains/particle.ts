import { TURN } from "../geometry/plane.js";
import { lookupBrain } from "./brain.js";
import { LOOKUP_TURNS, SOLID } from "./lookup-rules.js";
import { turnsByChance } from "./turning.js";

export const particle = lookupBrain({
  name: "particle",
  summary: "A control: takes a random direction, and another on any collision",
  params: { ...LOOKUP_TURNS, ...SOLID },
  decide(agent, { steps }) {
    agent.rule = "drifting";
    if (turnsByChance(agent, steps)) agent.heading = TURN * agent.random();
    if (agent.stepAhead()) return;
    agent.heading = TURN * agent.random();
    agent.stepAhead();
  },
});
