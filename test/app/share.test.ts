import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { ALL_FORMATS, BufferSource, Input } from "mediabunny";
import { afterAll, expect, test } from "vitest";
import { exportRun } from "../../src/index.js";
import {
  downloaded,
  dropScene,
  EMPTY,
  labelled,
  openTab,
  pause,
  press,
  projectIn,
  textOf,
  useApp,
} from "../support/app.js";
import { readJson, room, scratchFolder } from "../support/scenes.js";

const open = useApp();
const scratch = scratchFolder();
afterAll(scratch.clear);

const MARKUP = `</script><img src=x onerror="document.title='run'">&amp;`;
const hall = room(20, 20, {
  name: MARKUP,
  entrances: [{ id: `<b>${MARKUP}`, at: [1, 10] }, { at: [19, 10] }],
  duration: 40,
  populations: [{ brain: "shortest", perHour: 1800 }],
});

test("an exported page plays from disk with no network, can be walked in, and keeps names as text", async () => {
  const html = await exportRun([hall, { ...hall, name: "<i>B</i>", furniture: [{ kind: "table", at: [4, 10] }] }]);
  const page = await open(pathToFileURL(scratch.write("hall.html", html)).href, undefined, { offline: true });
  const shown = await labelled(page, "Time").innerText();
  await textOf(labelled(page, "Time")).not.toBe(shown);
  await textOf(labelled(page, "Totals")).toMatch(/[1-9]\d* walking/);
  await pause(page);
  await textOf(page.locator(".labels")).toContain(`<b>${MARKUP}`);
  expect([await page.title(), await page.locator("h1").innerText()]).toEqual([MARKUP, MARKUP]);
  expect(await page.locator("img, b:has-text('script'), option i").count()).toBe(0);

  await labelled(page, "Heat map").selectOption("movement");
  await textOf(labelled(page, "Legend")).toMatch(/across each metre\s+0\s+[1-9]/);
  await labelled(page, "Option").selectOption("<i>B</i>");
  await press(page, "Walk");
  await page.keyboard.down("w");
  await expect.poll(() => labelled(page, "Your position").textContent(), { timeout: 60_000 }).toBe("(3.2, 10)");
  expect(await labelled(page, "Map of where you are").isVisible()).toBe(true);
  expect(page.requests).toEqual([page.url()]);
});

test("a link carries the work, and one that is damaged or too large is refused", async () => {
  const page = await open(EMPTY);
  await dropScene(page, hall);
  await openTab(page, "Share");
  await press(page, "Save this view");
  await press(page, "Link…");
  const link = await labelled(page, "The link").inputValue();
  await press(page, "Close");
  const project = await projectIn(page);

  const other = await open(link);
  await pause(other);
  expect(await projectIn(other)).toEqual(project);
  const refusal = async (code) => {
    await other.evaluate((hash) => location.assign(hash), `#work=${code}`);
    return textOf(other.getByRole("alert"));
  };
  const code = link.split("#work=")[1];
  const packed = (text) => gzipSync(text).toString("base64url");
  await (await refusal(code.slice(0, -9))).toMatch(/^This link is damaged/);
  await (await refusal(packed(" ".repeat(3e6)))).toMatch(/^This link unpacks to more than the limit of 2 MB/);
  await (await refusal(code.replace(/(?<=.{60})./, (letter) => (letter === "a" ? "b" : "a")))).toMatch(
    /^This link is damaged/,
  );
  const huge = { ...project, options: [{ name: "A", scene: room(9000, 5) }] };
  await (await refusal(packed(JSON.stringify(huge)))).toMatch(/^This link: option "A": floors span 9,000/);
  expect(await projectIn(other)).toEqual(project);

  const crowd = Array.from({ length: 9000 }, (_, i) => ({ start: (i * 0.618034) % 40, from: "E1" }));
  await dropScene(page, { ...hall, name: "Large", duration: 1, populations: [{ trips: crowd }] });
  await press(page, "Link…");
  await textOf(page.getByRole("alert")).toMatch(/too large for a link/);
});

/** Runs in the page: how many of a picture's pixels are near a colour. */
async function countPixels([bytes, colour]) {
  const bitmap = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (c) => c.charCodeAt(0))]));
  const pen = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
  pen.drawImage(bitmap, 0, 0);
  const { data } = pen.getImageData(0, 0, bitmap.width, bitmap.height);
  let count = 0;
  for (let at = 0; at < data.length; at += 4) count += colour.every((value, i) => Math.abs(data[at + i] - value) < 14);
  return count;
}

test("presenting and pictures leave out the warnings, a saved view comes back, and a video has its length", async () => {
  const page = await open(EMPTY, undefined, { deviceScaleFactor: 1 });
  await dropScene(page, {
    ...hall,
    name: "Hall",
    populations: [],
    furniture: [{ kind: "stage", at: [10, 10] }],
    gates: [{ from: [9.9, 10], to: [10.1, 10] }],
  });
  await press(page, "Plan");
  await page.getByText("2 warnings").click();
  await textOf(page.locator(".labels")).toMatch(/! \d/);
  await openTab(page, "Share");
  await labelled(page, "Size").selectOption("Slide, 1920 × 1080");
  const png = await downloaded(page, () => press(page, "Picture (PNG)"));
  expect([png.readUInt32BE(16), png.readUInt32BE(20), String(png.subarray(37, 41))]).toEqual([1920, 1080, "pHYs"]);
  const amber = (picture) => page.evaluate(countPixels, [picture.toString("base64"), [0x96, 0x68, 0x10]]);
  expect([await amber(png), (await amber(await labelled(page, "The scene").screenshot())) > 20]).toEqual([0, true]);

  await press(page, "Save this view");
  await press(page, "Orbit");
  await labelled(page, "Seconds").fill("1");
  const video = await downloaded(page, () => press(page, "Video"));
  const input = new Input({ source: new BufferSource(video), formats: ALL_FORMATS });
  const track = await input.getPrimaryVideoTrack();
  expect([track.displayWidth, (await track.computePacketStats()).packetCount]).toEqual([1280, 24]);

  await press(page, "Present");
  await press(page, "View 1");
  expect(await page.getByRole("button", { name: "Plan", pressed: true }).count()).toBe(1);
  expect([await page.locator(".panel").isVisible(), await page.locator(".problems").isVisible()]).toEqual([
    false,
    false,
  ]);
  await textOf(page.locator(".labels")).not.toMatch(/! \d/);
  await page.keyboard.press("Escape");
  await page.locator(".panel").waitFor();
});

test("the plaza's page is under 5 MB", async () => {
  expect((await exportRun(readJson("scenes/plaza.json"))).length).toBeLessThan(5e6);
});
