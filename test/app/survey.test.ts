import { expect, test } from "vitest";
import { downloaded, labelled, pause, press, textOf, useApp } from "../support/app.js";
import { dropFile, dropFiles } from "../support/browser.js";
import { rect } from "../support/scenes.js";

const open = useApp();

test("dropped tracks are compared, replayed, calibrated and reported", async () => {
  const page = await open("?scene=planters");
  await press(page, "Pause");
  const rows = [1, 2, 3, 4, 5, 6].flatMap((id) => [`${id};0;${id};1`, `${id};4;${id},5;7`, `${id};8;${id};13`]);
  await dropFile(page, "walks.csv", `ID;T;X;Y\n${rows.join("\n")}\n7;;1;1`);
  await textOf(labelled(page, "Result")).toMatch(/vd18s\s+1.00\s+0.245 m[\s\S]*shortest\s+1.00\s+0.245 m/);
  await textOf(labelled(page, "Survey")).toMatch(/walks.csv: 6 tracks[\s\S]*1 row left out/);
  await textOf(labelled(page, "Legend")).toMatch(/ghosts/);

  await press(page, "Calibrate");
  await textOf(labelled(page, "Result")).toMatch(/Cross-validated/);
  expect(String(await downloaded(page, () => press(page, "Download report")))).toMatch(
    /^<!doctype html>[\s\S]*Trip by trip/,
  );
  await press(page, "Send agents on the same trips");
  await textOf(labelled(page, "Totals")).toMatch(/6 (walking|arrived)/);
});

test("a survey is read against the scene that is dropped with it, and outlives a file that cannot be read", async () => {
  const page = await open("?scene=planters");
  await pause(page);
  const far = {
    version: 1,
    name: "Far",
    floors: [{ outline: rect(500, 500, 510, 520) }],
    populations: [{ brain: "shortest", trips: [] }],
  };
  const rows = [1, 2, 3].flatMap((id) => [`${id},0,50${id},501`, `${id},6,50${id},510`, `${id},12,50${id},519`]);
  await dropFiles(page, [
    ["walks.csv", `id,t,x,y\n${rows.join("\n")}`],
    ["far.json", JSON.stringify(far)],
  ]);
  await textOf(labelled(page, "Result")).toMatch(/shortest\s+1.00\s+0(\.00?\d+)? m/);
  expect(await page.title()).toMatch(/^Far/);

  await dropFile(page, "notes.csv", "nothing;of\nany;use");
  await textOf(page.getByRole("alert")).toMatch(/^notes.csv: /);
  await textOf(labelled(page, "Survey")).toMatch(/walks.csv: 3 tracks[\s\S]*shortest/);
  await textOf(labelled(page, "Legend")).toMatch(/ghosts/);
});
