import { theBest } from "../../base/lists.js";
import { rounded } from "../../base/words.js";
import { convexHull } from "../../geometry/hull.js";
import { between, distance, type Point } from "../../geometry/plane.js";
import { placeIdsOf } from "../../scene/references.js";
import type { Scene } from "../../scene/schema.js";
import { mainParts } from "../../world/nearest-floor.js";
import type { Network } from "../../world/network/network.js";
import type { Node } from "../../world/network/nodes.js";
import { apart, heightAt } from "../../world/terrain.js";

/** In spacings: ways out that are nearer together than this are one. */
const TOGETHER = 4;

/**
 * Entrances for a plan that has none: people come from all round it, each by the nearest street.
 * A way in weighs as much as the metres of the plan's outline that it serves.
 */
export function edgeEntrances({ nodes: all, plan, navmesh, spacing }: Network): Scene["entrances"] {
  const parts = mainParts(plan, navmesh);
  const nodes = all.filter(({ site, room, area }) => parts.has(navmesh.part[site]) && area > 0 && room >= spacing / 15);
  const hull = convexHull(nodes.map(({ x, y }): Point => [x, y]));
  const served = new Map<Node, number>();
  for (const [i, from] of hull.entries()) {
    const to = hull[(i + 1) % hull.length];
    const count = Math.ceil(distance(from, to) / spacing);
    for (let part = 0; part < count; part++) {
      const [x, y] = between(from, to, (part + 0.5) / count);
      const nearest = theBest(nodes, (node) => -apart(node, { x, y }));
      served.set(nearest, (served.get(nearest) ?? 0) + distance(from, to) / count);
    }
  }
  const ways = new Map<Node, number>();
  for (const [node, metres] of [...served].sort((a, b) => b[1] - a[1])) {
    const way = [...ways.keys()].find((other) => apart(other, node) < TOGETHER * spacing) ?? node;
    ways.set(way, (ways.get(way) ?? 0) + metres);
  }
  const taken = new Set(placeIdsOf(plan.scene));
  let number = 0;
  const freeId = (): string => (taken.has(`edge ${++number}`) ? freeId() : `edge ${number}`);
  return [...ways].map(([node, metres]) => ({
    id: freeId(),
    at: [...plan.toScene([node.x, node.y]), ...(navmesh.isFlat ? [] : [heightAt(navmesh, node)])].map((value) =>
      rounded(value),
    ),
    width: rounded(Math.min(2 * node.room, spacing), 1),
    weight: rounded(metres, 1),
  }));
}
