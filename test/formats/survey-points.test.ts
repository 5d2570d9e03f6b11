import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { readSurveyFile } from "../../src/api/library-surveys.js";
import { withGatesOf } from "../../src/formats/survey/survey.js";
import { distance, distanceToSegment, fromFrame } from "../../src/geometry/plane.js";
import { compare, importPlan, readScene } from "../../src/index.js";
import { apart, readJson, rect, scratchFolder, shared, vistawalk } from "../support/scenes.js";
import { inCafe } from "../support/surveys.js";
import { describeWithShared } from "../support/walks.js";

async function countsOn(scene, file, options = {}) {
  const counts = await readSurveyFile(scene, "counts", file, options);
  return { scene: withGatesOf(scene, counts), counts, notes: counts.notes };
}

const scratch = scratchFolder();
afterAll(scratch.clear);

/** (531000, 184000) of the British National Grid, and a point 100 m east of it, as PROJ gives them. */
const [X, Y] = [531000, 184000];
const [HERE, EAST] = ["-0.11246856,51.53970635", "-0.11102747,51.53968315"];
const at = (x, y) => [X + x, Y + y];
const box = (...corners) => rect(...corners).map(([x, y]) => at(x, y));

/** A street 12 m wide, with two trees, a planter and a recess; and one 6 m wide that leaves it to the north. */
const town = readScene({
  version: 1,
  crs: "EPSG:27700",
  floors: [{ outline: box(-20, -6, 120, 6) }, { outline: box(47, 0, 53, 60) }, { outline: box(80, 5, 83, 8) }],
  furniture: [-1, 1].map((y) => ({ kind: "tree", at: at(20, y) })),
  obstacles: [{ outline: box(29, 1, 31, 3) }],
  entrances: [at(-19, 0), at(119, 0), at(50, 59)].map((position) => ({ at: position })),
  places: [{ id: "Inn", at: at(5, 9), use: "food" }],
  gates: [{ id: "Old", from: at(-10, -6), to: at(-10, 6) }],
  duration: 120,
  populations: [{ rate: 0.3, brain: "shortest" }],
});
const file = (text, name = "places.csv") => ({ name, bytes: Buffer.from(text) });
const points = (...rows) =>
  JSON.stringify({
    type: "FeatureCollection",
    features: rows.map(([id, position, properties]) => ({
      type: "Feature",
      id,
      properties,
      geometry: { type: "Point", coordinates: position.split(",").map(Number) },
    })),
  });

test("places are added, the same id replaces, and nothing else changes", async () => {
  const table = `id,x,y,use,size\nInn,${at(6, 9)},Food,40\n,${at(900, 0)},station,\nFar,${at(0, 30000)},station,1\nTotal,,,,41`;
  const { scene, warnings } = await importPlan(file(table), { into: town });
  expect(scene).toEqual({
    ...town,
    places: [
      { id: "Inn", at: at(6, 9), use: "food", size: 40 },
      { id: "P1", at: at(900, 0), use: "station", size: 1 },
    ],
  });
  expect(warnings.map(({ message }) => message).join()).toMatch(/over 10 km from the floor: "Far"/);
  expect((await importPlan(file(table), { into: scene })).scene).toEqual(scene);
});

test.each([
  [
    "longitude and latitude",
    `name;Latitude;Longitude;type\nA;${EAST.split(",").reverse().join(";").replaceAll(".", ",")};shop`,
  ],
  ["degrees as x and y", `id,x,y,use\nA,${EAST},shop`],
  ["degrees the wrong way round", `id,x,y,use\nA,${EAST.split(",").reverse()},shop`],
  ["GeoJSON", points(["A", EAST, { use: "shop" }])],
  ["another system", "id,x,y,use\nA,700338.14,5713798.89,shop", { crs: "32630" }],
])("a place in %s lands where it belongs", async (_, text, options = {}) => {
  const { scene } = await importPlan(file(text, text[0] === "{" ? "p.geojson" : "p.csv"), { into: town, ...options });
  expect(scene.places[1]).toMatchObject({ id: "A", use: "shop", size: 1 });
  expect(apart(scene.places[1].at, at(100, 0))).toBeLessThan(0.05);
});

test("places that cannot be placed are refused with the remedy", async () => {
  const adding = (text, into = town) => importPlan(file(text), { into });
  await expect(adding("id,lon,lat\nA,2.35,48.86")).rejects.toThrow(/lie 34\d km from the scene/);
  await expect(adding("id,x,y\nA,2.35001,48.86001")).rejects.toThrow(/from the scene if their coordinates are degrees/);
  await expect(adding(`x,y\n${HERE}\n${EAST}`, { ...town, crs: undefined })).rejects.toThrow(/has no "crs"/);
  await expect(adding("id,x,y\nA,700338.14,5713798.89")).rejects.toThrow(/give its system with --crs/);
  await expect(adding(`id,lon,lat\nA,${HERE}`, { ...town, crs: undefined })).rejects.toThrow(/has no "crs"/);
});

test("the command adds places, and refuses a scene whose system is not in metres", () => {
  const [table, out] = [scratch.write("p.csv", `id,lon,lat,use\nA,${HERE},shop`), scratch.path("out.json")];
  const added = vistawalk("import", table, "--into", scratch.write("town.json", town), "--out", out);
  expect([added.stderr, readJson(out).places.length]).toEqual(["", 2]);
  const refused = vistawalk("check", scratch.write("bad.json", { ...town, crs: "EPSG:4326" }));
  expect([refused.status, refused.stderr]).toEqual([
    2,
    expect.stringMatching(/bad\.json: crs "EPSG:4326" is in degrees/),
  ]);
});

test("a count at a point gets a gate square across its street", async () => {
  const rows = [
    ["Old", 70, 0, 5],
    ["trees", 20, 0, 10],
    ["planter", 30, 4.5, 20],
    ["recess", 81.5, 7.5, 30],
    ["indoors", 100, -9, ""],
    ["end", -21, -1, ""],
    ["side", 47.1, 30, 40],
  ];
  const table = ["id,x,y,count", ...rows.map(([id, x, y, count]) => `${id},${at(x, y)},${count}`)].join("\n");
  const { scene, counts, notes } = await countsOn(town, table);
  const lengths = scene.gates.map(({ id, from, to }) => [id, Math.round(distance(from, to))]);
  expect(Object.fromEntries(lengths)).toEqual({
    Old: 12,
    trees: 12,
    planter: 12,
    recess: 14,
    indoors: 12,
    end: 12,
    side: 6,
  });
  expect(scene.gates[0]).toEqual(town.gates[0]);
  expect(counts.observations.map(({ index, count }) => `${scene.gates[index].id} ${count}`).join()).toBe(
    "Old 5,trees 10,planter 20,recess 30,side 40",
  );
  expect(notes.join()).toMatch(/"indoors" \(line 6\) by 3 m/);
  await expect(countsOn(town, `${table}\nlost,${at(0, 50)},1`)).rejects.toThrow(
    /"lost" \(line 9\) at .* more than 15 m/,
  );
});

test("a gate is square to a street at any angle, and passes through its point", async () => {
  for (const angle of [0.1, 0.7, 1.9, 2.6]) {
    const turned = ([x, y]) => fromFrame([0, 0], angle, x, y);
    const street = readScene({ version: 1, floors: [{ outline: rect(-50, -5, 50, 5).map(turned) }] });
    const { scene } = await countsOn(street, `x,y\n${turned([7, 4])}`, { leastCounts: 0 });
    const [{ from, to }] = scene.gates;
    expect(Math.min(...[from, to].map((end) => distance(end, turned([7, -5]))))).toBeLessThan(0.05);
    expect(distanceToSegment(...from, ...to, ...turned([7, 4]))).toBeLessThan(0.01);
  }
});

test("compare takes GeoJSON points, and a second reading lays no more gates", async () => {
  const counts = points([undefined, HERE, { count: 9 }], [undefined, EAST, { count: 4 }], ["Old", HERE, { count: 7 }]);
  const { scene } = await countsOn(town, counts);
  expect(scene.gates.map(({ id }) => id)).toEqual(["Old", "G1", "G2"]);
  expect((await countsOn(scene, counts)).scene).toEqual(scene);
  expect((await compare(town, { counts, seeds: 1, measures: [] })).html).toMatch(/2 gates were laid/);
  await expect(countsOn(town, counts.replace("9}", "-9}"))).rejects.toThrow(/feature 1: the count is -9/);
});

test("the columns tell places, counts and tracks apart, and tracks land too", async () => {
  const read = (text, options) => inCafe(text, options, town);
  expect((await read(`name,lon,lat,use\nA,${HERE},shop`)).kind).toBe("places");
  expect((await read(`id,lon,lat,people\nA,${HERE},1\nB,${EAST},2\nOld,${HERE},3`)).kind).toBe("counts");
  const { tracks } = await read(`id,t,lon,lat\n1,0,${HERE}\n1,70,${EAST}`);
  expect(apart(tracks[0].points[0], at(0, 0)) + apart(tracks[0].points[1], at(100, 0))).toBeLessThan(0.05);
});

describeWithShared("real streets", () => {
  test.each(["barnsbury", "melbourne"])("gates laid at the middles of those of %s are like them", async (city) => {
    const real = readScene(readFileSync(shared(`surveys/${city}/scene.json`)));
    const rows = real.gates.map(({ id, from, to }) => `${id},${(from[0] + to[0]) / 2},${(from[1] + to[1]) / 2}`);
    const { scene } = await countsOn({ ...real, gates: [] }, ["id,x,y", ...rows].join("\n"), { leastCounts: 0 });
    const angle = ({ from, to }) => Math.atan2(to[1] - from[1], to[0] - from[0]);
    const alike = scene.gates.filter((gate, i) => Math.abs(Math.sin(angle(gate) - angle(real.gates[i]))) < 0.35);
    expect(alike.length / real.gates.length).toBeGreaterThan(0.9);
    const places = file(readFileSync(shared(`surveys/${city}/places.csv`)));
    expect((await importPlan(places, { into: real })).warnings).toEqual([]);
  });
});
