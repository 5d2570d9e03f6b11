import fc from "fast-check";
import { expect, test } from "vitest";
import { PointGrid } from "../../src/sim/point-grid.js";

const place = fc.tuple(...[800, 800, 30].map((most) => fc.integer({ min: -most, max: most }).map((v) => v / 10)));

test("a search finds what looking at every point does, sorted in or not", () =>
  fc.assert(
    fc.property(
      fc.array(place, { maxLength: 400, size: "max" }),
      place,
      fc.nat(90),
      fc.nat(400),
      (points, at, range, sortAt) => {
        const grid = new PointGrid();
        points.forEach((point, id) => {
          grid.add(id, ...point);
          if (id === sortAt) grid.sort();
        });
        const found = new Int32Array(400);
        const count = grid.search(3, ...at, range, 1.5, found);
        const near = ([x, y, z]) => (x - at[0]) ** 2 + (y - at[1]) ** 2 <= range ** 2 && Math.abs(z - at[2]) <= 1.5;
        expect([...found.subarray(0, count).sort()]).toEqual(
          [...points.keys()].filter((id) => id !== 3 && near(points[id])),
        );
      },
    ),
    { seed: 1, numRuns: 200 },
  ));
