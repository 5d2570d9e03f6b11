import { readdirSync, readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { signedArea } from "../../src/geometry/plane.js";
import { compare, diff, exportRun, readScene, sweep } from "../../src/index.js";
import { cellFeatures } from "../../src/reports/gis-files.js";
import { Plan } from "../../src/scene/plan.js";
import { readCsv, readJson, rect, room, scratchFolder, vistawalk } from "../support/scenes.js";

const scratch = scratchFolder();
afterAll(scratch.clear);

const CREDIT = "© Synthetic map makers";
const bare = room(20, 10, {
  entrances: [{ at: [1, 5] }, { at: [19, 5] }],
  gates: [5, 10, 15].map((x) => ({ from: [x, 0], to: [x, 10] })),
  grid: 2,
  duration: 60,
  populations: [{ rate: 0.3, brain: "shortest" }],
});
/** At (10°, 50°), a degree is 71,696 m to the east and 111,229 m to the north. */
const mapped = { ...bare, crs: "+proj=tmerc +lat_0=50 +lon_0=10 +datum=WGS84", credit: CREDIT };
const inMetres = ([longitude, latitude]) => [(longitude - 10) * 71_696, (latitude - 50) * 111_229];

function written(command, scene, ...flags) {
  const out = scratch.path();
  expect(vistawalk(command, scratch.write("scene.json", scene), "--out", out, "--threads", 1, ...flags).status).toBe(0);
  return { out, names: readdirSync(out) };
}

test.each([
  ["run", "count", "--trajectories", "geojson"],
  ["analyse", "connectivity", "--measures", "connectivity"],
])(
  "%s writes cells in longitude and latitude, and credits the map on all that it draws",
  (command, column, ...flags) => {
    const { out, names } = written(command, mapped, ...flags);
    const [rows, { features }] = [readCsv(`${out}/cells.csv`), readJson(`${out}/cells.geojson`)];
    expect(features.map(({ properties }) => properties[column])).toEqual(rows.map((row) => row[column]));
    const ring = features[7].geometry.coordinates[0].map(inMetres);
    expect(signedArea(ring)).toBeCloseTo(4, 1);
    expect(ring[0]).toEqual([rows[7].x - 1, rows[7].y - 1].map((value) => expect.closeTo(value, 2)));
    const drawn = names.filter((name) => /\.(svg|html|geojson)$/.test(name));
    expect(drawn.filter((name) => !readFileSync(`${out}/${name}`, "utf8").includes(CREDIT))).toEqual([]);
    if (command !== "run") return;
    const [gate] = readJson(`${out}/gates.geojson`).features;
    expect(gate.properties).toEqual(readCsv(`${out}/gates.csv`)[0]);
    expect(inMetres(gate.geometry.coordinates[1])).toEqual([expect.closeTo(5, 2), expect.closeTo(10, 2)]);
    expect(written(command, bare).names.filter((name) => name.endsWith("geojson"))).toEqual([]);
  },
);

test("the cells of a district are gathered into larger squares", () => {
  const plan = new Plan(readScene({ version: 1, floors: [{ outline: rect(0, 0, 300, 300) }], grid: 1 }));
  const cells = Array.from({ length: 90_000 }, (_, i) => ({
    x: i % 300,
    y: Math.floor(i / 300),
    storey: 0,
    values: [i % 2],
  }));
  const features = [...cellFeatures(plan, ["odd"], () => cells)];
  expect([features.length, features[0].properties]).toEqual([22_500, { odd: 0.5, storey: 0, size: 2 }]);
});

test("every report, each map in it, and the layers for CAD have the credit", async () => {
  const counts = "id,count\nG1,5\nG2,7\nG3,9";
  const changed = await diff(mapped, { ...mapped, obstacles: [{ outline: rect(8, 3, 9, 7) }] }, { seeds: 2 });
  const pages = [
    (await compare(mapped, { counts, seeds: 1, measures: [] })).html,
    (await sweep(mapped, { vary: { rate: [0.1, 0.2] }, replicates: 1 })).html,
    changed.html,
    changed.clientHtml,
  ];
  const maps = pages.flatMap((page) => page.match(/<svg.*?<\/svg>/gs) ?? []).filter((svg) => svg.includes("#b9b4a8"));
  expect(maps.length).toBeGreaterThan(3);
  const layers = await Promise.all(["svg", "dxf"].map((format) => exportRun(mapped, { format })));
  for (const text of [...pages.map((page) => page.match(/<p class="maker">.*/)[0]), ...maps, ...layers])
    expect(text).toContain(CREDIT.slice(1));
});
