import { expect, test } from "vitest";
import { Follower } from "../../src/api/live/follower.js";
import { Field } from "../../src/api/live/frame.js";
import { LiveRun } from "../../src/api/live/live-run.js";
import { Recorder } from "../../src/api/live/recorder.js";
import { Tally } from "../../src/api/live/tally.js";
import { Tape } from "../../src/api/live/tape.js";
import { withSimulation } from "../../src/api/run.js";
import { Run } from "../../src/app/run.js";
import { seededRandom } from "../../src/base/random.js";
import { readScene, run } from "../../src/index.js";
import { Plan } from "../../src/scene/plan.js";
import { WorldCache } from "../../src/world/world.js";
import { LIFT, twoFloors, UP } from "../support/buildings.js";
import { rect, room } from "../support/scenes.js";

const busy = readScene(
  twoFloors(
    { lifts: [LIFT], ramps: [UP], services: [{ id: "desk", at: [6, 3], time: 3, servers: 2 }] },
    [
      { perHour: 1200, from: "street", via: ["desk"], to: "top" },
      { perHour: 300, from: "top", to: "street" },
      { brain: "eva", perHour: 300, from: "street", lifetime: 30 },
    ],
    { duration: 200, warmup: 13, gates: [{ from: [3, 0], to: [3, 18] }] },
  ),
);

const reelsOf = (scene, seed = 1) =>
  withSimulation(scene, { seed }, (simulation) => new Recorder(simulation).record(Infinity));

async function tallyOf(source) {
  const scene = readScene(source);
  const tally = new Tally(scene, new Plan(scene));
  for (const reel of await reelsOf(scene)) tally.add(reel);
  const heatAt = (values, point) => values[tally.field.lattice.nodeAt(...tally.plan.toLocal(point))];
  return { tally, heatAt };
}

test.each([1, 2])("any tick of a tape, in any order, is the one that stepping gives (seed %i)", async (seed) => {
  const tape = new Tape();
  const reels = await reelsOf(busy, seed);
  for (const reel of reels) tape.add(reel, 0);
  const stepped = await withSimulation(busy, { seed }, (simulation) => {
    const live = new LiveRun(simulation);
    return Array.from({ length: simulation.lastTick }, () => {
      live.step();
      return structuredClone(live.frame());
    });
  });
  const random = seededRandom(seed);
  const most = new Float64Array(Field.Count);
  for (const { agents, fixtures, ...rest } of stepped.toSorted(() => random() - 0.5)) {
    const frame = tape.frameAt(rest.tick);
    expect(frame).toMatchObject({
      ...rest,
      agents: { length: agents.length },
      fixtures: { waiting: fixtures.waiting },
    });
    expect(frame.fixtures.cars[0].z).toBeCloseTo(fixtures.cars[0].z, 1.9);
    for (const [i, value] of agents.entries())
      most[i % Field.Count] = Math.max(most[i % Field.Count], Math.abs(frame.agents[i] - value));
  }
  expect(reels.length).toBeGreaterThan(2);
  for (const field of [Field.Serial, Field.Population, Field.Pose, Field.Passage]) expect(most[field]).toBe(0);
  expect(Math.max(...most.slice(Field.X, Field.LastZ + 1))).toBeLessThan(0.0051);
  expect(tape.bytes / reels.reduce((sum, { rows }) => sum + rows, 0)).toBeLessThan(7);
});

test("a tape keeps to its memory, and what it has dropped is recorded again the same", async () => {
  const reels = await reelsOf(busy);
  const whole = new Tape();
  for (const reel of reels) whole.add(reel, 0);
  let [next, rewinds] = [0, 0];
  const source = {
    async rewind() {
      [next, rewinds] = [0, rewinds + 1];
    },
    next: async () => [reels[next++]],
  };
  const played = new Run(busy, new Plan(busy), source, new Tape(0.65 * whole.bytes));
  await played.until(() => played.isWhole);
  expect([played.tape.has(1), played.tape.has(400), rewinds]).toEqual([true, false, 1]);
  for (const tick of [400, 1, 200]) {
    played.want(tick);
    await played.until(() => played.tape.has(tick));
    expect(played.tape.frameAt(tick)).toEqual(whole.frameAt(tick));
    expect(played.tape.bytes).toBeLessThan(0.8 * whole.bytes);
  }
  expect(played.tally.countsIn().gates).toEqual((await tallyOf(busy)).tally.countsIn().gates);
});

test("a second run on the same world, with the user in its way, leaves the recording as it is", async () => {
  const means = { worlds: new WorldCache() };
  const recorder = await withSimulation(busy, means, (simulation) => new Recorder(simulation));
  const follower = await withSimulation(busy, means, (simulation) => new Follower(simulation));
  const [reels, frames] = [[], []];
  for (let until = 1; until <= 400; until++) {
    reels.push(...recorder.record(-1));
    frames.push(...(await follower.follow({ until, visit: { x: -12, y: 0, z: 0, vx: 0, vy: 0 } }, Infinity)).frames);
  }
  expect(reels).toEqual(await reelsOf(busy));
  const tape = new Tape();
  for (const reel of reels) tape.add(reel, 0);
  const parts = ({ tick, agents }) => Math.abs(agents[Field.X] - tape.frameAt(tick).agents[Field.X]) > 0.05;
  expect(frames.some(parts)).toBe(true);
});

test("the counts of intervals add up to those of the run", async () => {
  const [{ tally }, { gates, zones }] = [await tallyOf(busy), await run(busy)];
  const parts = tally.edges.slice(1).map((_, i) => tally.countsIn([i, i + 1]).gates[0]);
  expect(gates[0].count).toBeGreaterThan(50);
  expect([parts.reduce((a, b) => a + b), tally.countsIn().zones]).toEqual([
    gates[0].count,
    zones.map(({ count }) => count),
  ]);
  expect(tally.secondsIn()).toBe(187);
});

test.each([0, 0.13])(
  "heat is in people an hour and people per m², and does not pass a wall (offset %d)",
  async (offset) => {
    // 100 people in 500 s walk 30 m of a corridor 2 m wide, at 1 m/s.
    const y = 2 + offset;
    const trips = Array.from({ length: 100 }, (_, i) => ({
      start: 4 * i,
      from: [1, y - 1.7 + 0.014 * i],
      to: [31, y - 1.7 + 0.014 * i],
    }));
    const { tally, heatAt } = await tallyOf({
      version: 1,
      floors: [{ outline: rect(0, y - 2, 32, 8) }],
      walls: [
        {
          points: [
            [0, y],
            [32, y],
          ],
          thickness: 0,
        },
      ],
      duration: 500,
      populations: [{ brain: "shortest", body: { speed: 1, speedSpread: 0 }, trips }],
    });
    const [movement, density, staying] = ["movement", "density", "staying"].map((kind) => tally.heatIn(kind));
    const across = (values) =>
      [1, 3, 5, 7, 9, 11].reduce((sum, sixth) => sum + heatAt(values, [16, y - 2 + sixth / 6]) / 3, 0);
    expect(across(movement) / 720).toBeCloseTo(1, 1);
    expect(across(density) / 0.2).toBeCloseTo(1, 1);
    expect([heatAt(movement, [16, y + 0.2]), heatAt(staying, [16, 1])]).toEqual([0, 0]);
    // Steps of half a metre leave no dots along the way.
    const along = Array.from({ length: 30 }, (_, i) => heatAt(density, [10 + i / 3, y - 1]));
    expect(Math.min(...along) / Math.max(...along)).toBeGreaterThan(0.95);
  },
);

test("a standstill at a door is a jam, and a queue at a desk is none", async () => {
  const walls = [
    [
      [5, 0],
      [5, 2.7],
    ],
    [
      [5, 3.3],
      [5, 6],
    ],
  ].map((points) => ({ points }));
  const house = (rest, population) =>
    room(10, 6, {
      entrances: [
        { at: [0.5, 3], width: 3 },
        { at: [9.5, 3], width: 3 },
      ],
      duration: 150,
      populations: [population],
      ...rest,
    });
  const queue = house({ services: [{ id: "desk", at: [8, 1], time: 20 }] }, { perHour: 600, via: ["desk"] });
  expect((await tallyOf(house({ walls }, { perHour: 9000 }))).tally.jam).toBeDefined();
  expect((await tallyOf(queue)).tally.jam).toBeUndefined();
});

test("those who sit on a bench are in the heat of staying, as the run counts them", async () => {
  const park = room(14, 10, {
    furniture: [3, 7, 11].map((x) => ({ kind: "bench", at: [x, 8], size: [2, 1.2] })),
    entrances: [{ at: [0.5, 3] }, { at: [13.5, 3] }],
    duration: 400,
    populations: [{ brain: "wanderer", perHour: 400 }],
  });
  const [{ tally }, { cells }] = [await tallyOf(park), await run(park)];
  const [sitting, standing] = ["sitting", "standing"].map((key) => cells.reduce((sum, cell) => sum + cell[key], 0));
  const mapped =
    tally.heatIn("staying").reduce((sum, value) => sum + value, 0) * tally.field.lattice.spacing ** 2 * 400;
  expect(sitting).toBeGreaterThan(standing);
  // The colours also run a little way under the benches.
  expect(mapped / (sitting + standing)).toSatisfy((share) => share > 0.95 && share < 1.5);
});
