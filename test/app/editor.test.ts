import { expect, test } from "vitest";
import {
  dragTo,
  EMPTY,
  fromMenu,
  labelled,
  onScreen,
  openTab,
  press,
  reload,
  sceneIn,
  textOf,
  useApp,
} from "../support/app.js";
import { dropFile } from "../support/browser.js";
import { room } from "../support/scenes.js";

const open = useApp();

async function widestSwerve(page) {
  await textOf(labelled(page, "Time")).toBe("0:30 / 0:30");
  const rows = String(await fromMenu(page, "Traces (CSV)"))
    .trim()
    .split("\n")
    .slice(1);
  return Math.max(...rows.map((row) => Math.abs(row.split(",")[3] - 10)));
}

test("a planter moved across a route bends the traces; undo and a reload keep the work", async () => {
  const page = await open(EMPTY);
  const scene = room(20, 20, {
    name: "Route",
    furniture: [{ kind: "planter", at: [10, 15], rotation: 90 }],
    duration: 30,
    populations: [{ brain: "vd18s", trips: [{ from: [1, 10], to: [19, 10] }] }],
  });
  await dropFile(page, "route.json", JSON.stringify(scene));
  await expect.poll(() => page.title()).toMatch(/^Route/);
  await openTab(page, "Edit");
  await press(page, "Go to the end");
  expect(await widestSwerve(page)).toBe(0);

  await dragTo(page, await onScreen(page, [10, 15]), await onScreen(page, [10, 10]));
  await expect.poll(() => widestSwerve(page), { timeout: 60_000 }).toBeGreaterThan(1);
  await press(page, "Undo");
  await expect.poll(() => widestSwerve(page), { timeout: 60_000 }).toBe(0);
  await page.keyboard.press("Control+Shift+Z");

  await dropFile(page, "broken.json", "{");
  await textOf(page.getByRole("alert")).toMatch(/broken.json/);
  await reload(page);
  expect(await sceneIn(page)).toMatchObject({ name: "Route", furniture: [{ kind: "planter", at: [10, 10] }] });
});

test("a scene can be built by keyboard, and its problems show", async () => {
  const page = await open(EMPTY);
  await press(page, "Draw on an empty floor");
  const type = async (tool, ...points) => {
    await page.getByRole("button", { name: tool, exact: true }).press("Enter");
    for (const point of points) {
      await labelled(page, "Type a point").fill(point);
      await page.keyboard.press("Enter");
    }
  };
  await type("Wall", "5, 0", "@0, 8", "");
  await type("Entrance", "12, 10");
  await type("Table", "12, 10");
  await textOf(page.locator(".problems")).toMatch(/The entrance "E1" at \(12, 10\) is inside table 1\b/);
  await labelled(page, "The scene").focus();
  for (const key of ["Escape", "j", "j", "Shift+ArrowUp", "[", "Control+d"]) await page.keyboard.press(key);
  await page.locator(".problems").waitFor({ state: "attached" });
  expect(await sceneIn(page)).toMatchObject({
    walls: [
      {
        points: [
          [5, 0],
          [5, 8],
        ],
      },
    ],
    furniture: [
      { at: [12, 11], rotation: 15 },
      { at: [13, 10], rotation: 15 },
    ],
  });
});

test("a picture is scaled by two points, and is still there after a reload", async () => {
  const page = await open(EMPTY);
  await dropFile(
    page,
    "plan.png",
    await page.screenshot({ clip: { x: 0, y: 0, width: 400, height: 200 }, scale: "css" }),
  );
  for (const x of [100, 300]) await labelled(page, "The picture").click({ position: { x, y: 50 } });
  await page.keyboard.type("10");
  await press(page, "Trace a new scene");
  await expect.poll(() => page.url()).toMatch(/work=/);
  await page.reload();
  await openTab(page, "Edit");
  expect(Number(await labelled(page, "Picture width (m)").inputValue())).toBeCloseTo(20, 0);
});
