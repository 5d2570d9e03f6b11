import { MeshWalk } from "../../geometry/mesh-walk.js";
import type { Network } from "../../world/network/network.js";
import { apart, heightAt } from "../../world/terrain.js";
import { type Cut, spanAt } from "./cuts.js";

/** A short stretch of street, or of a way across open ground. */
export interface Band {
  /** In the scene's coordinates, with heights. */
  from: [x: number, y: number, z: number];
  to: [x: number, y: number, z: number];
  metres: number;
  /** The width of the floor that it stands for. */
  width: number;
}

/** In spacings. */
const LONGEST = 10;

/** The links with no node between their ends (the relative neighbourhood graph), each with a cut across its middle. */
export function bandsOf(network: Network, parts: ReadonlySet<number>): { bands: Band[]; cuts: Cut[] } {
  const { nodes, first, target, metres, navmesh, plan, spacing } = network;
  const walk = new MeshWalk(navmesh.mesh);
  const fromHere = new Float32Array(nodes.length).fill(Infinity);
  const [bands, cuts]: [Band[], Cut[]] = [[], []];
  for (const [i, a] of nodes.entries()) {
    if (!parts.has(navmesh.part[a.site])) continue;
    for (let way = first[i]; way < first[i + 1]; way++) fromHere[target[way]] = metres[way];
    for (let way = first[i]; way < first[i + 1]; way++) {
      const [j, length] = [target[way], metres[way]];
      let isDirect = j > i && length < LONGEST * spacing && length > 0.01;
      for (let back = first[j]; isDirect && back < first[j + 1]; back++)
        isDirect = Math.max(metres[back], fromHere[target[back]]) >= length;
      if (!isDirect) continue;
      const b = nodes[j];
      walk.trace(a.site, a.x, a.y, (a.x + b.x) / 2, (a.y + b.y) / 2);
      const spot = { x: walk.x, y: walk.y, site: walk.polygon };
      const reach = Math.min(1.3 * Math.max(a.room, b.room) + spacing / 5, Math.max(0.6 * length, 1.7 * spacing));
      const { left, right } = spanAt(network, spot, [(a.y - b.y) / apart(a, b), (b.x - a.x) / apart(a, b)], reach);
      cuts.push({ from: left.point, to: right.point, z: heightAt(navmesh, spot), spot, share: 1, isBand: true });
      const [from, to] = [a, b].map((node): Band["from"] => [
        ...plan.toScene([node.x, node.y]),
        heightAt(navmesh, node),
      ]);
      bands.push({ from, to, metres: length, width: left.metres + right.metres });
    }
    for (let way = first[i]; way < first[i + 1]; way++) fromHere[target[way]] = Infinity;
  }
  return { bands, cuts };
}
