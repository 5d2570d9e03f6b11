import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import * as rimea from "../support/rimea.js";

const seed = Number(process.env.SEED ?? 1);
const within = (low, high) => (value) => value >= low && value <= high;

test("RiMEA 1: 40 m of corridor at 1.33 m/s take 30 s", async () => {
  expect(await rimea.corridor(run, seed)).toBeCloseTo(40 / 1.33, 1);
});

test("RiMEA 2 and 3: a stair is walked at the speeds given", async () => {
  const { up, down } = await rimea.stairs(run, seed);
  expect([up[0] / 0.55, down[0] / 0.75].every(within(0.95, 1.05))).toBe(true);
});

test("by default, everyone's speeds on a stair are in the ranges that Fruin measured", async () => {
  const { up, down } = await rimea.stairs(run, seed, "adult", 20);
  expect(up.filter((speed) => !within(0.49, 0.7)(speed))).toEqual([]);
  expect(down.filter((speed) => !within(0.6, 1)(speed))).toEqual([]);
  expect(Math.max(...up) - Math.min(...up)).toBeGreaterThan(0.04);
});

test("RiMEA 4: speed falls with density, within 0.35 m/s of Weidmann's curve", async () => {
  const speeds = [];
  for (const density of [0.5, 2, 3.5]) {
    speeds.push(await rimea.speedAt(run, seed, density, 40));
    expect(Math.abs(speeds.at(-1) - 1.34 * (1 - Math.exp(-1.913 * (1 / density - 1 / 5.4))))).toBeLessThan(0.35);
  }
  expect(speeds).toEqual(speeds.toSorted((a, b) => b - a));
});

test("RiMEA 6: 20 people round a corner, and none touches a wall", async () => {
  const { arrived, nearest } = await rimea.corner(run, seed);
  expect(arrived).toBe(20);
  expect(nearest).toBeGreaterThan(0.195);
});

test("RiMEA 7: speeds have the mean and spread asked for, cut off at twice that", async () => {
  const { mean, sd } = await rimea.spreadOfSpeeds(run, seed, 600);
  expect(mean).toSatisfy(within(1.3, 1.38));
  expect(sd).toSatisfy(within(0.88 * 0.26 - 0.025, 0.88 * 0.26 + 0.025));
});

test("RiMEA 9: with half the exits closed, a hall takes about twice as long to empty", async () => {
  const { four, two } = await rimea.halfTheExits(run, seed, 240);
  expect(two / four).toSatisfy(within(1.55, 2.2));
});

test("RiMEA 10: everyone leaves by the exit of their room", async () => {
  expect(await rimea.assignedExits(run, seed)).toEqual({ people: 23, right: 23 });
});

test("RiMEA 12: of two bottlenecks, only the first has a jam", async () => {
  const { first, second, seconds } = await rimea.twoBottlenecks(run, seed);
  expect(first).toBeGreaterThan(45);
  expect(second).toBeLessThan(first / 2);
  expect(seconds).toBeLessThan(180);
});

test("RiMEA 13: a full stair passes about one person a second for each metre", async () => {
  for (const goesUp of [true, false]) expect(await rimea.stairFlow(run, seed, goesUp, 100)).toSatisfy(within(0.8, 1.4));
});
