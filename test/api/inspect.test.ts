import { expect, test } from "vitest";
import { Follower } from "../../src/api/live/follower.js";
import { withSimulation } from "../../src/api/run.js";
import { readScene } from "../../src/index.js";
import { rect, room } from "../support/scenes.js";

const sceneOf = (brain) =>
  readScene(
    room(40, 20, {
      obstacles: [{ outline: rect(10, 6, 12, 14), height: 0.7 }],
      populations: [
        { brain, params: /eva|los|vd18s/.test(brain) ? { steps: 0 } : {}, trips: [{ from: [3, 10], to: [38, 10] }] },
      ],
    }),
  );

const frameAfter = (brain, ticks, selected) =>
  withSimulation(sceneOf(brain), {}, async (simulation) => {
    const { inspection } = await new Follower(simulation).follow({ until: ticks, serial: selected }, Infinity);
    const { x, y } = simulation.state.parts.motion;
    return { inspection, agents: simulation.state.troops[0].members.map((entity) => [x[entity], y[entity]]) };
  });

test.each([
  ["shortest", [], ["eye", "ground"]],
  ["eva", ["ground"], ["eye"]],
  ["commuter", ["ground"], ["eye", "ground"]],
  ["vd18s", ["eye", "ground"], ["eye"]],
  ["eva-graph", ["cells"], []],
  ["los", ["bin"], []],
  ["threshold", ["bin"], []],
  ["particle", [], ["cells"]],
])("%s is shown to use %j, with %j as a preview, and walks as if unwatched", async (brain, used, previews) => {
  const { inspection, agents } = await frameAfter(brain, 4, 0);
  const { rays, cells } = inspection;
  const shown = [...rays, ...(cells.points.length > 0 ? [{ ...cells, kind: "cells" }] : [])];
  const kinds = (preview) => shown.filter(({ isPreview }) => isPreview === preview).map(({ kind }) => kind);
  expect([kinds(false), kinds(true)]).toEqual([used, previews]);
  expect(agents).toEqual((await frameAfter(brain, 4)).agents);
});

test("the rays shown are the ones cast: eight for threshold, and a route for shortest", async () => {
  expect((await frameAfter("threshold", 4, 0)).inspection.rays[0].ends).toHaveLength(8);
  // Local coordinates have their origin in the middle of the room.
  expect((await frameAfter("shortest", 4, 0)).inspection.route.at(-1)).toEqual([18, 0, 0]);
});
