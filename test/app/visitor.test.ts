import { expect, test } from "vitest";
import { Visitor } from "../../src/app/visitor.js";
import { readScene } from "../../src/index.js";
import { Plan } from "../../src/scene/plan.js";
import { DOWN, twoFloors, UP } from "../support/buildings.js";

test.each([
  ["up the escalator that goes up", 10, 4],
  ["no further than the foot of the one that comes down", 8.5, 0],
])("the user walks %s", (_, y, z) => {
  const plan = new Plan(readScene(twoFloors({ ramps: [UP, DOWN] }, [])));
  const visitor = new Visitor(plan, plan.toLocal([7, y]));
  visitor.heading = 0;
  for (let step = 0; step < 130; step++) visitor.move(0.1, 0);
  expect(visitor.z).toBe(z);
  expect(plan.toScene([visitor.spot.x, 0])[0] > 17).toBe(z > 0);
});
