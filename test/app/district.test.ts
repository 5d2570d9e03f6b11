import { expect, test } from "vitest";
import { withPath } from "../../src/app/editor/passage.js";
import { regionArea } from "../../src/geometry/plane.js";
import { BODIES } from "../../src/scene/body.js";
import { Plan } from "../../src/scene/plan.js";
import { validateScene } from "../../src/scene/validate.js";
import { EMPTY, labelled, press, textOf, useApp } from "../support/app.js";
import { dropFile } from "../support/browser.js";
import { Osm, steps } from "../support/map-files.js";
import { rect } from "../support/scenes.js";

const open = useApp();

test("a box drawn on an extract that is too large becomes a district, with the map's credit", async () => {
  const osm = new Osm([0, 0, 8000, 4000]);
  for (let y = 0; y <= 4000; y += 200)
    osm.way(
      [0, 8000].map((x) => [x, y]),
      { highway: "residential" },
    );
  const page = await open(EMPTY);
  await press(page, "Pause");
  await dropFile(page, "town.osm.pbf", osm.pbf());
  await textOf(page.getByRole("dialog")).toMatch(/too large[\s\S]*Drag a box/);

  // The picture is 1,000 units wide, inside a margin of 40.
  const [from, to] = await page.locator(".import-picture svg").evaluate(
    (svg, corners) =>
      corners.map(([x, y]) => new DOMPoint(40 + x / 8, 540 - y / 8).matrixTransform(svg.getScreenCTM()).toJSON()),
    [
      [2000, 1100],
      [2400, 1300],
    ],
  );
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y);
  await page.mouse.up();
  await textOf(page.locator(".import-summary")).toMatch(/ 2 entrances/);
  const box = (await labelled(page, "Box: west, south, east, north").inputValue()).split(",").map(Number);
  // A pixel is about 15 m.
  expect([...steps(box.slice(0, 2)), ...steps(box.slice(2))]).toEqual(
    [2000, 1100, 2400, 1300].map((metres) => expect.closeTo(metres, -1.7)),
  );
  await press(page, "Import and run");
  await textOf(page.locator(".credit")).toBe("© OpenStreetMap contributors");
});

test("a path joins two streets through a building and a fence, and keeps the storeys above", () => {
  const scene = validateScene({
    version: 1,
    floors: [{ outline: rect(0, 0, 30, 5) }, { outline: rect(0, 25, 30, 30) }],
    obstacles: [{ outline: rect(0, 5, 30, 15), height: 12 }],
    walls: [
      {
        points: [
          [0, 20],
          [30, 20],
        ],
      },
    ],
    turnCost: 60,
  });
  const plan = new Plan(
    validateScene({
      ...scene,
      ...withPath(
        new Plan(scene),
        [
          [15, 2],
          [15, 28],
        ],
        0,
      ),
    }),
  );
  const { region } = plan.openFloor(BODIES.adult);
  expect([region.length, regionArea(region)]).toEqual([1, expect.closeTo(2 * 30 * 5 + 4 * 20, 0)]);
  expect(plan.scene.obstacles.map(({ base, height }) => `${base} ${height}`).sort()).toEqual([
    "0 12",
    "0 12",
    "3.2 8.8",
  ]);
});
