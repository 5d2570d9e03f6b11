import { describe, expect, test } from "vitest";
import { compare } from "../../src/index.js";
import { twoDoors } from "../support/crowds.js";
import { labRun, MEASURED_FLOWS, surveyed } from "../support/lab-crowds.js";
import { apart, mean, rect, room } from "../support/scenes.js";
import { describeWithShared, walk } from "../support/walks.js";

/** Each walks alone. */
const alone = (from, to, params, count = 1) => ({
  duration: 60 * count,
  populations: [{ params, trips: Array.from({ length: count }, (_, i) => ({ start: 60 * i, from, to })) }],
});
const lastArrival = ({ paths }) => Math.max(...[...paths.values()].map((path) => path.at(-1)[3]));

describe("its own way", () => {
  const offsets = async (length, params) => {
    const { paths } = await walk(room(60, 20, alone([10, 10], [10 + length, 10], params, 60)));
    return [...paths.values()].map((path) => path.find(([x]) => x >= 10 + length / 2)[1] - 10);
  };
  const spread = (values) => Math.sqrt(mean(values.map((value) => value ** 2)));

  test("lanes are even over 0.6 of 2.5 m each side, and fade on short trips", async () => {
    const long = await offsets(40, {});
    expect(spread(long)).toBeGreaterThan((0.8 * 1.5) / Math.sqrt(3));
    expect(Math.max(...long.map(Math.abs))).toBeLessThan(1.55);
    expect(spread(await offsets(5, {}))).toBeLessThan(0.1);
    expect(spread(await offsets(40, { lanes: 0 }))).toBeLessThan(0.01);
  });

  test("openness and comfort each widen the berth that it gives a corner", async () => {
    const berth = async (params) => {
      const scene = room(30, 30, {
        obstacles: [{ outline: rect(0, 10, 20, 30), height: 3 }],
        ...alone([2, 6], [24, 28], { lanes: 0, ...params }),
      });
      return Math.min(...(await walk(scene)).paths.get("1").map((point) => apart(point, [20, 10])));
    };
    const plain = await berth({ openness: 0, comfort: 0 });
    expect(plain).toBeLessThan(0.5);
    expect(await berth({ openness: 0, comfort: 2 })).toBeGreaterThan(plain + 0.5);
    expect(await berth({ openness: 4, comfort: 0 })).toBeGreaterThan(plain + 0.5);
  });

  test("with avoidPeople off, two who meet walk through each other", async () => {
    const trips = [
      { from: [1, 5], to: [19, 5] },
      { from: [19, 5], to: [1, 5] },
    ];
    const widest = async (avoidPeople) => {
      const { paths, summary } = await walk(
        room(20, 10, { populations: [{ params: { avoidPeople, lanes: 0 }, trips }] }),
      );
      expect(summary.arrived).toBe(2);
      return Math.max(...[...paths.values()].flat().map(([, y]) => Math.abs(y - 5)));
    };
    expect([await widest(false), (await widest(true)) >= 0.2]).toEqual([0, true]);
  });

  test("a longer headway thins a stream", async () => {
    const trips = Array.from({ length: 30 }, () => ({ from: [1, 0.35], to: [19, 0.35] }));
    const seconds = async (headway) =>
      lastArrival(await walk(room(20, 0.7, { populations: [{ params: { headway }, trips }] })));
    expect(await seconds(2)).toBeGreaterThan((await seconds(0.5)) + 25);
  });
});

describe("queues", () => {
  const counts = ({ gates }) => gates.map(({ count }) => count);

  test("a crowd uses both of two doors, and leaves sooner than by one", async () => {
    const [both, one] = [await walk(twoDoors()), await walk(twoDoors({}, false))];
    expect([both.summary.arrived, one.summary.arrived]).toEqual([300, 300]);
    expect(Math.min(...counts(both))).toBeGreaterThan(100);
    expect(lastArrival(both)).toBeLessThan(0.7 * lastArrival(one));
  });

  test("the further door is not used with reroute off, or without a queue", async () => {
    expect(counts(await walk(twoDoors({ reroute: false })))[1]).toBe(0);
    const scene = twoDoors();
    const trips = scene.populations[0].trips.slice(0, 100).map((trip, i) => ({ ...trip, start: 2 * i }));
    expect(counts(await walk({ ...scene, populations: [{ trips }] }))).toEqual([100, 0]);
  });

  test("a queue is avoided from afar through glass, but not through a wall", async () => {
    // From a porch, one opening leads to the crowd at the near door, and the other to the far door.
    const scene = twoDoors({ reroute: false });
    const southmost = async (glass) => {
      const { paths } = await walk({
        ...scene,
        floors: [{ outline: rect(-8, 0, 30, 20) }],
        walls: [
          ...scene.walls,
          {
            points: [
              [0, 13],
              [16, 13],
            ],
          },
          {
            points: [
              [0, 2],
              [0, 18],
            ],
            glass,
          },
        ],
        populations: [...scene.populations, { trips: [{ id: "late", start: 20, from: [-6, 8], to: "out" }] }],
        duration: 28,
      });
      return Math.min(...paths.get("late").map(([, y]) => y));
    };
    expect(await southmost(true)).toBeGreaterThan(7);
    expect(await southmost(false)).toBeLessThan(4);
  });

  test("a crowd takes a second stair", async () => {
    const trips = Array.from({ length: 150 }, (_, i) => ({
      from: [1 + 0.6 * (i % 10), 0.5 + 0.5 * Math.floor(i / 10), 0],
      to: "up",
    }));
    const { gates, summary } = await walk({
      version: 1,
      floors: [{ outline: rect(0, 0, 10, 16) }, { outline: rect(15, 0, 25, 16), elevation: 3 }],
      ramps: [4, 12].map((y) => ({ from: [10, y, 0], to: [15, y, 3], width: 1, steps: 18 })),
      gates: [4, 12].map((y) => ({ id: `at ${y}`, from: [11, y - 1], to: [11, y + 1] })),
      entrances: [{ id: "up", at: [24, 4, 3], width: 3 }],
      populations: [{ trips }],
    });
    expect(summary.arrived).toBe(150);
    expect(Math.min(...counts({ gates }))).toBeGreaterThan(40);
  });
});

describeWithShared("against real people", () => {
  test.each(["11h", "15h"])("the mall at %s", async (hour) => {
    const { scene, tracks } = surveyed(`mall/${hour}`);
    const { commuter, shortest } = (await compare(scene, { tracks, brain: "commuter", seeds: 2 })).brains;
    expect(commuter.mapR2).toBeGreaterThan(0.9);
    expect(shortest.mapR2).toBeLessThan(0);
    expect(commuter.energy).toBeLessThan(0.6 * shortest.energy);
    expect(commuter.arrived).toBe(1);
  });

  test.each(["thor", "stanford-plaza"])("energy on %s is below the shortest path's error", async (name) => {
    const { scene, tracks } = surveyed(name);
    const { commuter, shortest } = (await compare(scene, { tracks, brain: "commuter", seeds: 10 })).brains;
    expect(commuter.energy).toBeLessThan(shortest.pathError);
  });

  test("laboratory crowds flow as they were measured to", async () => {
    const errors = [];
    for (const [name, measured] of Object.entries(MEASURED_FLOWS)) {
      const { scene, tracks } = labRun(name);
      const { observed, brains } = await compare(scene, { tracks, seeds: 3 });
      expect(Math.abs(observed.gates[0].flow / measured - 1), name).toBeLessThan(0.02);
      expect(brains.commuter.arrived, name).toBe(1);
      errors.push(Math.abs(brains.commuter.gates[0].flow / measured - 1));
    }
    expect(mean(errors)).toBeLessThan(0.1);
    expect(Math.max(...errors)).toBeLessThan(0.2);
  });
});
