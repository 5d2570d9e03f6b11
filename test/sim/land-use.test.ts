import { describe, expect, test } from "vitest";
import { check, readScene, run } from "../../src/index.js";
import { peopleIn } from "../../src/scene/stand-ins.js";
import { mean, rect, room } from "../support/scenes.js";
import { acrossEast, acrossNorth, street } from "../support/street-counts.js";
import { walk } from "../support/walks.js";

/** Who sets out for where, with no time to walk. */
async function journeys(scene, people, seed = 1) {
  const populations = [{ brain: "shortest", timetable: [{ start: 0, count: 3000 }], ...people }];
  return (await run({ ...scene, duration: 1, tick: 1, populations }, { seed })).agents;
}
const shareOf = (agents, key, id) => agents.filter((agent) => agent[key] === id).length / agents.length;
const place = (id, at, use, size) => ({ id, at, use, size });

describe("demand from land use", () => {
  // A U: "behind" is 40 m from the station as the crow flies, and 440 m on foot.
  const scene = {
    version: 1,
    floors: [street(0, 0, 400, 0), street(200, 0, 200, 40), street(0, 40, 200, 40)],
    places: [
      place("S", [0, -20], "Station", 3),
      place("T", [400, -20], "station", 1),
      place("near", [100, -9], "food", 1),
      place("behind", [0, 50], "food", 4),
    ],
  };

  test.each([1, 2])("places draw by their size (seed %i)", async (seed) => {
    const agents = await journeys(scene, { from: { use: "station" }, to: { use: "food" } }, seed);
    expect(shareOf(agents, "from", "S")).toBeCloseTo(0.75, 1.25);
    expect(shareOf(agents, "to", "behind")).toBeCloseTo(0.8, 1.25);
  });

  test.each([1, 2])("and by exp(−metres walked / decay) (seed %i)", async (seed) => {
    const agents = await journeys(scene, { from: "S", to: { use: "food" }, decay: 200 }, seed);
    const far = 4 * Math.exp(-340 / 200);
    expect(shareOf(agents, "to", "behind")).toBeCloseTo(far / (1 + far), 1.1);
  });

  test("with a decay, trips to anywhere have that mean length", async () => {
    const long = { version: 1, floors: [street(0, 0, 2000, 0)], places: [place("S", [0, 0], "station")] };
    const people = { brain: "shortest", timetable: [{ start: 0, count: 600 }], from: "S", to: "anywhere", decay: 300 };
    const { agents } = await run({ ...long, tick: 20, duration: 1400, populations: [people] });
    expect(mean(agents.map(({ length }) => length)) / 300).toBeCloseTo(1, 0.55);
  });

  test("nobody's errand ends where it began", async () => {
    const agents = await journeys(scene, { from: { use: "food" }, to: { use: "food" }, decay: 50 });
    expect(agents.filter(({ from, to }) => from === to || !to)).toEqual([]);
  });

  test("a place off the floor is used from the nearest floor, as an end or a stop", async () => {
    const { agents, paths } = await walk({
      ...scene,
      duration: 500,
      populations: [{ trips: [{ from: "S", to: "T" }], via: [{ at: "near", stay: 20 }] }],
    });
    const [path] = [...paths.values()];
    expect(agents[0].outcome).toBe("arrived");
    expect(path.at(-1).slice(0, 2)).toEqual([expect.closeTo(400, 0), expect.closeTo(-4.8, 0)]);
    expect(path.filter(([x, y]) => Math.hypot(x - 100, y + 4.8) < 3).length * 0.5).toBeGreaterThan(20);
  });

  test("a table of trips may name places", async () => {
    const { agents } = await run(
      { ...scene, duration: 5, populations: [{ trips: [] }] },
      { trips: "from,to,start\nS,near,0\n" },
    );
    expect(agents).toMatchObject([{ from: "S", to: "near" }]);
  });

  test("a courtyard that is nearer does not take a place's people", async () => {
    const yard = { outline: rect(95, -20, 105, -10) };
    const agents = await journeys({ ...scene, floors: [...scene.floors, yard] }, { from: "S", to: { use: "food" } });
    expect(shareOf(agents, "to", "near")).toBeCloseTo(0.2, 1.25);
  });

  test.each([
    [{ from: { use: "staton" } }, /the use "staton", which no place has.*station/],
    [{ from: "S", to: "far" }, /places\[4\] "far" has no floor within 700 m/],
    [{ from: "S", to: { use: "zoo" } }, /no place of the use "zoo" has floor within 700 m/],
  ])("%j is refused", async (people, message) => {
    const places = [...scene.places, place("far", [0, 900], "zoo")];
    const problems = await check({ ...scene, places, populations: [{ perHour: 10, ...people }] });
    expect(problems.find(({ severity }) => severity === "error").message).toMatch(message);
  });

  test("a layout without a use loses the people who came for it, and no others", () => {
    const populations = [
      { perHour: 50, from: { use: "station" } },
      { perHour: 70, from: { use: ["station", "food"] } },
    ];
    const home = readScene({ ...scene, populations });
    expect(peopleIn({ ...home, places: home.places.slice(2) }, home).populations).toMatchObject([
      { perHour: 0 },
      { perHour: 70, from: [{ use: ["food"] }] },
    ]);
  });
});

describe("on streets", () => {
  // From corner to corner: round two sides with one turn, or up a staircase of seven turns that is a little shorter.
  const stairs = [0, 1, 2, 3].flatMap((i) => [
    street(80 * i, 80 * i, 80 * i, 80 * i + 80),
    street(80 * i, 80 * i + 80, 80 * i + 80, 80 * i + 80),
  ]);
  const scene = {
    version: 1,
    floors: [street(0, 0, 320, 0), street(320, 0, 320, 320), ...stairs],
    places: [place("A", [0, 0], "home"), place("B", [320, 320], "shop")],
    gates: [acrossEast("straight", 160, 0), acrossNorth("winding", 160, 200)],
    tick: 2,
    duration: 500,
    populations: [
      { brain: "shortest", timetable: [{ start: 0, count: 30 }], from: { use: "home" }, to: { use: "shop" } },
    ],
  };
  const counts = async (own) => (await run(own)).gates.map(({ count }) => count);

  test("people prefer few turns", async () => expect(await counts(scene)).toEqual([30, 0]));
  test("unless turns cost nothing", async () => expect(await counts({ ...scene, turnCost: 0 })).toEqual([0, 30]));
  test("places in a square change no route", async () => {
    const square = room(30, 20, {
      obstacles: [{ outline: rect(10, 5, 20, 15) }],
      populations: [{ trips: [{ from: [1, 9], to: [29, 9] }] }],
    });
    const lengthIn = async (own) => (await run(own)).agents[0].length;
    expect(await lengthIn({ ...square, places: [place("P", [1, 1], "food")] })).toBe(await lengthIn(square));
  });
});
