import { readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { indexOf } from "../../src/geometry/areas.js";
import { ringContains } from "../../src/geometry/plane.js";
import { DEGREES, projectionOf } from "../../src/geometry/projection.js";
import { fromMaps } from "../../src/reconstruct/district/import.js";
import { district, osmFile } from "../support/districts.js";
import { fileAt, imported, probed } from "../support/imported.js";
import { readJson, rect, scratchFolder, shared, vistawalk } from "../support/scenes.js";
import { block, degreesOf, thing } from "../support/street-maps.js";
import { describeWithShared, walk } from "../support/walks.js";

const scratch = scratchFolder();
afterAll(scratch.clear);

/** Synthetic layers in the British National Grid, given in metres from this point. */
const [E, N] = [530_000, 183_000];
const at = ([x, y]) => [E + x, N + y];
const feature = (type, tags, points) => ({ tags, shapes: [{ type, lines: [points.map(at)] }] });
const area = (tags, ...box) => feature("Polygon", tags, [...rect(...box), rect(...box)[0]]);
const line = (tags, ...points) => feature("LineString", tags, points);
const point = (tags, ...position) => feature("Point", tags, [position]);
const layer = (name, features, rest = {}) => ({ name, crs: "EPSG:27700", features, isOsm: false, notes: [], ...rest });

const ROADS = layer("TQ_RoadLink", [
  line({ name1: "High Street", function: "A Road" }, [0, 50], [100, 50], [200, 50]),
  line({ name1: "Mill Lane", function: "Local Road" }, [100, 0], [100, 50], [100, 150]),
]);
const BLOCKS = layer("export", [area({ relh2: "14.2" }, 20, 62, 80, 90), area({ num_floors: "3" }, 120, 62, 180, 90)]);

describe("the layers of a GIS", () => {
  test("are understood by their names, columns and shapes, in any system", async () => {
    const { toDegrees } = await projectionOf("EPSG:27700");
    const survey = [
      point({ use: "Café", name: "Bean" }, 30, 65),
      point({ use: "clinic", size: "40" }, 130, 65),
      point({ use: "dovecote" }, 150, 65),
    ];
    for (const { shapes } of survey) shapes[0].lines[0] = shapes[0].lines[0].map(toDegrees);
    const { scene, layers } = await fromMaps("site", [
      layer("survey", survey, { crs: DEGREES }),
      ROADS,
      BLOCKS,
      layer("SurfaceWater_Area", [area({}, 0, 110, 200, 120)]),
      layer("pavements", [area({}, 0, 10, 100, 20)]),
      layer("parish_boundary", [line({}, [-9000, 0], [9000, 0])]),
    ]);
    expect(layers.map(({ role }) => role)).toEqual(["place", "street", "building", "water", "floor", "ignore"]);
    expect([scene.crs, scene.credit]).toEqual(["EPSG:27700", undefined]);
    expect(scene.obstacles.map(({ height }) => height)).toEqual([14.2, 9.6]);
    expect(scene.places.map(({ id, use, size }) => [id, use, size])).toEqual([
      ["Bean", "food", 1],
      ["clinic 1", "clinic", 40],
      ["dovecote 1", "dovecote", 1],
    ]);
    expect(scene.places[0].at).toEqual(at([30, 65]));
    expect(scene.entrances.map(({ id, weight }) => `${id}: ${weight}`)).toEqual([
      "High Street: 8",
      "High Street 2: 8",
      "Mill Lane: 2",
      "Mill Lane 2: 2",
    ]);
    const { joins, isOpen } = probed(scene);
    // A layer of roads that marks no bridges still crosses the river.
    expect([joins(at([10, 15]), at([100, 140])), isOpen(at([50, 115]))]).toEqual([true, false]);
  });

  test("of pavements alone are joined across their streets", async () => {
    const { scene } = await fromMaps("site", [layer("Sidewalks", [area({}, 0, 0, 100, 3), area({}, 0, 13, 100, 16)])]);
    expect(probed(scene).walk(at([50, 1]), at([50, 15]))).toBeCloseTo(14, 1);
  });

  test("take the roles that are chosen", async () => {
    const { scene, layers } = await fromMaps("site", [ROADS, BLOCKS], { layers: [["EXP*", "water"]] });
    expect(layers[1]).toMatchObject({ role: "water", by: "choice" });
    expect([scene.obstacles.length, scene.covers.filter(({ kind }) => kind === "water").length]).toEqual([0, 2]);
  });

  test("are cut to a box in their own metres or in degrees", async () => {
    const { toDegrees } = await projectionOf("EPSG:27700");
    const corners = [at([50, 20]), at([150, 100])];
    for (const bbox of [corners.flat(), corners.flatMap(toDegrees)]) {
      const { size } = probed((await fromMaps("site", [ROADS, BLOCKS], { bbox })).scene);
      expect(Math.abs(size[0] - 100) + Math.abs(size[1] - 80)).toBeLessThan(6);
    }
  });

  test("of different places are refused", async () => {
    const far = layer("buildings", [area({}, 20_000, 0, 20_010, 10)]);
    await expect(fromMaps("site", [ROADS, far])).rejects.toThrow(/of different places: "TQ_RoadLink" lies within/);
  });

  test("that name no system take one, or none", async () => {
    const bare = [{ ...ROADS, crs: undefined }];
    expect((await fromMaps("site", bare, { crs: "27700" })).scene.crs).toBe("EPSG:27700");
    expect((await fromMaps("site", bare, { crs: "none" })).scene.crs).toBeUndefined();
  });

  test.each([
    [{ crs: undefined }, {}, /does not say in what coordinate system.*--crs EPSG:27700/],
    [{ crs: DEGREES }, {}, /no longitude and latitude.*--crs/],
    [{ crs: "EPSG:1" }, {}, /unknown/],
    [{ features: [line({}, [0, 0], [6000, 0])] }, {}, /too large.*limit is 5,000 m.*--bbox -0\.\d+,51\.\d+,/],
    [
      {},
      { bbox: [51.5, -0.2, 51.6, -0.1] },
      /misses the map, which lies within -0\.1\d*,51\.5.*longitude before latitude/,
    ],
    [{}, { bbox: [1, 2, 0, 3] }, /has no area/],
    [{}, { layers: [["*", "wall"]] }, /role for a drawing/],
    [{}, { layers: [["TQ_RoadLnk", "path"]] }, /no layer is named.*TQ_RoadLink/],
    [{}, { layers: [["*", "ignore"]] }, /holds no streets/],
  ])("%j with %j is refused with the remedy", async (change, choices, message) => {
    await expect(fromMaps("site", [{ ...ROADS, ...change }], choices)).rejects.toThrow(message);
  });
});

const TOWN = [
  thing({ highway: "residential", name: "High Street" }, [-20, 100], [100, 100], [220, 100]),
  thing({ highway: "residential" }, [100, -20], [100, 100], [100, 220]),
  block({ building: "yes" }, 110, 110, 30, 30),
  thing({ shop: "bakery", name: "Crust" }, [115, 115]),
];

test("a revision to another box keeps the user's gates and places where they were on the map", async () => {
  const { scene } = await district(TOWN);
  const gates = [{ id: "count", from: [120, 94], to: [120, 106] }];
  const footfall = {
    spacing: 15,
    base: 1,
    drivers: [],
    counts: [],
    sizes: {},
    widening: 1,
    made: { layout: "", people: "", counts: "" },
  };
  const mine = {
    ...scene,
    gates,
    footfall,
    places: [...scene.places, { id: "Stall", at: [90, 100], use: "food", size: 2 }],
  };
  const next = await district([...TOWN, thing({ amenity: "pub" }, [130, 115])], {
    revise: mine,
    bbox: [...degreesOf([50, 50]), ...degreesOf([200, 200])],
  });
  expect(next.scene).toMatchObject({ crs: scene.crs, gates, footfall, obstacles: scene.obstacles });
  expect(next.scene.places.map(({ id }) => id)).toEqual(["Crust", "food 1", "Stall"]);
  expect(next.size.map(Math.round)).toEqual([150, 150]);
});

test("entrances can be mended, and rooms cannot", async () => {
  const { scene } = await district(TOWN, {
    mends: [
      { kind: "entrance", at: [120, 100] },
      { kind: "no-entrance", at: [1.5, 100] },
    ],
  });
  expect(scene.entrances.map((entrance) => Math.floor(entrance.at[0] + 0.1)).sort((a, b) => a - b)).toEqual([
    100, 100, 120, 198,
  ]);
  await expect(district(TOWN, { openAll: true })).rejects.toThrow("--open cannot be used with a map");
});

test("the command takes a box with negative numbers, prints the review and draws the credit", () => {
  const west = String(osmFile([...TOWN, thing({ shop: "toys", name: "&lt;b&gt;" }, [90, 95])]).bytes).replace(
    /lon="([\d.]+)"/g,
    (_, value) => `lon="${(value - 20).toFixed(7)}"`,
  );
  const [out, preview] = [scratch.path("town.json"), scratch.path("town.svg")];
  const { stdout, status } = vistawalk(
    "import",
    scratch.write("town.osm", west),
    "--bbox",
    "-9.9995,50.0003,-9.9975,50.0015",
    "--out",
    out,
    "--preview",
    preview,
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/Entrances: 4\n.*100% of the places \(2\).*143\.\d × 133\.\d m/s);
  expect(readJson(out).turnCost).toBeGreaterThan(0);
  expect(readFileSync(preview, "utf8").match(/© OpenStreetMap contributors/g)).toHaveLength(1);
});

describeWithShared("the shared sites import with no flags", () => {
  test("Neukölln: its places are reached, and nobody walks through a building", async () => {
    const { scene, review } = await imported(fileAt(shared("sites/neukoelln.osm")));
    expect(scene.places.length).toBeGreaterThan(50);
    expect(review.district.unreached.length).toBeLessThan(0.05 * scene.places.length);
    const standing = scene.obstacles.filter(({ base }) => base === 0).map(({ outline }) => outline);
    const walls = indexOf(standing);
    const { paths } = await walk({ ...scene, duration: 40, warmup: 0 });
    expect(paths.size).toBeGreaterThan(5);
    for (const path of paths.values()) {
      expect(standing.some((outline) => ringContains(outline, path[0][0], path[0][1]))).toBe(false);
      expect(path.slice(1).every(([x, y], i) => walls.isClear(path[i][0], path[i][1], x, y))).toBe(true);
    }
  });

  test.each([
    ["barnsbury-buildings", ["shp", "dbf", "prj"], "all the space between its buildings is floor"],
    ["monaco-land-use", ["gpkg"], "the floor is one open field"],
  ])("%s says what it lacks, and has people and ways in", async (name, endings, lack) => {
    const { scene, said } = await imported(endings.map((ending) => fileAt(shared(`sites/${name}.${ending}`))));
    expect(said).toContain(lack);
    expect(scene.entrances.length).toBeGreaterThan(10);
    expect(scene.populations.length).toBeGreaterThan(0);
  });
});
