import { afterEach, expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { ConvexMesh } from "../../src/geometry/convex-mesh.js";
import { readScene } from "../../src/index.js";
import { resolveBody } from "../../src/scene/body.js";
import { Plan } from "../../src/scene/plan.js";
import { PARAMS } from "../../src/world/detour-mesh.js";
import { GroundRays } from "../../src/world/ground-rays.js";
import { MOST_POLYGONS, Navmesh } from "../../src/world/navmesh.js";
import { DIRECT } from "../../src/world/ray-casters.js";
import { mean, rect } from "../support/scenes.js";
import { clutteredRoom } from "../support/walks.js";

const navmesh = new Navmesh(new Plan(readScene(clutteredRoom(3).scene)), resolveBody());
const layouts = [{ ...DIRECT }, { ...PARAMS }];
afterEach(() => {
  Object.assign(DIRECT, layouts[0]);
  Object.assign(PARAMS, layouts[1]);
});

async function cast() {
  const [rays, random] = [await GroundRays.create(navmesh), seededRandom(1)];
  const found = Array.from({ length: 500 }, () => {
    const { x, y, site } = navmesh.pointIn(Math.floor(random() * navmesh.mesh.polygonCount), random);
    const share = rays.cast(site, x, y, x + 6 * random() - 3, y + 6 * random() - 3);
    return [share, share === 1 ? rays.endSite : -1];
  });
  rays.dispose();
  return { way: rays.way, found };
}

test.each([
  ["the symbol is gone", DIRECT, { symbol: "_renamed" }, "public"],
  ["the hit's path has moved", DIRECT, { path: 4 }, "public"],
  ["the hit's count has moved", DIRECT, { pathCount: 7 }, "public"],
  ["the mesh's fields have moved", PARAMS, { polys: 3, polyFlags: 2 }, "traced"],
])("if %s, rays take a slower way to the same answers", async (_, layout, change, way) => {
  const usual = await cast();
  expect(usual.way).toBe("direct");
  expect(usual.found.filter(([share]) => share < 1).length).toBeGreaterThan(100);
  Object.assign(layout, change);
  expect(await cast()).toEqual({ way, found: usual.found.map(([share, site]) => [expect.closeTo(share, 3), site]) });
});

test("a mesh with more polygons than Detour can number is traced", async () => {
  // Islands of floor, each one polygon, which is the quickest way to so many.
  const side = Math.ceil(Math.sqrt(MOST_POLYGONS + 1));
  const squares = Array.from({ length: side * side }, (_, i) => {
    const [x, y] = [3 * (i % side), 3 * Math.floor(i / side)];
    return rect(x, y, x + 2, y + 2);
  });
  const mesh = new ConvexMesh(squares);
  const centres = Float64Array.from({ length: 2 * mesh.polygonCount }, (_, i) =>
    mean(mesh.corners(i >> 1).map((corner) => corner[i % 2])),
  );
  const rays = await GroundRays.create({ mesh, centres });
  const last = mesh.polygonCount - 1;
  const [x, y] = centres.subarray(2 * last);
  expect(last).toBeGreaterThanOrEqual(MOST_POLYGONS);
  expect(rays.cast(last, x + 0.5, y, x + 2.5, y)).toBeCloseTo(0.25, 2);
  expect([rays.cast(last, x + 0.5, y, x, y + 0.5), rays.endSite]).toEqual([1, last]);
});
