import { HASTE, walkInLayers } from "./street/layers.js";
import { avoidsPeople, describeMind, Slot, STREET_PARAMS } from "./street/mind.js";
import { streetBrain } from "./street/street-agent.js";

const CHARACTER = { passesThrough: false, mostHurry: 1.5 };
const MARGIN = 0.4;

export const wanderer = streetBrain({
  name: "wanderer",
  summary: "Strolls with no destination; eats when hungry, sits when relaxed, and leaves when hurried",
  params: STREET_PARAMS,
  memory: Slot.Count,
  haste: HASTE,
  avoidsPeople,
  describe: describeMind,
  decide: (agent, values) => walkInLayers(agent, values, CHARACTER, MARGIN),
});
