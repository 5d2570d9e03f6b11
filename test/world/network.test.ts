import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { MeshWalk } from "../../src/geometry/mesh-walk.js";
import { BODIES } from "../../src/scene/body.js";
import { Plan } from "../../src/scene/plan.js";
import { validateScene } from "../../src/scene/validate.js";
import { networkOf } from "../../src/world/network/of.js";
import { Search } from "../../src/world/network/search.js";
import { World } from "../../src/world/world.js";
import { apart, rect, room } from "../support/scenes.js";

function blocks(seed) {
  const random = seededRandom(seed);
  const obstacles = Array.from({ length: 25 }, () => {
    const [x, y] = [300 * random(), 200 * random()];
    return { outline: rect(x, y, x + 10 + 60 * random(), y + 10 + 40 * random()), height: 9 };
  });
  return room(340, 230, { obstacles });
}
const worldOf = (scene) => new World(new Plan(validateScene(scene)));

test.each([1, 2, 3])("links are the clear lines, and join all that the floor does (seed %i)", (seed) => {
  const world = worldOf(blocks(seed));
  const network = networkOf(world);
  const { nodes, navmesh, first, target } = network;
  const walk = new MeshWalk(navmesh.mesh);
  for (const [i, a] of nodes.entries()) {
    const clear = [...nodes.keys()].filter(
      (j) => j !== i && walk.trace(a.site, a.x, a.y, nodes[j].x, nodes[j].y) === 1,
    );
    expect([...target.subarray(first[i], first[i + 1])].sort((p, q) => p - q)).toEqual(clear);
  }

  const search = new Search(network, 0);
  search.from({ nodes: [0], metres: [0] });
  for (const [i, node] of nodes.entries()) {
    const way = world.routes(BODIES.adult).find(nodes[0], node);
    expect(Number.isFinite(search.metres[i])).toBe(!!way);
    if (!way) continue;
    const shortest = way.reduce(
      (total, { x, y }, k) => total + apart([x, y], [(way[k - 1] ?? nodes[0]).x, (way[k - 1] ?? nodes[0]).y]),
      0,
    );
    expect(search.metres[i]).toBeGreaterThan(shortest - 0.1);
    expect(search.metres[i]).toBeLessThan(1.25 * shortest + 30);
  }
});

test("a scheme keeps the nodes of the layout that it changes", () => {
  const before = blocks(4);
  const network = networkOf(worldOf(before));
  const [x, y] = network.plan.toScene([network.nodes[0].x + 5, network.nodes[0].y]);
  const kiosk = { outline: rect(x, y, x + 2, y + 2) };
  const after = networkOf(worldOf({ ...before, obstacles: [...before.obstacles, kiosk] }), 15, { like: network });
  const keys = new Set(after.nodes.map(({ key }) => key));
  expect(network.nodes.filter(({ key, area }) => area > 0 && !keys.has(key))).toEqual([]);
});
