import { defineBrain } from "../brain.js";
import { HASTE, walkInLayers } from "./layers.js";
import { avoidsPeople, describeMind, NEEDS, Slot, STREET_PARAMS } from "./mind.js";

const CHARACTER = { passesThrough: true, mostHurry: 3 };

export const passerby = defineBrain({
  name: "passerby",
  summary: "Crosses to another entrance, corner by corner; may stop for food or a seat on the way",
  needsDestination: true,
  params: {
    ...STREET_PARAMS,
    margin: {
      default: 0.4,
      min: 0,
      max: 3,
      unit: "m",
      help: "The usual room that it gives a corner",
      search: [0, 1.5],
    },
  },
  needs: NEEDS,
  knowsTheWay: false,
  memory: Slot.Count,
  haste: HASTE,
  avoidsPeople,
  describe: describeMind,
  decide: (agent, values) => walkInLayers(agent, values, CHARACTER, values.margin),
});
