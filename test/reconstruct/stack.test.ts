import { describe, expect, test } from "vitest";
import { block, box, dxf, insert, line, polyline, text } from "../support/dxf.js";
import { drawingOf, drawn, imported } from "../support/imported.js";
import { belts, near, tripErrors } from "../support/rides.js";
import { walk } from "../support/walks.js";

const treads = (x) =>
  Array.from({ length: 15 }, (_, i) => line("Stairs", [x + 8 + 0.28 * i, 8.5], [x + 8 + 0.28 * i, 10]));
const shell = (x, width = 20) => [box("Walls", x, 0, x + width, 10), ...treads(x)];
const withDoor = (x) => [
  polyline("Walls", [
    [x + 3, 0],
    [x + 20, 0],
    [x + 20, 10],
    [x, 10],
    [x, 0],
    [x + 2, 0],
  ]),
  ...treads(x),
];

test("files are stacked by their names, each laid over the one below", async () => {
  const files = [drawingOf(shell(500, 16), "first floor.dxf"), drawingOf(withDoor(0), "ground floor.dxf")];
  const plan = await imported(files, { stack: true, storeyHeight: 3.5 });
  expect(plan.review.storeys.map(({ figures }) => [figures.elevation, Math.ceil(figures.enclosed / 10)])).toEqual([
    [0, 20],
    [3.5, 16],
  ]);
  const { paths } = await walk({ ...plan.scene, duration: 400 });
  expect([...paths.values()].some((path) => path.at(-1)[2] === 3.5)).toBe(true);
  expect((await imported(files)).said).toMatch(/2 files with walls were laid over each other.*--stack/);
});

test("titles give the order of plans on one sheet, and a basement lies below ground", async () => {
  const titled = (x, entities, title) => [...entities, text("Text", title, [x + 5, -2], 0.5)];
  const sheet = [
    ...titled(0, shell(0), "FIRST FLOOR"),
    ...titled(30, shell(30), "BASEMENT"),
    ...titled(60, withDoor(60), "GROUND FLOOR"),
  ];
  const { scene, said, review } = await drawn(sheet, { stack: true });
  expect([said, scene.entrances.map(({ at }) => at[2])]).toEqual(["", [0]]);
  expect(review.storeys.map(({ figures }) => [figures.elevation, figures.reached > 180])).toEqual([
    [-3, true],
    [0, true],
    [3, true],
  ]);
});

test("storeys whose stairs do not overlap are not joined, and that is said", async () => {
  const plan = await imported([drawingOf(withDoor(0), "a.dxf"), drawingOf([box("Walls", 0, 0, 20, 10)], "b.dxf")], {
    stack: true,
  });
  expect([plan.scene.ramps, plan.said]).toEqual([[], expect.stringMatching(/no stair joins the storeys at 0 and 3 m/)]);
});

test("a first riser that is drawn as a wall does not shut a stair in", async () => {
  const casing = box("Walls", 7.72, 8.5, 14, 10);
  const plan = await imported([drawingOf([...withDoor(0), casing], "a.dxf"), drawingOf(shell(0), "b.dxf")], {
    stack: true,
  });
  expect(plan.joins([2, 2, 0], [2, 2, 3])).toBe(true);
});

describe("drawings with rides", () => {
  const walls = [box("Walls", 0, 0, 20, 10), line("Entrance", [0.3, 4], [0.3, 5])];
  const shaft = box("Walls", 16, 7.8, 18.2, 10);
  const cross = (layer, x = 16.3) => [line(layer, [x, 8.1], [x + 1.6, 9.7]), line(layer, [x, 9.7], [x + 1.6, 8.1])];
  const stacked = (plans, options = {}, blocks = []) =>
    imported(
      plans.map((own, i) => drawingOf(dxf([...walls.slice(0, i ? 1 : 2), ...own], { blocks }), `level ${i}.dxf`)),
      { stack: true, ...options },
    );

  test.each([
    ["a layer", cross("A-FLOR-EVTR"), {}],
    ["a block", [insert("0", "Aufzug", [0, 0])], {}],
    ["a label", [text("Text", "LIFT", [16.8, 8.8])], {}],
    ["a chosen role", cross("X7"), { layers: [["X7", "lift"]] }],
  ])("have a lift by %s, on the storeys where it lines up", async (_, symbol, options) => {
    const plans = [[shaft, ...symbol], [shaft], [shaft, ...symbol]];
    const { scene } = await stacked(plans, options, [block("Aufzug", cross("0"))]);
    expect(scene.lifts).toMatchObject([{ at: near(17.1, 8.9), stops: [0, 6] }]);
    expect(await tripErrors(scene, [3, 3, 0], [3, 3, 6], "wheelchair")).toEqual([]);
  });

  test("have none where the shafts do not line up, the layer is ignored, or there is one storey", async () => {
    const all = [
      await stacked([cross("LIFT"), cross("LIFT", 5)]),
      await stacked([cross("LIFT"), cross("LIFT")], { layers: [["LIFT", "ignore"]] }),
      await drawn([...walls, ...cross("LIFT"), box("ESCALATOR", 4, 2, 10, 3)]),
    ];
    expect(all.map(({ scene, said }) => [scene.lifts, scene.ramps, /left out 2 lifts/.test(said)])).toEqual([
      [[], [], true],
      [[], [], false],
      [[], [], false],
    ]);
  });

  test("have escalators beside a stair that stays one, and a travelator", async () => {
    const plan = [box("ROLLTREPPE", 5, 1, 11, 2), box("ROLLTREPPE", 5, 2.6, 11, 3.6), box("Stairs", 5, 4.4, 11, 5.6)];
    const { scene } = await stacked([[...plan, box("TRAVELATOR", 3, 7.5, 15, 8.5)], plan]);
    const found = belts(scene).map(([on, off, speed]) => [on[1], Math.abs(off[2] - on[2]), speed]);
    expect(found).toEqual([
      [1.5, 3, 0.5],
      [3, 3, 0.5],
      [8, 0, 0.65],
    ]);
    expect([belts(scene)[0][0][2] + belts(scene)[1][0][2], scene.ramps.length]).toEqual([3, 4]);
  });
});
