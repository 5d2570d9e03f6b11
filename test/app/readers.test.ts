import { afterAll, expect, test } from "vitest";
import { EMPTY, textOf, useApp } from "../support/app.js";
import { dropFile } from "../support/browser.js";
import { dwg } from "../support/dwg.js";
import { block, dxf, entity, insert } from "../support/dxf.js";
import { pdf, text } from "../support/pdf.js";
import { scratchFolder, vistawalk } from "../support/scenes.js";

const open = useApp();
const scratch = scratchFolder();
afterAll(scratch.clear);

// Each of these answers takes a reading of the whole file by the library, as it is bundled.
const FILES = [
  [
    "empty.dwg",
    dwg(dxf([insert("0", "Note", [0, 0])], { blocks: [block("Note", [entity("TEXT", "0", 40, 1, 1, "A")])] })),
    /model space has no visible lines/,
  ],
  ["minutes.pdf", pdf([[text("Minutes", [9, 9])]]), /page 1 shows no lines/],
];

test("the app's worker reads DWG and PDF", async () => {
  const page = await open(EMPTY);
  for (const [name, bytes, answer] of FILES) {
    await dropFile(page, name, bytes);
    await textOf(page.locator("body")).toMatch(answer);
  }
});

test.each(FILES)("the built command reads %s, and its library prints nothing", (name, bytes, answer) => {
  const { status, stdout, stderr } = vistawalk("import", scratch.write(name, bytes), "--out", scratch.path());
  expect([status, stdout, stderr.trim().split("\n")]).toEqual([2, "", [expect.stringMatching(answer)]]);
});
