import type { Scene } from "./schema.js";

/** Whether a scene is of streets, where the ground is at 0 and there may be tunnels under it, and not of rooms. */
export const isDistrict = ({ streets, covers, turnCost }: Scene): boolean =>
  streets.length > 0 || covers.length > 0 || !!turnCost;
