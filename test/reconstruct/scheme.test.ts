import { expect, test } from "vitest";
import { diff, importPlan, readScene } from "../../src/index.js";
import { entity, polyline, box as rectangle } from "../support/dxf.js";
import { box, glb } from "../support/glb.js";
import { drawingOf, fault, probed } from "../support/imported.js";
import { rect } from "../support/scenes.js";

const [X, Y] = [529950, 183000];
const at = (x, y) => [X + x, Y + y];
const area = (...corners) => rect(...corners).map(([x, y]) => at(x, y));

/** Streets round a row of three buildings, 20 m deep. A fence and a tree stand before the middle one. */
const district = readScene({
  version: 1,
  crs: "EPSG:27700",
  floors: [{ outline: area(-10, -10, 100, 30), holes: [area(0, 0, 90, 20)] }],
  obstacles: [0, 30, 60].map((x) => ({ outline: area(x, 0, x + 30, 20), height: 12 })),
  walls: [{ points: [at(30, -0.1), at(60, -0.1)], height: 1 }],
  furniture: [
    { kind: "tree", at: at(45, -0.5) },
    { kind: "tree", at: at(10, -2) },
  ],
  entrances: [
    { id: "E1", at: at(45, -9) },
    { id: "E2", at: at(45, 29) },
  ],
  places: [{ id: "Inn", at: at(5, 1), use: "food" }],
  gates: [
    { id: "West", from: at(-10, 10), to: at(0, 10) },
    { id: "East", from: at(90, 10), to: at(100, 10) },
  ],
  duration: 150,
  populations: [{ rate: 0.1, brain: "shortest" }],
});

/** A hall with a door in the middle of its south wall and of its north wall. */
function hall([x, y], width, depth) {
  const side = (sign) => [
    [sign, -depth / 2],
    [(sign * width) / 2, -depth / 2],
    [(sign * width) / 2, depth / 2],
    [sign, depth / 2],
  ];
  return drawingOf([
    rectangle("floor", x - width / 2, y - depth / 2, x + width / 2, y + depth / 2),
    ...[-1, 1].map((sign) =>
      polyline(
        "walls",
        side(sign).map(([dx, dy]) => [x + dx, y + dy]),
      ),
    ),
    ...[-1, 1].map((sign) => entity("POINT", "entrances", 10, x, 20, y + sign * (depth / 2 - 0.5))),
  ]);
}
const across = (scene) => probed(scene).walk(at(45, -9), at(45, 29));
const saidOf = (warnings) => warnings.map(({ message }) => message).join("\n");

test("a hall replaces the building under it, and people cut through", async () => {
  expect(across(district)).toBeGreaterThan(110);
  const { scene } = await importPlan(hall(at(45, 10), 30, 20), { into: district });
  expect(across(scene)).toBeCloseTo(38, 0);
  expect(scene.obstacles).toEqual([district.obstacles[0], district.obstacles[2]]);
  expect([scene.floors[0], ...scene.furniture]).toEqual([district.floors[0], district.furniture[1]]);
  for (const key of ["crs", "gates", "places", "populations", "duration"]) expect(scene[key]).toEqual(district[key]);
  expect(scene.entrances.map(({ id, weight }) => `${id} ${weight}`)).toEqual([
    "E1 1",
    "E2 1",
    "plan E1 0",
    "plan E2 0",
  ]);
  expect((await diff(district, scene, { seeds: 2 })).verdict.headline).toMatch(/changes how people move/);
});

test("one with no place goes where it is put, and paths join its doors to the streets", async () => {
  await expect(importPlan(hall([0, 0], 28, 12), { into: district })).rejects.toThrow(/outside it.*--at 529995,183010/);
  const { scene, warnings } = await importPlan(hall([0, 0], 28, 12), { into: district, at: at(45, 10), rotate: 180 });
  expect(across(scene)).toBeCloseTo(38, 0);
  expect(saidOf(warnings)).toMatch(/joined to the street by a new path, 5 m long/);
  // Turned a quarter, its doors face the neighbours.
  const turned = await importPlan(hall([0, 0], 20, 30), { into: district, at: at(45, 10), rotate: 90 });
  expect([across(turned.scene) > 110, saidOf(turned.warnings)]).toEqual([true, expect.stringMatching(/no clear way/)]);
});

test("a passage cuts through a building and leaves the rest", async () => {
  const { scene } = await importPlan(drawingOf([rectangle("floor", ...at(43, -1), ...at(47, 21))]), { into: district });
  expect([scene.obstacles.length, Math.round(across(scene))]).toEqual([4, 38]);
});

test("a door inside a block gets a passage through what is left of it", async () => {
  const { scene } = await importPlan(hall(at(45, 10), 10, 8), { into: district });
  expect([Math.round(across(scene)), probed(scene).isOpen(at(35, 3))]).toEqual([38, false]);
});

test("a building that is drawn in a GIS brings no floor of its own", async () => {
  const outline = [...area(28, 0, 62, 24), at(28, 0)];
  const feature = {
    type: "Feature",
    properties: { building: "yes", height: 40 },
    geometry: { type: "Polygon", coordinates: [outline] },
  };
  const map = { type: "FeatureCollection", crs: { properties: { name: "EPSG:27700" } }, features: [feature] };
  const { scene } = await importPlan(drawingOf(JSON.stringify(map), "tower.geojson"), { into: district });
  expect(scene.obstacles.map(({ height }) => height)).toEqual([12, 12, 40]);
  expect([scene.floors.length, scene.entrances, probed(scene).isOpen(at(45, 22))]).toEqual([
    1,
    district.entrances,
    false,
  ]);
});

test("a model lands by its map conversion, also in a district that has another system", async () => {
  const { scene } = await importPlan(fault("map-conversion.ifc"), { into: district });
  expect(probed(scene).isOpen(at(45, 3))).toBe(true);
  // The same grid, counted from another corner.
  const crs = "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400030 +y_0=-100000 +datum=OSGB36";
  const other = await importPlan(fault("map-conversion.ifc"), { into: { ...district, crs } });
  expect([at(45, 3), at(75, 3)].map(probed(other.scene).isOpen)).toEqual([false, true]);
  expect(other.scene.models[0].at[0] - scene.models[0].at[0]).toBeCloseTo(30, 1);
});

test("a small model is still furniture", async () => {
  const bench = { name: "bench.glb", bytes: glb([box(0, 0, 2, 0.5, 0, 0.5)]) };
  const { scene } = await importPlan(bench, { into: district, at: at(5, -5), rotate: 30 });
  expect(scene.furniture[2]).toMatchObject({ model: "bench", at: at(5, -5), rotation: 30 });
  await expect(importPlan(bench, { into: district })).rejects.toThrow(/--into and --at/);
});
