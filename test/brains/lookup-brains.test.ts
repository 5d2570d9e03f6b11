import { describe, expect, onTestFinished, test, vi } from "vitest";
import { walksOnCells } from "../../src/brains/brain.js";
import { BRAINS } from "../../src/brains/list.js";
import { run } from "../../src/index.js";
import { rSquared, within } from "../support/fit.js";
import { apart, mean, readCsv, readJson, rect, room, shared } from "../support/scenes.js";
import { clutteredRoom, crosses, describeWithShared, stepsOf, walk } from "../support/walks.js";

const LOOKUP = BRAINS.filter(walksOnCells).map(({ name }) => name);
const BIN = Math.PI / 16;
const direction = (a, b) => Math.atan2(b[1] - a[1], b[0] - a[0]);
const binOf = (a, b) => Math.round(direction(a, b) / BIN) & 31;
const binsLeft = (from, to) => ((to - from + 48) % 32) - 16;
const share = (items, holds) => items.filter(holds).length / items.length;

/** The paths of many agents that start at one point and take no notice of each other. */
async function fromOnePoint(scene, from, brain, params = {}, steps = 2, count = 6000) {
  const trips = Array.from({ length: count }, () => ({ from }));
  const populations = [{ brain, trips, params: { solid: false, ...params } }];
  return [...(await walk({ ...scene, duration: steps / 2, populations })).paths.values()];
}

const hall = room(1, 1, { floors: [{ outline: rect(0.3, 0.3, 24.3, 9.3) }] });
const hallCells = Array.from({ length: 32 * 12 }, (_, i) => [0.75 * (1 + (i % 32)), 0.75 * (1 + (i >> 5))]);
const START = [6, 4.5];
const inView = (from) => hallCells.filter((cell) => apart(cell, from) > 0);
const linesOfSight = (from) => {
  const lengths = Array(32).fill(0);
  for (const cell of inView(from)) lengths[binOf(from, cell)] = Math.max(lengths[binOf(from, cell)], apart(from, cell));
  return lengths;
};

/** A chi-squared test of the first steps' bins, at about one chance in 100,000. */
function expectFirstBins(paths, weights) {
  const expected = weights.map((weight) => (paths.length * weight) / (32 * mean(weights)));
  const counts = weights.map((_, bin) => paths.filter(([a, b]) => binOf(a, b) === bin).length);
  expect(32 * mean(counts.map((count, bin) => (count - expected[bin]) ** 2 / expected[bin]))).toBeLessThan(77);
}

test("lookup brains load neither Rapier nor Recast, and mix with fan brains, which do", async () => {
  const loaded = new Set();
  vi.resetModules();
  vi.doMock("@dimforge/rapier3d-compat", (original) => loaded.add("Rapier") && original());
  vi.doMock("recast-navigation", (original) => loaded.add("Recast") && original());
  const { run } = await import("../../src/api/library.js");
  onTestFinished(() => {
    for (const name of ["@dimforge/rapier3d-compat", "recast-navigation"]) vi.doUnmock(name);
    vi.resetModules();
  });
  const scene = (brains) => ({ ...hall, duration: 30, populations: brains.map((brain) => ({ brain, rate: 1 })) });
  const alone = await run(scene(LOOKUP), { cumulativeIsovist: true });
  expect([...loaded]).toEqual([]);
  const mixed = await run(scene([...LOOKUP, "vd18s"]));
  expect([...loaded].sort()).toEqual(["Rapier", "Recast"]);
  const lengths = ({ agents }) => agents.filter(({ brain }) => brain !== "vd18s").map(({ length }) => length);
  expect(lengths(mixed)).toEqual(lengths(alone));
  expect(mixed.summary.arrived).toBeGreaterThan(5);
});

describe("choices", () => {
  test("a new eva-graph agent takes any cell in view, all equally likely", async () => {
    const cellsByBin = Array.from({ length: 32 }, (_, bin) => share(inView(START), (c) => binOf(START, c) === bin));
    expectFirstBins(await fromOnePoint(hall, START, "eva-graph"), cellsByBin);
  });

  test("it then takes any cell in its 15 bins", async () => {
    const paths = await fromOnePoint(hall, START, "eva-graph", { steps: 0 });
    const headingEast = paths.filter(([a, b]) => binOf(a, b) === 0);
    const ahead = inView([6.75, 4.5]).filter((cell) => Math.abs(binsLeft(0, binOf([6.75, 4.5], cell))) <= 7);
    const isSharp = (from, to) => Math.abs(direction(from, to)) > 0.6;
    const expected = share(ahead, (cell) => isSharp([6.75, 4.5], cell));
    expect(Math.abs(share(headingEast, ([, b, c]) => isSharp(b, c)) - expected)).toBeLessThan(0.05);
  });

  test.each([1, 2])("los takes a bin by its line of sight to the power %d", async (exponent) => {
    const weights = linesOfSight(START).map((length) => length ** exponent);
    expectFirstBins(await fromOnePoint(hall, START, "los", { exponent }), weights);
  });

  test.each(["unsighted", "particle"])("%s favours no direction", async (brain) => {
    expectFirstBins(await fromOnePoint(hall, START, brain), Array(32).fill(1));
  });

  test("los keeps to its field of view", async () => {
    const paths = await fromOnePoint(hall, START, "los", { steps: 0, fov: 60 }, 2, 500);
    const turns = paths.map(([a, b, c]) => Math.acos(Math.cos(direction(b, c) - direction(a, b))) / BIN);
    // Two bins to each side, from anywhere in one bin to anywhere in the other. Positions are rounded.
    expect(Math.max(...turns)).toBeGreaterThan(2.3);
    expect(Math.max(...turns)).toBeLessThan(3.02);
  });

  test.each([
    [0, 1],
    [3, 1 / 3],
    [10, 0.1],
    ["target", 0],
  ])("with steps %s, an agent chooses again with probability %f", async (steps, chance) => {
    const paths = await fromOnePoint(hall, START, "particle", { steps });
    expect(
      Math.abs(share(paths, ([a, b, c]) => Math.abs(direction(a, b) - direction(b, c)) > 0.005) - chance),
    ).toBeLessThan(0.02);
  });

  test("junction makes for the end of the measure that it prefers", async () => {
    const eastwards = async (prefer) => {
      const paths = await fromOnePoint(
        hall,
        START,
        "junction",
        { measure: "isovist_drift", prefer, candidates: 50 },
        1,
        300,
      );
      return share(paths, ([a, b]) => Math.abs(direction(a, b)) < 0.5);
    };
    expect(await eastwards("low")).toBeGreaterThan(0.95);
    expect(await eastwards("high")).toBeLessThan(0.7);
  });
});

describe("threshold", () => {
  const PRESETS = {
    length: ["3-1-2-4", [16.5, 8.5, 20.1, 6.3], [0.94, 0.67, 0.07, 0.86]],
    differential: ["1-3-4-2", [2.4, 4.09, 2.39, 3.92], [0.01, 0.7, 0.18, 0.83]],
    comparative: ["2-4-3-1", [0.22, 9.13, 8.58, 1.66], [0.4, 0.04, 0.27, 0.27]],
    "comparative-differential": ["4-3-1-2", [0.77, 2.09, 4.25, 3.79], [0, 0.46, 0.85, 0.03]],
  };
  const genes = (order, thresholds, probabilities) => ({
    order,
    ...Object.fromEntries(thresholds.map((value, i) => [`threshold${i + 1}`, value])),
    ...Object.fromEntries(probabilities.map((value, i) => [`probability${i + 1}`, value])),
  });
  const turnOf = ([a, b, c]) => binsLeft(binOf(a, b), binOf(b, c));

  test.each(Object.entries(PRESETS))("the %s preset is the paper's genome", async (input, genome) => {
    const { scene } = clutteredRoom(2);
    const peopled = { ...scene, duration: 60, populations: [{ brain: "threshold", rate: 1, params: { input } }] };
    expect((await walk(peopled)).paths).toEqual((await walk(peopled, { params: genes(...genome) })).paths);
  });

  test("pairs are checked in order, each with its probability, and both sides alike", async () => {
    const paths = await fromOnePoint(hall, START, "threshold", genes("3-1-4-2", [0, 0, 0, 999], [0.5, 0.4, 0.2, 1]));
    const expected = { 5: 0.2, 1: 0.8 * 0.5, 7: 0, 3: 0.4 * 0.4 };
    for (const [bins, chance] of Object.entries(expected)) {
      for (const side of [1, -1]) {
        expect(Math.abs(share(paths, (path) => turnOf(path) === side * bins) - chance / 2)).toBeLessThan(0.02);
      }
    }
  });

  test.each([
    ["length", 7, (now) => now],
    ["differential", 1.03, (now, before) => now / before],
    ["comparative", 1.31, (now, _, ahead) => now / ahead],
    ["comparative-differential", 1.13, (now, before, ahead, aheadBefore) => now / before / (ahead / aheadBefore)],
  ])("the %s input turns it to the receptor that is over %f", async (input, limit, reading) => {
    const params = { input, ...genes("3-1-2-4", [0, 0, limit, 0], [0, 0, 1, 0]) };
    const paths = await fromOnePoint(hall, START, "threshold", params, 2, 300);
    const wrong = paths.filter((path) => {
      const [before, now] = path
        .slice(0, 2)
        .map((at) => linesOfSight([0, 1].map((i) => 0.75 * Math.round(at[i] / 0.75))));
      const ahead = binOf(path[0], path[1]);
      const at = (turn) => (ahead + turn) & 31;
      const over = [5, -5].filter(
        (turn) => reading(now[at(turn)], before[at(turn)], now[ahead], before[ahead]) > limit,
      );
      return !(over.length > 0 ? over : [0]).includes(turnOf(path));
    });
    // Positions are rounded to millimetres, which can tip a heading into the next bin.
    expect(wrong.length).toBeLessThan(6);
    expect(new Set(paths.map(turnOf))).toEqual(expect.toSatisfy((turns) => [0, 5, -5].every((t) => turns.has(t))));
  });
});

describe.each(LOOKUP)("%s", (brain) => {
  test("shares no cell when solid, and does otherwise", async () => {
    const sharing = async (solid) => {
      const populations = [0, 1].map(() => ({ brain, rate: 2, lifetime: 15, from: [3, 3], params: { solid } }));
      const points = [...(await walk(room(8, 8, { duration: 60, populations }))).paths.values()].flat();
      // An agent's last point is where it leaves, so a new one may start there at the same time.
      const held = points.filter((point, i) => points[i + 1]?.[3] === point[3] + 0.5);
      expect(held.length).toBeGreaterThan(3000);
      return (
        held.length - new Set(held.map(([x, y, , t]) => `${Math.round(x / 0.75)} ${Math.round(y / 0.75)} ${t}`)).size
      );
    };
    expect(await sharing(true)).toBe(0);
    expect(await sharing(false)).toBeGreaterThan(100);
  });

  test.each([
    [0.75, 1.5, false],
    [0.3, 4, true],
    [1.5, 0.8, true],
  ])("crosses no thin wall, and counts its crossings, on a %f m grid at %f m/s", async (grid, speed, solid) => {
    const { scene, edges } = clutteredRoom(11);
    const [zone, gate] = [
      rect(3.3, 3.3, 11.7, 9.2).toReversed(),
      [
        [13.1, 1.2],
        [15.3, 12.1],
      ],
    ];
    const { paths, zones, gates } = await walk({
      ...scene,
      grid,
      zones: [{ outline: zone }],
      gates: [{ from: gate[0], to: gate[1] }],
      duration: 200,
      populations: [{ brain, rate: 1, lifetime: 50, body: { speed }, params: { solid } }],
    });
    const steps = stepsOf(paths).filter(([a, b]) => apart(a, b) > 0);
    expect(steps.length).toBeGreaterThan(8000);
    expect(steps.filter(([a, b]) => edges.some(([c, d]) => crosses(a, b, c, d)))).toEqual([]);
    const starts = [...paths.values()].filter(([start]) => within(zone, start)).length;
    const entries = starts + steps.filter(([a, b]) => within(zone, b) && !within(zone, a)).length;
    expect(Math.abs(zones[0].count - entries)).toBeLessThanOrEqual(2);
    expect(Math.abs(gates[0].count - steps.filter(([a, b]) => crosses(a, b, ...gate)).length)).toBeLessThanOrEqual(2);
  });
});

test("a blocked agent steps to the side, at a right angle", async () => {
  const paths = await fromOnePoint(room(6, 6), [3, 3], "unsighted", { steps: "target" }, 6, 200);
  const firstTurns = paths.map((path) =>
    path
      .slice(2)
      .map((point, i) => Math.cos(direction(path[i + 1], point) - direction(path[i], path[i + 1])))
      .find((cos) => cos < 0.999),
  );
  expect(share(firstTurns, (cos) => Math.abs(cos) < 0.01)).toBeGreaterThan(0.7);
});

test("an agent that comes within a step of its destination arrives", async () => {
  const populations = [{ brain: "eva-graph", trips: [{ from: [1, 1], to: [4, 4] }] }];
  const { agents, paths } = await walk(room(5, 5, { populations }));
  expect(agents[0].outcome).toBe("arrived");
  expect(paths.get("1").at(-1).slice(0, 2)).toEqual([4, 4]);
});

test("coverage and cumulative isovist count what is entered and what is in view", async () => {
  const scene = (wall) => ({
    version: 1,
    floors: [{ outline: rect(0.3, 0.3, 12.3, 6.3) }],
    walls: [
      {
        points: [
          [3.4, 0],
          [3.4, 7],
        ],
        ...wall,
      },
    ],
    zones: [rect(0, 0, 3, 3), rect(0, 3, 3, 7), rect(4, 0, 8, 7), rect(8, 0, 13, 7)].map((outline) => ({ outline })),
    duration: 60,
    populations: [{ brain: "eva-graph", trips: [{ from: [1.5, 1.5] }] }],
  });
  const options = { coverage: true, cumulativeIsovist: true };
  const walled = await run(scene({}), options);
  expect(walled.summary).toMatchObject({ coverage: 0.5, cumulativeIsovist: 4 / 16 });
  expect(walled.agents[0].cumulativeIsovist).toBe(4 / 16);
  expect((await run(scene({ glass: true }), options)).summary).toMatchObject({ coverage: 0.5, cumulativeIsovist: 1 });
  await expect(run(hall, { coverage: true })).rejects.toThrow(/has no "zones"/);
});

describeWithShared("against depthmapX", () => {
  test.each(["eva-graph", "los"])("%s shares its steps among the museum's rooms alike", async (brain) => {
    const museum = readJson(shared("reference/museum.json"));
    const { cells } = await run(museum, { brain, params: { solid: false } });
    const reference = readCsv(shared("reference/museum-room-shares.csv"));
    const entries = reference.map(({ id }) => {
      const { outline } = museum.zones.find((zone) => zone.id === id);
      return cells.reduce((sum, { x, y, count }) => sum + (within(outline, [x, y]) ? count : 0), 0);
    });
    const theirs = reference.map((row) => Math.log(row[brain.replace("-", "_")]));
    expect(rSquared(entries.map(Math.log), theirs)).toBeGreaterThanOrEqual(0.9);
  });
});
