import { describe, expect, test } from "vitest";
import { readScene } from "../../src/index.js";
import { Simulation } from "../../src/sim/simulation.js";
import { withWorld } from "../../src/world/world.js";
import { doorway, flowThroughDoor } from "../support/crowds.js";
import { apart, mean, readJson, rect, room, shared } from "../support/scenes.js";
import { describeWithShared, walk } from "../support/walks.js";

const headings = (path) => path.slice(1).map(([x, y], i) => Math.atan2(y - path[i][1], x - path[i][0]));
const degreesBetween = (a, b) => (Math.abs(Math.atan2(Math.sin(b - a), Math.cos(b - a))) * 180) / Math.PI;
const one = (brain, params, trip) => ({ brain, params, trips: [trip] });

describe("the thesis's scenarios", () => {
  test("a wanderer's turns stay smooth in the open", async () => {
    const { paths } = await walk(
      room(600, 600, { duration: 150, populations: [one("wanderer", {}, { from: [300, 300] })] }),
    );
    const turns = headings(paths.get("1")).map((heading, i, all) => degreesBetween(all[i - 1] ?? heading, heading));
    expect(Math.max(...turns)).toBeLessThanOrEqual(60.2);
    expect(turns.filter((turn) => turn > 10).length).toBeGreaterThan(15);
  });

  test("a passer-by rounds a block by its corners", async () => {
    const scene = room(30, 20, {
      obstacles: [{ outline: rect(10, 6, 20, 12), height: 3 }],
      populations: [one("passerby", { hurry: 1.2 }, { from: [2, 10], to: [28, 10] })],
    });
    const { paths, agents } = await walk(scene);
    for (const corner of [
      [10, 12],
      [20, 12],
    ]) {
      const nearest = Math.min(...paths.get("1").map((point) => apart(point, corner)));
      expect(nearest).toBeGreaterThan(0.2);
      expect(nearest).toBeLessThan(1.1);
    }
    expect(agents[0].outcome).toBe("arrived");
    expect(agents[0].length).toBeLessThan(1.06 * (10 + 2 * Math.hypot(8, 2)));
  });

  test("a passer-by does not circle a bollard for ever", async () => {
    const trips = Array.from({ length: 20 }, (_, i) => ({ start: 20 * i, from: [2, 5 + i / 2], to: [28, 10] }));
    const scene = room(30, 20, {
      obstacles: [{ outline: rect(15, 0, 16, 16), height: 3 }],
      furniture: [6, 8, 10, 12, 14].map((y) => ({ kind: "bollard", at: [13, y] })),
      duration: 900,
      populations: [{ brain: "passerby", params: { motivated: false }, trips }],
    });
    expect((await walk(scene)).summary.arrived).toBe(20);
  });

  const square = (rest) =>
    room(30, 20, {
      attractors: [
        { id: "kiosk", kind: "food", at: [10, 16] },
        { id: "green", kind: "rest", at: [24, 16], radius: 2, capacity: 2 },
      ],
      zones: [{ id: "green", outline: rect(20, 12, 28, 20) }],
      ...rest,
    });

  test("a hungry, relaxed agent fetches food, sits, eats and then leaves", async () => {
    const { events, agents, paths, zones } = await walk(
      square({ populations: [one("passerby", { hunger: 3, hurry: 0.5 }, { from: [1, 2], to: [29, 2] })] }),
    );
    expect(events.map(({ event, target }) => `${event} ${target}`)).toEqual(["sit green", "eat kiosk"]);
    const path = paths.get("1");
    expect(path.find((point) => apart(point, [10, 16]) <= 1)[3]).toBeLessThan(events[0].t);
    expect(agents[0].outcome).toBe("arrived");
    const still = path.filter((point, i) => point[3] > events[0].t && apart(point, path[i - 1]) === 0).length;
    expect(zones[0].sitting).toBe(still * 0.5);
    expect(zones[0].sitting).toBeGreaterThanOrEqual(30);
  });

  test.each([
    [true, ["induced", "eat"]],
    [false, []],
  ])("with induction %s, seeing food carried leads to %j", async (induction, expected) => {
    const blue = one("passerby", { hunger: 3, hurry: 0.5 }, { id: "blue", from: [8, 16], to: [29, 2] });
    const pink = one(
      "passerby",
      { hunger: 0, hurry: 1.2, induction },
      { id: "pink", start: 5, from: [25, 18], to: [1, 17] },
    );
    const { events } = await walk(square({ populations: [blue, pink] }));
    expect(events.filter(({ id, event }) => id === "pink" && event !== "sit").map(({ event }) => event)).toEqual(
      expected,
    );
  });

  test("imitation aligns a crowd's headings", async () => {
    const trips = Array.from({ length: 64 }, (_, i) => ({ from: [195 + 1.4 * (i % 8), 195 + 1.4 * (i >> 3)] }));
    const alignment = async (imitation) => {
      const { paths } = await walk(
        room(400, 400, { duration: 30, populations: [{ brain: "wanderer", params: { imitation }, trips }] }),
      );
      const last = [...paths.values()].map((path) => headings(path).at(-1));
      return Math.hypot(mean(last.map(Math.cos)), mean(last.map(Math.sin)));
    };
    expect(await alignment(true)).toBeGreaterThan(0.6);
    expect(await alignment(false)).toBeLessThan(0.3);
  });

  test("a green and a bench take only so many at once", async () => {
    const trips = Array.from({ length: 12 }, (_, i) => ({ from: [2 + i, 2] }));
    const scene = square({
      furniture: [{ kind: "bench", at: [5, 10] }],
      duration: 60,
      populations: [{ brain: "wanderer", params: { hunger: 0, hurry: 0, sitTime: 900 }, trips }],
    });
    expect((await walk(scene)).events.map(({ target }) => target).sort()).toEqual([
      "bench-1",
      "bench-1",
      "bench-1",
      "green",
      "green",
    ]);
  });
});

describe("crowds", () => {
  test("a door passes about as many as in experiments", async () => {
    const flow = flowThroughDoor((await walk(doorway())).paths) / 1.2;
    expect(flow).toBeGreaterThan(1.1);
    expect(flow).toBeLessThan(2);
  });

  test("nobody is noticed through a wall", async () => {
    const me = {
      brain: "passerby",
      params: { personalSpace: 3, hurry: 1.2 },
      trips: [{ id: "me", from: [1, 4.5], to: [19, 4.5] }],
    };
    const path = async (others, walls) =>
      (await walk(room(20, 10, { walls, populations: [me, ...others] }))).paths.get("me");
    const other = [one("shortest", {}, { from: [19, 5.5], to: [1, 5.5] })];
    const wall = [
      {
        points: [
          [0, 5],
          [20, 5],
        ],
      },
    ];
    expect(await path(other, wall)).toEqual(await path([], wall));
    expect(await path(other, [])).not.toEqual(await path([], []));
  });

  test("a commuter walks round the user", async () => {
    const scene = readScene(
      room(20, 10, { duration: 20, populations: [one("commuter", {}, { from: [1, 5], to: [19, 5] })] }),
    );
    await withWorld(scene, async (world) => {
      const simulation = await Simulation.create(world, scene);
      const { state } = simulation;
      state.visits = new Map(Array.from({ length: 40 }, (_, tick) => [tick, { x: 0, y: 0, z: 0, vx: 0, vy: 0 }]));
      const gaps = [];
      state.observers.push({
        moved: (entities) =>
          gaps.push(
            ...entities.map((entity) => Math.hypot(state.parts.motion.x[entity], state.parts.motion.y[entity])),
          ),
      });
      await simulation.run();
      expect([state.totals.arrived, Math.min(...gaps) >= 0.5]).toEqual([1, true]);
    });
  });

  test.each(["commuter", "eva", "eva-graph"])("speeds of %s vary by agent as the body says", async (brain) => {
    const trips = Array.from({ length: 400 }, () => ({ from: "anywhere" }));
    const { agents } = await walk(
      room(300, 300, { grid: 5, duration: 0.5, populations: [{ brain, body: { speedSpread: 0.2 }, trips }] }),
    );
    const speeds = agents.map(({ length }) => length / 0.5).filter(Boolean);
    // A normal distribution cut at two standard deviations keeps 88% of its spread.
    expect([mean(speeds), Math.sqrt(mean(speeds.map((speed) => (speed - 1.5) ** 2)))]).toEqual([
      expect.closeTo(1.5, 1),
      expect.closeTo(0.264, 1),
    ]);
  });

  test("density is people over area", async () => {
    const trips = Array.from({ length: 20 }, () => ({ from: "anywhere" }));
    const scene = {
      version: 1,
      floors: [{ outline: rect(0.5, 0.5, 10.5, 10.5) }],
      zones: [{ outline: rect(0, 0, 11, 11) }],
      grid: 1,
      duration: 30,
    };
    expect((await walk({ ...scene, populations: [{ brain: "eva", trips }] })).zones[0].density).toBeCloseTo(0.2);
  });
});

test("a well-placed sign raises the share of vd18s agents that find a hidden exit", async () => {
  const found = async (attractors) => {
    const scene = room(60, 30, {
      walls: [
        {
          points: [
            [0, 26],
            [28, 26],
          ],
        },
        {
          points: [
            [30, 26],
            [60, 26],
          ],
        },
      ],
      entrances: [
        { id: "in", at: [29, 1], width: 20 },
        { id: "exit", at: [22, 28] },
      ],
      attractors,
      duration: 400,
      populations: [{ brain: "vd18s", rate: 0.4, from: "in", to: "exit", lifetime: 60 }],
    });
    const { summary, events } = await walk(scene);
    return [summary.arrived / (summary.arrived + summary.expired), events.length];
  };
  const [[without], [withSign, read]] = [await found([]), await found([{ kind: "sign", at: [29, 25] }])];
  expect(withSign).toBeGreaterThan(without + 0.3);
  expect(read).toBeGreaterThan(50);
});

describeWithShared("commuters in the museum", () => {
  test.each([1, 3, 5])("all arrive between random rooms, on paths near the shortest, with seed %i", async (seed) => {
    const trips = Array.from({ length: 150 }, (_, i) => ({
      id: `t${i}`,
      start: 10 * i,
      from: "anywhere",
      to: "anywhere",
    }));
    const scene = {
      ...readJson(shared("reference/museum.json")),
      duration: 1700,
      populations: [{ brain: "commuter", trips }],
    };
    const [commuters, shortest] = [await walk(scene, { seed }), await walk(scene, { seed, brain: "shortest" })];
    expect(commuters.summary.arrived).toBe(150);
    expect(
      Math.max(...commuters.agents.map(({ length }, i) => length / shortest.agents[i].length)),
    ).toBeLessThanOrEqual(1.15);
  });
});
