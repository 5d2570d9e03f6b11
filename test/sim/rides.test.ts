import { expect, test } from "vitest";
import { withSimulation } from "../../src/api/run.js";
import { readScene, run } from "../../src/index.js";
import { censusOf } from "../../src/sim/tallies/census.js";
import { DOWN, LIFT, STAIR, twoFloors, UP } from "../support/buildings.js";
import { randomBuilding } from "../support/random-building.js";
import { rect, room } from "../support/scenes.js";
import { stepsOf, walk } from "../support/walks.js";

const seed = Number(process.env.SEED ?? 1);
const going = (from, to, count, end, more = {}) => ({ from, to, timetable: [{ start: 0, end, count }], ...more });
const mostAtOnce = (stages) =>
  Math.max(0, ...stages.map(({ start }) => stages.filter((other) => other.start <= start && start < other.end).length));
const counted = (stages, target) => stages.filter((stage) => stage.target === target).length;

test("wheelchairs go up by the lift alone, which fills and never overfills", async () => {
  const scene = twoFloors({ ramps: [STAIR, UP], lifts: [LIFT] }, [
    going("street", "top", 14, 10, { body: "wheelchair" }),
  ]);
  const { stages, paths, summary, rides } = await walk(scene, { seed });
  expect([summary.arrived, counted(stages, "L"), stages.length, mostAtOnce(stages), rides.at(-1).served]).toEqual([
    14, 14, 14, 4, 14,
  ]);
  const between = [...paths.values()].flat().filter(([, , z]) => z > 0 && z < 4);
  expect(between.length).toBeGreaterThan(14 * 6);
  expect(between.filter(([x, y]) => Math.abs(x - 22) > 0.55 || Math.abs(y - 3) > 0.7)).toEqual([]);
});

test("a ride takes its doors, its travel at 1 m/s² and a step in and out", async () => {
  const seconds = async (lift) => {
    const [{ start, end }] = (
      await run(twoFloors({ lifts: [{ ...LIFT, ...lift }] }, [going("street", "top", 1, 0)], { tick: 0.1 }))
    ).stages;
    return end - start;
  };
  const usual = await seconds({});
  expect(usual - (2.5 + 4 / 1 + 1 + 2.5)).toSatisfy((steps) => steps > 0.5 && steps < 3);
  expect((await seconds({ speed: 0.4 })) - usual).toBeCloseTo(4 / 0.4 + 0.4 - 5, 0);
  expect((await seconds({ doors: 5 })) - usual).toBeCloseTo(5, 0);
});

test("a car answers the calls on its way before it turns round", async () => {
  const heights = [0, 4, 8, 12];
  const trip = (id, start, from, to) => ({ id, start, from: [3, 2, from], to: [3, 8, to] });
  const trips = [trip("up", 0, 0, 12), trip("down", 4, 8, 0), trip("also up", 5, 4, 12)];
  const scene = {
    version: 1,
    floors: heights.map((elevation) => ({ outline: rect(0, 0, 10, 10), elevation })),
    lifts: [{ at: [8.5, 5], stops: heights }],
    populations: [{ trips }],
  };
  const { stages } = await run(scene, { seed });
  expect(stages.toSorted((a, b) => a.start - b.start).map(({ id }) => id)).toEqual(["up", "also up", "down"]);
  expect(stages.find(({ id }) => id === "down").start).toBeGreaterThan(stages.find(({ id }) => id === "up").end);
});

test("escalators carry people one way, at their speed, and up to 6,000 an hour", async () => {
  const scene = twoFloors(
    { ramps: [UP, { ...DOWN, from: [17, 4, 4], to: [10, 4, 0] }] },
    [going("street", "top", 70, 20), going("top", "street", 20, 20), { brain: "eva", rate: 0.1 }],
    { duration: 150 },
  );
  const { paths, stages } = await walk(scene, { seed });
  expect([counted(stages, "up"), counted(stages, "down")]).toEqual([70, 20]);
  const steps = stepsOf(paths).filter((ends) => ends.every(([, , z]) => z > 0 && z < 4));
  expect(steps.filter(([a, b]) => (a[1] > 7 ? b[2] < a[2] : b[2] > a[2]))).toEqual([]);
  const speeds = steps.map(([a, b]) => Math.hypot(b[0] - a[0], b[2] - a[2]) / 0.5).sort((a, b) => a - b);
  for (const speed of [speeds[Math.floor(0.1 * speeds.length)], speeds.at(-1)]) expect(speed).toBeCloseTo(0.5, 1);
  const starts = stages
    .filter(({ target }) => target === "up")
    .map(({ start }) => start)
    .sort((a, b) => a - b);
  expect((3600 * 50) / (starts[60] - starts[10])).toSatisfy((flow) => flow > 5200 && flow < 6300);
});

test("people choose by the time that each way feels, queues included", async () => {
  const all = { ramps: [STAIR, UP], lifts: [LIFT] };
  const taken = async (joins, count, end) =>
    (
      await run(
        twoFloors(joins, [going("street", "top", count, end, { brain: "shortest" })], { duration: end + 400 }),
        { seed },
      )
    ).stages;
  const [quiet, busy] = [await taken(all, 60, 1200), await taken(all, 200, 5)];
  expect(counted(quiet, "up") / 60).toBeGreaterThan(0.85);
  expect(counted(busy, "up") / 200).toBeLessThan(0.5);
  expect(counted(await taken({ ...all, ramps: [STAIR, { ...UP, moving: 0.1 }] }, 60, 1200), "up")).toBe(0);
  // For one storey few wait for a lift; for a long climb nearly all do.
  expect(counted(await taken({ ramps: [STAIR], lifts: [{ ...LIFT, doors: 6 }] }, 60, 3000), "L")).toBeLessThan(10);
  expect(
    counted(await taken({ ramps: [{ ...STAIR, from: [2, 14, 0] }], lifts: [LIFT] }, 60, 3000), "L"),
  ).toBeGreaterThan(50);
});

test("a travelator is walked on, by wheelchairs too, and only its own way", async () => {
  const trips = [
    { from: [1, 3], to: [59, 3] },
    { from: [59, 3], to: [1, 3] },
  ];
  const populations = ["adult", "wheelchair"].map((body, i) => ({
    brain: "shortest",
    body,
    trips: trips.map((trip) => ({ ...trip, start: 100 * i })),
  }));
  const { agents, stages } = await run(
    room(60, 8, { ramps: [{ from: [5, 3, 0], to: [55, 3, 0], width: 1.2, moving: 0.75 }], populations }),
  );
  expect(stages.map(({ id, kind }) => [id, kind])).toEqual([
    [agents[0].id, "travelator"],
    [agents[2].id, "travelator"],
  ]);
  expect(Math.abs(agents[0].end - (8 / 1.5 + 50 / (0.75 + 0.8 * 1.5)))).toBeLessThan(1.5);
  expect(agents[1].end).toBeGreaterThan(58 / 1.5);
});

test("a pair of escalators clears a landing only a metre deep", async () => {
  const floors = [0, 4].map((elevation) => ({ outline: rect(0, 0, 20, 10), elevation }));
  const ramps = [
    { from: [12, 3, 0], to: [19, 3, 4], moving: 0.5 },
    { from: [19, 4.6, 4], to: [12, 4.6, 0], moving: 0.5 },
  ];
  const [low, high] = [
    [0.5, 5, 0],
    [0.5, 5, 4],
  ];
  const populations = [going(low, high, 70, 60), going(high, low, 70, 60)];
  expect((await run({ version: 1, floors, ramps, populations }, { seed })).summary.arrived).toBe(140);
});

test("a party that fits in a car is not parted, however its members stand in the line", async () => {
  const { stages } = await run(
    twoFloors({ lifts: [{ ...LIFT, capacity: 6 }] }, [going("street", "top", 24, 20, { party: 4 })]),
    { seed },
  );
  for (let first = 1; first <= 24; first += 4) {
    const party = stages.filter(({ id }) => id >= first && id < first + 4);
    expect(mostAtOnce(party)).toBe(4);
  }
});

const BUILDINGS = Number(process.env.BUILDINGS ?? 14);

test("in random buildings everyone is accounted for at every tick, nobody overlaps, and all leave", {
  timeout: 5000 * BUILDINGS,
}, async () => {
  const kinds = new Set();
  for (let building = 1000 * seed; building < 1000 * seed + BUILDINGS; building++) {
    const scene = readScene(randomBuilding(building));
    await withSimulation(scene, { seed: building }, (simulation) => {
      const { observers, troops, parts, totals } = simulation.state;
      const [stages, faults] = [[], []];
      let [released, gone] = [0, 0];
      observers.push({ released: () => released++, retired: () => gone++, staged: (_, stage) => stages.push(stage) });
      while (!simulation.done && (released < 31 || gone < released)) {
        simulation.step();
        const census = censusOf(simulation.state);
        if (
          census.released !== released ||
          census.gone !== gone ||
          released !== census.walking + census.waiting + census.riding + gone
        )
          faults.push(census);
        const { motion, mind } = parts;
        const out = troops
          .flatMap(({ members }) => [...members])
          .filter((entity) => !mind.rule[entity].startsWith("in the lift"));
        for (const a of out)
          for (const b of out)
            if (
              a < b &&
              Math.abs(motion.z[a] - motion.z[b]) < 1 &&
              Math.hypot(motion.x[a] - motion.x[b], motion.y[a] - motion.y[b]) < motion.radius[a] + motion.radius[b]
            )
              faults.push([mind.rule[a], mind.rule[b]]);
      }
      expect([faults, totals.arrived], `building ${building}`).toEqual([[], 31]);
      for (const { id, capacity } of scene.lifts)
        expect(mostAtOnce(stages.filter(({ target }) => target === id))).toBeLessThanOrEqual(capacity);
      expect(stages.filter(({ arrive, start = arrive, end }) => !(arrive <= start && start <= end))).toEqual([]);
      for (const { kind } of stages) kinds.add(kind);
    });
  }
  expect([...kinds]).toEqual(expect.arrayContaining(["service", "stay", "lift", "escalator"]));
});
