import { dropFile, launchBrowser, openApp, serveApp } from "../support/browser.js";
import { readJson, room } from "../support/scenes.js";
import { figure } from "./measure.js";

const SEEKS = 30;

/** Runs in the page: the milliseconds from a press on the timeline until its moment has been handed over to be drawn. */
async function timeSeeks(count) {
  const [track, clock] = ["Timeline", "Time"].map((label) => document.querySelector(`[aria-label=${label}]`));
  const { left, width } = track.getBoundingClientRect();
  track.setPointerCapture = () => {};
  const times = [];
  for (let i = 1; i <= count; i++) {
    await new Promise((rested) => setTimeout(rested, 300));
    const began = performance.now();
    track.dispatchEvent(new PointerEvent("pointerdown", { clientX: left + width * ((i * 0.618034) % 1) }));
    while (clock.ariaBusy === "true") await new Promise((later) => setTimeout(later));
    window.drawNow();
    times.push(performance.now() - began);
  }
  return times;
}

/** Runs in the page: lets the benchmark call for frames, and leaves out the painting, which takes a software renderer seconds. */
function drawOnRequest() {
  for (const name of ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"])
    WebGL2RenderingContext.prototype[name] = () => {};
  let draw;
  window.requestAnimationFrame = (next) => {
    draw = next;
  };
  window.drawNow = () => draw(performance.now());
}

const station = readJson("scenes/station.json");
const trips = Array.from({ length: 5000 }, () => ({ from: "anywhere" }));
const CASES = {
  "the station's hour of 10,000 people": station,
  "an hour with 5,000 people at once": room(150, 100, {
    name: "Crowd",
    duration: 3600,
    grid: 2,
    populations: [{ brain: "particle", params: { solid: false }, trips }],
  }),
};

const [browser, server] = await Promise.all([launchBrowser(), serveApp()]);
try {
  for (const [name, scene] of Object.entries(CASES)) {
    const page = await openApp(browser, `${server.url}?scene=planters`, undefined, 5);
    await page.evaluate(drawOnRequest);
    await dropFile(page, "scene.json", JSON.stringify(scene));
    const until = (holds) => page.waitForFunction(holds, scene.name, { polling: 250, timeout: 300_000 });
    await until((title) => document.title.startsWith(title));
    await page.keyboard.press("e");
    await until(() => document.querySelector("[aria-label=Time]").ariaBusy === "false");
    const times = await page.evaluate(timeSeeks, SEEKS);
    figure(`the slowest of ${SEEKS} jumps in ${name}`, Math.max(...times) / 1000, "s", {
      atMost: 0.2,
      note: `median ${Math.round(times.sort((a, b) => a - b)[SEEKS / 2])} ms`,
    });
    const devTools = await page.context().newCDPSession(page);
    await devTools.send("HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize } = await devTools.send("Runtime.getHeapUsage");
    figure("  the page's memory", (usedSize + backingStorageSize) / 1e6, "MB", { atMost: 600 });
    await page.context().close();
  }
} finally {
  await browser.close();
  server.stop();
}
