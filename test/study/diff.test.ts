import { join } from "node:path";
import { parseHTML } from "linkedom";
import { afterAll, expect, test } from "vitest";
import { diff as diffOf } from "../../src/index.js";
import { readJson, rect, room, scratchFolder, vistawalk } from "../support/scenes.js";

const scratch = scratchFolder();
afterAll(scratch.clear);

function diff(a, b, ...options) {
  const out = scratch.path();
  expect(vistawalk("diff", a, b, ...options, "--out", out).status).toBe(0);
  return readJson(join(out, "diff.json"));
}

test("the plaza against itself shows no effect", () => {
  const { effect, gates, arrivals } = diff("plaza", "plaza", "--seeds", 3);
  expect(effect).toBe(false);
  for (const { change, interval } of [arrivals, ...gates]) expect([change, ...interval]).toEqual([0, 0, 0]);
});

test("closing a gap turns people from cutting through a group to passing by it", () => {
  const planters = (...ys) => ys.map((y) => ({ kind: "planter", at: [10, y], size: [2, 2], group: "row" }));
  const scene = (name, furniture) =>
    scratch.write(
      name,
      room(20, 20, {
        furniture,
        gates: [{ id: "middle", from: [10, 9], to: [10, 11] }],
        duration: 200,
        populations: [{ brain: "shortest", rate: 0.5, from: [1, 10], to: [19, 10] }],
      }),
    );
  const { effect, length, gates, groups } = diff(
    scene("open.json", planters(8, 12)),
    scene("closed.json", planters(8, 10, 12)),
  );
  expect([effect, gates[0].b, gates[0].clear]).toEqual([true, 0, true]);
  // Round the row's end, 3.2 m aside, the 18 m become 19.2.
  expect(length.change).toBeCloseTo(1.2, 0.7);
  expect([groups.a[0].cutThrough, groups.b[0].cutThrough]).toEqual([expect.closeTo(1, 1), 0]);
});

test("a second layout without the first's entrances is refused", () => {
  expect(vistawalk("diff", "plaza", "planters", "--out", scratch.path())).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^planters: cannot be run with the first scene's people/),
  });
});

const crossing = (rest = {}, population = {}) =>
  room(20, 20, {
    duration: 100,
    populations: [{ brain: "shortest", rate: 0.5, from: [1, 10], to: [19, 10], ...population }],
    ...rest,
  });
const barrier = [{ kind: "planter", at: [10, 11], size: [1, 6] }];

test("a gate or a zone that only one layout has is counted in both, and the client's maps show it", async () => {
  const [gate, zone] = ['<b>"south"</b>', "a & b"];
  const b = crossing({ furniture: barrier, gates: [{ id: gate, from: [10, 0], to: [10, 8] }] });
  const { gates, zones, verdict, changes, clientHtml } = await diffOf(
    crossing({ zones: [{ id: zone, outline: rect(9, 9, 11, 11) }] }),
    b,
  );
  expect([gates[0].a, zones[0].b, gates[0].b > 40, zones[0].a > 40]).toEqual([0, 0, true, true]);
  expect(verdict.details.join()).toContain('More people cross the gate "<b>"south"</b>"');
  expect(changes).toEqual(["A planter was added."]);
  const { document } = parseHTML(clientHtml);
  const labels = [...document.querySelectorAll("svg text")].map(({ textContent }) => textContent);
  expect(labels).toEqual(expect.arrayContaining([`${gate}: 0`, `${zone}: 0`]));
  expect([...document.querySelectorAll("h2")].at(-1).textContent).toBe("Method");
  expect(document.querySelector(".maker").textContent).toMatch(/^\d+ \w+ \d{4} · Layout A and Layout B$/);
  expect(document.querySelectorAll("svg b, td b, .verdict b")).toHaveLength(0);
});

test.each([
  ["nobody sets out", { rate: 0 }, /^Nothing was measured: nobody set out/],
  ["nobody arrives", { lifetime: 2 }, /^Nothing was measured: nobody arrived/],
])("where %s, the verdict is not that there is no effect", async (_, population, headline) => {
  const { verdict, measured } = await diffOf(crossing({}, population), crossing({ furniture: barrier }, population));
  expect([verdict.tone, measured, verdict.headline]).toEqual(["poor", false, expect.stringMatching(headline)]);
});

test("a way round the other side, of the same length, is told as a change of route", async () => {
  const [a, b] = [9, 11].map((y) => crossing({ furniture: [{ ...barrier[0], at: [10, y] }] }));
  const { effect, verdict } = await diffOf(a, b);
  expect([effect, verdict.tone, verdict.headline]).toEqual([false, "fair", expect.stringMatching(/take other routes/)]);
});

test("people who are held in a queue are not said to walk less", async () => {
  const desk = (time) => crossing({ services: [{ id: "desk", at: [6, 10], time }] }, { via: ["desk"], rate: 0.3 });
  const { length, verdict } = await diffOf(desk(1), desk(30));
  expect([length.change < -3, length.clear]).toEqual([true, false]);
  expect(verdict.details.join()).toMatch(/still on their way at the end/);
});

test("journeys by a door that the second layout closes take its nearest, and the verdict says so", async () => {
  const entrances = [
    { id: "west", at: [1, 10] },
    { id: "side", at: [13, 19] },
    { id: "east", at: [19, 10] },
  ];
  const a = crossing({ entrances }, { from: "west", to: "east" });
  const { length, verdict } = await diffOf(a, { ...a, entrances: entrances.slice(0, 2), populations: [] });
  expect(length.b / length.a).toBeCloseTo(15 / 18, 1);
  expect(verdict.details.join()).toMatch(
    /B has no "east", so journeys by it are assumed to use the nearest entrance: "side"/,
  );
});
