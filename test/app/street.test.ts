import { expect, test } from "vitest";
import { EMPTY, fromMenu, labelled, openTab, press, textOf, useApp } from "../support/app.js";
import { dropFile } from "../support/browser.js";
import { rect } from "../support/scenes.js";

const open = useApp();

test("the lunchtime square shows an agent's drives, and where people stay", async () => {
  const page = await open("?scene=lunch-square");
  await textOf(labelled(page, "Time")).toMatch(/^3:/);
  await press(page, "Pause");
  const next = async () => {
    await page.keyboard.press("n");
    return labelled(page, "Selected agent").innerText();
  };
  await expect.poll(next, { timeout: 60_000 }).toMatch(/Hunger\s+\d.\d of 3\s+Hurry[\s\S]*Goals/);
  await openTab(page, "Maps");
  await press(page, "Staying");
  await textOf(labelled(page, "Legend")).toMatch(/People standing or sitting, per m²/);
  expect(String(await fromMenu(page, "Events (CSV)"))).toMatch(/^t,id,event,target\n[\s\S]*,eat,kiosk\n/);
});

test("the user climbs a stair, edits upstairs, and sees what a wheelchair cannot reach", async () => {
  const page = await open(EMPTY);
  const scene = {
    version: 1,
    name: "Two",
    floors: [{ outline: rect(0, 0, 8, 4) }, { outline: rect(5, 0, 8, 4), elevation: 2.5 }],
    ramps: [{ from: [1.5, 2, 0], to: [5, 2, 2.5], width: 2, steps: 15 }],
    entrances: [{ at: [0.6, 2] }],
    populations: [{ brain: "eva", body: "wheelchair", trips: [] }],
  };
  await dropFile(page, "two.json", JSON.stringify(scene));
  await textOf(labelled(page, "Legend")).toMatch(/Out of reach/);
  await press(page, "Walk");
  await page.keyboard.down("Shift");
  await page.keyboard.down("w");
  await textOf(labelled(page, "Your position")).toBe("(7.8, 2, 2.5)");
  await page.keyboard.up("w");
  await page.keyboard.up("Shift");

  await openTab(page, "Edit");
  await labelled(page, "Storeys").selectOption("1 only");
  await press(page, "Chair");
  await labelled(page, "Type a point").fill("7, 3");
  await page.keyboard.press("Enter");
  expect(JSON.parse(await fromMenu(page, "Scene (JSON)")).furniture).toEqual([{ kind: "chair", at: [7, 3, 2.5] }]);
});
