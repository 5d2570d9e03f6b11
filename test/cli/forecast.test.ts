import { existsSync, readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { readCsv, readJson, scratchFolder, vistawalk } from "../support/scenes.js";
import { acrossEast, street } from "../support/street-counts.js";

const scratch = scratchFolder();
afterAll(scratch.clear);

const NAME = '=1+<b onload="x">';
const scene = {
  version: 1,
  name: NAME,
  crs: "EPSG:27700",
  credit: "© Somebody's map",
  floors: [street(530_000, 183_000, 530_600, 183_000), street(530_300, 183_000, 530_300, 183_200)],
  streets: [
    {
      name: NAME,
      points: [
        [530_000, 183_000],
        [530_600, 183_000],
      ],
    },
  ],
  places: [{ at: [530_000, 183_000], use: "station" }],
  gates: [acrossEast(NAME, 530_100, 183_000)],
};
const file = scratch.write("street.json", scene);

test("counts at points give gates, maps for a GIS, and a scene that diff takes", () => {
  const [out, change] = [scratch.path(), scratch.path()];
  const counts = scratch.write(
    "counts.csv",
    "name;x;y;count\nwest;530050;183001;800\neast;530500;183002;200\nnorth;530300;183100;\n",
  );
  expect(vistawalk("forecast", file, "--counts", counts, "--out", out).stdout).toMatch(/^Do not trust/);
  const gates = readCsv(`${out}/gates.csv`);
  expect(Object.keys(gates[0])).toEqual(["id", "count", "low", "high", "model"]);
  expect(gates.map(({ id }) => id)).toEqual([`'${NAME}`, "west", "east", "north"]);
  expect(gates.every(({ low, count, high }) => low > 0 && low < count && count < high)).toBe(true);
  expect(gates[1].count).toBe(800);
  const [longitude, latitude] = readJson(`${out}/flows.geojson`).features[0].geometry.coordinates[0];
  expect([longitude, latitude]).toEqual([expect.closeTo(-0.12, 1.7), expect.closeTo(51.53, 2)]);

  const second = { id: "second", at: [530_600, 183_000], use: "station" };
  const scheme = scratch.write("scheme.json", { ...scene, places: [...scene.places, second] });
  expect(vistawalk("diff", `${out}/scene.json`, scheme, "--out", change).stdout).toMatch(
    /gains most[\s\S]*Do not trust/,
  );
  expect(readCsv(`${change}/streets.csv`)[0].street).toBe(`'${NAME}`);
  for (const page of [
    `${out}/report.html`,
    `${out}/flows.svg`,
    `${change}/report.html`,
    `${change}/client-report.html`,
    `${change}/change.svg`,
  ]) {
    expect(readFileSync(page, "utf8")).not.toContain("<b onload");
    expect(readFileSync(page, "utf8")).toMatch(/© Somebody(&#39;|')s map/);
  }
});

test("counts that are all 0 are refused, and nothing is written", () => {
  const out = scratch.path();
  const { status, stderr } = vistawalk(
    "forecast",
    file,
    "--counts",
    scratch.write("zero.csv", "x,y,count\n530050,183000,0\n"),
    "--out",
    out,
  );
  expect([status, existsSync(`${out}/gates.csv`)]).toEqual([2, false]);
  expect(stderr).toMatch(/no count above 0|are all 0/);
});
