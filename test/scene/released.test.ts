import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check, forecast, readScene } from "../../src/index.js";
import { projectText, readProject } from "../../src/scene/project.js";
import { sceneText } from "../../src/scene/scene-text.js";

// Release ae39ba1 wrote this file. Users have others like it, so it is never edited to suit a change.
const saved = readFileSync("test/fixtures/released/scene-version-1.json");

test("a scene of version 1 opens whole, and is saved again with nothing lost", () => {
  const [scene, written] = [readScene(saved), JSON.parse(String(saved))];
  expect(scene).toMatchObject(written);
  expect(JSON.parse(sceneText(scene))).toEqual(written);
});

test("a scene of version 1 still builds", async () => {
  expect(await check(saved)).toEqual([]);
});

test("a project of format 1 is saved again with nothing lost", () => {
  const text = readFileSync("test/fixtures/released/project-1.json", "utf8");
  expect(JSON.parse(projectText(readProject(text)))).toEqual(JSON.parse(text));
});

test("a fitted district keeps its fit", async () => {
  const text = readFileSync("test/fixtures/released/scene-version-1-fitted.json", "utf8");
  expect(JSON.parse(sceneText(readScene(text)))).toEqual(JSON.parse(text));
  const { gates, isTrusted } = await forecast(text);
  expect(isTrusted).toBe(true);
  for (const [i, { count }] of JSON.parse(text).gates.entries()) expect(gates[i].count / count).toBeCloseTo(1, 0.7);
});
