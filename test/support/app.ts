import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { dropFile, launchBrowser, openApp, SOFTWARE_GL, serveApp } from "./browser.js";
import { room } from "./scenes.js";

/** Drawing without a graphics card takes most of a test's time. */
const [FRAMES_PER_SECOND, SHARPNESS] = [5, 0.5];

const empty = { project: 1, options: [{ name: "Empty", scene: room(4, 4, { populations: [{ trips: [] }] }) }] };
/** The address of an empty room, which opens soonest. */
export const EMPTY = `#work=${gzipSync(JSON.stringify(empty)).toString("base64url")}`;

/** A browser and the built app for one test file. A test fails if its page reports an error. */
export function useApp() {
  const state = { browser: undefined, server: undefined, pages: [] };
  beforeAll(async () => {
    // The page round the canvas is painted much faster without the simulated graphics card.
    [state.browser, state.server] = await Promise.all([
      launchBrowser([...SOFTWARE_GL, "--disable-gpu-compositing"]),
      serveApp(),
    ]);
  });
  afterEach(async () => {
    const pages = state.pages.splice(0);
    await Promise.all(pages.map((page) => page.context().close()));
    expect(pages.flatMap((page) => page.errors)).toEqual([]);
  });
  afterAll(async () => {
    await state.browser?.close();
    state.server?.stop();
  });
  return async (address = "", viewport = undefined, context = {}) => {
    const { href } = new URL(address, state.server.url);
    const page = await openApp(state.browser, href, viewport, FRAMES_PER_SECOND, {
      deviceScaleFactor: SHARPNESS,
      ...context,
    });
    state.pages.push(page);
    return page;
  };
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const STEP_OF = {
  Open: "Plan",
  Edit: "Plan",
  Maps: "Results",
  Forecast: "Results",
  Visibility: "Results",
  Survey: "Results",
};
export async function openTab(page, name) {
  for (const tab of [STEP_OF[name] ?? [], name].flat()) await page.getByRole("tab", { name: tab, exact: true }).click();
}
export const textOf = (locator) => expect.poll(() => locator.innerText(), { timeout: 60_000 });
export const labelled = (page, name) => page.getByLabel(name, { exact: true });

export async function downloaded(page, act) {
  const [file] = await Promise.all([page.waitForEvent("download"), act()]);
  return readFileSync(await file.path());
}

export async function fromMenu(page, item) {
  await press(page, "Download");
  return downloaded(page, () => press(page, item));
}

export const sceneIn = async (page) => JSON.parse(await fromMenu(page, "Scene (JSON)"));
export const projectIn = async (page) => JSON.parse(await fromMenu(page, "Project: all options and views (JSON)"));
export const nextFrame = (page) => page.evaluate(() => new Promise((drawn) => requestAnimationFrame(drawn)));

export async function type(page, label, text) {
  await labelled(page, label).first().fill(text);
  await page.keyboard.press("Enter");
}

export async function reload(page) {
  await textOf(labelled(page, "Saving")).toBe("Saved");
  await page.reload();
  await page.locator("#splash").waitFor({ state: "detached" });
}

/** Where a point is in the plan view, which frames a floor's south-west and north-east corners. */
export async function onScreen(page, [x, y], [left, bottom, right, top] = [0, 0, 20, 20]) {
  await nextFrame(page);
  const box = await labelled(page, "The scene").boundingBox();
  const perMetre = 0.9 * Math.min(box.height / (top - bottom), box.width / (right - left));
  const [across, up] = [x - (left + right) / 2, y - (bottom + top) / 2];
  return [box.x + box.width / 2 + across * perMetre, box.y + box.height / 2 - up * perMetre];
}

export const clickAt = async (page, point, bounds) => page.mouse.click(...(await onScreen(page, point, bounds)));

export async function dragTo(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

/** Drops a scene, and stops it: drawing takes most of a test's time. */
export async function dropScene(page, scene) {
  await dropFile(page, "scene.json", JSON.stringify({ ...scene, name: scene.name ?? "Dropped" }));
  await expect.poll(() => page.title(), { timeout: 60_000 }).toBe(`${scene.name ?? "Dropped"} · Vistawalk`);
  await pause(page);
}

export const pause = (page) => page.evaluate(() => document.querySelector("[aria-label=Pause]")?.click());
