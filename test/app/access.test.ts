import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, expect, test } from "vitest";
import { diff, exportRun } from "../../src/index.js";
import {
  downloaded,
  dropScene,
  EMPTY,
  labelled,
  nextFrame,
  openTab,
  pause,
  press,
  sceneIn,
  textOf,
  useApp,
} from "../support/app.js";
import { dropFile } from "../support/browser.js";
import { dxf, offices } from "../support/dxf.js";
import { room, scratchFolder } from "../support/scenes.js";

const open = useApp();
const scratch = scratchFolder();
afterAll(scratch.clear);

const PHONE = { width: 390, height: 760 };
const hall = room(20, 20, {
  furniture: [{ kind: "table", at: [10, 15] }],
  entrances: [{ at: [1, 10] }, { at: [19, 10] }],
  gates: [
    { from: [5, 0], to: [5, 20] },
    { from: [30, 0], to: [30, 20] },
  ],
  duration: 30,
  populations: [{ perHour: 600, via: ["E2"], trips: [{ from: "E1" }] }],
});

/** What axe finds serious, and whatever control lies off the side of the screen. */
async function barriers(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ["violations"], iframes: false });
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    const controls = [...document.querySelectorAll("button, input, select, [role=slider], p")];
    const cutOff = controls.filter(
      (each) =>
        each.checkVisibility() && !each.closest(".flow-grid") && each.getBoundingClientRect().right > innerWidth + 1,
    );
    return [
      ...serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
      ...cutOff.map(({ outerHTML }) => outerHTML),
    ];
  });
}

test("every page and dialog passes axe and fits a phone, where a pad walks", async () => {
  const page = await open(EMPTY, PHONE, { hasTouch: true, isMobile: true });
  await dropScene(page, hall);
  const found = {};
  const look = async (name) => {
    for (const folder of await page.locator(".lil-closed > .lil-title:visible").all())
      await folder.dispatchEvent("click");
    found[name] = await barriers(page);
  };
  await openTab(page, "Options");
  await press(page, "New option");
  await press(page, "Select next");
  await look("Edit");
  for (const name of ["Open", "Maps", "Forecast", "Visibility", "Survey", "Share", "Options", "People"]) {
    await openTab(page, name);
    if (name === "Options") await press(page, "Compare options").then(() => labelled(page, "Result").waitFor());
    await look(name);
  }
  for (const name of ["Grid of flows…", "1 listed trip…", "Download"]) {
    await press(page, name);
    await look(name);
    await page.keyboard.press("Escape");
  }
  await dropFile(page, "offices.dxf", dxf(offices(2, 2)));
  await textOf(page.locator(".import-summary")).toMatch(/of floor/);
  await look("Import");
  await press(page, "Cancel");

  await press(page, "Walk");
  await look("Walk");
  const { x, y, width } = await labelled(page, "Touch pad for walking").boundingBox();
  const screen = await page.context().newCDPSession(page);
  await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: x + width / 2, y: y + 8 }] });
  await textOf(labelled(page, "Your position")).toMatch(/^\(([2-9]|1\d)[.\d]*, 10\)/);
  expect(Object.entries(found).filter(([, list]) => list.length > 0)).toEqual([]);
});

test("so do the exported page and the reports", async () => {
  const other = { ...hall, furniture: [{ kind: "stage", at: [10, 10] }] };
  const address = (name, html) => pathToFileURL(scratch.write(name, html)).href;
  const page = await open(address("page.html", await exportRun([hall, other])), PHONE);
  await pause(page);
  await press(page, "Side by side");
  expect(await barriers(page)).toEqual([]);
  const { html, clientHtml } = await diff(hall, other, { seeds: 2 });
  for (const [i, report] of [html, clientHtml].entries()) {
    await page.goto(address(`report-${i}.html`, report));
    expect(await barriers(page)).toEqual([]);
  }
});

test("after Edit is reached by keyboard, the arrows move the selection", async () => {
  const page = await open(EMPTY);
  await dropScene(page, hall);
  await page.getByRole("tab", { name: "Plan" }).focus();
  for (const key of ["Tab", "ArrowRight", "k", "j", "j", "j"]) await page.keyboard.press(key);
  await page.getByRole("heading", { name: "Table 1" }).waitFor();
  for (const key of ["ArrowLeft", "Shift+ArrowLeft"]) await page.keyboard.press(key);
  await nextFrame(page);
  expect(await page.getByRole("tabpanel").getAttribute("aria-label")).toBe("Edit");
  expect((await sceneIn(page)).furniture[0].at).toEqual([8.9, 15]);
});

test("the five steps can be taken with Tab, Enter and the arrows", async () => {
  const page = await open(EMPTY);
  await dropScene(page, { ...hall, populations: [] });
  const nameOfFocus = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  const tabTo = async (name, ...keys) => {
    for (let presses = 0; (await nameOfFocus()) !== name; presses++) {
      expect(presses, `Tabs to ${name}`).toBeLessThan(45);
      await page.keyboard.press("Tab");
    }
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.getByRole("tab", { name: "Plan" }).focus();
  await tabTo("Next: People", "Enter");
  await tabTo("Add a group", "Enter");
  await tabTo("From: add from the list", "ArrowDown");
  await tabTo("Next: Results", "Enter");
  await tabTo("Next: Options", "Enter");
  await tabTo("New option", "Enter");
  await tabTo("Select next", "Enter", "Shift+ArrowUp");
  for (const step of ["People", "Results", "Options", "Share"]) await tabTo(`Next: ${step}`, "Enter");
  const { options } = JSON.parse(await downloaded(page, () => tabTo("Project file", "Enter")));
  expect(options.map(({ scene }) => [scene.populations[0].from, scene.entrances[0].at])).toEqual([
    [["E1"], [1, 10]],
    [["E1"], [1, 11]],
  ]);
});
