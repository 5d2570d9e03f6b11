import { describe, expect, test } from "vitest";
import { normal, seededRandom } from "../../src/base/random.js";
import { diff, forecast } from "../../src/index.js";
import { nonNegative } from "../../src/study/forecast/blend.js";
import { pivoted } from "../../src/study/forecast/scheme.js";
import { mean, rect } from "../support/scenes.js";
import { acrossEast, acrossNorth, countsText, street, surveyedDistrict } from "../support/street-counts.js";
import { describeWithShared } from "../support/walks.js";

const byId = ({ gates }, key = "count") => Object.fromEntries(gates.map((gate) => [gate.id, gate[key]]));

function r2(observed, foretold) {
  const [y, x] = [observed, foretold].map((values) => values.map(Math.log));
  return 1 - mean(y.map((log, i) => (log - x[i]) ** 2)) / mean(y.map((log) => (log - mean(y)) ** 2));
}

describe("without counts", () => {
  const scene = {
    version: 1,
    floors: [street(0, 0, 600, 0), street(300, 0, 300, 200), street(0, 300, 30, 300)],
    places: [
      { at: [0, 0], use: "station" },
      { at: [200, 10], use: "food", size: 1 },
      { at: [600, 10], use: "food", size: 3 },
    ],
    gates: [
      acrossEast("first", 100, 0),
      acrossEast("second", 450, 0),
      acrossNorth("dead end", 300, 100),
      acrossEast("island", 15, 300),
      { id: "pavement", from: [120, -5], to: [120, -2] },
    ],
    populations: [{ perHour: 1000, from: { use: "station" }, to: { use: "food" }, decay: 400 }],
  };

  test("flows are the scene's own trips, and are called relative", async () => {
    const found = await forecast(scene);
    const flows = byId(found);
    expect(flows.second / flows.first).toBeCloseTo((3 * Math.exp(-1)) / (1 + 3 * Math.exp(-1)), 1.4);
    expect([flows["dead end"], flows.island, flows.pavement / flows.first]).toEqual([0, 0, expect.closeTo(0.5, 1.3)]);
    expect(found).toMatchObject({
      isRelative: true,
      isTrusted: false,
      verdict: { headline: expect.stringMatching(/relative/) },
    });
    expect(found.notes.join()).toMatch(/Nobody can walk to "island"/);
    const along = found.flows.filter(({ from, to }) => Math.max(from[0], to[0]) < 170 && Math.min(from[0], to[0]) > 30);
    expect(
      along.reduce((total, { from, to, count }) => total + count * Math.abs(to[0] - from[0]), 0) / flows.first,
    ).toBeGreaterThan(100);
  });

  test("people are counted from their first step, across a square and up a stair", async () => {
    const across = (id, x, z = 0) => ({ id, from: [x, 0, z], to: [x, 80, z] });
    const flows = byId(
      await forecast({
        version: 1,
        floors: [0, 4].map((elevation) => ({ outline: rect(0, 0, 320, 80), elevation })),
        ramps: [{ from: [300, 10, 0], to: [308, 10, 4], steps: 22, width: 2 }],
        places: [{ id: "S", at: [-5, 40, 0], use: "station" }],
        gates: [across("first", 3), across("below", 150), across("above", 150, 4), across("last", 8, 4)],
        populations: [{ perHour: 100, from: "S", to: [5, 60, 4] }],
      }),
    );
    expect(flows.first).toBeGreaterThan(50);
    for (const flow of Object.values(flows)) expect(flow).toBeCloseTo(flows.first, 1);
  });

  test("a hedge closes a street, and a tree does not", async () => {
    const secondWith = async (piece) =>
      byId(await forecast({ ...scene, furniture: [{ at: [400, 0], ...piece }] })).second;
    expect(await secondWith({ kind: "hedge", size: [1, 12] })).toBe(0);
    expect(await secondWith({ kind: "tree" })).toBeGreaterThan(50);
  });

  test("a gate under a bridge does not count those on it", async () => {
    const flows = byId(
      await forecast({
        version: 1,
        floors: [
          street(0, 0, 400, 0),
          street(0, 0, 0, 100),
          street(0, 100, 200, 100),
          street(200, 70, 200, 100),
          { ...street(200, -20, 200, 20), elevation: 4 },
        ],
        ramps: [{ from: [200, 65, 0], to: [200, 25, 4], width: 6 }],
        entrances: [
          { id: "west", at: [0, 50] },
          { id: "deck", at: [200, -22, 4] },
        ],
        gates: [
          { id: "under", from: [194, 0], to: [206, 0] },
          { id: "over", from: [194, 0, 4], to: [206, 0, 4] },
        ],
        populations: [{ perHour: 100, from: "west", to: "deck" }],
      }),
    );
    expect(flows.under).toBe(0);
    expect(flows.over).toBeGreaterThan(100);
  });
});

/** Two banks of three streets by six, joined by one bridge at x = 100. */
function town() {
  const [xs, ys] = [
    [0, 100, 200, 300, 400, 500],
    [0, 80, 160, 300, 380, 460],
  ];
  const gates = [
    ...ys.flatMap((y) => xs.slice(1).map((x) => acrossEast(`E${x}/${y}`, x - 50, y))),
    ...xs.flatMap((x) => [40, 120, 340, 420].map((y) => acrossNorth(`N${x}/${y}`, x, y))),
    acrossNorth("bridge", 100, 230),
  ];
  return {
    version: 1,
    name: "Town",
    floors: [
      ...ys.map((y) => street(0, y, 500, y)),
      ...xs.flatMap((x) => [street(x, 0, x, 160), street(x, 300, x, 460)]),
      street(100, 160, 100, 300),
    ],
    streets: [
      {
        name: "Old Bridge",
        points: [
          [100, 165],
          [100, 295],
        ],
      },
    ],
    places: [
      { id: "Central", at: [400, 390], use: "station" },
      { at: [0, 440], use: "school" },
    ],
    gates,
    populations: [
      { perHour: 3000, from: { use: "station" }, to: "anywhere", decay: 700 },
      { perHour: 600, from: "anywhere", to: "anywhere", decay: 400 },
    ],
  };
}

describe("fitted to synthetic counts", async () => {
  const scene = town();
  const truth = Object.entries(byId(await forecast(scene))).map(([id, flow]) => [id, 3 * flow]);
  const surveyOf = (seed) => {
    const random = seededRandom(seed);
    const noisy = truth.map(([id, flow]) => [id, Math.round(flow * Math.exp(0.2 * normal(random)))]);
    return [noisy.filter((_, i) => i % 2 === 0), noisy.filter((_, i) => i % 2 === 1)];
  };
  const [seen, unseen] = surveyOf(1);
  const fitted = await forecast(scene, { counts: countsText(seen) });

  test("it finds the station, and foretells the other gates within its intervals", () => {
    const [count, low, high] = ["count", "low", "high"].map((key) => byId(fitted, key));
    expect(
      r2(
        unseen.map(([, own]) => own),
        unseen.map(([id]) => count[id]),
      ),
    ).toBeGreaterThan(0.75);
    expect(mean(unseen.map(([id, own]) => Number(own >= low[id] && own <= high[id])))).toBeGreaterThan(0.75);
    expect(mean(unseen.map(([id]) => high[id] / low[id]))).toBeLessThan(6);
    expect(fitted.drivers[0].theme).toMatch(/stations/);
    expect(fitted.isTrusted).toBe(true);
    for (const [id, own] of seen) expect(count[id]).toBeCloseTo(own, 0);
  });

  test("the fitted people make the flows that were counted", async () => {
    const { footfall, ...bare } = fitted.scene;
    const { gates } = await diff(bare, bare);
    const ratios = truth.map(([, flow], i) => gates[i].a / flow).sort((a, b) => a - b);
    expect(ratios[ratios.length >> 1]).toBeCloseTo(1, 0.3);
  });

  test("its scene gives the same forecast again, with no counts", async () => {
    const again = await forecast(JSON.stringify(fitted.scene));
    expect(again).toMatchObject({ isRelative: false, isTrusted: true, notes: [] });
    for (const [i, { count }] of again.gates.entries()) expect(count / fitted.gates[i].count).toBeCloseTo(1, 1);
  });

  test("it says when the layout is no longer the one that was counted, and fits again when a count changes", async () => {
    const changed = await forecast({ ...fitted.scene, places: scene.places.slice(1), populations: [] });
    expect([changed.isTrusted, changed.verdict.headline]).toEqual([false, expect.stringMatching(/layout has changed/)]);
    const gates = fitted.scene.gates.map((gate, i) => (i === 0 ? { ...gate, count: 777 } : gate));
    expect((await forecast({ ...fitted.scene, gates })).gates[0].count).toBe(777);
  });

  test("results are in the units of the counts", async () => {
    const daily = await forecast(scene, { counts: countsText(seen.map(([id, count]) => [id, 12 * count])) });
    for (const [i, { high }] of daily.gates.entries()) expect(high / fitted.gates[i].high).toBeCloseTo(12, 1);
  });

  test("shuffled counts, and a few, are not to be trusted", async () => {
    const random = seededRandom(2);
    const order = seen.map(([, count]) => [random(), count]).sort((a, b) => a[0] - b[0]);
    for (const counts of [seen.map(([id], i) => [id, order[i][1]]), seen.slice(0, 2)]) {
      const { verdict, isTrusted, html } = await forecast(scene, { counts: countsText(counts) });
      expect([verdict.tone, isTrusted]).toEqual(["poor", false]);
      expect(html).toMatch(/Do not trust/);
    }
  });

  test("counts of one spot on three days do not vouch for each other", async () => {
    const again = (id, day) => ({ ...scene.gates.find((gate) => gate.id === id), id: `${id} ${day}` });
    const gates = [...scene.gates, ...seen.flatMap(([id]) => [again(id, 2), again(id, 3)])];
    const counts = countsText(seen.flatMap(([id, count]) => [id, `${id} 2`, `${id} 3`].map((own) => [own, count])));
    const { r2: repeated, notes } = await forecast({ ...scene, gates }, { counts });
    expect(repeated).toEqual(fitted.r2);
    expect(notes.join()).toMatch(/at one spot were averaged/);
  });

  test("the next count is wanted on the bank that has none", async () => {
    const north = seen.filter(([id]) => Number(id.split("/")[1]) >= 300);
    const { nextCounts } = await forecast(scene, { counts: countsText(north) });
    expect(nextCounts[0].at[1]).toBeLessThan(300);
  });

  describe("a scheme", () => {
    const changed = (change) => diff(fitted.scene, { ...scene, ...change });

    test("a new bridge takes people from the old one", async () => {
      const found = await changed({
        floors: [...scene.floors, street(400, 160, 400, 300)],
        gates: [acrossNorth("new", 400, 230)],
      });
      const [before, change] = ["a", "change"].map((key) => byId(found, key));
      expect(before.bridge / byId(fitted).bridge).toBeCloseTo(1, 1);
      expect(before.new).toBe(0);
      expect(change.bridge).toBeLessThan(-0.5 * before.bridge);
      // The far bank is nearer now, so more people cross in all.
      expect(change.new / -change.bridge).toBeGreaterThan(0.8);
      expect(change.new / -change.bridge).toBeLessThan(2.5);
      expect(found.streets.find(({ name }) => name.startsWith("Old Bridge")).change).toBeLessThan(0);
      expect(found.streets[0].name).toMatch(/^The new way .*at \(40\d, /);
    });

    test("a district that is cut in two says so, and another place is refused", async () => {
      const entrances = [
        [0, 0],
        [0, 460],
      ].map((at) => ({ at }));
      const cut = await changed({ floors: scene.floors.slice(0, -1), entrances });
      expect(cut.notes.join()).toMatch(/cuts the district in parts/);
      expect(byId(cut, "b").bridge).toBe(0);
      await expect(changed({ floors: [street(0, 900, 500, 900)] })).rejects.toThrow(/not two layouts of one place/);
    });

    test("a new place brings the scheme's own people, whatever its origin on the map", async () => {
      const crs = (east) => `+proj=tmerc +lat_0=50 +lon_0=10 +x_0=${east} +datum=WGS84`;
      const own = { perHour: 900, from: "Tower", to: "Central" };
      const scheme = { ...scene, entrances: [], gates: [], streets: [], crs: crs(1000), populations: [own] };
      scheme.floors = scene.floors.map(({ outline }) => ({ outline: outline.map(([x, y]) => [x + 1000, y]) }));
      scheme.places = [...scene.places, { id: "Tower", at: [100, 100], use: "office" }].map(
        ({ at: [x, y], ...rest }) => ({ ...rest, at: [x + 1000, y] }),
      );
      const found = await diff({ ...fitted.scene, crs: crs(0) }, scheme);
      expect(found.arrivals.change).toBeCloseTo(900, 0);
      expect(byId(found, "change").bridge).toBeGreaterThan(600);
      expect(found.streets.filter(({ change }) => change < 0)).toEqual([]);
    });

    test("a second station adds trips, and a kiosk changes nothing", async () => {
      const station = await changed({ places: [...scene.places, { id: "South", at: [300, -10], use: "station" }] });
      expect(station.arrivals.change).toBeGreaterThan(1500);
      expect(byId(station, "change")["N300/40"]).toBeGreaterThan(200);
      const kiosk = await changed({ obstacles: [{ outline: rect(250, 83, 253, 85) }] });
      expect([kiosk.effect, kiosk.streets]).toEqual([false, []]);
    });
  });
});

test("no weight is negative, and the others make up for it", () => {
  // Unconstrained, the answer would be (2, −1).
  expect(
    nonNegative(
      [
        [2, 1],
        [1, 2],
      ],
      [3, 0],
      0,
    ),
  ).toEqual([expect.closeTo(1.5, 5), 0]);
  expect(
    nonNegative(
      [
        [2, 1],
        [1, 2],
      ],
      [4, 4],
      1,
    ),
  ).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
});

test("a forecast gains what is added, loses in proportion, and is not emptied by a few trips", () => {
  expect([
    pivoted(500, 300, 400),
    pivoted(500, 300, 150),
    pivoted(500, 300, 0),
    pivoted(600, 2, 0),
    pivoted(100, 200, 400),
    pivoted(5, 20, 420),
  ]).toEqual([600, 250, 0, 594, 200, 390]);
});

describeWithShared("real counts", () => {
  // Melbourne takes longer, and is held to its targets by the benchmark.
  test("Barnsbury is foretold", async () => {
    const { scene, counts } = surveyedDistrict("barnsbury");
    const found = await forecast(scene, { counts });
    expect(found.r2.count).toBeGreaterThan(0.8);
    expect(found.r2.model).toBeGreaterThan(0.7);
    expect(found.coverage).toBeGreaterThan(0.8);
    expect(found.coverage).toBeLessThan(0.97);
  });
});
