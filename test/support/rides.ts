import { expect } from "vitest";
import { check } from "../../src/index.js";
import { liftDoorsOf } from "../../src/world/lift-doors.js";

/** What stops a run in which one body goes from one place to another. */
export async function tripErrors(scene, from, to, body = "adult") {
  const problems = await check({ ...scene, populations: [{ body, trips: [{ from, to }] }] });
  return problems.filter(({ severity }) => severity === "error").map(({ message }) => message);
}

/** For each lift, the side on which it opens at each stop, such as "SSN". */
export const doorSides = (plan) =>
  liftDoorsOf(plan).map((doors) =>
    doors.map((door) => (door ? "ENWS"[(Math.round((2 * door.facing) / Math.PI) + 8) % 4] : "-")).join(""),
  );

/** Each moving ramp as its start, its end and its speed, to the nearest half metre in plan, from the south up. */
export const belts = ({ ramps }) =>
  ramps
    .filter(({ moving }) => moving)
    .map(({ from, to, moving }) => [
      ...[from, to].map(([x, y, z]) => [Math.round(2 * x) / 2, Math.round(2 * y) / 2, z]),
      moving,
    ])
    .sort(([a], [b]) => a[1] - b[1]);

export const near = (...values) => values.map((value) => expect.closeTo(value, 1));
