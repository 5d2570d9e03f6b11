import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import sirv from "sirv";
import { afterAll, expect, test } from "vitest";
import { EMPTY, fromMenu, labelled, openTab, press, textOf, useApp } from "../support/app.js";
import { dropFile, launchBrowser, serveApp } from "../support/browser.js";
import { room, scratchFolder, vistawalk } from "../support/scenes.js";

const open = useApp();
const scratch = scratchFolder();
afterAll(scratch.clear);

test("it opens on people walking, and runs to the traces that the command line gives", async () => {
  const page = await open();
  await textOf(labelled(page, "Totals")).toMatch(/[1-9]\d walking/);
  await textOf(labelled(page, "Open")).toMatch(/Drop your plan here[\s\S]*try an example/);
  await press(page, "Go to the end");
  await textOf(labelled(page, "Time")).toBe("3:00 / 3:00");
  vistawalk("run", "plaza", "--out", scratch.path("plaza"));
  expect(String(await fromMenu(page, "Traces (CSV)"))).toBe(
    readFileSync(scratch.path("plaza/trajectories.csv"), "utf8"),
  );

  await openTab(page, "Maps");
  await page.getByRole("button", { name: "What is drawn" }).click();
  for (const layer of ["Navmesh", "Gates"]) await page.getByRole("checkbox", { name: layer }).check();
  await textOf(labelled(page, "Legend")).toMatch(/People an hour, across each metre[\s\S]*Gates[\s\S]*Navmesh/);
});

test("a click on an agent shows its rule and fans, and steps go one tick at a time", async () => {
  const page = await open(EMPTY);
  const still = room(20, 20, {
    name: "One",
    duration: 4,
    populations: [{ brain: "vd18s", body: { speed: 0.05 }, trips: [{ from: [10, 10], to: [19, 10] }] }],
  });
  await dropFile(page, "one.json", JSON.stringify(still));
  await textOf(labelled(page, "Time")).toBe("0:04 / 0:04");
  await press(page, "Plan");
  // The view changes with the next frame.
  await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(drawn)));
  await labelled(page, "The scene").click();
  await textOf(labelled(page, "Selected agent")).toMatch(/Agent 1 · vd18s[\s\S]*straight to it/);
  await textOf(labelled(page, "Legend")).toMatch(/Eye fan: a preview[\s\S]*Ground fan: a preview/);

  await openTab(page, "People");
  await page.getByLabel("Each person").selectOption("takes the shortest path (shortest)");
  await press(page, "Agent's eyes");
  await textOf(labelled(page, "Selected agent")).toMatch(/on the shortest path/);
  await textOf(labelled(page, "Legend")).toMatch(/Eye fan: a preview[\s\S]*Ground fan: a preview[\s\S]*Its route/);

  await press(page, "Restart");
  await textOf(labelled(page, "Time")).toBe("0:00 / 0:04");
  await press(page, "One step");
  await textOf(labelled(page, "Totals")).toMatch(/1 walking/);
  await press(page, "One step");
  await textOf(labelled(page, "Time")).toBe("0:01 / 0:04");
});

test("a walk in first person is stopped by a table, and can be recorded", async () => {
  const page = await open(EMPTY);
  const scene = room(10, 4, { name: "Table", entrances: [{ at: [1, 2] }], furniture: [{ kind: "table", at: [4, 2] }] });
  await dropFile(page, "table.json", JSON.stringify(scene));
  await expect.poll(() => page.title()).toMatch(/^Table/);
  await press(page, "Walk");
  await press(page, "Record my walk");
  await page.keyboard.down("w");
  await textOf(labelled(page, "Your position")).toBe("(3.2, 2)");
  await page.waitForTimeout(1000);
  await page.keyboard.up("w");
  await press(page, "Record my walk");
  expect(String(await fromMenu(page, "Your walks (CSV)"))).toMatch(
    /^id,t,x,y,z\nwalk-1,0,1,2,0\n[\s\S]*,3\.\d+,2,0\n$/,
  );
});

test("a bad file gets a message, and the open scene stays", async () => {
  const page = await open("?scene=planters");
  await dropFile(page, "bad.json", JSON.stringify(room(5, 5, { "<b>wals": [] })));
  await textOf(page.getByRole("alert")).toMatch(/bad.json: the scene has an unknown key "<b>wals"/);
  expect(await page.title()).toMatch(/^Across the planters/);
});

test("the built app works as a static site under a sub-path", async () => {
  const files = sirv("dist/app");
  const site = createServer((request, response) => {
    if (!request.url.startsWith("/a/b/")) return response.writeHead(404).end();
    files(Object.assign(request, { url: request.url.slice(4) }), response);
  });
  await once(site.listen(0, "127.0.0.1"), "listening");
  const page = await open(`http://127.0.0.1:${site.address().port}/a/b/`);
  await textOf(labelled(page, "Totals")).toMatch(/[1-9]\d walking/);
  site.close();
});

test("the command opens the scene that it is given", async () => {
  const server = await serveApp(scratch.write("mine.json", room(5, 5, { name: "Mine" })));
  const page = await open(server.url).finally(server.stop);
  expect(await page.title()).toMatch(/^Mine/);
});

test("the command opens a project", async () => {
  const server = await serveApp("test/fixtures/released/project-1.json");
  const page = await open(server.url).finally(server.stop);
  await textOf(labelled(page, "Option")).toMatch(/Existing\s+Option A/);
});

test("without WebGL it says so plainly", async () => {
  const [browser, server] = await Promise.all([launchBrowser(["--disable-3d-apis"]), serveApp()]);
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    await textOf(page.locator("#splash")).toMatch(/WebGL 2 is missing/);
  } finally {
    await browser.close();
    server.stop();
  }
});
