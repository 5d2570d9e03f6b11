import { expect, test } from "vitest";
import {
  dragTo,
  dropScene,
  EMPTY,
  labelled,
  nextFrame,
  openTab,
  pause,
  press,
  textOf,
  useApp,
} from "../support/app.js";
import { room } from "../support/scenes.js";

const open = useApp();

const scene = room(20, 20, {
  entrances: [{ at: [1, 10] }, { at: [19, 10] }],
  gates: [{ id: "middle", from: [4, 0], to: [4, 20] }],
  duration: 120,
  populations: [
    {
      from: "E1",
      to: "E2",
      timetable: [
        { start: 0, end: 20, count: 12 },
        { start: 70, end: 90, count: 30 },
      ],
    },
  ],
});

test("a moment looks the same whether it is dragged or played to, and counts follow the interval", async () => {
  const page = await open(EMPTY);
  await dropScene(page, scene);
  const { x, y, width, height } = await labelled(page, "Timeline").boundingBox();
  const at = (seconds) => [x + (width * seconds) / 120, y + height / 2];
  const now = async () => Number(await labelled(page, "Timeline").getAttribute("aria-valuenow"));
  const picture = async () => {
    // A paused figure finishes its stride.
    for (const _ of [1, 2, 3]) await nextFrame(page);
    return page.screenshot({ clip: { x: 200, y: 100, width: 400, height: 330 } });
  };
  await textOf(page.locator(".timeline")).toMatch(/up to [12]\d people at once/);
  await dragTo(page, at(5), at(74));
  const before = await picture();
  await press(page, "Play");
  await expect.poll(now, { timeout: 60_000 }).toBeGreaterThan(76);
  await pause(page);
  const [played, moment] = [await picture(), await now()];
  await dragTo(page, at(119), at(moment - 1));
  while ((await now()) < moment) await page.keyboard.press(".");
  const dragged = await picture();
  expect([await now(), dragged.equals(played), dragged.equals(before)]).toEqual([moment, true, false]);

  await openTab(page, "Maps");
  await textOf(labelled(page, "Counts")).toMatch(/middle\s+42\s+1,260/);
  const handle = await labelled(page, "End of the interval").boundingBox();
  await dragTo(page, [handle.x + 12, handle.y + 8], at(60));
  await textOf(labelled(page, "Counts")).toMatch(/middle\s+12\s+720/);
  await textOf(labelled(page, "Legend")).toMatch(/0:00 to 1:00/);
  await labelled(page, "Start of the interval").press("End");
  await textOf(labelled(page, "Counts")).toMatch(/middle\s+0\s+0/);
});
