import { expect, test } from "vitest";
import { downloaded, EMPTY, labelled, openTab, press, textOf, useApp } from "../support/app.js";
import { dropFile } from "../support/browser.js";
import { rect, room } from "../support/scenes.js";

const open = useApp();

test("the floor is coloured by a measure, and a dragged isovist is exported", async () => {
  const page = await open(EMPTY);
  const hall = room(20, 10, {
    name: "Hall",
    obstacles: [{ outline: rect(14, 0, 15, 10), height: 1 }],
    populations: [{ brain: "eva-graph", trips: [{ from: [3, 3] }] }],
  });
  await dropFile(page, "hall.json", JSON.stringify(hall));
  await expect.poll(() => page.title()).toMatch(/^Hall/);
  await press(page, "Plan");
  await page.keyboard.press("n");
  await textOf(labelled(page, "Legend")).toMatch(/Cells that it chose among|Cells in view: a preview/);

  await openTab(page, "Visibility");
  await labelled(page, "Measure").selectOption("Isovist area");
  await labelled(page, "Level").selectOption("Ground level");
  await textOf(labelled(page, "Legend")).toMatch(/Isovist area \(m²\), ground level\s+50\s+140/);
  await labelled(page, "The scene").hover();
  await textOf(page.locator(".label.raised")).toBe("140");

  await labelled(page, "Show isovist").check();
  await textOf(labelled(page, "Isovist's measures")).toMatch(/Area \(m²\)\s+200\s+140/);
  const { x, y, width, height } = await labelled(page, "The scene").boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.85 * width, y + height / 2);
  await page.mouse.up();
  await textOf(labelled(page, "Isovist's measures")).toMatch(/Area \(m²\)\s+200\s+50/);
  const { features } = JSON.parse(await downloaded(page, () => press(page, "GeoJSON")));
  expect(features[1].properties).toMatchObject({ level: "ground", isovist_area: expect.closeTo(50, 1) });
  expect(String(await downloaded(page, () => press(page, "DXF")))).toMatch(/POLYLINE\n8\nISOVIST-EYE[\s\S]*EOF\n$/);
});
