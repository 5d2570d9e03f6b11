import type { AnyBrain } from "../../brains/brain.js";
import type { ParamValues } from "../../brains/params.js";
import type { Body } from "../../scene/body.js";
import type { Population } from "../../scene/schema.js";
import type { Gait } from "../legs/gait.js";
import type { Amenity } from "./amenities.js";
import type { Demand } from "./demand.js";
import type { Itinerary } from "./itinerary.js";
import type { Places } from "./places.js";

/** A population with its brain, body and places looked up. */
export interface Role {
  population: Population;
  brain: AnyBrain;
  params: ParamValues;
  body: Body;
  gait: Gait;
  /** Whether its agents take up room: they touch nobody, or on the grid share no cell. */
  avoids: boolean;
  places: Places;
  demand: Demand;
  itinerary: Itinerary;
  amenities: readonly Amenity[];
}
