import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { cropped } from "../../src/geometry/crop.js";
import { boundsOf, fromFrame, regionContains, TURN } from "../../src/geometry/plane.js";

test("within its box, a cropped region holds the same points, with fewer corners", () => {
  const random = seededRandom(2);
  const star = (radius) =>
    Array.from({ length: 200 }, (_, i) => fromFrame([0, 0], (i * TURN) / 200, radius * (1 + random()), 0));
  for (let round = 0; round < 50; round++) {
    const region = [star(50), star(15).toReversed()];
    const [x, y] = [200 * random() - 100, 200 * random() - 100];
    const near = cropped(region, boundsOf([[x, y]], 10));
    expect(near.flat().length).toBeLessThan(300);
    for (let i = 0; i < 50; i++) {
      const point = [x + 20 * random() - 10, y + 20 * random() - 10];
      expect(regionContains(near, ...point)).toBe(regionContains(region, ...point));
    }
  }
});
