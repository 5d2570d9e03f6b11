import { readFileSync } from "node:fs";
import { readJson, shared } from "./scenes.js";

/** The laboratory runs, with the people per second that were measured over y = 0. */
export const MEASURED_FLOWS = {
  "uo-100-180-180": 2.37,
  "uo-180-180-120": 2.42,
  "uo-180-180-070": 1.72,
  "uo-300-300-160": 3.29,
  "gate-050": 1.15,
  "bo-360-075-075": 2.51,
  "bo-360-120-120": 4.68,
  "bot-360-250-250": 4.6,
};

/** A survey's scene and tracks, for `compare`. */
export function surveyed(name) {
  return {
    scene: readJson(shared(`surveys/${name}/scene.json`)),
    tracks: readFileSync(shared(`surveys/${name}/tracks.csv`)),
  };
}

/** A laboratory run, with a gate right across it at y = 0. */
export function labRun(name) {
  const { scene, tracks } = surveyed(`crowds/${name}`);
  const xs = scene.floors.flatMap(({ outline }) => outline.map(([x]) => x));
  return {
    scene: { ...scene, gates: [{ id: "middle", from: [Math.min(...xs), 0], to: [Math.max(...xs), 0] }] },
    tracks,
  };
}
