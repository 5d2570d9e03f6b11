import { expect, test } from "vitest";
import { check, readScene, run } from "../../src/index.js";
import { sceneText } from "../../src/scene/scene-text.js";
import { DOWN, hall, LIFT, STAIR, twoFloors, UP } from "../support/buildings.js";
import { apart, mean, rect } from "../support/scenes.js";
import { walk } from "../support/walks.js";

const seed = Number(process.env.SEED ?? 1);
const burst = (count, end = 0, start = 0) => ({ timetable: [{ start, end, count }] });
const zones = [{ id: "room", outline: rect(10, 2, 20, 10) }];
const visit = (population, rest = {}) => hall({}, { via: [], ...population }, { services: [], zones, ...rest });
const placeAt = (path, time) => path.find(([, , , t]) => t === time);

test("a timetable releases exactly its counts, each within its band, in parties too", async () => {
  const timetable = [
    { start: 0, end: 60, count: 37 },
    { start: 60, end: 61.2, count: 5 },
    { start: 200, count: 9 },
    { start: 300, end: 310, count: 7, every: 100 },
  ];
  for (const party of [undefined, [2, 3, 5]]) {
    const { agents } = await run(visit({ brain: "shortest", timetable, party }), { seed });
    const between = (from, to) => agents.filter(({ start }) => start >= from && start < to).length;
    expect([
      between(0, 60),
      between(60, 61.2),
      between(200, 200.1),
      between(300, 310),
      between(400, 410),
      between(500, 510),
    ]).toEqual([37, 5, 9, 7, 7, 7]);
    expect(agents).toHaveLength(72);
  }
});

test("perHour is a rate, and counts people whatever their parties", async () => {
  const starts = async (population) =>
    (await run(visit({ brain: "shortest", ...population }, { duration: 7200 }), { seed })).agents.map(
      ({ start }) => start,
    );
  expect(await starts({ perHour: 360 })).toEqual(await starts({ rate: 0.1 }));
  expect(Math.abs((await starts({ perHour: 900, party: [1, 3] })).length - 1800)).toBeLessThan(230);
});

test("clock times count from the scene's clock, or from the earliest, and are saved as they were meant", () => {
  const population = {
    timetable: [{ start: "8:15", end: "08:20:30", count: 5 }],
    via: [{ at: "room", until: ["09:00", "24:30"] }],
  };
  expect(readScene(visit(population))).toMatchObject({
    clock: "08:15",
    populations: [{ timetable: [{ start: 0, end: 330 }], via: [{ until: [2700, 58_500] }] }],
  });
  const scene = readScene(visit(population, { clock: "08:00" }));
  expect(scene.populations[0].timetable[0].start).toBe(900);
  expect(readScene(sceneText(scene))).toEqual(scene);
});

test("a table's bands are released by the scene's clock, on round trips", async () => {
  const scene = visit({ brain: "shortest", perHour: 1, via: [{ at: "room", stay: 5 }] }, { clock: "08:00" });
  const { agents } = await run(scene, { trips: "from,to,time,count\nin,in,08:05-08:10,12\nout,room,08:10-08:15,7\n" });
  const between = (from, to) => agents.filter(({ start }) => start >= from && start < to).map((agent) => agent.to);
  expect([between(0, 300), between(300, 600), between(600, 900)]).toEqual([
    [],
    Array(12).fill("in"),
    Array(7).fill("room"),
  ]);
});

test("a round trip ends at the door where it began, with or without a `to`", async () => {
  for (const ends of [
    { from: "in", to: "in" },
    { from: ["in", "out"], to: undefined },
    { from: undefined, to: "in" },
  ]) {
    const { agents, paths } = await walk(visit({ ...burst(12, 60), via: [{ at: "room", stay: 30 }], ...ends }), {
      seed,
    });
    for (const { id, from, to, outcome, length, straight } of agents) {
      expect([outcome, to]).toEqual(["arrived", ends.to ?? from]);
      expect(apart(paths.get(id).at(-1), to === "in" ? [0.5, 17] : [39.5, 17])).toBeLessThan(1.1);
      expect(length / straight).toSatisfy((detour) => detour > 0.97 && detour < 1.2);
    }
  }
});

test("stays are fixed, drawn or last until a time, and a stop can have a chance", async () => {
  const via = [
    { at: "room", stay: 20 },
    { at: [25, 15], stay: { mean: 30, sd: 5 }, chance: 0.3 },
    { at: "out", until: [100], every: 200 },
  ];
  const { stages } = await run(visit({ brain: "shortest", ...burst(400, 2000), via }, { duration: 2500 }), { seed });
  const [fixed, drawn, timed] = ["room", "(25, 15)", "out"].map((name) =>
    stages.filter(({ target }) => target === name),
  );
  expect(fixed.map(({ start, end }) => end - start)).toEqual(Array(400).fill(20));
  expect(Math.abs(drawn.length - 120)).toBeLessThan(32);
  expect(Math.abs(mean(drawn.map(({ start, end }) => end - start)) - 30)).toBeLessThan(2);
  expect(timed.filter(({ start, end }) => end % 200 === 100 && end - start < 200)).toHaveLength(400);
});

test("people who stay take the seats, spread over the room, stand still, and are walked round", async () => {
  const furniture = [
    { kind: "cafe-set", at: [12, 4] },
    { kind: "bench", at: [18, 9] },
  ];
  const scene = visit({ ...burst(30, 20), via: [{ at: "room", stay: 200 }] }, { furniture, duration: 150 });
  scene.populations.push({ ...burst(10, 110, 80), from: [5, 6], to: [25, 6] });
  const result = await walk(scene, { seed });
  const stayers = result.agents.filter(({ population }) => population === 0).map(({ id }) => result.paths.get(id));
  const places = stayers.map((path) => placeAt(path, 75));
  expect(places.filter(([x, y]) => x > 10 && x < 20 && y > 2 && y < 10)).toHaveLength(30);
  for (const [west, south] of [
    [10, 2],
    [15, 2],
    [10, 6],
    [15, 6],
  ])
    expect(places.filter(([x, y]) => x > west && x < west + 5 && y > south && y < south + 4).length).toBeGreaterThan(2);
  expect(mean(stayers.map((path) => apart(placeAt(path, 75), placeAt(path, 150))))).toBeLessThan(0.1);
  // Four chairs and a bench for three, from about 25 s on.
  expect(result.zones[0].sitting / 7).toSatisfy((seconds) => seconds > 100 && seconds < 145);
  expect(result.journeys[1].arrived).toBe(10);
  expect(result.intervals[1].mostInZone[0]).toBeGreaterThanOrEqual(30);
});

test("those who come to a full room stay where they can, and all leave again", async () => {
  const small = [{ id: "room", outline: rect(10, 2, 13, 5) }];
  const { summary, stages } = await run(
    visit({ ...burst(50, 20), via: [{ at: "room", stay: 60 }] }, { zones: small }),
    { seed },
  );
  expect([summary.arrived, stages.length]).toEqual([50, 50]);
});

test.each(["commuter", "vd18s", "odw"])("a party of %s walks, waits and sits together", async (brain) => {
  const furniture = [12, 15, 18].map((x) => ({ kind: "cafe-set", at: [x, 4] }));
  const trips = [{ start: 0, from: "in", to: "out" }];
  const scene = hall(
    { time: 8 },
    { brain, trips, party: 4, via: ["desk", { at: "room", stay: { mean: 60, sd: 20 } }] },
    { zones, furniture, duration: 900 },
  );
  const { paths, stages, agents } = await walk(scene, { seed });
  const all = [...paths.values()];
  const widths = all[0].flatMap(([, , , t]) => {
    const points = all.map((path) => placeAt(path, t));
    return points.every(Boolean) ? Math.max(...points.flatMap((a) => points.map((b) => apart(a, b)))) : [];
  });
  expect(agents.map(({ outcome }) => outcome)).toEqual(Array(4).fill("arrived"));
  expect(mean(widths)).toBeLessThan(3.8);
  expect(Math.max(...widths)).toBeLessThan(9);
  const stays = stages.filter(({ kind }) => kind === "stay");
  expect(new Set(stays.map(({ end }) => end)).size).toBe(1);
  const tables = all.map((path) => furniture.findIndex(({ at }) => apart(placeAt(path, stays[0].end - 1), at) < 1.6));
  expect(tables).toEqual(Array(4).fill(Math.max(0, tables[0])));
});

test.each(["commuter", "shortest", "passerby", "vd18s", "vdpa1", "odw", "los-directed", "wall-vector"])(
  "%s queues, rides, stays and takes the stair",
  async (brain) => {
    const services = [{ id: "desk", at: [6, 4], time: 5 }];
    const population = { brain, ...burst(6, 30), from: "street", via: ["desk", { at: "gallery", stay: 20 }] };
    for (const joins of [{ ramps: [DOWN], lifts: [LIFT] }, { ramps: [STAIR] }]) {
      const { summary, stages } = await run(twoFloors({ ...joins, services }, [population], { duration: 3000 }), {
        seed,
      });
      expect(summary.arrived).toBe(6);
      expect(stages.filter(({ kind }) => kind === "lift").length).toBeGreaterThanOrEqual(joins.lifts ? 6 : 0);
      expect(stages.filter(({ target }) => target === "desk" || target === "gallery")).toHaveLength(12);
    }
  },
);

test("an idle stretch is passed over, and changes nothing", async () => {
  const scene = (gap) =>
    hall({}, { timetable: [0, gap].map((start) => ({ start, count: 3 })) }, { duration: gap + 120, interval: 600 });
  const [near, far] = [await run(scene(120), { seed }), await run(scene(4_800_000), { seed })];
  expect(far.stages.map(({ start }) => start % 120)).toEqual(near.stages.map(({ start }) => start % 120));
  expect(far.intervals).toHaveLength(8001);
  expect(far.intervals[4000].people).toMatchObject({ released: 3, gone: 3 });
});

const upstairs = [{ ...burst(5), from: "street", to: "top" }];
test.each([
  [
    "an unknown stop",
    hall({}, { ...burst(1), via: ["dsek"] }),
    /populations\[0\]\.via\[0\] names "dsek".*Did you mean "desk"/,
  ],
  [
    "a misspelt key",
    hall({}, { ...burst(1), via: [{ at: "desk", chanse: 1 }] }),
    /via\[0\] has an unknown key "chanse".*"chance"/,
  ],
  ["a stop with no place", hall({}, { ...burst(1), via: [{ stay: 5 }] }), /via\[0\] does not say where\. Give it "at"/],
  [
    "a service as a destination",
    hall({}, { ...burst(1), to: "desk" }),
    /\.to names "desk", which is a service\. List it in "via"/,
  ],
  [
    "a walled-in service",
    hall({}, burst(1), { walls: [{ points: rect(32, 4, 36, 8), closed: true }] }),
    /via\[0\]: the stop services\[0\] "desk" at \(34, 6\) is unreachable.*Open a way/,
  ],
  [
    "a service off the floor",
    hall({ at: [50, 6] }, burst(1)),
    /services\[0\] "desk" at \(50, 6\) has no open floor.*Move it/,
  ],
  [
    "a queue through a wall",
    hall(
      {
        queue: [
          [33, 6],
          [20, 6],
        ],
      },
      burst(1),
      { obstacles: [{ outline: rect(25, 2, 26, 9) }] },
    ),
    /"desk" has a queue that leaves the open floor at \(26, 6\)\. Draw it round/,
  ],
  [
    "a queue on another floor",
    hall(
      {
        queue: [
          [33, 6, 4],
          [20, 6, 4],
        ],
      },
      burst(1),
    ),
    /"desk".* has a queue on another floor.*Give both/,
  ],
  ["half a server", hall({ servers: 2.5 }, burst(1)), /servers is 2.5\. It must be a whole number/],
  [
    "two lifts in one shaft",
    twoFloors({ lifts: [LIFT, { ...LIFT, id: "M", at: [22.3, 3] }] }, upstairs),
    /"M".* overlaps the shaft of "L"/,
  ],
  [
    "a lift named as a desk",
    twoFloors({ lifts: [LIFT], services: [{ id: "L", at: [3, 3], time: 1 }] }, upstairs),
    /lifts\[0\] has the id "L", and so has services/,
  ],
  ["no servers", hall({ servers: 0 }, burst(1)), /services\[0\]\.servers is 0\. It must be at least 1/],
  [
    "a backward timetable",
    hall({}, burst(5, 10, 60)),
    /timetable\[0\] runs backwards: its end, 10 s, is before its start, 60 s\. Swap/,
  ],
  ["the same by the clock", hall({}, burst(5, "08:00", "09:00")), /its end, 08:00, is before its start, 09:00/],
  [
    "a time before the clock",
    hall({}, burst(5, "08:00", "07:00"), { clock: "07:30" }),
    /timetable\[0\]\.start is "07:00", before.*07:30\. Set the clock earlier/,
  ],
  [
    "a time that is none",
    hall({}, burst(5, "8.15am")),
    /timetable\[0\]\.end is "8.15am": write a time of day as "08:15"/,
  ],
  ["two rates", hall({}, { rate: 1, perHour: 5 }), /both a "rate".*"perHour"\. Leave one out/],
  ["a party of six", hall({}, { ...burst(6), party: 6 }), /party is 6\. The limit is 5/],
  [
    "stops for a brain of the grid",
    hall({}, { ...burst(1), brain: "eva-graph" }),
    /has a "via", but eva-graph walks on the grid.*"commuter"/,
  ],
  [
    "a lift stop in the air",
    twoFloors({ lifts: [{ ...LIFT, stops: [0, 4, 8] }] }, upstairs),
    /lifts\[0\] "L" has a stop at 8 m, but there is no floor at that height.*use 0, 4/,
  ],
  [
    "a lift that misses a floor",
    twoFloors({ lifts: [{ ...LIFT, at: [5, 3] }] }, upstairs),
    /"L" has a stop at 4 m, but there is no open floor beside it at \(5, 3\)\. Move the lift/,
  ],
  [
    "an escalator to nowhere",
    twoFloors({ ramps: [{ ...UP, to: [15, 10, 4] }] }, upstairs),
    /ramps\[0\] moves, but has no floor to step onto at \(15, 10, 4\)/,
  ],
  [
    "only an escalator the wrong way",
    twoFloors({ ramps: [DOWN] }, upstairs),
    /"top".* is unreachable.*goes only the other way/,
  ],
  [
    "no way back",
    twoFloors({ ramps: [UP] }, [{ ...burst(1), from: "street", via: ["gallery"] }]),
    /"street".* is unreachable from zones\[0\] "gallery"/,
  ],
  [
    "a wheelchair with no lift",
    twoFloors({ ramps: [UP, STAIR] }, [{ ...upstairs[0], body: "wheelchair" }]),
    /out of reach for a wheelchair/,
  ],
])("%s is refused before the run", async (_, scene, message) => {
  await expect(run(scene)).rejects.toThrow(message);
});

test.each([
  [
    "a desk",
    (perHour) => hall({ servers: 2, time: 30 }, { perHour }),
    200,
    260,
    /services\[0\] "desk" can pass about 235 people an hour, but 260 come/,
  ],
  [
    "a desk 6 m from its line",
    (perHour) =>
      hall(
        {
          queue: [
            [28, 6],
            [9, 6],
          ],
        },
        { perHour },
      ),
    240,
    300,
    /about 257 people an hour/,
  ],
  ["a desk, at a peak", (count) => hall({}, burst(count, 60)), 12, 60, /"desk".*by 60 s about 54 would queue/],
  [
    "a lift",
    (perHour) => twoFloors({ lifts: [LIFT] }, [{ perHour, from: "street", to: "top" }]),
    350,
    600,
    /lifts\[0\] "L", going up, can pass about 450/,
  ],
  [
    "an escalator",
    (perHour) => twoFloors({ ramps: [UP] }, [{ perHour, from: "street", to: "top" }]),
    5000,
    7000,
    /ramps\[0\] "up", going up, can pass about 6,000/,
  ],
  ["an entrance", (perHour) => visit({ perHour }), 9000, 30_000, /perHour is 30,000, but the entrances cannot pass/],
  [
    "an entrance, at a peak",
    (count) => visit(burst(count, 60)),
    500,
    2000,
    /entrances\[0\] "in" can pass about 18,000/,
  ],
])("check warns when more come than %s can pass", async (_, scene, few, many, message) => {
  expect(await check(scene(few))).toEqual([]);
  expect(await check(scene(many))).toEqual([
    expect.objectContaining({ severity: "warning", message: expect.stringMatching(message) }),
  ]);
});

test("check warns of a walled-in lift, and of a tick too long for an escalator", async () => {
  const walls = [{ points: rect(21, 2, 23, 4), closed: true, thickness: 0 }];
  const messages = (await check(twoFloors({ walls, lifts: [LIFT], ramps: [UP] }, upstairs, { tick: 1 }))).map(
    ({ message }) => message,
  );
  expect(messages.join("\n")).toMatch(/"L" is walled in at 0 m[\s\S]*tick is 1 s/);
});

test("check warns of a timetable past the run's end, and of a service that nobody uses", async () => {
  const messages = (await check(hall({}, { ...burst(5, 900), via: [] }))).map(({ message }) => message);
  expect(messages).toEqual([
    expect.stringMatching(/"desk" is on nobody's way/),
    expect.stringMatching(/goes on until 900 s, but the run ends at 600 s/),
  ]);
});
