import { defineBrain } from "../brain.js";
import { HASTE, walkInLayers } from "./layers.js";
import { avoidsPeople, describeMind, NEEDS, Slot, STREET_PARAMS } from "./mind.js";

const CHARACTER = { passesThrough: false, mostHurry: 1.5 };
const MARGIN = 0.4;

export const wanderer = defineBrain({
  name: "wanderer",
  summary: "Strolls with no destination; eats when hungry, sits when relaxed, and leaves when hurried",
  params: STREET_PARAMS,
  needs: NEEDS,
  knowsTheWay: false,
  memory: Slot.Count,
  haste: HASTE,
  avoidsPeople,
  describe: describeMind,
  decide: (agent, values) => walkInLayers(agent, values, CHARACTER, MARGIN),
});
