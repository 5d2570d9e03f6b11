import type { Settings } from "../../brains/settings.js";
import { areAssigned } from "../../scene/land-use.js";
import type { Scene } from "../../scene/schema.js";

/** The study that compares two layouts. Settings for a brain mean nothing to assigned trips, so with any the people walk. */
export async function studyOf(a: Scene, b: Scene, { walk, brain, params = {} }: Settings & { walk?: boolean }) {
  const isWalked = walk || !!brain || Object.keys(params).length > 0 || !areAssigned(a, b);
  return isWalked ? (await import("./diff.js")).diffLayouts : (await import("./scheme.js")).diffDistricts;
}
