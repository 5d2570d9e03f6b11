import { expect, test } from "vitest";
import {
  clickAt,
  dragTo,
  dropScene,
  EMPTY,
  labelled,
  openTab,
  press,
  sceneIn,
  textOf,
  type,
  useApp,
} from "../support/app.js";
import { rect, room } from "../support/scenes.js";

const open = useApp();

const entrances = [
  { id: "Main St, north", at: [10, 19] },
  { id: "south", at: [10, 1] },
  { id: "east", at: [19, 10] },
];
const groupIn = async (page) => (await sceneIn(page)).populations[0];

test("origins, stops and destinations are pointed at, whatever their names", async () => {
  const page = await open(EMPTY);
  await dropScene(page, room(20, 20, { entrances, zones: [{ id: "café", outline: rect(1, 8, 5, 12) }], duration: 60 }));
  await openTab(page, "People");
  await press(page, "Point at a journey");
  await clickAt(page, [10.2, 18.8]);
  await clickAt(page, [15, 5]);
  await press(page, "Point: Stops");
  await clickAt(page, [3, 10]);
  await type(page, "Minutes at café", "0.5");
  await labelled(page, "From: add from the list").selectOption("east");
  expect(await groupIn(page)).toMatchObject({
    from: ["Main St, north", "east"],
    via: [{ at: "café", stay: 30 }],
    to: [[expect.closeTo(15, 0), expect.closeTo(5, 0)]],
  });
  await textOf(labelled(page, "Legend")).toMatch(/Arrows/);
});

test("flows are pasted, arrivals are drawn, and listed trips are edited", async () => {
  const page = await open(EMPTY);
  await dropScene(page, room(20, 20, { entrances, duration: 600, populations: [{ brain: "shortest", perHour: 60 }] }));
  await openTab(page, "People");
  await press(page, "Grid of flows…");
  const paste = (cell, text) =>
    labelled(page, cell).evaluate((input, copied) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", copied);
      input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  await paste("south to east", "\tSouth\tWest\r\nEast\t5\t6\r\nSouth\t\t7\r\n");
  await textOf(page.getByRole("dialog")).toMatch(/Not pasted: .*West/);
  await paste("south to east", "From\tEast\tSouth\tTotal\r\nMain St, north\t300\t60\t360\r\nEast\t\t0\t0\r\n");
  await textOf(page.getByRole("dialog")).toMatch(/360 people an hour/);
  await labelled(page, "south to east").fill("240");
  await press(page, "Use these flows");
  expect(await groupIn(page)).toMatchObject({
    perHour: 600,
    flows: [
      { from: "Main St, north", to: "south", weight: 60 },
      { from: "Main St, north", to: "east", weight: 300 },
      { from: "south", to: "east", weight: 240 },
    ],
  });

  // The chart's top is twice the present rate, and the stroke runs along its foot for the first half of the run.
  const chart = labelled(page, "Arrivals over the run");
  await chart.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await chart.boundingBox();
  await dragTo(page, [x + 2, y + height - 1], [x + 0.48 * width, y + height - 1]);
  await labelled(page, "Arrivals from 9:30").press("ArrowUp");
  expect((await groupIn(page)).timetable.map(({ count }) => count).join("")).toBe("00000000005555555556");

  await press(page, "Listed trips…");
  await press(page, "Add a trip");
  await labelled(page, "Trip 1, to").selectOption("east");
  await type(page, "Trip 1, start", "soon");
  await textOf(page.getByRole("dialog")).toMatch(/"soon" is no time/);
  await type(page, "Trip 1, start", "12");
  await press(page, "Close");
  expect((await groupIn(page)).trips).toEqual([{ start: 12, from: "Main St, north", to: "east" }]);
});

test("a new group suits a small house, and a jam is warned of", async () => {
  const page = await open(EMPTY);
  const walls = [
    [
      [4, 0],
      [4, 2.6],
    ],
    [
      [4, 3.3],
      [4, 6],
    ],
  ].map((points) => ({ points }));
  await dropScene(page, room(8, 6, { walls, entrances: [{ at: [0.5, 3] }, { at: [7.5, 3] }], duration: 300 }));
  await openTab(page, "People");
  await press(page, "Add a group");
  await press(page, "Go to the end");
  await textOf(labelled(page, "Time")).toBe("5:00 / 5:00");
  await textOf(labelled(page, "Totals")).toMatch(/^[0-2] walking\s+[1-9]\d? arrived/);
  expect(await page.locator(".problems").isVisible()).toBe(false);
  await type(page, "People an hour", "6000");
  await textOf(page.locator(".problems")).toMatch(/People jam: by \d:\d\d, \d+ /);
});

test("errors speak the app's words, and go when they are mended or left", async () => {
  const page = await open(EMPTY);
  await dropScene(
    page,
    room(20, 20, { entrances, populations: [{ name: "Staff", perHour: 60, from: "east", to: "south" }] }),
  );
  await openTab(page, "People");
  await page.getByRole("button", { name: "More" }).first().click();
  await type(page, "In parties of", "9");
  await textOf(page.getByRole("alert")).toBe('Size of parties of the group "Staff" is 9. The limit is 5.');
  await type(page, "In parties of", "2");
  await page.getByRole("alert").waitFor({ state: "detached" });

  await labelled(page, "To: add from the list").selectOption("east");
  await press(page, "Remove south");
  await textOf(page.locator(".problems")).toMatch(
    /cannot run\s+The group "Staff" leads from the entrance "east" .*only to itself\. [^[]*$/,
  );
  await type(page, "Starts at", "noon");
  await textOf(page.getByRole("alert")).toMatch(/^Starts at is "noon"/);
  await labelled(page, "Scene").selectOption("planters");
  await page.getByRole("alert").waitFor({ state: "detached" });
  await page.locator(".problems").waitFor({ state: "hidden" });
});
