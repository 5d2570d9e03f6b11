import type { Scene } from "../../scene/schema.js";
import type { Bench } from "../../study/trials.js";
import { WorldCache } from "../../world/world.js";
import { browserCrew } from "./hands.js";

export type Progress = (share: number) => void;

/** What the tasks of one worker share. */
export const worlds = new WorldCache();
export const crew = browserCrew();

export function benchFor(scene: Scene, seed: number, onProgress: Progress): Bench {
  return { world: worlds.for(scene), crew, seed, onProgress };
}
