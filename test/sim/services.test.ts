import { expect, test } from "vitest";
import { distanceToSegment } from "../../src/geometry/plane.js";
import { run } from "../../src/index.js";
import { hall } from "../support/buildings.js";
import { againstTheory, randomQueue } from "../support/queueing.js";
import { apart, mean, rect } from "../support/scenes.js";
import { walk } from "../support/walks.js";

const seed = Number(process.env.SEED ?? 1);
const burst = (count, end = 0, start = 0) => ({ timetable: [{ start, end, count }] });
const at = (paths, time) => [...paths.values()].flatMap((path) => path.filter(([, , , t]) => t === time));
const sorted = (values) => values.toSorted((a, b) => a - b);

test.each([
  [1, 0.5],
  [3, 0.6],
])("M/M/%i: the mean wait is within 10% of theory, and Little's law holds", async (servers, load) => {
  const result = await run(randomQueue(servers, 10, load, 25_000, "shortest"), { seed });
  const { meanWait, theory, stepUp } = againstTheory(result, servers);
  expect(stepUp).toBeLessThan(1);
  expect(Math.abs(meanWait / theory - 1)).toBeLessThan(0.1);
  const { served, meanQueue, utilisation, p95Wait } = result.services[0];
  expect(meanQueue / ((served / result.summary.duration) * meanWait)).toBeCloseTo(1, 2);
  expect(Math.abs(utilisation - load)).toBeLessThan(0.05);
  expect(mean(result.stages.map(({ start, end }) => end - start)) / 10).toBeCloseTo(1, 1);
  expect(p95Wait).toBe(sorted(result.stages.map(({ arrive, start }) => start - arrive))[Math.ceil(0.95 * served) - 1]);
});

test("people stand one behind another on the drawn line, and are served in turn for the time given", async () => {
  const queue = [
    [33, 6],
    [27, 6],
    [27, 2],
    [10, 2],
  ];
  for (const drawn of [queue, queue.toReversed()]) {
    const { stages, paths, services } = await walk(hall({ queue: drawn, servers: 2 }, burst(30, 10)), { seed });
    const inTurn = stages.toSorted((a, b) => a.arrive - b.arrive || a.start - b.start);
    expect(inTurn.map(({ start }) => start)).toEqual(sorted(stages.map(({ start }) => start)));
    expect(stages.map(({ start, end }) => end - start)).toEqual(Array(30).fill(10));
    expect(stages.at(-1).end - stages[0].start).toBeLessThan(15 * 11.5);
    const waitingAt = (time) => stages.filter(({ arrive, start }) => arrive <= time && time < start);
    expect(services[0].maxQueue).toBe(Math.max(...stages.map(({ arrive }) => waitingAt(arrive).length)));

    const time = inTurn[10].start - 2;
    const line = inTurn
      .filter(({ start }) => start > time + 3)
      .map(({ id }) => paths.get(id).find(([, , , t]) => t === time));
    expect(line.length).toBeGreaterThan(14);
    for (const [i, point] of line.entries()) {
      expect(
        Math.min(...queue.slice(1).map((end, k) => distanceToSegment(...queue[k], ...end, point[0], point[1]))),
      ).toBeLessThan(0.35);
      if (i > 0) expect(apart(point, line[i - 1])).toSatisfy((gap) => gap >= 0.4 && gap < 1.5);
    }
    for (const { id, start, end } of stages)
      expect(
        apart(
          paths.get(id).find(([, , , t]) => t === start + 5),
          [34, 6],
        ),
        `${id} until ${end}`,
      ).toBeLessThan(0.9);
  }
});

test("a line that forms by itself leaves its counter, turns at a wall, and keeps off the furniture", async () => {
  const obstacles = [{ outline: rect(34, 3, 35, 9) }, { outline: rect(26, 0, 27, 12), height: 3 }];
  const { paths, summary } = await walk(
    hall({ at: [34.3, 6], time: 20 }, burst(30, 20), { obstacles, duration: 800 }),
    { seed },
  );
  const standing = at(paths, 110).filter(([x]) => x < 34);
  expect(standing.length).toBeGreaterThan(24);
  expect(Math.min(...standing.map((point) => apart(point, [33.8, 6])))).toBeLessThan(0.4);
  for (const point of standing)
    expect(sorted(standing.map((other) => apart(point, other)))[1]).toSatisfy((gap) => gap >= 0.4 && gap < 1.2);
  expect(summary.arrived).toBe(30);
});

test.each(["commuter", "passerby"])(
  "a %s goes round the end of a line, or through one from wall to wall",
  async (brain) => {
    const crossings = async (west, east, count) => {
      const place = { floors: [{ outline: rect(west, 0, east, 14) }], entrances: [], duration: 200 };
      const scene = hall(
        {
          queue: [
            [33, 6],
            [west + 0.3, 6],
          ],
          time: 600,
        },
        { ...burst(count, 20), from: [30, 11], to: [30, 12] },
        place,
      );
      scene.populations.push({ brain, ...burst(12, 100, 60), from: [28, 13], to: [28, 1] });
      const { paths, agents } = await walk(scene, { seed });
      const others = agents.filter(({ population }) => population === 1);
      expect(others.map(({ outcome }) => outcome)).toEqual(Array(12).fill("arrived"));
      return others.map(({ id }) => paths.get(id).find(([, y]) => y < 6)[0]);
    };
    // Twenty people reach from x = 33 to 19.7.
    expect((await crossings(0, 40, 21)).filter((x) => x > 19.7 && x < 34)).toEqual([]);
    expect((await crossings(25, 34.4, 13)).filter((x) => x > 25.5 && x < 33.5).length).toBeGreaterThan(6);
  },
);

test("nobody joins a line of the length at which people give up", async () => {
  const { services, stages, summary } = await run(hall({ giveUp: 4, time: 100 }, burst(20, 20)), { seed });
  expect(services[0]).toMatchObject({ served: 5, maxQueue: 4, gaveUp: 15 });
  expect(stages.filter(({ kind, start }) => kind === "gave up" && start === undefined)).toHaveLength(15);
  expect(summary.arrived).toBe(20);
});

test("one of several is chosen by weight, or by the shortest queue that is in sight", async () => {
  const services = [
    { id: "slow", at: [20, 10], time: 30 },
    { id: "quick", at: [20, 4], time: 2 },
  ];
  const shareOfQuick = async (stop, walls = []) => {
    const result = await run(
      hall({}, { brain: "shortest", ...burst(300, 3000), via: [stop] }, { services, walls, duration: 9500 }),
      { seed },
    );
    return result.services[1].served / 300;
  };
  expect(await shareOfQuick({ oneOf: ["slow", { at: "quick", weight: 4 }] })).toSatisfy(
    (share) => share > 0.72 && share < 0.88,
  );
  const byQueue = { oneOf: [{ at: "slow", weight: 1e6 }, "quick"], by: "queue" };
  expect(await shareOfQuick(byQueue)).toBeGreaterThan(0.6);
  expect(
    await shareOfQuick(byQueue, [
      {
        points: [
          [0, 7],
          [24, 7],
          [24, 2],
        ],
      },
    ]),
  ).toBe(0);
});

test("turnstiles have a line each, and share the people", async () => {
  const { paths, stages } = await walk(hall({ kind: "turnstile", servers: 4, rotation: 90, time: 2 }, burst(120, 20)), {
    seed,
  });
  const gateOf = ({ id, end }) => Math.round((paths.get(id).find(([, , , t]) => t === end)[1] - 4.65) / 0.9);
  for (const gate of [0, 1, 2, 3]) expect(stages.filter((stage) => gateOf(stage) === gate).length).toBeGreaterThan(20);
  expect(stages.at(-1).end - stages[0].start).toBeLessThan((120 / 4) * 3.3);
});

test.each(["turnstile", undefined])(
  "a gate (%s) that is passed both ways has a line on each side, and keeps going",
  async (kind) => {
    const walls = [
      [0, 5.6],
      [6.4, 20],
    ].map((ys) => ({ points: ys.map((y) => [20, y]) }));
    const scene = hall({ kind, at: [20, 6], time: 2 }, burst(20, 30), { walls });
    scene.populations.push({ ...scene.populations[0], from: "out", to: "in" });
    const { stages, paths, services, summary } = await walk(scene, { seed });
    expect(stages.at(-1).end - stages[0].start).toBeLessThan(40 * 4.5);
    expect(services[0].utilisation).toBeCloseTo((40 * 2) / summary.duration, 3);
    for (const { id, population, start } of stages) {
      const before = paths.get(id).filter(([, , , t]) => t < start);
      expect(before.filter(([x]) => (population === 0 ? x > 20.7 : x < 19.3))).toEqual([]);
    }
  },
);

test("those who have been served do not leave by the lane of the queue", async () => {
  const walls = [5.65, 6.35].map((y) => ({
    points: [
      [23, y],
      [33, y],
    ],
    thickness: 0.05,
    height: 1,
  }));
  const scene = hall(
    {
      queue: [
        [33, 6],
        [23, 6],
      ],
    },
    { ...burst(16, 40), from: [10, 6], to: [10, 6] },
    { walls },
  );
  const { stages, paths } = await walk(scene, { seed });
  const isInLane = ([x, y]) => x > 24 && x < 32 && Math.abs(y - 6) < 0.3;
  expect(stages.filter(({ id, end }) => paths.get(id).some((point) => point[3] > end && isInLane(point)))).toEqual([]);
  expect(stages.at(-1).end - stages[0].start).toBeLessThan(16 * 12);
});

test("those whose lifetime ends in a line or at a server leave it to the rest", async () => {
  const scene = hall({ time: 30 }, { ...burst(10), lifetime: 40 }, { duration: 300 });
  scene.populations.push({ ...scene.populations[0], ...burst(3, 10, 10), lifetime: undefined });
  const { summary, services } = await run(scene, { seed });
  expect([summary.expired, summary.arrived, services[0].served, services[0].waiting]).toEqual([10, 3, 3, 0]);
});

test.each(["exponential", "lognormal", "normal", "uniform", "fixed"])(
  "%s times have their mean and spread",
  async (distribution) => {
    const time = { mean: 2.3, distribution, ...(distribution !== "exponential" && { sd: 0.7 }) };
    const scene = hall(
      { time },
      { brain: "shortest", from: [32, 6], to: [36, 6], ...burst(2000, 20_000) },
      { duration: 21_000, tick: 0.25 },
    );
    const times = (await run(scene, { seed })).stages.map(({ start, end }) => end - start);
    const sd = Math.sqrt(mean(times.map((each) => (each - mean(times)) ** 2)));
    expect(Math.abs(mean(times) / 2.3 - 1)).toBeLessThan(distribution === "exponential" ? 0.08 : 0.03);
    expect(Math.abs(sd - ({ exponential: 2.3, fixed: 0.1 }[distribution] ?? 0.7))).toBeLessThan(
      distribution === "exponential" ? 0.3 : 0.08,
    );
  },
);
