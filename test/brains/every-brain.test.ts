import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BRAINS } from "../../src/brains/list.js";
import { twoDoors } from "../support/crowds.js";
import { apart, room } from "../support/scenes.js";
import { clutteredRoom, crosses, stepsOf, walk } from "../support/walks.js";

const peopled = (scene, brain) => ({ ...scene, duration: 60, populations: [{ brain, rate: 1, from: "anywhere" }] });

const ATTRACTORS = ["food", "rest", "sign"].map((kind, i) => ({ kind, at: [4 + 5 * i, 7], radius: 3 + 5 * (i >> 1) }));

function otherValues(param) {
  if ("choices" in param) return param.choices.filter((choice) => choice !== param.default);
  if (!("min" in param)) return [!param.default];
  const between =
    typeof param.default === "number" ? [(param.integer ? Math.round : Number)((param.default + param.max) / 2)] : [];
  return [param.min, param.max, ...between].filter((value) => value !== param.default);
}

describe.each(BRAINS.map((brain) => [brain.name, brain]))("%s", (name, brain) => {
  test("never touches a solid or leaves the floor", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(1e6), async (seed) => {
        const { scene, edges } = clutteredRoom(seed);
        const steps = stepsOf((await walk(peopled(scene, name), { seed })).paths);
        expect(steps.filter(([a, b]) => apart(a, b) > 0.1).length).toBeGreaterThan(200);
        expect(steps.filter(([a, b]) => edges.some(([c, d]) => crosses(a, b, c, d)))).toEqual([]);
      }),
      { seed: 2, numRuns: 8 },
    ));

  test("walks alike in national grid coordinates", async () => {
    // Whole cells away, so that the grid lies alike too.
    const [here, there] = await Promise.all(
      [
        [0, 0],
        [530_001, 183_999],
      ].map((offset) => walk(peopled(clutteredRoom(5, offset).scene, name))),
    );
    expect(there.agents).toEqual(here.agents);
    const [x, y] = there.paths.get("1").at(-1);
    expect(apart([x - 530_001, y - 183_999], here.paths.get("1").at(-1))).toBeLessThan(0.002);
  });

  test("repeats with its seed, and not with another", async () => {
    const scene = peopled(clutteredRoom(6).scene, name);
    const [first, again, other] = await Promise.all([4, 4, 5].map((seed) => walk(scene, { seed })));
    expect(again).toEqual(first);
    expect(other.paths).not.toEqual(first.paths);
  });

  test.each(Object.entries(brain.params ?? {}))("changes with %s, which is documented", async (key, param) => {
    let changed = false;
    // Some thresholds are longer than any line in the cluttered room.
    const places = [clutteredRoom(7).scene, room(40, 30), { ...clutteredRoom(7).scene, attractors: ATTRACTORS }];
    const scenes = places.map((place) => peopled(place, name));
    for (const { populations } of scenes) populations.push({ ...populations[0], to: "anywhere" });
    if (name === "commuter") scenes.push({ ...twoDoors(), duration: 10 });
    for (const scene of scenes) {
      if (changed) break;
      const traces = async (params) => JSON.stringify([...(await walk(scene, { params })).paths]);
      const usual = await traces({});
      for (const value of otherValues(param)) changed ||= (await traces({ [key]: value })) !== usual;
    }
    expect(changed).toBe(true);
    expect(["models", "street-life"].map((page) => readFileSync(`docs/${page}.md`, "utf8")).join()).toContain(
      `\`${key}\``,
    );
  });
});

test.each([0, 7, 22.5, 45, 61, 90, 133])("a 0.8 m door is passable at %d°", async (degrees) => {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  const at = (x, y) => [10.13 + x * cos - y * sin, 10.07 + x * sin + y * cos];
  const scene = room(20, 20, {
    walls: [{ points: [at(0, 0.4), at(0, 20)] }, { points: [at(0, -0.4), at(0, -20)] }],
    duration: 60,
    populations: ["shortest", "vd18s"].map((brain) => ({ brain, trips: [{ from: at(-4, 0.1), to: at(4, -0.1) }] })),
  });
  expect((await walk(scene)).summary.arrived).toBe(2);
});
