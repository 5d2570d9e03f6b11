import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchBrowser, openApp, serveApp } from "./browser.js";

const FRAMES_PER_SECOND = 5;

/** A browser and the built app for one test file. A test fails if its page reports an error. */
export function useApp() {
  const state = { browser: undefined, server: undefined, pages: [] };
  beforeAll(async () => {
    [state.browser, state.server] = await Promise.all([launchBrowser(), serveApp()]);
  });
  afterEach(async () => {
    const pages = state.pages.splice(0);
    await Promise.all(pages.map((page) => page.close()));
    expect(pages.flatMap((page) => page.errors)).toEqual([]);
  });
  afterAll(async () => {
    await state.browser?.close();
    state.server?.stop();
  });
  return async (address = "", viewport = undefined) => {
    const page = await openApp(state.browser, new URL(address, state.server.url).href, viewport, FRAMES_PER_SECOND);
    state.pages.push(page);
    return page;
  };
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const openTab = (page, name) => page.getByRole("tab", { name }).click();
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
