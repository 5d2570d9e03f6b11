import { dropFile, launchBrowser, serveApp } from "../support/browser.js";
import { readJson } from "../support/scenes.js";
import { figure } from "./measure.js";

/** Runs in the page: notes when the splash goes, and counts the draw calls of each frame. */
function instrument() {
  const stats = { ready: 0, calls: 0, most: 0 };
  window.stats = stats;
  for (const name of ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"]) {
    const draw = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...args) {
      stats.most = Math.max(stats.most, ++stats.calls);
      return draw.apply(this, args);
    };
  }
  const frame = () => {
    stats.calls = 0;
    requestAnimationFrame(frame);
  };
  frame();
  new MutationObserver((changes) => {
    if (changes.some(({ removedNodes }) => removedNodes[0]?.id === "splash")) stats.ready = performance.now();
  }).observe(document, { childList: true, subtree: true });
}

/** Runs in the page: nudges the selection, and waits until a new run has reached its end. */
function timeAnEdit() {
  const began = performance.now();
  const clock = document.querySelector("[aria-label=Time]");
  const isDone = () => clock.ariaBusy === "false" && clock.value === "3:00 / 3:00";
  return new Promise((done) => {
    new MutationObserver(() => isDone() && done(performance.now() - began)).observe(clock, { attributes: true });
    setTimeout(() => done(Infinity), 20_000);
    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", shiftKey: true }));
  });
}

const [browser, server] = await Promise.all([launchBrowser(), serveApp()]);
try {
  const page = await browser.newPage({ viewport: { width: 1000, height: 640 } });
  page.setDefaultTimeout(120_000);
  await page.addInitScript(instrument);
  const sizes = new Map();
  page.context().on("response", (response) =>
    sizes.set(
      response.url(),
      response.body().then(({ length }) => length),
    ),
  );
  await page.goto(server.url);
  await page.waitForFunction(() => window.stats.ready);
  const bytes = (await Promise.all(sizes.values())).reduce((sum, size) => sum + size, 0);
  figure("what the app loads to start, uncompressed", bytes / 1e6, "MB", { atMost: 6.25 });
  figure(
    "the app, from its address to the plaza running",
    (await page.evaluate(() => window.stats.ready)) / 1000,
    "s",
    { atMost: 2 },
  );

  await page.getByRole("tab", { name: "Edit" }).click();
  await page.getByRole("button", { name: "Go to the end" }).click();
  await page.getByText("3:00 / 3:00").waitFor();
  await page.getByLabel("The scene").focus();
  for (let i = 0; i < 25; i++) await page.keyboard.press("j");
  await page.getByText("Cafe-set 1").waitFor();
  const edits = [];
  for (let i = 0; i < 5; i++) {
    await page.waitForTimeout(1500);
    edits.push(await page.evaluate(timeAnEdit));
  }
  figure(
    "moving a table in the plaza, until the whole run is shown again",
    edits.sort((a, b) => a - b)[2] / 1000,
    "s",
    { atMost: 1 },
  );

  const plaza = readJson("scenes/plaza.json");
  const trips = Array.from({ length: 2000 }, () => ({ from: "anywhere" }));
  await dropFile(
    page,
    "crowd.json",
    JSON.stringify({ ...plaza, duration: 20, populations: [{ brain: "eva", trips }] }),
  );
  await page.getByText("2,000 walking").waitFor();
  await page.waitForTimeout(3000);
  figure(
    "draw calls in a frame with 2,000 agents, shadows included",
    await page.evaluate(() => window.stats.most),
    "",
    { atMost: 99 },
  );
} finally {
  await browser.close();
  server.stop();
}
