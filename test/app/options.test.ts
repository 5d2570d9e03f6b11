import { expect, test } from "vitest";
import {
  clickAt,
  dragTo,
  dropScene,
  EMPTY,
  labelled,
  onScreen,
  openTab,
  press,
  projectIn,
  reload,
  textOf,
  type,
  useApp,
} from "../support/app.js";
import { dropFile, dropFiles } from "../support/browser.js";
import { room } from "../support/scenes.js";

const open = useApp();

const hall = (rest = {}) =>
  room(20, 20, {
    name: "Hall",
    furniture: [{ kind: "planter", at: [10, 16], size: [1, 6] }],
    entrances: [
      { id: "west", at: [1, 10] },
      { id: "east", at: [19, 10] },
    ],
    duration: 60,
    populations: [{ brain: "shortest", perHour: 1200 }],
    ...rest,
  });
const movePlanter = async (page) => dragTo(page, await onScreen(page, [10, 16]), await onScreen(page, [10, 10]));

test("options are compared with the people that the user has now, and nothing measured is not no effect", async () => {
  const page = await open(EMPTY);
  await dropScene(page, hall({ populations: [{ brain: "eva", perHour: 1200, lifetime: 2 }] }));
  await openTab(page, "Edit");
  await movePlanter(page);
  await openTab(page, "Options");
  await press(page, "Compare with the layout as opened");
  await textOf(labelled(page, "Result")).toMatch(/^Nothing was measured: nobody arrived/);
  await textOf(labelled(page, "Option A")).toMatch(/A planter.* was moved 6 m south\./);

  await openTab(page, "People");
  await page.getByLabel("Each person").selectOption("takes the shortest path (shortest)");
  await page.getByRole("button", { name: "More" }).first().click();
  await type(page, "Lifetime (s)", "0");
  await openTab(page, "Options");
  expect(await labelled(page, "Result").count()).toBe(0);
  await press(page, "Compare options");
  // Round the planter's end, 3.2 m aside, the 18 m become 19.2.
  await textOf(labelled(page, "Result")).toMatch(
    /^With "Option A", walks are (0\.[89]|1\.\d) m longer[\s\S]*People who arrive\s+1\d\./,
  );
});

test("a gate drawn after an option was made is compared, and a reload keeps the options and the history", async () => {
  const page = await open(EMPTY);
  await dropScene(page, hall());
  await openTab(page, "Options");
  await type(page, "Name of the option", "Today");
  await press(page, "New option");
  await movePlanter(page);
  await press(page, "Gate");
  await clickAt(page, [7, 4]);
  await clickAt(page, [7, 9]);
  await type(page, "Name", 'the "south", side');
  await expect.poll(async () => (await projectIn(page)).options[0].scene.gates[0].id).toMatch(/south/);
  await reload(page);

  await openTab(page, "Options");
  await press(page, "Compare options");
  await textOf(labelled(page, "Result")).toMatch(
    /more people cross the gate "the "south", side": [\d,]+ an hour against 0\./,
  );
  for (let step = 0; step < 3; step++) await page.keyboard.press("Control+z");
  const { options } = await projectIn(page);
  expect(options.map(({ name, scene }) => [name, scene.furniture[0].at, scene.gates])).toEqual([
    ["Today", [10, 16], undefined],
    ["Option A", [10, 16], undefined],
  ]);
});

test("a full store is told of and loses nothing, and a closed tab keeps what was saved", async () => {
  const page = await open(EMPTY);
  await dropScene(page, hall());
  await openTab(page, "Options");
  await press(page, "New option");
  await textOf(labelled(page, "Saving")).toBe("Saved");
  const address = page.url();
  const browser = await page.context().newCDPSession(page);
  const setQuota = (quota) =>
    browser.send("Storage.overrideQuotaForOrigin", { origin: new URL(address).origin, ...quota });
  await setQuota({ quotaSize: 1 });
  await page.evaluate(() => {
    // Chromium asks for room only now and then, so the store is also made to refuse as a full one does.
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      const request = put.apply(this, args);
      if (!window.hasRoom) this.transaction.abort();
      return request;
    };
  });
  await openTab(page, "Options");
  await press(page, "New option");
  await textOf(page.getByRole("alert")).toMatch(/latest changes are not saved/);
  expect((await projectIn(page)).options).toHaveLength(3);
  const namesIn = async (tab) => {
    await tab.goto(address);
    await tab.locator("#splash").waitFor({ state: "detached" });
    return (await projectIn(tab)).options.map(({ name }) => name);
  };
  const other = await page.context().newPage();
  expect(await namesIn(other)).toEqual(["Existing", "Option A"]);

  await setQuota({});
  await page.evaluate(() => Object.assign(window, { hasRoom: true }) && undefined);
  await page.bringToFront();
  await openTab(page, "Options");
  await press(page, "New option");
  await textOf(labelled(page, "Saving")).toBe("Saved");
  expect(await page.getByRole("alert").count()).toBe(0);
  // The tab goes in the middle of the next save.
  await page.keyboard.press("Control+z");
  await page.close();
  expect((await namesIn(other)).join()).toMatch(/^Existing,Option A,Option B(,Option C)?$/);
});

test("scenes dropped together are options, and a project file opens whole", async () => {
  const page = await open(EMPTY);
  const scenes = [hall({ furniture: [], populations: [] }), hall()].map((scene) => JSON.stringify(scene));
  await dropFiles(page, [
    ["2 bare.json", scenes[0]],
    ["1 today.json", scenes[1]],
  ]);
  await textOf(labelled(page, "Option")).toMatch(/1 today\s+2 bare/);
  const project = await projectIn(page);
  expect(project.options.map(({ scene }) => scene.populations[0].perHour)).toEqual([1200, 1200]);
  await dropScene(page, hall({ name: "Another" }));
  await dropFile(page, "hall.project.json", JSON.stringify(project));
  await expect.poll(() => page.title()).toMatch(/^Hall/);
  expect(await projectIn(page)).toEqual(project);
});
