import { describe, expect, test } from "vitest";
import { replayTracks } from "../../src/api/studies/replay.js";
import { seededRandom } from "../../src/base/random.js";
import { calibrate, compare, readScene } from "../../src/index.js";
import { tripScores } from "../../src/study/compare-tracks.js";
import { rect, room } from "../support/scenes.js";
import { walk } from "../support/walks.js";

const table = (header, rows) => Buffer.from([header, ...rows.map((row) => row.join(","))].join("\n"));
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

test("energy is the path error less half the distance between runs", () => {
  const along = (y) => ({ trail: [0, 10].map((x) => [x, y, 0]) });
  const scores = (...ys) =>
    tripScores(
      { trips: [along(0)] },
      ys.map((y) => [along(y)]),
    );
  expect(scores(1, 1)).toEqual({ errors: [1], energies: [1] });
  expect(scores(1, -1)).toEqual({ errors: [1], energies: [0] });
  expect(scores(1, 3)).toEqual({ errors: [2], energies: [1] });
});

test("a replay has none of the scene's own demand, stops or parties", async () => {
  const own = { perHour: 600, timetable: [{ start: 0, count: 5 }], via: [[5, 3]], party: 3 };
  const tracks = [
    {
      id: "a",
      points: [
        [1, 1],
        [9, 1],
      ],
    },
  ];
  const { scene } = await replayTracks(
    readScene(room(10, 4, { populations: [own] })),
    { kind: "tracks", tracks, notes: [] },
    {},
  );
  expect(scene.populations[0].trips).toHaveLength(1);
  expect(Object.keys(own).filter((key) => key in scene.populations[0])).toEqual([]);
});

describe("map R²", () => {
  const thirty = (points) => table("id,x,y", times(30, (id) => points.map((point) => [id, ...point])).flat());
  const compared = (points) =>
    compare(room(10, 4, { walls: [] }), { tracks: thirty(points), brain: "shortest", seeds: 1 });

  test("is 1 for the same cells", async () => {
    const { brains } = await compared([
      [0.5, 0.5],
      [9.5, 0.5],
    ]);
    expect(brains.shortest.mapR2).toBe(1);
  });

  test("is below 0 for the wrong ones, as worked by hand", async () => {
    // People go round three sides, 16 of 40 cells. Agents cross 10, of which 2 are shared: 22 differ.
    const { brains } = await compared([
      [0.5, 0.5],
      [0.5, 3.5],
      [9.5, 3.5],
      [9.5, 0.5],
    ]);
    expect(brains.shortest.mapR2).toBeCloseTo(1 - 22 / (16 - 16 ** 2 / 40), 2);
  });
});

test("a gate measures the flow, density and speed of an even stream", async () => {
  // One each 2 s at 0.5 m/s, in a corridor 2 m wide: one to each 2 m². The gate is drawn into the walls.
  const tracks = table(
    "id,t,x,y",
    times(41, (id) => [
      [id, 2 * id, 1, 1],
      [id, 2 * id + 36, 19, 1],
    ]).flat(),
  );
  const scene = room(20, 2, { walls: [], gates: [{ id: "line", from: [10, -1], to: [10, 3] }] });
  const { observed, brains } = await compare(scene, { tracks, brain: "shortest", seeds: 1 });
  const near = (value) => expect.closeTo(value, 1.7);
  expect(observed.gates).toEqual([{ id: "line", count: 41, flow: near(0.5), density: near(0.5), speed: near(0.5) }]);
  expect(brains.shortest.gates[0]).toMatchObject({ flow: near(0.5), density: near(1 / 6), speed: near(1.5) });
  expect([observed.time, brains.shortest.time]).toEqual([36, expect.closeTo(12, 0)]);
});

describe("tracks on two storeys", () => {
  const scene = {
    version: 1,
    floors: [{ outline: rect(0, 0, 10, 10) }, { outline: rect(0, 0, 4, 10), elevation: 3 }],
    ramps: [{ from: [9, 5, 0], to: [4, 5, 3], width: 1, steps: 18 }],
  };
  const UP = [
    [9.7, 5, 0],
    [9.01, 5, 0],
    [8, 5, 0.6],
    [5, 5, 2.4],
    [3.99, 5, 3],
    [1, 5, 3],
  ];
  const rows = (level) => UP.map(([x, y, z], t) => ["a", t, x, y, level(z)]);
  const line = { type: "Feature", properties: { id: "a" }, geometry: { type: "LineString", coordinates: UP } };

  test.each([
    [
      "the height of the feet",
      table(
        "id,t,x,y,z",
        rows((z) => z),
      ),
    ],
    [
      "the height of the head, in mm",
      table(
        "id,t,x,y,Z (mm)",
        rows((z) => 1000 * z + 1700),
      ),
    ],
    [
      "storeys from 0",
      table(
        "id,t,x,y,storey",
        rows((z) => +(z > 1.5)),
      ),
    ],
    [
      "floors from 1",
      table(
        "id,t,x,y,Floor",
        rows((z) => (z > 1.5 ? "Level 2" : "Level 1")),
      ),
    ],
    [
      "G and 1st",
      table(
        "id,t,x,y,level",
        rows((z) => (z > 1.5 ? "1st" : "G")),
      ),
    ],
    ["GeoJSON", Buffer.from(JSON.stringify({ type: "FeatureCollection", features: [line] }))],
  ])("are read by %s", async (_, tracks) => {
    const { brains, observed } = await compare(scene, { tracks, brain: "shortest", seeds: 1 });
    // Taken for a walk on the ground floor, it would go round or under the stair.
    expect(brains.shortest).toMatchObject({ arrived: 1, pathError: expect.closeTo(0, 1) });
    expect(observed.detour).toBeCloseTo(1, 1);
  });

  test("are put on the lowest floor, with a note, if the column is empty", async () => {
    const { notes } = await compare(scene, {
      tracks: table(
        "id,t,x,y,z",
        rows(() => ""),
      ),
      seeds: 1,
    });
    expect(notes.join()).toMatch(/no height or storey/);
  });

  test.each([
    ["a storey with no number", (z) => (z > 1.5 ? "mezzanine" : 0), /line 5: the storey is "mezzanine"/],
    ["more storeys than the scene has", (z) => Math.round(z), /on storeys 0, 1, 2, 3, but the scene has only 2/],
  ])("refuse %s", async (_, level, message) => {
    await expect(compare(scene, { tracks: table("id,t,x,y,storey", rows(level)) })).rejects.toThrow(message);
  });
});

describe("a synthetic survey of slow people with wide lanes", async () => {
  const random = seededRandom(5);
  const trips = times(80, (i) => ({ start: 4 * i, from: [1, 9 + 2 * random()], to: [39, 9 + 2 * random()] }));
  const scene = room(40, 20, { duration: 500, populations: [{ trips }] });
  const people = { trips, params: { lanes: 1 }, body: { speed: 0.9, speedSpread: 0.2 } };
  const { paths } = await walk({ ...scene, populations: [people] }, { seed: 77 });
  const tracks = table(
    "id,t,x,y",
    [...paths].flatMap(([id, path]) => path.map(([x, y, , t]) => [id, t, x, y])),
  );

  test("calibrate finds their speeds, and lanes where path error would want none", async () => {
    const fit = await calibrate(scene, { tracks, search: ["lanes", "speed"], candidates: 6, seeds: 2 });
    expect(fit.params.lanes).toBeGreaterThan(0.7);
    const { body } = readScene(fit.scene).populations[0];
    expect(Math.abs(body.speed - 0.9)).toBeLessThan(0.07);
    expect(Math.abs(body.speedSpread - 0.2)).toBeLessThan(0.07);
  });

  test("the verdict says what the model is good for, and what not", async () => {
    const headline = async (brain) => (await compare(scene, { tracks, brain, seeds: 2 })).verdict.headline;
    expect(await headline("commuter")).toMatch(
      /can be trusted for heat maps and routes.*not to be trusted for walking times/,
    );
    expect(await headline("odw")).toMatch(/not to be trusted for (heat maps, )?routes|Do not rely/);
  });
});
