import { expect, test } from "vitest";
import {
  clickAt,
  downloaded,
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
import { readJson } from "../support/scenes.js";

const open = useApp();
const RIVERSIDE = [0, 0, 651, 514];

test("a district is forecast, fitted to counts, given a bridge and compared", async () => {
  const page = await open(EMPTY);
  // A short run leaves the processor to the forecast.
  await dropScene(page, { ...readJson("scenes/riverside.json"), duration: 5 });
  await textOf(labelled(page, "Legend")).toMatch(/Relative flow/);
  await openTab(page, "Forecast");
  await press(page, "Use synthetic counts");
  const result = page.getByRole("region", { name: "Result" });
  await textOf(result).toMatch(/agrees well with the 24 counts/);
  expect(String(await downloaded(page, () => press(page, "Gates (CSV)")))).toMatch(/^Bridge,800,/m);

  await openTab(page, "Edit");
  await press(page, "Path");
  for (const end of [
    [422, 209],
    [428, 319],
  ])
    await clickAt(page, end, RIVERSIDE);
  await page.keyboard.press("Enter");
  // A fit that is made now is still of the layout that was counted.
  await openTab(page, "Forecast");
  await type(page, "Counted at Chapel Lane", "33");
  await press(page, "Fit to these counts");
  await page.getByText("fit the counts in the layout as opened").waitFor();
  await textOf(result).toMatch(/new way[^\n]* gains most/);
  const gain = (await result.innerText()).match(/gains most: \S+/)[0];
  expect((await sceneIn(page)).gates.at(-1)).toMatchObject({ id: "Chapel Lane", count: 33 });

  await openTab(page, "Options");
  await press(page, "Compare with the layout as opened");
  await textOf(result).toMatch(/new way[^\n]* gains most[\s\S]*Bridge Street loses most[\s\S]*fitted to 24 counts/);
  await textOf(result).toContain(gain);
  await textOf(labelled(page, "Legend")).toMatch(/gained and lost/);
});
