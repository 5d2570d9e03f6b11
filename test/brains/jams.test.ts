import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { check } from "../../src/index.js";
import { cluttered, counterflow, doorway, inTurn, leastGap, toAndFro } from "../support/crowds.js";
import { readJson, rect, room } from "../support/scenes.js";
import { walk } from "../support/walks.js";

/** Half of a scene's trips go to another kind of walker. */
function mixed({ populations: [{ trips }], ...scene }, other) {
  const half = (first) => trips.filter((_, i) => i % 4 < 2 === first);
  return { ...scene, populations: [{ trips: half(true) }, { ...other, trips: half(false) }] };
}

function stairs(floors, ramps, top) {
  const entrances = [
    { id: "down", at: [1, 5, 0], width: 2 },
    { id: "up", at: top, width: 2 },
  ];
  const populations = [{ trips: inTurn(60, 0.5, ["down", "up"]) }];
  return {
    version: 1,
    floors: [{ outline: rect(0, 0, 10, 10) }, ...floors],
    ramps,
    entrances,
    duration: 300,
    populations,
  };
}
const straight = (width) =>
  stairs(
    [{ outline: rect(15, 0, 25, 10), elevation: 3 }],
    [{ from: [10, 5, 0], to: [15, 5, 3], width, steps: 18 }],
    [24, 5, 3],
  );
/** It ends right above its start. */
const dogLeg = (width) =>
  stairs(
    [
      { outline: rect(13, 3.4, 14.3, 6.6), elevation: 1.5 },
      { outline: rect(0, 0, 10, 10), elevation: 3 },
    ],
    [
      { from: [10, 4.2, 0], to: [13, 4.2, 1.5], width, steps: 9 },
      { from: [13, 5.8, 1.5], to: [10, 5.8, 3], width, steps: 9 },
    ],
    [1, 5, 3],
  );

test.each([
  ["commuters in counterflow", counterflow()],
  ["commuters through a door", doorway()],
  ["commuters both ways through a door for one", { ...doorway(0.7, true), duration: 300 }],
  ["the same in ticks of 0.1 s", { ...doorway(0.7, true), tick: 0.1, duration: 300 }],
  ["the same in ticks of 1 s", { ...doorway(0.7, true), tick: 1 }],
  ["commuters who enter where others leave", toAndFro()],
  ["commuters both ways on a stair for one", straight(0.7)],
  ["commuters both ways on a stair for two", straight(1)],
  ["commuters both ways on a dog-leg stair for one", dogLeg(0.75)],
  ["commuters both ways on a dog-leg stair for two", dogLeg(1)],
  ["commuters and passers-by both ways through a door", mixed(doorway(0.9, true), { brain: "passerby" })],
  ["adults and wheelchairs both ways through a door", mixed(doorway(0.9, true), { body: "wheelchair" })],
  ["passers-by in counterflow", counterflow("passerby")],
  ["vd18s agents in counterflow", counterflow("vd18s", { avoidPeople: true })],
])("%s all arrive, and never overlap", async (_, scene) => {
  const { summary, paths } = await walk(scene);
  expect(summary.arrived).toBe(scene.populations.flatMap(({ trips }) => trips).length);
  expect(leastGap(paths)).toBeGreaterThanOrEqual(0.4);
});

test("a steady trickle both ways through a door does not build up", async () => {
  const { summary } = await walk(readJson("test/fixtures/faults/two-way-door.json"));
  expect(summary.arrived / summary.agents).toBeGreaterThan(0.9);
});

test.each([
  ["adult", 0.4],
  ["wheelchair", 0.7],
])("%s commuters from both sides get through any clutter that leaves a way", async (body, width) => {
  for (let seed = 1, walked = 0; walked < 20; seed++) {
    const scene = cluttered(seededRandom(seed), body);
    if ((await check(scene)).some(({ severity }) => severity === "error")) continue;
    const { summary, paths } = await walk(scene, { seed });
    expect(summary.arrived, `seed ${seed}`).toBe(scene.populations[0].trips.length);
    expect(leastGap(paths)).toBeGreaterThanOrEqual(width);
    walked++;
  }
});

test.each([
  [0.401, false],
  [0.42, true],
])("a gap of %s m beside a corner is a way: %s", async (gap, isWay) => {
  const wedge = [
    [4, 0],
    [6, 0],
    [5.05, 4 - gap],
    [4.95, 4 - gap],
  ];
  const scene = room(10, 4, {
    walls: [],
    obstacles: [{ outline: wedge, height: 1 }],
    populations: [{ trips: [{ from: [1, 1], to: [9, 1] }] }],
  });
  const errors = (await check(scene)).filter(({ severity }) => severity === "error");
  expect(errors.length === 0 && (await walk(scene)).summary.arrived).toBe(isWay && 1);
});
