import { readFileSync } from "node:fs";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { neighboursOf } from "../../src/cli/neighbours.js";
import { readFiles } from "../../src/formats/read.js";
import { boundsOf, pathLength, signedArea } from "../../src/geometry/plane.js";
import { feature, line, mapFile, point } from "../support/indoor.js";
import { dbf, degrees, geoPackage, shp, wkb } from "../support/map-files.js";
import { rect, scratchFolder, shared } from "../support/scenes.js";
import { describeWithShared } from "../support/walks.js";

const filesOf = (files) => Object.entries(files).map(([name, content]) => ({ name, bytes: Buffer.from(content) }));
const layersOf = async (files, options?) => (await readFiles(files, options)).flatMap(({ layers }) => layers);
const read = (files) => layersOf(filesOf(files));
const loop = (...box) => [...rect(...box), rect(...box)[0]];
const areasOf = ({ shapes }) => shapes.map(({ lines }) => lines.map((ring) => Math.abs(signedArea(ring))));

async function refusedWhereverCut(files, name) {
  await fc.assert(
    // A table's last byte is only a mark.
    fc.asyncProperty(fc.integer({ min: 1, max: files[name].length - 2 }), async (length) => {
      await expect(read({ ...files, [name]: files[name].subarray(0, length) })).rejects.toThrow(/cut short.*again/);
    }),
    { seed: 1, numRuns: 40 },
  );
}

describe("shapefiles", () => {
  const blocks = {
    "Blocks.shp": shp(15, [
      [loop(2, 2, 4, 4), loop(0, 0, 10, 10).reverse(), loop(20, 0, 23, 3).reverse()],
      null,
      [loop(0, 0, 1, 1)],
      [loop(0, 20, 5, 25)],
    ]),
    "blocks.DBF": dbf(
      ["NAME", "HEIGHT"],
      [
        ["\xc4\xee\xec", "12"],
        ["none", ""],
        ["*", ""],
        ["shed", ""],
      ],
    ),
    "Blocks.cpg": "ANSI 1251\r\n",
    "Blocks.prj": 'PROJCS["made up"]\n',
  };

  test("holes, parts, null shapes, deleted rows and the code page", async () => {
    const [layer] = await read({ ...blocks, "Blocks.shp.xml": "<metadata/>" });
    expect(layer).toMatchObject({ name: "Blocks", crs: 'PROJCS["made up"]', isOsm: false, notes: [] });
    expect(layer.features.map(({ tags }) => tags)).toEqual([{ name: "Дом", height: "12" }, { name: "shed" }]);
    expect(layer.features.map(areasOf)).toEqual([[[100, 4], [9]], [[25]]]);
  });

  test("the parts are found in a zip, and beside the file in any folder and letter case", async () => {
    const expected = await read(blocks);
    const inFolder = Object.fromEntries(filesOf(blocks).map(({ name, bytes }) => [`data/${name}`, bytes]));
    expect(await read({ "a.zip": zipSync(inFolder) })).toEqual(expected);
    const [here, elsewhere] = [scratchFolder(), scratchFolder()];
    for (const { name, bytes } of filesOf(blocks)) here.write(name, bytes);
    const file = { name: here.path("Blocks.shp"), bytes: blocks["Blocks.shp"] };
    expect(await layersOf([file], { neighbour: neighboursOf(elsewhere.path("first.shp")) })).toEqual(expected);
  });

  test("Geofabrik's classes become tags", async () => {
    const [roads, pois] = await read({
      "roads.shp": shp(3, [
        [
          [
            [0, 0],
            [9, 0],
          ],
        ],
      ]),
      "roads.dbf": dbf(
        ["osm_id", "code", "fclass", "bridge", "tunnel", "layer", "maxspeed"],
        [["1", "5133", "primary_link", "T", "F", "1", "0"]],
      ),
      "pois.shp": shp(1, [[[[0, 0]]], [[[1, 0]]]]),
      "pois.dbf": dbf(
        ["code", "fclass"],
        [
          ["2502", "bakery"],
          ["5601", "railway_station"],
        ],
      ),
    });
    expect(roads).toMatchObject({ isOsm: true, crs: undefined });
    expect(roads.features[0].tags).toEqual({ osm_id: "1", highway: "primary_link", bridge: "yes", layer: "1" });
    expect(pois.features.map(({ tags }) => tags)).toEqual([{ shop: "bakery" }, { railway: "station" }]);
  });

  test.each(["Blocks.shp", "blocks.DBF"])("%s is refused wherever it is cut", (name) =>
    refusedWhereverCut(blocks, name),
  );

  test("missing and mismatched parts are named", async () => {
    expect((await read({ "a.shp": blocks["Blocks.shp"] }))[0].notes.join()).toMatch(/no a\.dbf/);
    await expect(read({ ...blocks, "blocks.DBF": dbf(["a"], [["1"]]) })).rejects.toThrow(/4 shapes.*1 row/);
    await expect(read({ ...blocks, "roads.dbf": blocks["blocks.DBF"] })).rejects.toThrow(/^roads\.dbf.*Give the \.shp/);
  });
});

describe("GeoPackage", () => {
  const withZM = (points) => points.map((own) => [...own, 5, 6]);
  const tables = {
    "my blocks": [
      7,
      [
        [
          wkb("BE", 3006, 1, wkb("LE", 3003, 2, 5, withZM(loop(0, 0, 10, 10)), 5, withZM(loop(1, 1, 3, 3)))),
          '"Name"=>"The \\"Old\\" Mill"',
        ],
        [
          wkb(
            "LE",
            10,
            1,
            wkb("LE", 8, 3, [
              [0, 0],
              [20, 0],
              [0, 0],
            ]),
          ),
        ],
        [null],
      ],
    ],
    paths: [
      0,
      [
        [
          wkb(
            "LE",
            9,
            2,
            wkb("BE", 2, 2, [
              [-5, 0],
              [0, 0],
            ]),
            wkb("LE", 8, 3, [
              [0, 0],
              [10, 10],
              [20, 0],
            ]),
          ),
        ],
        [wkb("LE", 1001, [[3, 4, 5]])],
        [wkb("LE", 1, [[Number.NaN, Number.NaN]])],
      ],
    ],
  };

  test("every table, in either byte order, with heights and curves", async () => {
    const [blocks, paths] = await read({ download: await geoPackage(tables) });
    expect([blocks.name, blocks.crs, paths.crs]).toEqual(["my blocks", "EPSG:27700", undefined]);
    expect(blocks.features[0].tags).toEqual({ name: 'The "Old" Mill' });
    expect(blocks.features.map(areasOf)).toEqual([[[100, 4]], [[expect.closeTo(100 * Math.PI, -0.5)]]]);
    const [[curve], dot] = paths.features.map(({ shapes }) => shapes[0].lines);
    expect([pathLength(curve), boundsOf(curve).maxY]).toEqual([
      expect.closeTo(5 + 10 * Math.PI, 1),
      expect.closeTo(10, 1),
    ]);
    expect([dot, paths.features.length]).toEqual([[[[3, 4]]], 2]);
  });

  test("it is refused wherever it is cut", async () =>
    refusedWhereverCut({ "a.gpkg": await geoPackage(tables) }, "a.gpkg"));

  test("a damaged shape is named", async () => {
    const bytes = await geoPackage({ roads: [7, [[wkb("LE", 2, 9, [[0, 0]])]]] });
    await expect(read({ "a.gpkg": bytes })).rejects.toThrow(/"roads", row 1: its shape is damaged/);
  });
});

describe("GeoJSON", () => {
  const ring = loop(0, 0, 20, 20).map(degrees);
  const area = (properties) => feature("Polygon", [ring], properties);
  const streets = Array.from({ length: 8 }, (_, i) =>
    line(
      [
        [0, i],
        [90, i],
      ].map(degrees),
      { highway: "residential" },
    ),
  );
  const room = area({ indoor: "room", level: "0" });

  test.each([
    ["map", "nested tags", [area({ type: "way", id: 1, tags: { leisure: "park" } })]],
    ["map", "buildings alone", [area({ building: "yes" })]],
    ["map", "a town with a room in it", [...streets, room]],
    ["indoor", "a room with a street outside", [streets[0], room]],
    ["drawing", "a floor with a bench", [area({}), point(ring[0], { amenity: "bench" })]],
    [
      "drawing",
      "a plan in its own metres",
      [
        line(
          [
            [0, 0],
            [30, 20],
          ],
          { highway: "footway" },
        ),
      ],
    ],
  ])("%s: %s", async (kind, _, features) => expect((await readFiles([mapFile(features)]))[0].kind).toBe(kind));

  test("a closed way that was written both as a line and as an area is one of them", async () => {
    const twice = (tags) => [line(ring, tags), area(tags)];
    const [{ features }] = await layersOf([mapFile([...twice({ highway: "service" }), ...twice({ building: "yes" })])]);
    expect(features.map(({ tags, shapes }) => `${Object.keys(tags)} ${shapes[0].type}`)).toEqual([
      "highway LineString",
      "building Polygon",
    ]);
  });

  test("a plain file beside a map is one of its layers", async () => {
    const layers = await layersOf([mapFile([area({ Height: 9 })], "scheme.geojson"), mapFile(streets)]);
    expect(layers[0]).toMatchObject({
      name: "scheme",
      crs: "EPSG:4326",
      isOsm: false,
      features: [{ tags: { height: "9" } }],
    });
  });
});

describeWithShared("real layers", () => {
  test.each([
    ["barnsbury-buildings.shp", 317, /British_National_Grid/, false],
    ["monaco-land-use.gpkg", 13, /EPSG:4326/, true],
  ])("%s", async (file, length, crs, isOsm) => {
    const name = shared(`sites/${file}`);
    const layers = await layersOf([{ name, bytes: readFileSync(name) }], { neighbour: neighboursOf(name) });
    expect(layers).toMatchObject([{ features: { length }, crs: expect.stringMatching(crs), isOsm, notes: [] }]);
  });
});
