import { ANYWHERE } from "../../scene/schema.js";
import type { Spot } from "../../world/terrain.js";
import type { Room } from "./rooms.js";

/** One end of a trip. Without a spot, it is anywhere. */
export interface End {
  /** The id of the entrance, zone or place, if it is one. */
  id: string;
  /** How messages name it. */
  label: string;
  spot: Spot | undefined;
  width: number;
  weight: number;
  /** For a zone. `spot` is then just one of many. */
  room?: Room;
  /** It is one of "rooms" or of a use, so it is passed over if it cannot be reached. */
  isOptional?: boolean;
}

export const ANY_END: End = { id: "", label: ANYWHERE, spot: undefined, width: 0, weight: 1 };
