import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/base/problems.js";
import { seededRandom } from "../../src/base/random.js";
import { levelsIn } from "../../src/formats/geojson/levels.js";
import { readGeoJson } from "../../src/formats/geojson/read.js";
import { fromIndoorMaps } from "../../src/reconstruct/map/import.js";
import { Plan } from "../../src/scene/plan.js";
import { fault, fileAt, imported } from "../support/imported.js";
import { box, feature, line, mapFile, point, zonesByReach } from "../support/indoor.js";
import { entrancesIn } from "../support/models.js";
import { tripErrors } from "../support/rides.js";
import { describeWithShared, walk } from "../support/walks.js";

const from = (features, options = {}) => imported(mapFile(features), options);
const ids = (items) => items.map(({ id }) => id);
const room = (corners, level, rest = {}) => box(corners, { indoor: "room", level, ...rest });
const hall = (corners, level, rest = {}) => box(corners, { indoor: "corridor", level, ...rest });
const door = (at, level, rest = {}) => point(at, { door: "hinged", level, ...rest });
const entrance = (at, rest = {}) => point(at, { entrance: "main", ...rest });
const pairs = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));

describe("the faults", () => {
  test("two levels stay two storeys", async () => {
    const { areas, said } = await imported(fault("two-levels.geojson"));
    expect(areas.map(Math.round)).toEqual([160, 160]);
    expect(said).toMatch(/level -1: the map has no stair.*--level -1/);
    expect(said).not.toContain("out of reach");
  });

  test("rooms have walls, and are joined by their doors", async () => {
    const { walk: metres, passes, scene } = await imported(fault("indoor-rooms.geojson"));
    expect(Math.abs(metres([5, 4], [15, 4]) - 26)).toBeLessThan(1);
    expect(passes([5, 4], [15, 4])).toBe(false);
    expect(scene.description).toContain("(0, 0) is at longitude 10, latitude 50.");
  });

  test("a building is not solid over its rooms", async () => {
    const { joins, scene, passes } = await imported(fault("indoor-in-building.geojson"));
    expect([joins([0, 10], [45, 10]), passes([39, 4], [41, 4]), scene.entrances.length]).toEqual([true, false, 2]);
  });
});

test.each([
  ["0;1", [0, 1]],
  ["-2--1", [-2, -1]],
  ["0-3", [0, 1, 2, 3]],
  [" 1 , 2", [1, 2]],
  ["−1;0.5", [-1, 0.5]],
  [
    [0, "1"],
    [0, 1],
  ],
  ["B2;UG;G;L1;2F;3rd floor;4. OG;Level 5", [-2, -1, 0, 1, 2, 3, 4, 5]],
  ["Mezzanine", ["mezzanine"]],
  [{}, []],
])("the level %j is %j", (value, levels) => expect(levelsIn(value)).toEqual(levels));

describe("OpenStreetMap", () => {
  const school = [
    hall([0, 0, 30, 3], "0-2"),
    room([0, 3, 10, 9], "0", { name: "Office", repeat_on: "1;2" }),
    room([10, 3, 27, 9], "0", { ref: "017" }),
    room([27, 3, 30, 9], "0;1;2", { stairs: "yes" }),
    door([1, 3], "0", { repeat_on: "1-2", width: "120 cm" }),
    entrance([0, 1.5], { name: "Front" }),
  ];

  test("a stair room joins three storeys, and only rooms with no door get one", async () => {
    const { scene, said, passes, check, areas } = await from(school);
    expect([areas.length, ids(scene.entrances)]).toEqual([3, ["Front"]]);
    expect(ids(zonesByReach(scene).reached)).toEqual(["Office", "017", "Office 2", "Office 3"]);
    expect(said).toMatch(/^assumed 4 doors [^\n]*$/);
    expect([0.3, 0.5, 1.5, 1.7].map((x) => passes([x, 2, 8], [x, 4, 8]))).toEqual([false, true, true, false]);
    expect(await check()).toEqual([]);
    const trips = [{ from: "Front", to: [5, 6, 8] }];
    expect((await walk({ ...scene, duration: 120, populations: [{ trips }] })).summary.arrived).toBe(1);
  });

  test("tags may be nested, and rooms written as closed lines", async () => {
    const nested = school.map(({ properties, geometry: { type, coordinates } }) =>
      type === "Polygon"
        ? line(coordinates[0], { type: "way", tags: properties })
        : point(coordinates, { tags: properties }),
    );
    expect((await from(nested)).scene).toEqual((await from(school)).scene);
  });

  test("one level can be imported alone, and is entered by its stair", async () => {
    const { scene, areas } = await from(school, { level: 2 });
    expect([areas.length, scene.ramps, ids(zonesByReach(scene).reached)]).toEqual([1, [], ["Office"]]);
    expect(scene.entrances.map(({ at }) => at)).toEqual([[28.5, 6, 8]]);
    await expect(from(school, { level: 3 })).rejects.toThrow("no level 3. Give --level one of these: 0, 1, 2.");
  });

  test("the maps are left as they were read", () => {
    const { indoor } = readGeoJson(mapFile(school).bytes);
    const before = structuredClone(indoor);
    fromIndoorMaps("school", [indoor], {});
    expect(indoor).toEqual(before);
  });

  test("in a station, steps and escalators lead from the street by a subway to the platforms", async () => {
    const steps = (level, rest, ...numbers) => line(pairs(...numbers), { highway: "steps", level, ...rest });
    const { scene, joins, said } = await from([
      hall([0, 0, 20, 20], "-1"),
      line(pairs(10, 10, 20, 10, 60, 10), { highway: "footway", level: "-1", tunnel: "yes", width: "4" }),
      box([30, -30, 38, 50], { railway: "platform", level: "-2", ref: "1" }),
      box([50, -30, 58, 50], { railway: "platform", level: "-2", ref: "2" }),
      steps("-2;-1", { conveying: "forward", incline: "down", width: "1" }, 33, 12, 33, 22),
      steps("-2;-1", { conveying: "forward", incline: "up", width: "1" }, 34.5, 22, 34.5, 12),
      steps("-1.5;-1", {}, 54, 8, 54, 4),
      steps("-2;-1.5", {}, 54, 2.5, 54, -2),
      steps("-1;0", {}, 0, 10, -8, 10),
      line(pairs(44, -900, 44, 9000), { railway: "rail", level: "-2" }),
    ]);
    expect(scene.ramps.map(({ from: foot, to }) => [foot[2], to[2], Math.sign(to[1] - foot[1])]).sort()).toEqual([
      [-4, -8, 1],
      [-8, -4, -1],
      [-8, -4, 1],
    ]);
    expect(said).toMatch(/^made 1 entrance of stairs[^\n]*$/);
    expect(joins(scene.entrances[0].at, [54, 45, -8])).toBe(true);
    expect(await tripErrors(scene, "E1", [34, 45, -8])).toEqual([]);
    expect(ids(scene.zones)).toEqual(["1", "2"]);
  });

  test("a footway between two levels is a slope, though it bends", async () => {
    const slope = line(pairs(10, 5, 60, 5, 60, 20), { highway: "footway", level: "0;1", incline: "up" });
    const { scene, joins } = await from([hall([0, 0, 10, 10], "0"), hall([50, 20, 70, 30], "1"), slope]);
    expect([scene.ramps.map(({ steps }) => steps), joins([2, 2, 0], [55, 25, 4])]).toEqual([[undefined], true]);
  });

  test("rooms that are drawn by their inner faces are joined through the wall", async () => {
    const { joins, passes, said } = await from([
      hall([0, 0, 20, 3], "0"),
      room([0, 3.4, 9.8, 9], "0"),
      room([10.2, 3.4, 20, 9], "0"),
      door([2, 3.2], "0"),
      entrance([0, 1.5]),
    ]);
    expect([passes([2, 2], [2, 5]), joins([2, 2], [15, 6]), passes([8, 6], [12, 6])]).toEqual([true, true, false]);
    expect(said).toMatch(/^assumed 1 door /);
  });

  test("with no corridor mapped, the building's floor between the rooms is one", async () => {
    const { said, passes, isOpen } = await from([
      box([0, 0, 20, 13], { building: "school" }),
      ...[0, 10].flatMap((x) => [room([x, 0, x + 10, 5], "0"), room([x, 8, x + 10, 13], "0")]),
      point([10, 6.5], { indoor: "column", level: "0" }),
    ]);
    expect(said).toMatch(/assumed 4 doors.*\ntook 60 m² .*\nassumed 1 entrance/);
    expect([passes([5, 2], [5, 11]), passes([5, 2], [15, 2]), isOpen([10, 6.5])]).toEqual([true, false, false]);
  });

  test("a level that nothing leads to is said to be so, and the remedy works", async () => {
    const tower = [
      hall([0, 0, 20, 4], "0;1"),
      room([0, 4, 8, 9], "1"),
      room([8, 4, 10, 6], "0;1", { highway: "elevator" }),
    ];
    const liftless = tower.slice(0, 2);
    const whole = await from(liftless);
    expect(whole.said).toMatch(/level 1: the map has no stair or lift that leads there.*--level 1,/);
    const entered = await from(liftless, { mends: entrancesIn(whole.said) });
    expect([zonesByReach(entered.scene).missed, entered.said]).toEqual([[], expect.not.stringMatching(/lift|reach/)]);
    expect(zonesByReach(whole.scene).missed).toHaveLength(1);
    expect(zonesByReach((await from(tower, { level: 1 })).scene).reached).toHaveLength(1);
  });

  test("a shop on two levels gets a stair only if nothing else joins them", async () => {
    const shop = [hall([0, 0, 20, 4], "0"), room([0, 4, 20, 20], "0;1", { shop: "books" })];
    const alone = await from(shop);
    expect([alone.said.includes("assumed 1 stair"), alone.joins([1, 1, 0], [1, 19, 4])]).toEqual([true, true]);
    const served = await from([...shop, hall([0, 0, 20, 4], "1"), box([5, 0, 12, 2], { stairs: "yes", level: "0;1" })]);
    expect([served.said.includes("assumed 1 stair"), served.scene.ramps.length]).toEqual([false, 1]);
  });

  test("a door between two corridors stands in a wall", async () => {
    const { passes } = await from([hall([0, 0, 10, 6], "0"), hall([10, 0, 20, 6], "0"), door([10, 1], "0")]);
    expect([passes([9, 1], [11, 1]), passes([9, 4], [11, 4])]).toEqual([true, false]);
  });
});

describe("other GeoJSON", () => {
  test("rooms, corridors and stairs are known by their words", async () => {
    const { scene } = await from(
      ["Ground floor", "1st floor"].flatMap((Floor, i) => [
        box([0, 0, 20, 3], { Floor, Type: "Hallway" }),
        box([0, 3, 17, 9], { Floor, Type: "Lab", Name: `Lab ${i}` }),
        box([17, 3, 20, 9], { Floor, Name: "Stair A" }),
      ]),
    );
    expect(ids(zonesByReach(scene).reached)).toEqual(["Lab 0", "Lab 1"]);
  });

  test("among bare polygons, the one with the most neighbours serves as the corridor", async () => {
    const { passes, plan } = await from(
      [1, 2].flatMap((storey) => [
        box([0, 0, 15, 2], { storey }),
        ...[0, 3, 6, 9, 12].map((x) => box([x, 2, x + 3, 10], { storey })),
      ]),
    );
    const ways = plan.storeys.flatMap(({ elevation: z }) =>
      [1.5, 4.5, 7.5, 10.5, 13.5].filter((x) => passes([x, 1, z], [x, 3, z])),
    );
    expect(ways).toHaveLength(10);
  });

  test("walls alone enclose a floor on each level", async () => {
    const { areas } = await from([0, 1].map((level) => line(pairs(1, 0, 10, 0, 10, 8, 0, 8, 0, 0), { level })));
    expect(areas.map(Math.round)).toEqual([80, 80]);
  });

  test.each([
    ["one level", [{ level: 1 }, { level: 1 }]],
    ["floor finishes", [{ floor: "carpet" }, { floor: "tile" }]],
    [
      "the heights of buildings",
      [
        { building: "yes", storey: 2 },
        { building: "yes", storey: 5 },
      ],
    ],
  ])("a plan with %s stays a drawing", (_, properties) => {
    const { bytes } = mapFile(properties.map((own, i) => box([10 * i, 0, 10 * i + 10, 10], own)));
    expect(readGeoJson(bytes).kind).toBe("drawing");
  });
});

describe("IMDF", () => {
  const unit = (corners, level_id, category, id = undefined, name = null) =>
    box(corners, { level_id, category, name }, { feature_type: "unit", id });
  const opening = (level_id, ...numbers) =>
    line(pairs(...numbers), { level_id, category: "pedestrian" }, { feature_type: "opening" });
  const bare = (feature_type, id, properties) => ({ type: "Feature", id, feature_type, geometry: null, properties });
  const files = {
    unit: [
      unit([0, 0, 30, 10], "g", "walkway"),
      unit([0, 10, 10, 16], "g", "room", "shop"),
      unit([10, 10, 20, 16], "g", "nonpublic"),
      unit([30, 0, 40, 2], "g", "escalator"),
      unit([30, 0, 40, 2], "b", "escalator"),
      unit([30, 2, 46, 30], "b", "walkway"),
      unit([40, 0, 46, 2], "b", "walkway"),
      unit([0, 2, 30, 30], "b", "room", "store", { de: "Lager", en: "Store" }),
      unit([12, 3, 18, 7], "g", "opentobelow"),
    ],
    opening: [
      opening("g", 4, 10, 6, 10),
      opening("g", 0, 4, 0, 6),
      opening("g", 14, 10, 15, 10),
      opening("b", 30, 8, 30, 9),
    ],
    level: [bare("level", "g", { ordinal: 0 }), bare("level", "b", { ordinal: -1 })],
    anchor: [feature("Point", [5, 13], { unit_id: "shop" }, { feature_type: "anchor", id: "a" })],
    occupant: [bare("occupant", "o", { anchor_id: "a", name: { fr: "Boulangerie" } })],
    fixture: [box([22, 4, 24, 6], { level_id: "g", category: "desk" }, { feature_type: "fixture" })],
    address: [bare("address", "x", { locality: "Here" })],
    kiosk: [],
  };
  const file = (type) => mapFile(files[type], `${type}.geojson`);

  test("an archive becomes one building", async () => {
    const packed = Object.fromEntries(
      Object.keys(files)
        .sort()
        .map((type) => [`venue/${type}.geojson`, file(type).bytes]),
    );
    const manifest = new TextEncoder().encode('{"version":"1.0.0","language":"en"}');
    const bytes = zipSync({ "venue/manifest.json": manifest, ...packed });
    const { scene, said, isOpen, plan } = await imported({ name: "venue.zip", bytes });
    expect(said).toMatch(/^kept 1 escalator [^\n]*$/);
    expect(plan.storeys.map(({ base }) => base)).toEqual([-4, 0]);
    expect(ids(zonesByReach(scene).reached)).toEqual(["Store", "Boulangerie"]);
    expect(scene.entrances).toMatchObject([{ at: [0.5, 5, 0], width: 2 }]);
    expect(pairs(15, 5, 15, 13, 23, 5, 20, 5).map((at) => isOpen([...at, 0]))).toEqual([false, false, false, true]);
    expect(scene.walls.some(({ points }) => points.some(([x, y]) => Math.abs(x - 12) + Math.abs(y - 3) < 0.2))).toBe(
      false,
    );
  });

  test("missing files are named", async () => {
    expect((await imported(file("unit"))).said).toMatch(
      /Import level\.geojson.*\n.*openings are missing.*opening\.geojson/,
    );
    await expect(imported(file("opening"))).rejects.toThrow("Import unit.geojson together");
  });
});

test("degenerate features give a scene or an input error", () => {
  let scenes = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = seededRandom(seed);
    const pick = (...items) => items[Math.floor(random() * items.length)];
    const scale = pick(1, 3, 3, 3, 0.01, 1e-5);
    const spot = () => [0, 1].map(() => scale * (Math.floor(6 * random()) + pick(0, 0, 0, 1e-5, random())));
    const ring = () => {
      const points = Array.from({ length: pick(0, 1, 2, 3, 4, 4, 5, 8) }, spot);
      return pick(
        points,
        [...points, ...points],
        [...points, ...points.toReversed()],
        [...points, ...points.slice(0, 1)],
      );
    };
    const odd = () => pick(null, true, 7, -1e300, [], {}, [[1]], "", "constructor", "1-999", { toString: 1 });
    const isImdf = seed % 4 === 0;
    const features = Array.from({ length: 1 + Math.floor(12 * random()) }, () => {
      const level = pick("0", "0", 1, "0;1", "-1-1", "0.5", "attic", random() < 0.2 ? odd() : 0);
      const tags = pick(
        { indoor: pick("room", "room", "corridor", "area", "wall", "level", "column", odd()) },
        { indoor: pick("room", "area"), stairs: pick("yes", null) },
        { highway: pick("steps", "footway", "elevator"), incline: pick("up", odd()) },
        { door: "yes", entrance: pick("yes", odd()) },
        { building: "yes", tags: odd() },
      );
      const category = pick("room", "walkway", "stairs", "opentobelow", "nonpublic", odd());
      const properties = isImdf ? { category, level_id: level, ordinal: odd() } : { ...tags, level };
      const [type, coordinates] = pick(
        ["Polygon", [ring()]],
        ["Polygon", [ring(), ring()]],
        ["LineString", ring()],
        ["Point", spot()],
      );
      const members = isImdf ? { feature_type: pick("unit", "unit", "opening", "level", "fixture"), id: odd() } : {};
      return feature(type, coordinates, { ...properties, name: odd(), width: pick(2, odd()) }, members);
    });
    try {
      const { indoor } = readGeoJson(mapFile([...features, features[0]]).bytes);
      if (indoor) scenes += Math.sign(new Plan(fromIndoorMaps("odd", [indoor], {}).scene).storeys.length);
    } catch (thrown) {
      // A complaint about the scene's own lists would be no use to someone who gave a map.
      if (!(thrown instanceof InputError) || /^(floors|walls|zones|ramps|obstacles|entrances)/.test(thrown.message))
        throw new Error(`seed ${seed}`, { cause: thrown });
    }
  }
  expect(scenes).toBeGreaterThan(50);
});

describeWithShared("real maps", () => {
  const real = (name) => fileAt(`../shared/plans/${name}.geojson`);
  const zipped = (files) => ({
    name: "imdf.zip",
    bytes: zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]))),
  });
  test.each([
    ["a mall", () => real("indoor-osm"), 3, 55],
    ["a university", () => [real("imdf/opening"), real("imdf/unit")], 2, 100],
    ["its zip", () => zipped([real("imdf/opening"), real("imdf/unit")]), 2, 100],
    ["its units alone", () => real("imdf/unit"), 2, 100],
  ])("people reach the rooms on every storey of %s", async (_, files, storeys, rooms) => {
    const { scene, check } = await imported(files());
    const { reached, missed } = zonesByReach(scene);
    expect([missed, new Set(reached.map(({ outline }) => outline[0][2])).size]).toEqual([[], storeys]);
    expect(reached.length).toBeGreaterThan(rooms);
    expect((await check()).filter(({ severity }) => severity === "error")).toEqual([]);
  });
});
