import Flatbush from "flatbush";
import { MeshWalk } from "../../geometry/mesh-walk.js";
import { between, distance, type Point, side } from "../../geometry/plane.js";
import type { Scene } from "../../scene/schema.js";
import { nearestSpot } from "../../world/nearest-floor.js";
import type { Network } from "../../world/network/network.js";
import { apart, heightAt, type Spot } from "../../world/terrain.js";

/** A line across the floor at which people are counted, in the plan's coordinates. */
export interface Cut {
  from: Point;
  to: Point;
  z: number;
  /** Where it meets the floor; absent if it does not. */
  spot?: Spot;
  /** How much of what crosses the line is counted. */
  share: number;
  /** At a junction, a band's cut must not count those who only pass along it. */
  isBand?: boolean;
}

/** In spacings: how far a cut reaches to each side for the edge of the floor. */
const REACH = 1.7;
/** A link this far above or below a cut passes it by. */
const OTHER_LEVEL = 1.9;
/** The sine of the least angle at which a band is crossed. */
const GLANCING = 0.4;
/** A gate that spans this much of a street spans it all. */
const WHOLE = 0.75;
/** A gate that begins this near to one side of a street, in spacings, spans that side's pavement. */
const BY_THE_WALL = 0.15;

/** Where a line is on the floor, as near its middle as can be. */
export function spotOn({ navmesh }: Network, from: Point, to: Point, z: number): Spot | undefined {
  for (const share of [0.5, 0.35, 0.65, 0.2, 0.8, 0.05, 0.95]) {
    const spot = navmesh.at(between(from, to, share), z);
    if (spot) return spot;
  }
}

/** The floor on both sides of a spot, along a unit vector. */
export function spanAt({ navmesh, spacing }: Network, spot: Spot, [x, y]: Point, reach = REACH * spacing) {
  const walk = new MeshWalk(navmesh.mesh);
  const [left, right] = [-reach, reach].map((by) => {
    const share = walk.trace(spot.site, spot.x, spot.y, spot.x + by * x, spot.y + by * y);
    return { point: [walk.x, walk.y] as Point, metres: share * reach, isWall: share < 1 };
  });
  return { left, right };
}

/** The narrowest that the floor is just before and after a spot, so that a junction does not count as a wide street. */
function streetWidth(network: Network, spot: Spot, [x, y]: Point): number {
  const walk = new MeshWalk(network.navmesh.mesh);
  const widths = [-1, -0.5, 0, 0.5, 1].flatMap((share) => {
    const by = share * network.spacing;
    if (walk.trace(spot.site, spot.x, spot.y, spot.x - by * y, spot.y + by * x) < 1) return [];
    const { left, right } = spanAt(network, { x: walk.x, y: walk.y, site: walk.polygon }, [x, y]);
    return left.metres + right.metres;
  });
  return Math.min(...widths);
}

/**
 * Trips keep to the middle of a street, and would miss a gate on its pavement. So a gate that stops short counts its
 * share of all who pass between the edges of the floor.
 */
export function cutOfGate(network: Network, gate: Scene["gates"][number]): Cut {
  const { plan, navmesh, spacing } = network;
  const [from, to] = [plan.toLocal(gate.from), plan.toLocal(gate.to)];
  const length = distance(from, to);
  const z = gate.from[2] ?? plan.heightOf(between([gate.from[0], gate.from[1]], [gate.to[0], gate.to[1]], 0.5).slice());
  const spot = spotOn(network, from, to, z);
  if (!spot)
    return {
      from,
      to,
      z,
      spot: nearestSpot(navmesh, between(from, to, 0.5), z, undefined, length / 2)?.spot,
      share: 1,
    };
  const along: Point = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  if (length >= WHOLE * streetWidth(network, spot, along)) return { from, to, z, spot, share: 1 };
  const { left, right } = spanAt(network, spot, along);
  const [before, after] = [distance(from, [spot.x, spot.y]), distance(to, [spot.x, spot.y])];
  const gaps = [Math.max(0, left.metres - before), Math.max(0, right.metres - after)];
  const covered = 1 - (gaps[0] + gaps[1]) / (left.metres + right.metres);
  const sides = [left, right].filter(({ isWall }, i) => isWall && gaps[i] <= BY_THE_WALL * spacing).length;
  const least = left.isWall && right.isWall ? sides / 2 : 0;
  return {
    from: gaps[0] > 0 ? left.point : from,
    to: gaps[1] > 0 ? right.point : to,
    z: heightAt(navmesh, spot),
    spot,
    share: Math.max(covered, spacing >= 8 ? least : 0),
  };
}

/** For each cut, the links that cross it. */
export function linksAcross({ nodes, ends, navmesh, linkCount }: Network, cuts: readonly Cut[]): Int32Array[] {
  if (cuts.length === 0) return [];
  const tree = new Flatbush(cuts.length);
  const { min, max } = Math;
  for (const { from, to } of cuts)
    tree.add(min(from[0], to[0]), min(from[1], to[1]), max(from[0], to[0]), max(from[1], to[1]));
  tree.finish();
  const crossing = cuts.map((): number[] => []);
  const walk = new MeshWalk(navmesh.mesh);
  for (let link = 0; link < linkCount; link++) {
    const a = nodes[ends[2 * link]];
    const b = nodes[ends[2 * link + 1]];
    for (const i of tree.search(min(a.x, b.x), min(a.y, b.y), max(a.x, b.x), max(a.y, b.y))) {
      const { from, to, z, isBand } = cuts[i];
      const before = side(from[0], from[1], to[0], to[1], a.x, a.y);
      const after = side(from[0], from[1], to[0], to[1], b.x, b.y);
      if (before > 0 === after > 0) continue;
      if (side(a.x, a.y, b.x, b.y, from[0], from[1]) > 0 === side(a.x, a.y, b.x, b.y, to[0], to[1]) > 0) continue;
      if (isBand && Math.abs(before - after) < GLANCING * distance(from, to) * apart(a, b)) continue;
      if (!navmesh.isFlat) {
        const share = before / (before - after);
        walk.trace(a.site, a.x, a.y, a.x + share * (b.x - a.x), a.y + share * (b.y - a.y));
        if (Math.abs(navmesh.height(walk.polygon, walk.x, walk.y) - z) > OTHER_LEVEL) continue;
      }
      crossing[i].push(link);
    }
  }
  return crossing.map((links) => Int32Array.from(links));
}
