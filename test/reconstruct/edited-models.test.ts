import { Mesh, Raycaster, Vector3 } from "three";
import { expect, test } from "vitest";
import { importPlan } from "../../src/api/import.js";
import { moved, turned } from "../../src/app/editor/items.js";
import { isDrawn, isSurfaceDrawn, Looks } from "../../src/app/view/looks.js";
import { ringContains } from "../../src/geometry/plane.js";
import { editableModels, revised } from "../../src/reconstruct/revise.js";
import { Plan } from "../../src/scene/plan.js";
import { validateScene } from "../../src/scene/validate.js";
import { box } from "../support/glb.js";
import { office } from "../support/ifc.js";
import { fromGlb, ifcFile } from "../support/models.js";

const { scene: imported } = await importPlan(ifcFile([...office(), ["FURNITURE", [[6, 2, 8, 3, 0, 0.8]]]]));
const looks = new Looks(
  () => {},
  (thrown) => {
    throw thrown;
  },
);

/** The height of what the model shows under a point, once the scene has been saved and opened. */
function topAt(scene, x, y, from = 2.5) {
  const plan = new Plan(validateScene(JSON.parse(JSON.stringify(scene))));
  looks.show(plan.scene.models, plan, "whole", { storey: 0, level: 0, low: -Infinity, high: Infinity });
  looks.object.updateMatrixWorld(true);
  const ray = new Raycaster(new Vector3(...plan.toLocal([x, y]), from), new Vector3(0, 0, -1));
  const hit = ray.intersectObject(looks.object).find(({ object }) => object instanceof Mesh);
  return hit && Math.round(hit.point.z * 100) / 100 + 0;
}

const plainSolids = (scene) => new Plan(scene).solids.filter((solid) => isDrawn(scene, solid, false));
const changed = (scene, [x, y], change) => ({
  ...scene,
  obstacles: scene.obstacles.flatMap(({ drawn, ...item }, i) =>
    item.base < 1 && ringContains(item.outline, x, y) ? change(item) : scene.obstacles[i],
  ),
});
const withDeskMoved = (scene) => changed(scene, [7, 2.5], (desk) => moved(desk, [3, 0]));
const withImprints = (scene, imprints) => ({
  ...scene,
  models: scene.models.map((model) => ({ ...model, meshes: model.meshes.map((mesh) => ({ ...mesh, imprints })) })),
});

test("a moved or turned piece takes its shape along, and scenes that share the model keep their own pictures", () => {
  const scene = withDeskMoved(imported);
  expect([topAt(scene, 7, 2.5), topAt(scene, 10, 2.5), plainSolids(scene)]).toEqual([0, 0.8, []]);
  expect([topAt(imported, 7, 2.5), topAt(imported, 10, 2.5)]).toEqual([0.8, 0]);
  const across = changed(imported, [7, 2.5], (desk) => turned(desk, [7, 2.5], 90));
  expect([topAt(across, 7.8, 2.5), topAt(across, 7, 3.3)]).toEqual([0, 0.8]);
});

test("a deleted piece is gone, and a reshaped one is a plain solid", () => {
  expect(
    topAt(
      changed(imported, [7, 2.5], () => []),
      7,
      2.5,
    ),
  ).toBe(0);
  const taller = changed(imported, [7, 2.5], (desk) => ({ ...desk, height: 1.2 }));
  expect([topAt(taller, 7, 2.5), plainSolids(taller).length]).toEqual([0, 1]);
});

test("part of a wall goes, and the rest of it stays", () => {
  const scene = changed(imported, [5.1, 5], () => []);
  const blocksAt = (shown, y) => {
    topAt(shown, 0, 0);
    const ray = new Raycaster(new Vector3(...new Plan(shown).toLocal([4.5, y]), 1), new Vector3(1, 0, 0), 0, 1);
    return ray.intersectObject(looks.object).some(({ object }) => object instanceof Mesh);
  };
  expect([blocksAt(imported, 5), blocksAt(scene, 5), blocksAt(scene, 0.5)]).toEqual([true, false, true]);
});

test("a changed stair leaves the model, which keeps the floor, the landing and the other flight", () => {
  const ramps = imported.ramps.map(({ drawn, ...ramp }, i) =>
    ramp.from[2] < 1 ? { ...ramp, width: 1 } : imported.ramps[i],
  );
  const scene = { ...imported, ramps };
  const tops = (shown) => [topAt(shown, 9.5, 6), topAt(shown, 11.5, 6), topAt(shown, 9.8, 7.4)];
  expect(tops(imported)).toEqual([0.8, 1.6, 2.2]);
  expect(tops(scene)).toEqual([0, 1.6, 2.2]);
  expect(new Plan(scene).surfaces.filter((surface) => isSurfaceDrawn(scene, surface))).toHaveLength(1);
});

test("furniture in one merged glTF mesh moves too", async () => {
  const hall = await fromGlb([box(0, 0, 12, 8, -0.2, 0), box(6, 2, 8, 3, 0, 0.8), box(2, 2, 3, 3, 0, 1)], {
    merged: true,
  });
  const scene = withDeskMoved(hall);
  expect([7, 10, 2.5].map((x) => topAt(scene, x, 2.5))).toEqual([0, 0.8, 1]);
});

test("a revision keeps a piece where it was moved to", () => {
  const { scene } = revised(imported, withDeskMoved(withImprints(imported, undefined)));
  expect([topAt(scene, 7, 2.5), topAt(scene, 10, 2.5)]).toEqual([0, 0.8]);
});

test("a scene without imprints is drawn as its model, and gets them when it is edited", () => {
  const old = withImprints(imported, undefined);
  expect([topAt(old, 7, 2.5), plainSolids(old)]).toEqual([0.8, []]);
  const scene = withDeskMoved({ ...old, models: editableModels(old) });
  expect([topAt(scene, 7, 2.5), topAt(scene, 10, 2.5)]).toEqual([0, 0.8]);
});

test.each([undefined, "AAAAAA==", "?"])(
  "an edited scene whose imprints are %s is drawn as solids alone",
  (imprints) => {
    const edited = withDeskMoved(withImprints(imported, imprints));
    const scene = { ...edited, models: editableModels(edited) };
    expect(topAt(scene, 7, 2.5)).toBeUndefined();
    expect(plainSolids(scene)).toHaveLength(new Plan(scene).solids.length);
  },
);
