import { MEASURE_NAMES, type Measure } from "../graph/measures.js";
import { type LookupAgent, lookupBrain } from "./brain.js";
import { chooseEach, getClear, LOOKUP } from "./lookup-rules.js";
import type { ValuesOf } from "./params.js";

const params = {
  ...LOOKUP,
  measure: { default: "clustering", choices: MEASURE_NAMES, help: "The measure of cells that it follows" },
  prefer: { default: "low", choices: ["low", "high"], help: "Which end of that measure draws it" },
  candidates: {
    default: 4,
    min: 1,
    max: 100,
    integer: true,
    help: "Visible cells drawn at random, of which it takes the best",
    search: [1, 10],
  },
} as const;

function choose(agent: LookupAgent, { measure, prefer, candidates }: ValuesOf<typeof params>, bins: number): void {
  agent.rule = "making for a junction";
  const values = agent.measure(measure as Measure);
  let best = agent.visibleCell(bins);
  for (let drawn = 1; drawn < candidates && best >= 0; drawn++) {
    const cell = agent.visibleCell(bins);
    if (prefer === "low" ? values[cell] < values[best] : values[cell] > values[best]) best = cell;
  }
  agent.face(best);
}

export const junction = lookupBrain({
  name: "junction",
  summary: "Explores: favours cells in view from which many ways open",
  params,
  steer: (crowd, values) => chooseEach(crowd, crowd.dueToChoose(values.steps), values, choose),
  whenBlocked: (agent, values) => getClear(agent, values, choose, "cell"),
});
