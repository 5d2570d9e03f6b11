import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { CLI, readCsv, readJson, room, scratchFolder, vistawalk } from "./support/scenes.js";

const scratch = scratchFolder();
afterAll(scratch.clear);

const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

function runInto(...args) {
  const out = scratch.path();
  expect(vistawalk("run", ...args, "--out", out)).toMatchObject({ status: 0 });
  return out;
}

const tricky = scratch.write(
  "tricky.json",
  room(10, 4, {
    name: "<script>alert(1)</script>",
    gates: [{ id: "=1+1", from: [5, 0], to: [5, 4] }],
    duration: 10,
    populations: [{ brain: "shortest", trips: [{ id: "a,b", from: [1, 2], to: [7, 2] }] }],
  }),
);

test("run writes its files, and the same bytes for the same seed", () => {
  const files = contents(runInto("plaza", "--seed", 3));
  expect(files["trajectories.csv"]).toMatch(/^id,t,x,y,z\n/);
  expect(files["agents.csv"]).toMatch(/^id,brain,start,end,outcome,length/);
  expect(files["cells.csv"]).toMatch(/^x,y,count/);
  expect(files["gates.csv"]).toMatch(/^id,count/);
  expect(files["zones.csv"]).toMatch(/^id,count/);
  expect(files["map.svg"]).toMatch(/^<svg/);
  expect(JSON.parse(files["summary.json"])).toMatchObject({
    agents: 159,
    seed: 3,
    populations: [{ brain: "vd18s", params: { fov: 170 } }],
  });
  expect(contents(runInto("plaza", "--seed", 3))).toEqual(files);
});

test("users' text stays text", () => {
  const out = runInto(tricky);
  expect(readCsv(join(out, "gates.csv"))[0]).toMatchObject({ id: "'=1+1", count: 1 });
  expect(readCsv(join(out, "trajectories.csv"))[0].id).toBe("a,b");
  expect(contents(out)["map.svg"]).not.toContain("<script>");
});

test("trajectories can be PedPy text or GeoJSON", () => {
  expect(contents(runInto(tricky, "--trajectories", "pedpy"))["trajectories.txt"]).toMatch(
    /^# framerate: 2 fps\n# id frame x\/m y\/m z\/m\n1 0 1 2 0\n1 1 1.75 2 0\n/,
  );
  const { features } = readJson(join(runInto(tricky, "--trajectories", "geojson"), "trajectories.geojson"));
  expect(features[0].geometry.coordinates.at(-1)).toEqual([7, 2, 0]);
});

test.each([
  [["run", "plazza", "--out", scratch.path()], /Did you mean "plaza"/],
  [["run", "plaza", "--out", join(tricky, "x")], /cannot write there/],
  [["run", "plaza", "--out", scratch.path(), "--set", "fov=wide"], /fov is "wide"/],
  [["run", "plaza", "--out", scratch.path(), "--seed", "-1"], /whole number/],
  [["run", "plaza"], /--out/],
  [["chek", "plaza"], /Did you mean "check"/],
])("%j exits with 2 and a message", (args, message) => {
  const { status, stderr } = vistawalk(...args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("an interrupted run leaves earlier results untouched", async () => {
  const out = runInto(tricky);
  const before = contents(out);
  const child = spawn(process.execPath, [CLI, "run", "planters", "--set", "duration=2000000", "--out", out]);
  await once(child.stderr, "data");
  child.kill("SIGINT");
  await once(child, "exit");
  expect(contents(out)).toEqual(before);
});

test("the manual's own brain runs against the built package", () => {
  const [, example] = readFileSync("docs/library.md", "utf8").match(
    /## A brain of your own[\s\S]*?```js\n([\s\S]*?)```/,
  );
  mkdirSync(scratch.path("node_modules"));
  symlinkSync(resolve("."), scratch.path("node_modules/vistawalk"), "junction");
  const { stdout, stderr } = spawnSync(process.execPath, [scratch.write("example.mjs", example)], { encoding: "utf8" });
  expect([stdout, stderr]).toEqual(["1 of 1 arrived\n", ""]);
});

test("the JSON Schema describes the scene and the brains' parameters", () => {
  const schema = readJson("dist/scene.schema.json");
  expect(schema.required).toEqual(["version", "floors"]);
  expect(JSON.stringify(schema.properties.populations)).toContain("Field of view");
});
