import { existsSync, readFileSync } from "node:fs";
import { parseString } from "dxf";
import { DOMParser } from "linkedom";
import { afterAll, expect, test } from "vitest";
import { unpackShow } from "../../src/api/live/show-file.js";
import { exportRun, importPlan, readScene } from "../../src/index.js";
import { projectOf, projectText } from "../../src/scene/project.js";
import { box, dxf } from "../support/dxf.js";
import { room, scratchFolder, vistawalk } from "../support/scenes.js";

const scratch = scratchFolder();
afterAll(scratch.clear);

const trips = Array.from({ length: 30 }, (_, i) => ({ start: 2 * i, from: [102, 203], to: [118, 203] }));
const people = {
  gates: [{ id: "<é>\n%%d", from: [110, 200], to: [110, 210] }],
  duration: 120,
  populations: [{ brain: "shortest", trips }],
};
const hall = room(20, 20, { duration: 20, populations: [{ brain: "eva", perHour: 900 }] });

async function imported() {
  const drawing = dxf([box("Walls", 100_000, 200_000, 120_000, 210_000)], { units: 4 });
  return { ...(await importPlan([{ name: "plan.dxf", bytes: Buffer.from(drawing) }])).scene, ...people };
}

test("DXF layers lie over the drawing, in its own millimetres", async () => {
  const out = scratch.path("layers.DXF");
  expect(vistawalk("export", scratch.write("plan.json", await imported()), "--out", out).status).toBe(0);
  const { entities, header } = parseString(readFileSync(out, "utf8"));
  const on = (layer, type = "POLYLINE") =>
    entities.filter((entity) => layer.test(entity.layer) && entity.type === type);
  expect(header.insUnits).toBe(4);
  expect(on(/GATES/)[0].vertices).toMatchObject([
    { x: 110_000, y: 200_000 },
    { x: 110_000, y: 210_000 },
  ]);
  expect(on(/GATES/, "TEXT")[0].string).toBe("<\\U+00E9> \\U+0025\\U+0025d: 900 an hour");
  expect(on(/TRACES/)).toHaveLength(30);
  const contours = on(/MOVEMENT/).flatMap(({ vertices }) => vertices);
  expect(new Set(on(/MOVEMENT/).map(({ layer }) => layer)).size).toBeGreaterThan(5);
  expect(Math.max(...contours.map(({ y }) => Math.abs(y - 203_000)))).toBeLessThan(2000);
});

test("SVG layers are at a round scale, and keep names as text", async () => {
  const svg = new DOMParser().parseFromString(await exportRun(await imported(), { format: "svg" }), "image/svg+xml");
  const metres = Number(svg.documentElement.getAttribute("viewBox").split(" ")[2]);
  expect(Number.parseFloat(svg.documentElement.getAttribute("width")) / metres).toBeCloseTo(10, 2);
  expect(svg.querySelector("#VW-KEY").textContent).toMatch(/0 s to 120 s of one run[\s\S]*1:100/);
  expect(svg.querySelector("#VW-GATES").textContent).toMatch(/^<é>/);
});

test("the command's page is the library's, and a project brings its options, views and seed", async () => {
  const pageOf = (...args) => {
    const out = `${scratch.path()}.html`;
    expect(vistawalk("export", ...args, "--out", out).status).toBe(0);
    return readFileSync(out, "utf8");
  };
  const showIn = (html) => unpackShow(html.match(/id="show">([^<]+)/)[1]);
  const alone = pageOf(scratch.write("hall.json", hall), "--seed", 5);
  expect(alone === (await exportRun(hall, { seed: 5 }))).toBe(true);
  const project = { ...projectOf(["Old", "New"].map((name) => ({ name, scene: readScene(hall) }))), seed: 5 };
  const { project: read, runs } = showIn(pageOf(scratch.write("hall.project.json", projectText(project))));
  expect(read.options.map(({ name }) => name)).toEqual(["Old", "New"]);
  expect(runs[1]).toEqual(showIn(alone).runs[0]);
});

test.each([
  [["plaza"], "plaza.pdf", /ends in \.html, \.dxf or \.svg/],
  [["plaza", "planters"], "two.dxf", /layers of one scene/],
  [
    [scratch.write("bad.json", room(5, 5, { populations: [{ perHour: 5, from: [9, 9] }] }))],
    "bad.html",
    /^\S+bad.json: populations\[0\].from/,
  ],
])("export of %j to %s is refused, and writes nothing", (scenes, name, message) => {
  const { status, stderr } = vistawalk("export", ...scenes, "--out", scratch.path(name));
  expect([status, stderr, existsSync(scratch.path(name))]).toEqual([2, expect.stringMatching(message), false]);
});
