import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { run } from "../../src/index.js";
import { CLI, readCsv, readJson, room, scratchFolder, shared, vistawalk } from "../support/scenes.js";
import { describeWithShared } from "../support/walks.js";

const scratch = scratchFolder();
afterAll(scratch.clear);

function study(...args) {
  const out = scratch.path();
  const { status, stderr, stdout } = vistawalk(...args, "--out", out);
  expect([status, stderr]).toEqual([0, expect.any(String)]);
  return {
    out,
    stdout,
    stderr,
    text: (name) => readFileSync(join(out, name), "utf8"),
    json: (name) => readJson(join(out, name)),
  };
}

const gallery = {
  ...readJson("scenes/gallery.json"),
  grid: 1.5,
  tick: 1,
  duration: 1200,
  populations: [{ brain: "eva-graph", rate: 0.5, lifetime: 200 }],
};
const galleryFile = scratch.write("gallery.json", gallery);

async function countsMadeBy(name, options, shuffle = false) {
  const { zones } = await run(gallery, { seed: 99, ...options });
  const random = seededRandom(5);
  const counts = zones.map(({ count }) => [shuffle ? random() : 0, count]).sort(([a], [b]) => a - b);
  return scratch.write(name, `id,count\n${zones.map(({ id }, i) => `${id},${counts[i][1]}`).join("\n")}`);
}

test("tracks are compared beside the shortest path, with worked figures", () => {
  // A tent 2 m high over a straight way of 15 m. Of the 50 points, the mean is 24/49 of that height away.
  const tracks = scratch.write("tent.csv", "id,x,y\na,2,5\na,9.5,7\na,17,5\nlost,50,50\nlost,60,50\n");
  const { json, stderr } = study(
    "compare",
    scratch.write("empty.json", room(20, 10)),
    "--tracks",
    tracks,
    "--brain",
    "vd18s",
  );
  const { brains, observed } = json("comparison.json");
  expect(Object.keys(brains)).toEqual(["vd18s", "shortest"]);
  expect(brains.vd18s).toMatchObject({
    pathError: expect.closeTo((2 * 24) / 49, 2),
    arrived: 1,
    detour: expect.closeTo(1),
    clearance: expect.closeTo(2),
  });
  expect(observed.detour).toBeCloseTo(Math.hypot(7.5, 2) / 7.5);
  expect(stderr).toMatch(/1 track left out for having no point on the floor: "lost"/);
});

test("gates' names stay text in the report and the table", () => {
  const ids = ["<script>alert(1)</script>", "=1+1", "c", "d"];
  const scene = room(20, 10, {
    gates: ids.map((id, i) => ({ id, from: [4 * i + 2, 0], to: [4 * i + 2, 2 + 2 * i] })),
    populations: [{ brain: "eva", rate: 0.2 }],
  });
  const counts = scratch.write(
    "names.csv",
    `id,count\n${ids.map((id, i) => `${id},${[900, 2, 30, 40][i]}`).join("\n")}`,
  );
  const { text } = study("compare", scratch.write("names.json", scene), "--counts", counts);
  expect(text("report.html")).not.toMatch(/<script|(src|href)=/);
  expect(text("report.html")).toMatch(/&lt;script&gt;/);
  expect(text("counts.csv")).toContain(`"'=1+1"`);
});

test("the bundled examples work by name", () => {
  expect(
    study("compare", "plaza", "--tracks", "plaza-tracks", "--seeds", 1).json("comparison.json").trips,
  ).toBeGreaterThan(40);
  expect(
    study("compare", "food-hall", "--counts", "food-hall-counts").json("comparison.json").brains["eva-graph"].r2Log,
  ).toBeGreaterThan(0.3);
});

test("a table of trips can be a run's demand", () => {
  expect(
    study("run", "plaza", "--trips", scratch.write("od.csv", "from,to,count\n1,24,5\n11,23,2")).json("summary.json")
      .agents,
  ).toBe(7);
});

test("shards run as separate processes merge into the table of one", async () => {
  const args = [
    "sweep",
    galleryFile,
    "--vary",
    "brain=eva-graph,particle",
    "--vary",
    "fov=60,170",
    "--replicates",
    "2",
    "--counts",
    await countsMadeBy("known.csv", {}),
  ];
  const whole = study(...args, "--threads", 2);
  const rows = readCsv(join(whole.out, "sweep.csv"));
  expect(rows.toSorted((a, b) => b.r2Log - a.r2Log)[0]).toMatchObject({
    brain: "eva-graph",
    fov: 170,
    r2Log_se: expect.any(Number),
  });

  const out = scratch.path();
  const shard = (i) =>
    once(spawn(process.execPath, [CLI, ...args, "--shard", `${i}/3`, "--threads", "1", "--out", out]), "exit");
  await Promise.all([1, 3].map(shard));
  expect(vistawalk("sweep", "--merge", "--out", out)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/lacks shard 2 of 3/),
  });
  await shard(2);
  const merged = study("sweep", "--merge", out);
  for (const name of ["sweep.csv", "report.html"]) expect(merged.text(name)).toBe(whole.text(name));
});

test("calibrate recovers known parameters, and distrusts shuffled counts", async () => {
  const known = { params: { fov: 70, steps: 20 } };
  const fitted = study("calibrate", galleryFile, "--counts", await countsMadeBy("made.csv", known));
  const { crossValidated, before } = fitted.json("calibration.json");
  expect(crossValidated).toBeGreaterThanOrEqual(0.9);
  expect(crossValidated).toBeGreaterThan(before);
  expect(fitted.json("scene.json").populations[0].params.fov).toBeLessThan(140);

  const shuffled = study(
    "calibrate",
    galleryFile,
    "--counts",
    await countsMadeBy("shuffled.csv", known, true),
    "--candidates",
    16,
  );
  expect(shuffled.json("calibration.json").crossValidated).toBeLessThan(0.1);
  expect(shuffled.text("report.html")).toContain("not to be trusted");
});

test("calibrate on tracks finds the speed that made the example", () => {
  const { json } = study("calibrate", "plaza", "--tracks", "plaza-tracks", "--params", "speed");
  expect(json("scene.json").populations[0].body.speed).toBeCloseTo(1.3, 1);
});

const SMALL = ["--population", 36, "--generations", 240, "--agents", 200, "--steps", 200];

test("evolve breeds a better fit than chance finds, and a killed run resumes to the same result", async () => {
  const args = [
    "evolve",
    galleryFile,
    "--counts",
    await countsMadeBy("threshold.csv", { brain: "threshold" }),
    ...SMALL,
  ];
  const whole = study(...args);
  const { history, r2CubeRoot } = whole.json("evolution.json");
  expect(r2CubeRoot).toBeGreaterThanOrEqual(0.9);
  // The founders' mean is about 0.82, and with every gene mutated, so that nothing is inherited, the last is 0.92.
  expect(history[0].mean).toBeLessThan(0.88);
  expect(history.at(-1).mean).toBeGreaterThan(0.928);

  const out = scratch.path();
  const child = spawn(process.execPath, [CLI, ...args, "--threads", "1", "--out", out].map(String));
  await expect
    .poll(() => existsSync(out) && readdirSync(out).some((name) => /^checkpoint.*json$/.test(name)), {
      timeout: 60_000,
      interval: 10,
    })
    .toBe(true);
  child.kill("SIGKILL");
  await once(child, "exit");
  expect(vistawalk(...args, "--out", out).stderr).toMatch(/Resuming after/);
  for (const name of ["scene.json", "evolution.json"])
    expect(readFileSync(join(out, name), "utf8")).toBe(whole.text(name));
});

test("evolve distrusts shuffled counts", async () => {
  const counts = await countsMadeBy("threshold-shuffled.csv", { brain: "threshold" }, true);
  const { json, text } = study("evolve", galleryFile, "--counts", counts, ...SMALL, "--generations", 48);
  expect(json("evolution.json").crossValidated).toBeLessThan(0.1);
  expect(text("report.html")).toContain("not to be trusted");
});

describeWithShared("against the published baselines", () => {
  test.each([
    ["thor", 0.419, 0.418],
    ["stanford-plaza", 0.208, 0.191],
  ])("%s", (name, straight, shortest) => {
    const { json } = study(
      "compare",
      shared(`surveys/${name}/scene.json`),
      "--tracks",
      shared(`surveys/${name}/tracks.csv`),
      "--seeds",
      1,
    );
    expect(json("comparison.json")).toMatchObject({
      straightLineError: expect.closeTo(straight, 2),
      brains: { shortest: { pathError: expect.closeTo(shortest, 2) } },
    });
  });
});
