import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { calibrate, compare, diff, run, sweep } from "../../dist/index.js";
import { readCsv, readJson, rect, room, scratchFolder, shared, vistawalk } from "../support/scenes.js";
import { describeWithShared } from "../support/walks.js";

const [installed, bare] = [scratchFolder(), scratchFolder()];
afterAll(() => {
  installed.clear();
  bare.clear();
});
mkdirSync(installed.path("node_modules"));
symlinkSync(resolve("."), installed.path("node_modules/vistawalk"), "junction");

const [source, usage] = [...readFileSync("docs/library.md", "utf8").matchAll(/```js\n([\s\S]*?)```/g)].map(
  ([, code]) => code,
);
const { default: shy } = await import(pathToFileURL(installed.write("shy.mjs", source)).href);
const node = (code) => spawnSync(process.execPath, [installed.write("main.mjs", code)], { encoding: "utf8" });

/** People meet head on in a hall, where long views are to one side. */
const hall = (rest = {}) =>
  room(30, 12, {
    walls: [{ points: [...rect(0, 0, 30, 12), [0, 0]] }],
    gates: [2, 4, 6, 8].map((y) => ({ id: `y${y}`, from: [15, y], to: [15, y + 2] })),
    duration: 100,
    populations: [
      {
        brain: "shy",
        trips: Array.from({ length: 16 }, (_, i) => ({
          start: 8 * (i >> 1),
          from: [i % 2 ? 28 : 2, 3 + 0.4 * i],
          to: [i % 2 ? 2 : 28, 3.2 + 0.4 * i],
        })),
      },
    ],
    ...rest,
  });

const rows = ["id,t,x,y"];
await run(hall(), {
  brain: shy,
  params: { curiosity: 0, shyness: 1.8 },
  onPoint: ({ id, t, x, y }) => rows.push(`${id},${t},${x},${y}`),
});
const tracks = rows.join("\n");

const calibrations = [];
function calibrated() {
  calibrations[0] ??= calibrate(hall(), { brain: shy, tracks, seeds: 1 });
  return calibrations[0];
}

describe("the library", () => {
  test("the first release's example runs unchanged", () => {
    const example = readFileSync("test/fixtures/released/library-example.txt", "utf8");
    expect(node(example)).toMatchObject({ stdout: "1 of 1 arrived\n", stderr: "" });
  });

  test("the manual's brain is short, and its calibration runs as printed", () => {
    expect(source.trim().split("\n").length).toBeLessThan(40);
    const { stdout, stderr } = node(usage);
    const [before, after] = stdout.match(/\d+\.\d+/g).map(Number);
    expect([stderr, after < before]).toEqual(["", true]);
  });

  test("calibrate recovers the parameters that made a survey", async () => {
    const { params, before, crossValidated, scene, html } = await calibrated();
    expect(params.curiosity).toBeLessThan(0.3);
    expect(params.shyness).toBeGreaterThan(1);
    expect(crossValidated).toBeLessThan(0.7 * before);
    expect(scene.populations[0]).toMatchObject({ brain: "shy", params });
    expect(html).toContain(`shyness=${params.shyness}`);
  });

  test("compare sets it beside ours", async () => {
    const params = { curiosity: 0, shyness: 1.8 };
    const { brains, verdict } = await compare(hall(), { brain: [shy, "vd18s"], params, tracks, seeds: 1 });
    expect(Object.keys(brains)).toEqual(["shy", "vd18s", "shortest"]);
    expect(brains.shy.pathError).toBeLessThan(0.01);
    expect(brains.vd18s.pathError).toBeGreaterThan(0.1);
    expect(verdict.headline).toMatch(/^Here shy can be trusted for routes/);
  });

  test("diff sees what an obstacle does to it, and sweep what a parameter does", async () => {
    const options = { brains: [shy], params: { curiosity: 0 } };
    const blocked = hall({ obstacles: [{ outline: rect(14, 4, 16, 6), height: 1 }] });
    const { effect, gates } = await diff(hall(), blocked, { ...options, seeds: 2 });
    expect([effect, gates[1].id, gates[1].a > 0, gates[1].b]).toEqual([true, "y4", true, 0]);

    const [bold, timid] = (await sweep(hall(), { ...options, vary: { shyness: [0, 2] }, replicates: 1 })).rows;
    expect(bold).toMatchObject({ setting: { shyness: 0 }, figures: { detour: { mean: expect.closeTo(1, 3) } } });
    expect(timid.figures.detour.mean).toBeGreaterThan(1.01);
  });

  test.each([
    [() => compare(hall(), { brain: shy }), /give one survey/],
    [() => compare(hall(), { brain: shy, tracks: "walks.csv" }), /looks like a path/],
    [() => compare(hall(), { brain: shy, tracks, seeds: 0 }), /seeds is 0/],
    [() => calibrate(hall(), { tracks }), /"shy", which is unknown/],
    [() => sweep(hall(), { brain: shy, vary: { shyness: 2 } }), /vary must list/],
    [() => diff(hall(), "{}", { brain: shy }), /^the second scene: /],
    [() => run(hall(), { brains: [{ name: "shy" }] }), /has no function "decide"/],
  ])("a bad call is told what is wrong: %#", async (call, message) => {
    await expect(call()).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
  });
});

describe("the command", () => {
  const [module, scene] = [bare.write("shy.js", source), bare.write("hall.json", hall())];
  const command = (...args) => {
    const out = bare.path();
    expect(vistawalk(...args, "--out", out)).toMatchObject({ status: 0 });
    return (name) => join(out, name);
  };

  test("runs a brain from a module, though the package is not installed beside it", async () => {
    const { summary } = await run(hall(), { brain: shy });
    expect(readJson(command("run", scene, "--brain", module)("summary.json"))).toEqual(
      JSON.parse(JSON.stringify(summary)),
    );
    expect(vistawalk("check", scene, "--brains", module).status).toBe(0);
  });

  test("studies it on all threads, as the library does on one", async () => {
    const survey = bare.write("tracks.csv", tracks);
    const fitted = command("calibrate", scene, "--brain", module, "--tracks", survey, "--seeds", 1, "--threads", 2);
    const { params, crossValidated } = await calibrated();
    expect(readJson(fitted("calibration.json"))).toMatchObject({ params, crossValidated });
    expect(readFileSync(fitted("report.html"), "utf8")).toMatch(/shy.js: SHA-256/);

    const compared = command("compare", scene, "--brain", `${module},vd18s`, "--tracks", survey);
    expect(Object.keys(readJson(compared("comparison.json")).brains)).toEqual(["shy", "vd18s", "shortest"]);
    const swept = command("sweep", scene, "--vary", `brain=${module},shortest`);
    expect(readCsv(swept("sweep.csv")).map(({ brain }) => brain)).toEqual(["shy", "shortest"]);
  });

  test.each([
    ["missing", undefined, /there is no such file/],
    ["broken", "export default {{", /cannot be loaded/],
    ["empty", "export const answer = 42;", /exports no brain/],
    ["two", 'export default ["a", "b"].map((name) => ({ name, decide() {} }));', /exports several brains: "a", "b"/],
    [
      "blind",
      'export default { name: "b",\n decide: (agent) => agent.people.within(2) };',
      /"b" failed: line 2: .*"needs"/,
    ],
  ])("a %s module is refused in one line", (name, code, message) => {
    const file = code === undefined ? bare.path(`${name}.mjs`) : bare.write(`${name}.mjs`, code);
    const { status, stderr } = vistawalk("run", "plaza", "--brain", file, "--out", bare.path());
    expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringMatching(message)]]);
    expect(stderr).toContain(`${name}.mjs: `);
  });

  test("a scene cannot have a module loaded", () => {
    const trap = bare.write("trap.mjs", "console.log('ran');");
    const { status, stdout } = vistawalk(
      "check",
      bare.write("trap.json", hall({ populations: [{ brain: trap, rate: 1 }] })),
    );
    expect([status, stdout]).toEqual([2, ""]);
  });
});

describeWithShared("on a real survey", () => {
  test("the manual's brain calibrates to near the shortest path's error", async () => {
    const options = { brain: shy, tracks: readFileSync(shared("surveys/thor/tracks.csv")), candidates: 8, seeds: 1 };
    const { before, fitted, crossValidated } = await calibrate(
      readFileSync(shared("surveys/thor/scene.json")),
      options,
    );
    expect(fitted).toBeLessThan(before - 0.02);
    expect(crossValidated).toBeLessThan(1.25 * 0.418);
  });
});
