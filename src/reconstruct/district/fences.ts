import { indexOf } from "../../geometry/areas.js";
import { indexOfSegments, type Line, segmentsOf, simplify } from "../../geometry/lines.js";
import { type Point, pathLength, type Region } from "../../geometry/plane.js";
import {
  among,
  type Feature,
  isSet,
  isUnderground,
  layerOf,
  linesOf,
  lookUp,
  measureWithin,
  pointsOf,
  type Tags,
} from "./features.js";
import { type Link, lengthOf, type Network, otherEnd } from "./network.js";
import { moved, partsOf, strip, unionOf, unit } from "./shapes.js";
import { isPrivate, LEAST_WIDTH } from "./ways.js";

export interface Fence {
  line: Line;
  height: number;
  thickness: number;
  /** People see through it. */
  isOpenwork: boolean;
}

const KINDS: Record<string, Omit<Fence, "line">> = {
  fence: { height: 1.4, thickness: 0.1, isOpenwork: true },
  guard_rail: { height: 0.8, thickness: 0.1, isOpenwork: true },
  handrail: { height: 1, thickness: 0.1, isOpenwork: true },
  jersey_barrier: { height: 0.8, thickness: 0.3, isOpenwork: false },
  hedge: { height: 1.4, thickness: 0.3, isOpenwork: false },
  retaining_wall: { height: 1, thickness: 0.3, isOpenwork: false },
  wall: { height: 2, thickness: 0.3, isOpenwork: false },
  city_wall: { height: 5, thickness: 0.3, isOpenwork: false },
};
const GATEWAY = 2;
const isGate = among(
  "gate entrance kissing_gate stile wicket_gate swing_gate sliding_gate lift_gate turnstile opening cycle_barrier bollard",
);
const isDoor = among("gate wicket_gate sliding_gate door");

const kindOf = ({ barrier, natural }: Tags) => (natural === "cliff" ? KINDS.retaining_wall : lookUp(KINDS, barrier));
export const isFence = (tags: Tags): boolean => kindOf(tags) !== undefined;
const isLocked = (tags: Tags): boolean => isPrivate(tags) || isSet(tags.locked);

/** Ends the ways at gates that the public cannot pass, and returns those gates as fences. */
export function shutGates(features: readonly Feature[], network: Network): Fence[] {
  const gates = features.filter(({ tags }) => isDoor(tags.barrier) && isLocked(tags)).flatMap(pointsOf);
  return gates.flatMap((at) => {
    const node = network.nodeAt(at);
    // A gate on a junction is meant for one of its ways, and the map does not say which.
    if (node?.links.length !== 2 || node.links.some(({ way }) => way.tier !== 0)) return [];
    const along = unit(...(node.links.map((link) => otherEnd(link, node).at) as [Point, Point]));
    const half = Math.max(...node.links.map(({ way }) => way.width)) / 2 + 1;
    for (const link of [...node.links]) network.remove(lengthOf(link) > 0.6 ? network.split(link, node, 0.5)[0] : link);
    return { line: [moved(at, along, 0, -half), moved(at, along, 0, half)], ...KINDS.fence };
  });
}

/** The fences, walls and hedges, open at their gates and wherever a way leads through. */
export function fencesOf(features: readonly Feature[], links: readonly Link[]): Fence[] {
  const fences = features.filter(
    ({ tags }) => isFence(tags) && !isUnderground(tags) && !isSet(tags.bridge) && layerOf(tags) < 1,
  );
  const index = indexOfSegments(segmentsOf(fences.flatMap(linesOf)));
  if (index.count === 0) return [];
  const gates = features.filter(({ tags }) => (isGate(tags.barrier) || isSet(tags.entrance)) && !isLocked(tags));
  const gateways = gates.flatMap(pointsOf).map(([x, y]) => strip([x - GATEWAY / 2, y], [x + GATEWAY / 2, y], GATEWAY));
  const isNear = ({ ends: [a, b] }: Link): boolean => index.near(...a.at, ...b.at, LEAST_WIDTH).length > 0;
  const through = links.filter((link) => link.way.kind !== "fast" && isNear(link));
  const crossings = through.flatMap(({ ends: [a, b], way }): Region[] => {
    // A way that ends on a fence does not lead through it.
    const [from, to] = [
      [a, b],
      [b, a],
    ].map(([end, other]) => moved(end.at, unit(end.at, other.at), end.links.length > 1 ? -0.3 : 0.3));
    const crosses = !index.isClear(...from, ...to);
    return [
      strip(from, to, crosses ? Math.max(LEAST_WIDTH + 0.3, Math.min(way.width, way.carriageway || 4)) : LEAST_WIDTH),
    ];
  });
  const openings = indexOf(unionOf([...gateways, ...crossings]));
  return fences.flatMap((feature) => {
    const usual = kindOf(feature.tags) ?? KINDS.fence;
    const height = measureWithin(feature.tags.height, 0.1, 30) ?? usual.height;
    return partsOf(linesOf(feature), "outside", openings)
      .filter((line) => pathLength(line) > 0.3)
      .map((line) => ({ ...usual, height, line: simplify(line, 0.05) }));
  });
}
