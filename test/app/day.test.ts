import { expect, test } from "vitest";
import { EMPTY, fromMenu, labelled, openTab, press, textOf, type, useApp } from "../support/app.js";
import { dropFile } from "../support/browser.js";
import { twoFloors } from "../support/buildings.js";

const open = useApp();

test("a desk with its queue, a lift and an escalator are placed, given people, and reported on", async () => {
  const page = await open(EMPTY);
  const population = { name: "Guests", perHour: 240, from: "street", to: "gallery" };
  await dropFile(page, "two.json", JSON.stringify(twoFloors({}, [population], { clock: "09:00", duration: 240 })));
  await textOf(page.locator(".problems")).toMatch(/unreachable/);
  const place = async (tool, ...points) => {
    await press(page, tool);
    for (const point of points) {
      await labelled(page, "Type a point").fill(point);
      await page.keyboard.press("Enter");
    }
  };
  await openTab(page, "Edit");
  await place("Lift", "22, 3");
  await type(page, "Capacity", "5");
  await place("Escalator", "10, 10", "17, 10");
  await place("Desk or till", "8, 4");
  await labelled(page, "Guests").first().click();
  await place("Queue", "7, 4", "2, 4", "");
  await labelled(page, "Selection").getByLabel("Name").fill("tickets");
  await page.keyboard.press("Enter");
  await textOf(labelled(page, "Legend")).toMatch(/Server: busy/);

  await openTab(page, "People");
  for (const name of ["More", "Timetable", "Add a timetable band"])
    await page.getByRole("button", { name }).first().click();
  await type(page, "Start", "09:02");
  await expect.poll(() => labelled(page, "End").inputValue()).toBe("09:03");
  expect(JSON.parse(await fromMenu(page, "Scene (JSON)"))).toMatchObject({
    lifts: [{ at: [22, 3], stops: [0, 4], capacity: 5 }],
    ramps: [{ from: [10, 10, 0], to: [17, 10, 4], moving: 0.5 }],
    services: [
      {
        id: "tickets",
        queue: [
          [7, 4],
          [2, 4],
        ],
      },
    ],
    populations: [{ via: ["tickets"], timetable: [{ start: 120, end: 180, count: 20 }] }],
  });
  await openTab(page, "Maps");
  await press(page, "Make the report");
  await textOf(labelled(page, "Result")).toMatch(/A journey takes[\s\S]*"tickets" does not keep up/);
  await textOf(labelled(page, "Totals")).toMatch(/\d+ waiting/);
});
