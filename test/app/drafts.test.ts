import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fromMenu, labelled, openTab, pause, projectIn, useApp } from "../support/app.js";

const open = useApp();

// Release ae39ba1 stored this draft. Its picture, a File in the browser, is named in its place.
const released = (name: string) => readFileSync(`test/fixtures/released/${name}`);
const draft = JSON.parse(String(released("draft-format-1.json")));
const picture = [...released(draft.underlay.image)];

test("a draft of format 1 opens with its scene and its picture", async () => {
  // A page of the app's origin that runs no app, so that the database is as that release left it.
  const page = await open("?scene=planters");
  const home = new URL("./", page.url()).href;
  await page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto(`${home}blank`);
  await page.evaluate(
    ({ draft, picture }) =>
      new Promise((done, fail) => {
        indexedDB.deleteDatabase("vistawalk");
        const request = indexedDB.open("vistawalk", 1);
        const image = new File([Uint8Array.from(picture)], "plan.png");
        request.onupgradeneeded = () =>
          request.result
            .createObjectStore("drafts")
            .put({ ...draft, underlay: { ...draft.underlay, image } }, draft.id);
        request.onsuccess = () => done(request.result.close());
        request.onerror = () => fail(request.error);
      }),
    { draft, picture },
  );
  // The picture is drawn by WebGL, so the test listens for what is handed to that.
  await page.addInitScript(() => {
    const { prototype } = WebGL2RenderingContext;
    const upload = prototype.texSubImage2D;
    prototype.texSubImage2D = function (...args) {
      const { width, height } = args.at(-1) ?? {};
      document.documentElement.dataset.textures += ` ${width}×${height}`;
      upload.apply(this, args);
    };
  });

  await page.goto(home);
  await page.locator("#splash").waitFor({ state: "detached" });
  expect(JSON.parse(String(await fromMenu(page, "Scene (JSON)")))).toEqual(JSON.parse(draft.text));
  await openTab(page, "Edit");
  const fields = ["x (m)", "y (m)", "width (m)", "rotation (°)"];
  const values = await Promise.all(fields.map((field) => labelled(page, `Picture ${field}`).inputValue()));
  expect(values.map(Number)).toEqual([-1.5, 2, 24, 15]);
  await expect.poll(() => page.locator("html").getAttribute("data-textures"), { timeout: 60_000 }).toMatch(/ 400×200/);
});

test("a draft of format 2 opens with its options, views and history, and a link of the same work opens alike", async () => {
  const project = JSON.parse(String(released("project-1.json")));
  const page = await open(String(released("link-1.txt")).trim());
  await pause(page);
  expect(await projectIn(page)).toEqual(project);
  const stored = JSON.parse(String(released("draft-format-2.json")));
  await page.evaluate(
    (value) =>
      new Promise((done) => {
        indexedDB.open("vistawalk").onsuccess = ({ target }) => {
          const transaction = target.result.transaction("drafts", "readwrite");
          transaction.objectStore("drafts").put(value, value.id);
          transaction.oncomplete = () => done(true);
        };
      }),
    stored,
  );
  await page.goto(new URL(`?work=${stored.id}`, page.url()).href);
  await page.locator("#splash").waitFor({ state: "detached" });
  await pause(page);
  expect(await projectIn(page)).toEqual(project);
  await page.keyboard.press("Control+z");
  expect(await projectIn(page)).toEqual({ ...project, views: [] });
});
