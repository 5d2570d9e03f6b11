import { expect, test } from "vitest";
import { regionArea } from "../../src/geometry/plane.js";
import { importPlan } from "../../src/index.js";
import { box, dxf, line } from "../support/dxf.js";
import { fault, imported } from "../support/imported.js";
import { sense } from "../support/walks.js";

const within = (value, share) =>
  expect.toSatisfy((found) => Math.abs(found / value - 1) <= share, `${value} ± ${100 * share}%`);

test.each([
  ["wide-opening.dxf", 1190, [0, 10], [55, 4]],
  ["site-with-gates.dxf", 29_900, [100, 0], [100, 150]],
  ["door-ajar.dxf", 128, [4, 4], [12, 4]],
  ["toilet-room.dxf", 200, [1, 5], [17, 2]],
  ["jupedsim-layers.dxf", 199, [3, 5], [19.4, 5]],
  ["invisible-edge.dxf", 200, [1, 5], [19, 5]],
])("%s has %d m² of free floor, and joins %j to %j", async (name, area, from, to) => {
  const plan = await imported(fault(name));
  expect([plan.area, plan.joins(from, to)]).toEqual([within(area, 0.01), true]);
});

test("an outline that doubles back on itself is refused", async () => {
  await expect(imported(fault("retraced-outline.wkt"))).rejects.toThrow(/has no area/);
});

test("an entrance does not move through a wall", async () => {
  const { scene, said } = await imported(fault("entrance-through-wall.dxf"));
  expect(scene.entrances).toMatchObject([{ at: [expect.closeTo(14.5, 1), expect.closeTo(0, 0)] }]);
  expect(said).toMatch(/moved/);
});

test("a void stops feet and not sight", async () => {
  const { scene, area } = await imported(fault("void.dxf"));
  const [[[x, y]]] = scene.floors.map(({ holes }) => holes[0].toSorted((a, b) => a[0] + a[1] - b[0] - b[1]));
  const seen = await sense(scene, [x - 1, y + 1], (agent) => [agent.ground(0), agent.eye(0)]);
  expect(area).toBeCloseTo(500, 0);
  expect(seen[0]).toBeLessThan(1.01);
  expect(seen[1]).toBeGreaterThan(11);
});

test("a large obstacle is solid", async () => {
  expect((await imported(fault("big-obstacle.dxf"))).area).toEqual(within(1800, 0.002));
});

test("room outlines are zones", async () => {
  expect((await imported(fault("named-rooms.dxf"))).scene.zones).toHaveLength(2);
});

test("hatches are walls", async () => {
  const { plan } = await imported(fault("hatched-walls.dxf"));
  const solids = plan.solids.filter(({ list }) => list === "obstacles").map(({ footprint }) => regionArea(footprint));
  expect(solids.sort()).toEqual([within(0.36, 0.03), within(1.6, 0.03)]);
});

test("widths given by vertex make walls thick", async () => {
  const { isOpen } = await imported(fault("vertex-widths.dxf"));
  const across = (x, y, [dx, dy]) => [-0.55, -0.45, 0.45, 0.55].map((by) => isOpen([x + dx * by, y + dy * by]));
  expect([across(10, 3, [1, 0]), across(4, 5, [0, 1])]).toEqual(Array(2).fill([true, false, false, true]));
});

test("a drawn floor does not leak", async () => {
  const plan = await imported(fault("false-leak.dxf"));
  expect([plan.said, await plan.check()]).toEqual(["", []]);
});

test("plans side by side are stacked when asked", async () => {
  expect((await imported(fault("storeys-on-one-sheet.dxf"))).said).toMatch(/^3 plans lie side by side[^\n]*--stack\.$/);
  const plan = await imported(fault("storeys-on-one-sheet.dxf"), { stack: true });
  expect(plan.areas).toEqual(Array(3).fill(within(200, 0.04)));
  expect(plan.joins([15, 5, 0], [15, 5, 6])).toBe(true);
});

test("centimetres are told from millimetres by the furniture", async () => {
  expect((await imported(fault("unitless-cm.dxf"))).size).toEqual([within(300, 0.002), within(40, 0.01)]);
});

test("a paper scale is found, and said", async () => {
  const { scale, said } = await imported(fault("paper-scale.dxf"));
  expect([scale, said]).toEqual([within(9, 0.05), expect.stringContaining(`scale of ${scale}`)]);
});

test("nobody comes in by an entrance that opens into a cupboard, and the import says so", async () => {
  const marks = [line("Entrances", [4, 0], [6, 0]), line("Entrances", [28.5, 0], [29.5, 0])];
  const drawing = dxf([box("Walls", 0, 0, 30, 20), box("Walls", 28, 0, 30, 3), ...marks]);
  const { scene, warnings } = await importPlan({ name: "plan.dxf", bytes: Buffer.from(drawing) });
  expect(scene.entrances.map(({ weight }) => weight).sort()).toEqual([0, 1]);
  expect(JSON.stringify(warnings)).toMatch(/leads to only [\d.]+ m² of the floor, so it has a weight of 0/);
});
