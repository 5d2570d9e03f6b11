import { expect, test } from "vitest";
import { labelled, press, textOf, useApp } from "../support/app.js";
import { dropFile } from "../support/browser.js";
import { box, dxf, line, offices } from "../support/dxf.js";

const open = useApp();

test("a dropped DXF becomes a heat map", async () => {
  const page = await open("?scene=planters");
  await dropFile(page, "Offices.DXF", dxf(offices(3, 2, { k: 1000 }), { units: 6 }));
  await textOf(page.getByRole("dialog")).toMatch(/read in millimetres[\s\S]*15.2 × 10.2 m/);
  expect(await labelled(page, "Role of Furniture").inputValue()).toBe("low");
  await page.keyboard.press("Enter");
  await expect.poll(() => page.title()).toMatch(/^Offices/);
  await textOf(labelled(page, "Legend")).toMatch(/Entries into each cell\s+0\s+[1-9]/);
  await textOf(page.locator(".app")).toMatch(/10:00 \/ 10:00/);
});

test("the preview follows the start, the roles and the scale, and a refused file leaves the scene alone", async () => {
  const page = await open("?scene=planters");
  const title = await page.title();
  const summary = page.locator(".import-summary");
  await dropFile(page, "two.dxf", dxf([box("Walls", 0, 0, 12, 5), line("<i>Partition</i>", [7, 0], [7, 5])]));
  await textOf(labelled(page, "Problems").last()).toMatch(/25 m² at \(9.5, 2.5\) is cut off/);

  const picture = page.getByRole("application", { name: /^Plan\./ });
  const { width, height } = await picture.boundingBox();
  await picture.click({ position: { x: 0.8 * width, y: height / 2 } });
  await textOf(summary).toMatch(/ 25 m² of floor/);
  await picture.press("Shift+ArrowLeft");
  await picture.press("Enter");
  await textOf(summary).toMatch(/ 35 m² of floor/);
  await labelled(page, "Role of <i>Partition</i>").selectOption("Ignore");
  await textOf(summary).toMatch(/ 60 m² of floor/);
  await labelled(page, "Scale").fill("2");
  await page.keyboard.press("Tab");
  await textOf(summary).toMatch(/24 × 10 m/);
  await press(page, "Cancel");

  await dropFile(page, "plan.dwg", "AC1032\0\0\0");
  await textOf(page.getByRole("alert")).toMatch(/^plan.dwg: this is a DWG file.*ASCII DXF/);
  expect(await page.title()).toBe(title);
});
