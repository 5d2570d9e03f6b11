import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { clickAt, downloaded, EMPTY, labelled, pause, sceneIn, textOf, useApp } from "../support/app.js";
import { dropFile } from "../support/browser.js";
import { scratchFolder, shared } from "../support/scenes.js";
import { describeWithShared } from "../support/walks.js";

const open = useApp();
const scratch = scratchFolder();
afterAll(scratch.clear);

describeWithShared("the tutorial", () => {
  test("leads from a real DWG to two options that differ, a report and a page", { timeout: 240_000 }, async () => {
    const file = { name: "school.dwg", bytes: readFileSync(shared("plans/school-furnished.dwg")) };
    const page = await open(EMPTY);
    await pause(page);
    // Whatever is pressed or typed in must be what the tutorial next sets in bold.
    const bold = [...readFileSync("docs/tutorial.md", "utf8").matchAll(/\*\*(.+?)\*\*/g)].map(([, name]) => name);
    const next = (name) => {
      expect(name).toBe(bold.shift());
      return name;
    };
    const use = async (role, ...names) => {
      for (const name of names)
        await page
          .getByRole(role, { name: next(name), exact: true })
          .last()
          .click();
    };

    await dropFile(page, file.name, file.bytes);
    await use("button", "Import and run");
    await pause(page);
    // Only to know where on the screen things are.
    const scene = await sceneIn(page);
    const [xs, ys] = [0, 1].map((axis) => scene.floors.flatMap(({ outline }) => outline.map((point) => point[axis])));
    const click = (point) => clickAt(page, point, [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]);

    await use("button", "Point at a journey");
    await click(scene.entrances[0].at);
    await click([18, 53.7]);
    await page.getByRole("group", { name: "Group 2" }).waitFor();
    await labelled(page, next("Called")).last().fill("Pupils");
    await labelled(page, next("People an hour")).last().fill("600");
    await use("button", "Peak");
    await textOf(page.getByRole("group", { name: "Pupils" })).toMatch(
      /600 an hour[\s\S]*E1[\s\S]*Up to 1,\d{3} an hour/,
    );

    await use("button", "Next: Results");
    await textOf(labelled(page, "Legend")).toMatch(/People an hour, across each metre/);
    await use("slider", "Timeline");
    await textOf(labelled(page, "Time")).toMatch(/^(4:59|5:0\d) \/ 10:00/);
    await use("tab", "Plan", "Edit");
    await use("button", "Gate");
    await click([27, 55.8]);
    await click([27, 51.8]);

    await use("tab", "Options");
    await use("button", "New option", "Entrance");
    await click([15, 53.7]);
    await use("button", "Planter");
    await click([58, 53.2]);
    await use("tab", "Options");
    await textOf(labelled(page, "Option A")).toMatch(/The entrance "E3" was added\.\s+A planter was added/);
    await use("button", "Compare options");
    await textOf(labelled(page, "Result")).toMatch(
      /^With "Option A", more people cross the gate "G1": [\d,]+ an hour against [\d,]+\.[\s\S]*"E3", which is assumed to draw 33%/,
    );
    await use("button", "Side by side");
    await expect.poll(() => page.locator(".caption").allInnerTexts()).toEqual(["Existing", "Option A"]);

    await use("tab", "Share");
    await use("button", "Save this view", "Report…");
    const report = String(await downloaded(page, () => use("button", "Download report")));
    expect(report).toMatch(
      /\d{4} · Existing and Option A<[\s\S]*more people cross[\s\S]*(<img [\s\S]*){2}>G1: [\d,]+<[\s\S]*Method/,
    );
    await use("button", "Close");
    const exported = await downloaded(page, () => use("button", "Page that plays"));
    expect(bold).toEqual([]);
    await page.goto(pathToFileURL(scratch.write("school.html", exported)).href);
    await textOf(labelled(page, "Totals")).toMatch(/[1-9]\d* walking/);
    await textOf(page.getByRole("banner")).toMatch(/school\s+Existing\s+Option A[\s\S]*View 1/);
  });
});
