import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { readJson } from "../support/scenes.js";
import { clutteredRoom } from "../support/walks.js";

const places = [readJson("test/fixtures/released/scene-version-1.json"), clutteredRoom(11).scene];
/** As quick on stairs as on the level, which is how that release walked. */
const body = { upstairs: 1.5, downstairs: 1.5 };

// Digests of every position, to the millimetre, as the release ae39ba1 gave them. These brains stay as published.
test.each([
  ["eva", "c9907be9c4fe"],
  ["odw", "b68b49f8c3d1"],
  ["lsem", "a5e0ceacd699"],
  ["vdpa1", "7461636ab975"],
  ["los-directed", "90a67e71abee"],
  ["wall-vector", "29fd9727e085"],
  ["shortest", "01c397e37369"],
  ["eva-graph", "e6dfa3b045cc"],
  ["los", "bd7730168027"],
  ["unsighted", "7db6478b018f"],
  ["particle", "da60dedc9d98"],
])("%s walks as it did in the first release", async (brain, digest) => {
  const hash = createHash("sha256");
  for (const place of places) {
    const scene = { ...place, duration: 60, warmup: 0, populations: [{ brain, body, rate: 1, from: "anywhere" }] };
    await run(scene, { seed: 3, onPoint: ({ id, t, x, y, z }) => hash.update(`${id},${t},${x},${y},${z};`) });
  }
  expect(hash.digest("hex").slice(0, 12)).toBe(digest);
});
