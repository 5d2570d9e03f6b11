import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { downloaded, EMPTY, labelled, openTab, pause, press, textOf, useApp } from "../support/app.js";
import { dropFile, dropFiles } from "../support/browser.js";
import { box, dxf, line, offices } from "../support/dxf.js";
import { shared } from "../support/scenes.js";
import { describeWithShared } from "../support/walks.js";

const open = useApp();

const summaryOf = (page) => textOf(page.locator(".import-summary"));
const fixture = (name) => readFileSync(`test/fixtures/faults/${name}`);

async function paused() {
  const page = await open(EMPTY);
  await press(page, "Pause");
  return page;
}

async function endsInHeatMap(page) {
  await pause(page);
  await textOf(labelled(page, "Legend")).toMatch(/People an hour, across each metre\s+0\s+[1-9][\d,]*\n/);
}

/** Clicks a point of a plan that runs from (0, 0) to a corner, and is wider than it is deep. */
async function clickAt(page, [x, y], [width, depth]) {
  const at = await page
    .locator(".import-picture svg")
    .evaluate(
      (svg, point) => new DOMPoint(...point).matrixTransform(svg.getScreenCTM()).toJSON(),
      [40 + (1000 * x) / width, 40 + (1000 * (depth - y)) / width],
    );
  await page.mouse.click(at.x, at.y);
}

test("a dropped DXF becomes a heat map", async () => {
  const page = await paused();
  await dropFile(page, "Offices.DXF", dxf(offices(3, 2, { k: 1000 }), { units: 6 }));
  await textOf(page.getByRole("dialog")).toMatch(/read in millimetres[\s\S]*15.2 × 10.2 m, /);
  expect(await labelled(page, "Role of Furniture").inputValue()).toBe("low");
  await page.keyboard.press("Enter");
  await expect.poll(() => page.title()).toMatch(/^Offices/);
  await endsInHeatMap(page);
});

test("the preview follows the start, the roles and the scale, and a refused file leaves the scene alone", async () => {
  const page = await paused();
  const title = await page.title();
  await dropFile(page, "two.dxf", dxf([box("Walls", 0, 0, 12, 5), line("<i>Partition</i>", [7, 0], [7, 5])]));
  await textOf(labelled(page, "Problems").last()).toMatch(/25 m² at \(9.5, 2.5\) is cut off/);

  await press(page, "Start");
  await clickAt(page, [10, 2], [12, 5]);
  await summaryOf(page).toMatch(/ 25 m² of floor/);
  const picture = page.getByRole("application", { name: /^Plan\./ });
  await picture.press("Shift+ArrowLeft");
  await picture.press("Enter");
  await summaryOf(page).toMatch(/ 35 m² of floor/);
  await labelled(page, "Role of <i>Partition</i>").selectOption("Ignore");
  await summaryOf(page).toMatch(/ 60 m² of floor/);
  await labelled(page, "Scale").fill("2");
  await page.keyboard.press("Tab");
  await summaryOf(page).toMatch(/24 × 10 m/);
  await press(page, "Cancel");

  await dropFile(page, "plan.dwg", "AC1032\0\0\0");
  await textOf(page.getByRole("alert")).toMatch(/^plan.dwg: (?!plan.dwg).*damaged or cut short/);
  await dropFile(page, "tower.rvt", "binary");
  await textOf(page.getByRole("alert")).toMatch(/^tower.rvt: .*as IFC/);
  expect(await page.title()).toBe(title);
});

test("clicks mend a plan, and are kept with the user's own work when its revision is dropped", async () => {
  const page = await paused();
  const planOf = (width) => dxf([box("Walls", 0, 0, width, 5), line("Walls", [7, 0], [7, 5])]);
  await dropFile(page, "shop.dxf", planOf(12));
  await summaryOf(page).toMatch(/ 35 m² of floor in reach$/);
  await clickAt(page, [7, 2], [12, 5]);
  await summaryOf(page).toMatch(/ 60 m² of floor/);
  await press(page, "Room");
  await clickAt(page, [10, 2], [12, 5]);
  await summaryOf(page).toMatch(/ 35 m² of floor/);
  await press(page, "Undo");
  await summaryOf(page).toMatch(/ 60 m² of floor/);
  await press(page, "Entrance");
  await clickAt(page, [0.2, 2], [12, 5]);
  await summaryOf(page).toMatch(/1 entrance/);
  await press(page, "Import and run");
  await endsInHeatMap(page);
  await press(page, "Add a group");

  await dropFile(page, "shop rev 2.dxf", planOf(14));
  await summaryOf(page).toMatch(/ 70 m² of floor in reach, 1 entrance/);
  await press(page, "Import and run");
  await openTab(page, "Edit");
  const saved = JSON.parse(String(await downloaded(page, () => press(page, "Save"))));
  expect([saved.populations.length, saved.source.files]).toEqual([2, ["shop rev 2.dxf"]]);
});

test("a remedy is a button, and each storey has its preview", async () => {
  const page = await paused();
  await dropFile(page, "storeys.dxf", fixture("storeys-on-one-sheet.dxf"));
  await press(page, "Stack as storeys");
  await summaryOf(page).toMatch(/3 storeys, 2 flights/);
  await press(page, "6 m");
  await textOf(page.locator(".import-side")).toMatch(/Headroom: open/);

  await dropFile(page, "doll.gltf", fixture("doll-size-room.gltf"));
  await textOf(labelled(page, "Problems").last()).toMatch(/scale/);
  expect(await labelled(page, "Problems").last().innerText()).not.toMatch(/--/);
});

test("a long import is cancelled", async () => {
  const page = await paused();
  await dropFile(page, "large.dxf", dxf(offices(60, 60)));
  await summaryOf(page).toMatch(/…$/);
  const workers = page.workers().length;
  await press(page, "Cancel");
  await expect.poll(() => page.workers().length, { timeout: 20_000 }).toBe(workers - 1);
});

describeWithShared("real files", () => {
  const real = (name) => [name.split("/").pop(), readFileSync(shared(`plans/${name}`))];

  test.each(["winders.ifc"])("%s becomes a heat map", async (name) => {
    const page = await paused();
    await dropFile(page, ...real(name));
    await press(page, "Import and run");
    await endsInHeatMap(page);
  });

  test("the files of an indoor map open together, and a picture in a PDF opens to be traced", async () => {
    const page = await paused();
    await dropFiles(page, ["imdf/opening.geojson", "imdf/unit.geojson"].map(real));
    await summaryOf(page).toMatch(/2 storeys/);
    await dropFile(page, ...real("picture-in.pdf"));
    await press(page, "Trace a new scene");
    await page.getByRole("button", { name: "Remove it" }).waitFor();
  });
});
