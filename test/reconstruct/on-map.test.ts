import { readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { boundsOf, distance } from "../../src/geometry/plane.js";
import { converter, projectionOf } from "../../src/geometry/projection.js";
import { importPlan } from "../../src/index.js";
import { box, dxf } from "../support/dxf.js";
import { drawingOf, fault, imported, probed } from "../support/imported.js";
import { readJson, rect, scratchFolder, vistawalk } from "../support/scenes.js";
import { inCafe } from "../support/surveys.js";

const scratch = scratchFolder();
afterAll(scratch.clear);

/** Where the corners of a scene's first floor lie in another system. */
async function cornersIn(code, { crs, floors }) {
  return floors[0].outline.map(converter(await projectionOf(crs), await projectionOf(code)));
}
const missOf = (corners, wanted) =>
  Math.max(...wanted.map((point) => Math.min(...corners.map((own) => distance(own, point)))));
const closeTo = (...values) => values.map((value) => expect.closeTo(value, 1));

/** Runs a scene by the command, and gives the positions of its traces. */
function traced(scene) {
  const [file, out] = [scratch.write("scene.json", { ...scene, duration: 100 }), scratch.path()];
  expect(vistawalk("run", file, "--trajectories", "geojson", "--threads", 1, "--out", out).status).toBe(0);
  return readJson(`${out}/trajectories.geojson`).features.flatMap(({ geometry }) => geometry.coordinates);
}

describe("faults of maps", () => {
  test("us-feet.geojson is 20 × 10 m, and stays where it was drawn", async () => {
    const { size, scene } = await imported(fault("us-feet.geojson"));
    expect(size).toEqual(closeTo(20, 10));
    expect(missOf(await cornersIn("2263", scene), rect(984250, 200000, 984315.617, 200032.808))).toBeLessThan(0.02);
  });

  test("lonlat-plan.geojson keeps its features' ids, and lonlat-tracks.geojson lies on it", async () => {
    const { scene, isOpen } = await imported(fault("lonlat-plan.geojson"));
    expect(scene.entrances).toMatchObject([
      { id: "west", at: closeTo(1, 5) },
      { id: "east", at: closeTo(19, 5) },
    ]);
    const { tracks } = await inCafe(fault("lonlat-tracks.geojson").bytes, {}, scene);
    expect(tracks.map(({ points }) => points.every(isOpen))).toEqual([true, true]);
    expect(tracks[0].points[1]).toEqual(closeTo(10, 4));
    await expect(inCafe(fault("lonlat-tracks.geojson").bytes)).rejects.toThrow(/has no "crs"/);
  });

  test("square-in-degrees.geojson has its traces in longitude and latitude", async () => {
    const { scene } = await importPlan(fault("square-in-degrees.geojson"));
    const { minX, minY, maxX, maxY } = boundsOf(traced(scene));
    expect([minX > 10, minY > 50, maxX < 10.00056, maxY < 50.00027, maxX - minX > 0.0003]).toEqual(Array(5).fill(true));
  });

  test("map-conversion.ifc lies at (530000, 183000) of EPSG:27700, turned to the north", async () => {
    const { scene } = await importPlan(fault("map-conversion.ifc"));
    const { fromDegrees } = await projectionOf("27700");
    const { minX, minY, maxX, maxY } = boundsOf(traced(scene).map(fromDegrees));
    expect([minX > 529990, maxX < 530000, minY > 183000, maxY < 183020]).toEqual(Array(4).fill(true));
    expect(scene.crs).toBe("EPSG:27700");
  });
});

const geoJson = (outline, crs, properties = {}) => {
  const geometry = { type: "Polygon", coordinates: [[...outline, outline[0]]] };
  const file = {
    type: "FeatureCollection",
    crs: crs && { type: "name", properties: { name: crs } },
    features: [{ type: "Feature", properties, geometry }],
  };
  return drawingOf(JSON.stringify(file), "plan.geojson");
};

test.each([
  ["degrees", undefined, rect(24.9, 60.1, 24.94, 60.12), 1e-5],
  ["Web Mercator", "EPSG:3857", rect(2_000_000, 8_399_738, 2_000_040, 8_399_758), 1],
])("a plan in %s comes back within 0.05 m", async (_, crs, outline, perMetre) => {
  for (const properties of [{}, { indoor: "corridor", level: "0" }]) {
    const { scene, size } = await imported(geoJson(outline, crs, properties));
    expect(missOf(await cornersIn(crs ?? "4326", scene), outline) / perMetre).toBeLessThan(
      properties.level ? 0.5 : 0.05,
    );
    if (crs && !properties.level) expect(size).toEqual(closeTo(20.05, 10));
  }
});

test("a system that is unknown is refused, and one that cannot be true is set aside", async () => {
  await expect(imported(geoJson(rect(5e5, 2e5, 500020, 200010), "EPSG:99999"))).rejects.toThrow(/unknown.*--crs/);
  for (const crs of ["urn:ogc:def:crs:OGC:1.3:CRS84", "EPSG:27700"]) {
    const { scene, size } = await imported(geoJson(rect(0, 0, 20, 10), crs));
    expect([scene.crs, size]).toEqual([undefined, [20, 10]]);
  }
  await expect(imported(geoJson(rect(9e6, 2e5, 9e6 + 20, 200010)), { crs: "27700" })).rejects.toThrow(
    /outside the area/,
  );
});

test("a drawing gets its place from --crs, a .prj or its GEODATA, in whatever unit it was drawn", async () => {
  const corners = [530000, 183000, 530020, 183010];
  const plan = (times, units) => dxf([box("floor", ...corners.map((value) => value * times))], { units });
  const geodata = [
    '0\nSECTION\n2\nOBJECTS\n0\nGEODATA\n10\n5\n20\n5\n11\n5\n21\n5\n303\n<Alias id="277',
    '301\n00" type="CoordinateSystem">\n0\nENDSEC\n0\nEOF',
  ];
  const prj = drawingOf('PROJCS["x",AUTHORITY["EPSG","27700"]]', "plan.prj");
  const cases = [
    [drawingOf(plan(1000, 4)), { crs: "27700" }],
    [[drawingOf(plan(1, 4)), prj]],
    [drawingOf(plan(1, 6).replace("0\nEOF", geodata.join("\n")))],
  ];
  for (const [files, options] of cases) {
    const { scene } = await imported(files, options);
    expect([scene.crs, missOf(scene.floors[0].outline, rect(...corners))]).toEqual(["EPSG:27700", 0]);
  }
});

describe("an IFC model", () => {
  const text = readFileSync("test/fixtures/faults/map-conversion.ifc", "utf8");
  const modelWith = (...lines) => drawingOf(text.replace(/#901=.*\n#902=.*/, lines.join("\n")), "model.ifc");
  const site = (latitude, longitude) => [
    `#901=IFCSITE('1000000000000000000005',$,'Site',$,$,#10,$,$,.ELEMENT.,(${latitude}),(${longitude}),0.,$,$);`,
    "#902=IFCDIRECTION((1.,0.));",
    "#903=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,1.E-05,#2,#902);",
  ];
  const property = (id, name, value) => `#${id}=IFCPROPERTYSINGLEVALUE('${name}',$,${value},$);`;

  test("is placed by the property sets of IFC 2x3, with its origin in millimetres", async () => {
    const { scene } = await importPlan(
      modelWith(
        property(901, "Eastings", "IFCLENGTHMEASURE(530000000.)"),
        property(902, "Northings", "IFCLENGTHMEASURE(183000000.)"),
        property(903, "XAxisAbscissa", "IFCREAL(0.8)"),
        property(904, "XAxisOrdinate", "IFCREAL(0.6)"),
        property(905, "Name", "IFCLABEL('EPSG:7405')"),
        "#906=IFCPROPERTYSET('1000000000000000000006',$,'ePSet_MapConversion',$,(#901,#902,#903,#904));",
        "#907=IFCPROPERTYSET('1000000000000000000007',$,'ePSet_ProjectedCRS',$,(#905));",
      ),
    );
    expect(
      missOf(await cornersIn("27700", scene), [
        [530000, 183000],
        [530016, 183012],
        [530010, 183020],
      ]),
    ).toBeLessThan(0.05);
  });

  test("keeps its own coordinates if only its site has a place, and has none if that is a default", async () => {
    const { scene, said, size } = await imported(modelWith(...site("51,32,24,0", "0,-6,-36,0")));
    expect([size, said]).toEqual([closeTo(20, 10), expect.stringMatching(/longitude -0\.11, latitude 51\.54/)]);
    // North lies along x, so y points west. A degree is 111,259 m north and 69,380 m east here.
    expect(missOf(await cornersIn("4326", scene), [[-0.11 - 10 / 69_380, 51.54 + 20 / 111_259]])).toBeLessThan(5e-7);
    expect((await importPlan(modelWith(...site("42,21,31,181945", "-71,-3,-24,-263305")))).scene.crs).toBeUndefined();
  });

  test("does not move from under a scene that it revises", async () => {
    const before = await importPlan(fault("map-conversion.ifc"), { crs: "none" });
    const revise = { ...before.scene, source: { ...before.scene.source, choices: {} } };
    expect((await importPlan(fault("map-conversion.ifc"), { revise })).scene.floors).toEqual(before.scene.floors);
    expect(probed(before.scene).isOpen([2, 2])).toBe(true);
  });
});
