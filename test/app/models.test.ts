import { expect, test } from "vitest";
import { importPlan } from "../../src/api/import.js";
import { clickAt, downloaded, dropScene, EMPTY, onScreen, openTab, press, textOf, useApp } from "../support/app.js";
import { dropFile } from "../support/browser.js";
import { box, glb, house } from "../support/glb.js";
import { ifc, office } from "../support/ifc.js";
import { ifcFile } from "../support/models.js";

const open = useApp();

test("dropped models open, a bad one changes nothing, and a placed one is kept with the work", async () => {
  const page = await open(EMPTY);
  const requests = [];
  page.context().on("request", (request) => requests.push(request.url()));
  const saved = async () => {
    await openTab(page, "Edit");
    return JSON.parse(String(await downloaded(page, () => press(page, "Save"))));
  };
  const summary = page.locator(".import-summary");

  await dropFile(page, "house.glb", glb(house()));
  await textOf(summary).toMatch(/2 storeys/);
  expect(requests.filter((url) => url.includes("web-ifc"))).toEqual([]);
  await dropFile(page, "office.ifc", ifc(office()));
  await page.getByRole("heading", { name: "Import office.ifc" }).waitFor();
  await textOf(summary).toMatch(/2 flights/);
  expect(requests.filter((url) => url.endsWith(".wasm"))).toEqual([expect.stringContaining(new URL(page.url()).host)]);
  await press(page, "Import and run");

  await dropFile(page, "huge.glb", glb(house(), { scale: 1000 }));
  await textOf(page.getByRole("dialog")).toMatch(/huge.glb: the units look wrong/i);
  await press(page, "Cancel");
  expect((await saved()).name).toBe("office");

  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Model…")]);
  await chooser.setFiles({ name: "sofa.glb", mimeType: "model/gltf-binary", buffer: glb([box(0, 0, 2, 1, 0, 0.8)]) });
  await page.getByRole("heading", { name: "Box 1" }).waitFor();
  const scene = await saved();
  expect(scene.furniture).toMatchObject([{ model: "sofa", size: [2, 1] }]);

  await page.waitForURL(/work=/);
  await page.waitForTimeout(1500);
  await page.reload();
  await page.locator("#splash").waitFor({ state: "detached" });
  expect(await saved()).toEqual(scene);
});

test("imported furniture that is moved is seen once, and undo puts it back", async () => {
  const { scene } = await importPlan(
    ifcFile([
      ["SLAB", [[0, 0, 20, 20, -0.2, 0]]],
      ["FURNITURE", [[9, 9.5, 11, 10.5, 0, 0.8]]],
    ]),
  );
  const page = await open(EMPTY);
  await dropScene(page, { ...scene, name: "Hall", populations: [], zones: [] });
  /** Whether there is more than bare floor at the west edge of the piece's old place, and of its new one. */
  const seen = async () => {
    await openTab(page, "Open");
    await press(page, "Plan");
    const patches = [];
    for (const x of [5, 9, 13]) {
      const [left, top] = await onScreen(page, [x - 0.3, 10.2]);
      patches.push(await page.screenshot({ clip: { x: left, y: top, width: 16, height: 8 } }));
    }
    return patches.slice(1).map((patch) => !patch.equals(patches[0]));
  };
  const shows = (places) => expect.poll(seen, { timeout: 30_000 }).toEqual(places);

  await openTab(page, "Edit");
  await clickAt(page, [10, 10]);
  // Its lengths are written beside it, and leave it in view.
  const [[left, top], [right, bottom]] = [await onScreen(page, [9, 10.5]), await onScreen(page, [11, 9.5])];
  await textOf(page.locator(".labels")).toMatch(/2 m/);
  for (const label of await page.locator(".label", { hasText: / m$/ }).all()) {
    const { x, y, width, height } = await label.boundingBox();
    expect(x > right || x + width < left || y > bottom || y + height < top).toBe(true);
  }
  for (let metres = 0; metres < 4; metres++) await page.keyboard.press("Shift+ArrowRight");
  await shows([false, true]);

  await openTab(page, "Edit");
  for (let metres = 0; metres < 4; metres++) await press(page, "Undo");
  await shows([true, false]);
});
