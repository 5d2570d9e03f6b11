import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readFiles } from "../../src/formats/read.js";
import { regionContains } from "../../src/geometry/plane.js";
import { degrees, Osm, steps } from "../support/map-files.js";
import { rect, shared } from "../support/scenes.js";
import { describeWithShared } from "../support/walks.js";

const read = async (content, options = {}, name = "download") =>
  (await readFiles([{ name, bytes: Buffer.from(content) }], options))[0].layers[0];
const named = (layer, name) => layer.features.find(({ tags }) => tags.name === name);
const linesOf = ({ shapes }) => shapes.map(({ lines }) => lines.map((line) => line.map(steps)));
const covers = (feature, point) => linesOf(feature).some((rings) => regionContains(rings, ...point));
const boxOf = (x0, y0, x1, y1) => [...degrees([x0, y0]), ...degrees([x1, y1])];

function village() {
  const osm = new Osm([0, 0, 200, 200]);
  osm.node([5, 5], { amenity: "cafe", name: 'Café "A & B"' });
  osm.way([[0, 100], [50, 100], null, [150, 100], [200, 100]], { highway: "residential", name: "cut" });
  osm.ring(rect(10, 10, 30, 30), { Building: "yes", name: "house" });
  osm.ring(rect(40, 10, 60, 30), { highway: "footway", name: "loop" });
  osm.ring(rect(70, 10, 90, 30), { highway: "pedestrian", area: "yes", name: "square" });
  const halves = [
    osm.way([
      [0, 120],
      [60, 120],
      [60, 180],
    ]),
    osm.way([
      [0, 120],
      [0, 180],
      [60, 180],
    ]),
  ];
  osm.relation([[osm.ring(rect(20, 140, 40, 160)), "inner"], ...halves.map((way) => [way, "outer"])], {
    type: "multipolygon",
    building: "yes",
    name: "court",
  });
  osm.relation([[1, ""]], { type: "route", route: "bus", name: "bus" });
  return osm;
}

test("an extract gives its tagged things, with their shapes", async () => {
  const layer = await read(village().xml);
  expect(layer).toMatchObject({ crs: "EPSG:4326", isOsm: true, box: boxOf(0, 0, 200, 200), notes: [] });
  expect(Object.fromEntries(layer.features.map(({ tags, shapes }) => [tags.name, shapes[0].type]))).toEqual({
    'Café "A & B"': "Point",
    cut: "LineString",
    house: "Polygon",
    loop: "LineString",
    square: "Polygon",
    court: "Polygon",
  });
  expect(linesOf(named(layer, "cut")).join(" ")).toBe("0,100,50,100 150,100,200,100");
  expect(
    [
      [10, 130],
      [30, 150],
    ].map((point) => covers(named(layer, "court"), point)),
  ).toEqual([true, false]);
});

test.each([
  ["PBF", (osm) => osm.pbf()],
  ["PBF with plain nodes, unpacked, at a finer grain", (osm) => osm.pbf({ dense: false, packing: 1, granularity: 10 })],
  ["gzip", (osm) => gzipSync(osm.xml)],
  ["UTF-16", (osm) => Buffer.from(`\uFEFF${osm.xml}`, "utf16le")],
  ["Latin-1", (osm) => Buffer.from(osm.xml.replace("UTF-8", "ISO-8859-1"), "latin1")],
  [
    "single quotes in another order",
    (osm) => osm.xml.replace(/(k="[^"]*") (v="[^"]*")/g, "$2\r\n$1").replaceAll('"', "'"),
  ],
  [
    "ways before nodes that are out of order",
    ({ xml }) => {
      const [a, b, c, ...rest] = xml.split("\n");
      return [a, b, c, "<!-- <way> -->", ...rest.slice(0, -1).reverse(), "</osm>"].join("\n");
    },
  ],
])("%s reads like plain XML", async (_, write) => {
  const sorted = (layer) => ({ ...layer, features: layer.features.toSorted((a, b) => a.id.localeCompare(b.id)) });
  expect(sorted(await read(write(village())))).toEqual(sorted(await read(village().xml)));
});

test("what was deleted in an editor is gone, and what was drawn there is kept", async () => {
  const { features } = await read(`<osm><node id="-1" lat="50" lon="10"/><node id="-2" lat="50.001" lon="10"/>
    <way id="4" action="delete"><nd ref="-1"/><nd ref="-2"/><tag k="barrier" v="fence"/></way>
    <way id="-3" action="modify"><nd ref="-2"/><nd ref="-1"/><tag k="highway" v="path"/></way></osm>`);
  expect(features).toEqual([
    {
      id: "way/-3",
      tags: { highway: "path" },
      shapes: [
        {
          type: "LineString",
          lines: [
            [
              [10, 50.001],
              [10, 50],
            ],
          ],
        },
      ],
    },
  ]);
});

test("Overpass may write points in place, or only the middles, in XML or JSON", async () => {
  const ring = [...rect(0, 0, 20, 20), [0, 0]].map(degrees).map(([lon, lat]) => ({ lat, lon }));
  const nds = ring.map(({ lat, lon }) => `<nd lat="${lat}" lon="${lon}"/>`).join("");
  const xml = await read(`<osm><way id="1">${nds}<tag k="building" v="yes"/></way>
    <way id="2"><center lat="50" lon="10"/><nd ref="8"/><nd ref="9"/><tag k="shop" v="mall"/></way>
    <relation id="3"><member type="way" ref="7" role="outer">${nds}</member><tag k="type" v="multipolygon"/><tag k="leisure" v="park"/></relation></osm>`);
  const elements = [
    { type: "way", id: 1, geometry: ring, tags: { building: "yes" } },
    { type: "way", id: 2, center: ring[0], nodes: [8, 9], tags: { shop: "mall" } },
    {
      type: "relation",
      id: 3,
      members: [{ type: "way", ref: 7, role: "outer", geometry: ring }],
      tags: { type: "multipolygon", leisure: "park" },
    },
  ];
  expect(xml.features.map(({ id, shapes }) => `${id} ${shapes[0].type}`)).toEqual([
    "way/1 Polygon",
    "relation/3 Polygon",
    "way/2 Point",
  ]);
  expect(await read(JSON.stringify({ version: 0.6, elements }))).toEqual(xml);
});

describe("water whose outline leaves the extract", () => {
  const town = (banks, houses) => {
    const osm = new Osm([0, 0, 400, 400]);
    for (const [x, y] of houses) osm.ring(rect(x, y, x + 9, y + 9), { building: "yes" });
    osm.relation([...banks.map((bank) => [osm.way(bank), "outer"]), [999, "outer"]], {
      type: "multipolygon",
      natural: "water",
      name: "water",
    });
    return read(osm.xml);
  };

  test("a river lies between its banks, though it is wider than it is long", async () => {
    const layer = await town(
      [
        [
          [5, 30],
          [390, 40],
        ],
        [
          [-20, 370],
          [420, 360],
        ],
      ],
      [
        [200, 10],
        [200, 380],
      ],
    );
    expect(
      [
        [1, 200],
        [399, 200],
        [100, 10],
        [100, 390],
      ].map((point) => covers(named(layer, "water"), point)),
    ).toEqual([true, true, false, false]);
  });

  test.each([
    [
      [20, 20],
      [390, 390],
    ],
    [
      [300, 300],
      [5, 5],
    ],
  ])("a lake is on the side away from a house at %j", async (house, wet) => {
    const water = named(
      await town(
        [
          [
            [-5, 150],
            [100, 100],
            [150, -5],
          ],
        ],
        [house],
      ),
      "water",
    );
    expect([covers(water, wet), covers(water, house)]).toEqual([true, false]);
  });

  test("a bank that stops in the middle is left out, and said to be", async () => {
    const layer = await town(
      [
        [
          [-5, 150],
          [200, 200],
        ],
      ],
      [[20, 20]],
    );
    expect(named(layer, "water")).toBeUndefined();
    expect(layer.notes.join()).toMatch(/left out.*"water"/);
  });
});

describe("the size of an extract", () => {
  const strip = (length, box?) => {
    const osm = new Osm(box);
    for (let i = 0; i < 40; i++)
      osm.ring(rect((i * length) / 40, 0, (i * length) / 40 + 8, 8 + i), { building: "yes" });
    return osm;
  };

  test("one that is too large is refused with a box that works, and can be shown", async () => {
    const bytes = strip(12_000).pbf();
    const { message } = await read(bytes).catch((thrown) => thrown);
    expect(message).toMatch(/too large: 11\.\d × 0 km.*--bbox W,S,E,N/);
    const bbox = message
      .match(/--bbox ([\d.,]+) at/)[1]
      .split(",")
      .map(Number);
    // A kilometre, with a building every 300 m.
    expect((await read(bytes, { bbox })).features).toHaveLength(3);
    expect(await read(bytes, { overview: true })).toMatchObject({ isOverview: true, features: { length: 40 } });
  });

  test("a railway that runs far beyond it does not count", async () => {
    const osm = strip(400);
    osm.way(
      [
        [-30_000, 20],
        [0, 20],
        [30_000, 20],
      ],
      { railway: "rail" },
    );
    const { box } = await read(osm.xml);
    expect([steps(box.slice(0, 2)), steps(box.slice(2))].join()).toBe("-50,-50,440,50");
  });

  test.each([[[-9000, -9000, 9000, 9000]], [[2000, 2000, 2100, 2100]]])("the stale box %j is ignored", async (box) => {
    expect(await read(strip(400, box).xml)).toMatchObject({
      box: undefined,
      notes: [expect.stringMatching(/ignored/)],
    });
  });

  test("a box that misses it says where it is", async () => {
    await expect(read(village().xml, { bbox: [50, 10, 50.01, 10.01] })).rejects.toThrow(
      /nothing.*covers 10,50,10.0028,50.0018/,
    );
  });
});

describe("refusals", () => {
  test.each([
    ["a.osm", (osm) => Buffer.from(osm.xml)],
    ["a.osm.gz", (osm) => gzipSync(osm.xml)],
    ["a.osm.pbf", (osm) => osm.pbf()],
  ])("%s is refused wherever it is cut", async (name, write) => {
    const bytes = write(village());
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 2, max: bytes.length - 1 }), async (length) => {
        await expect(read(bytes.subarray(0, length), {}, name)).rejects.toThrow(/^a\.osm.*Download/);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test("a damaged PBF is refused, unless the damage changes nothing", async () => {
    const whole = await read(village().pbf());
    await fc.assert(
      fc.asyncProperty(fc.nat(village().pbf().length - 1), async (at) => {
        const bytes = village().pbf();
        bytes[at] ^= 0x10;
        const result = await read(bytes, {}, "a.pbf").catch((thrown) => thrown);
        if (result.name !== "InputError") expect(result).toEqual(whole);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  test.each([
    ["a.pbf", Buffer.concat(village().pbfBlocks().slice(0, 2)), /cut short.*not their ways/],
    ["a.pbf", village().pbf({ packing: 7 }), /Zstandard.*osmium cat/],
    ["a.pbf", village().pbf({ needs: "HistoricalInformation" }), /history file/],
    [
      "a.osm",
      '<osm><node id="1" version="1" lat="1" lon="1"/><node id="1" version="2" lat="1" lon="2"/></osm>',
      /history file/,
    ],
    [
      "a.osm",
      village().xml.replace("</osm>", "<remark> runtime error: Query timed out </remark></osm>"),
      /incomplete.*timed out/,
    ],
    [
      "a.osm",
      '<osm><way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="path"/></way></osm>',
      /no nodes.*out geom/,
    ],
    ["a.osm", "<html><body><p>Too many requests<br></body></html>", /not OpenStreetMap XML/],
    ["a.osc", "<osmChange></osmChange>", /changes to OpenStreetMap/],
    ["a.osm.bz2", "BZh91AY&SY", /Unpack it/],
    ["a.o5m", "\xff\xe0\x04o5m2", /osmium cat/],
  ])("%s, case %#", (name, content, message) => expect(read(content, {}, name)).rejects.toThrow(message));
});

describeWithShared("a real extract", () => {
  test("has the points, lines and areas that osmium finds in it", async () => {
    const { features } = await read(readFileSync(shared("sites/neukoelln.osm")));
    const count = (type) => features.filter(({ shapes }) => shapes[0].type === type).length;
    // Osmium leaves out one area whose outline is not all there.
    expect(["Point", "LineString", "Polygon"].map(count)).toEqual([829, 344, 353 + 1]);
  });
});
