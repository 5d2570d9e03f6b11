import { indexOf } from "../../geometry/areas.js";
import { resample } from "../../geometry/paths.js";
import { between, clamp, distance, type Point, pathLength, type Ring, side } from "../../geometry/plane.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";
import type { Floors } from "./floors.js";
import { type Network, otherEnd } from "./network.js";
import { moved, unit } from "./shapes.js";
import type { Site } from "./site.js";

export interface Exit {
  at: Point;
  z: number;
  name?: string;
  width: number;
  weight: number;
}

/** Extracts often end a way at its last node inside: a path this near the edge leaves, and a street that heads for it. */
const STOPS_SHORT = { path: 12, street: 70 };
/** Exits this near to a busier one are its pavements and lanes; so are those of its name, from further off. */
const SAME_STREET = { unnamed: 22, named: 50 };
const MANY_NODES = 500;
const INSET = 1.5;

/** Where the ways leave the district. */
export function exitsOf(network: Network, { outline, isCut }: Site, buildings: SegmentIndex): Exit[] {
  const edges = indexOf(outline);
  const { nodes } = network;
  // Some extracts keep only the nodes inside their box, so that no way reaches the edge.
  const isTrimmed = isCut && nodes.length > MANY_NODES && nodes.filter((node) => node.isCut).length < 3;
  return nodes.flatMap((node): Exit[] => {
    const isJunction = !node.isCut && node.links.length > 1;
    if (isJunction && !(isTrimmed && edges.clearance(...node.at, STOPS_SHORT.path) < STOPS_SHORT.path)) return [];
    return node.links.flatMap((link) => {
      const { width, weight, name, kind, carriageway } = link.way;
      const heading = unit(otherEnd(link, node).at, node.at);
      const leaves = (reach: number): boolean => {
        const [way] = edges.stretchesInside(node.at, moved(node.at, heading, reach));
        return !way || (distance(...way) < reach - 0.01 && buildings.isClear(...way[0], ...way[1]));
      };
      const isStreet = kind !== "path" && weight >= 2;
      const runsOn = node.links.some((other) => {
        const [x, y] = unit(node.at, otherEnd(other, node).at);
        return x * heading[0] + y * heading[1] > 0.5;
      });
      const reach = isStreet ? STOPS_SHORT.street : STOPS_SHORT.path * (isTrimmed ? 3 : 1);
      const isOut = isJunction
        ? isStreet && !runsOn && leaves(2 * STOPS_SHORT.path)
        : node.isCut || edges.clearance(...node.at, 1) < 1 || (!node.isDeadEnd && leaves(reach));
      if (!isOut || width === 0 || weight === 0) return [];
      const at = moved(node.at, heading, -INSET, kind === "fast" ? (carriageway + width) / 4 : 0);
      return { at, z: link.z, name, width, weight };
    });
  });
}

/** One entrance to a street, where there is room to stand. */
export function entrancesAt(exits: readonly Exit[], floors: Floors): Exit[] {
  const chosen: Exit[] = [];
  for (const exit of exits.toSorted((a, b) => b.weight - a.weight || b.width - a.width)) {
    const at = floors.standingNear(exit.at, exit.z, exit.width / 2 + INSET);
    if (!at) continue;
    const isSame = (other: Exit): boolean => {
      const named = exit.name !== undefined && exit.name === other.name;
      const apart = distance(at, other.at);
      if (other.z !== exit.z || apart > SAME_STREET[named ? "named" : "unnamed"]) return false;
      // A lesser way beside a street is its pavement. Two alike are one only if nothing parts them.
      return named || (exit.weight < other.weight && exit.weight < 2) || floors.edges.isClear(...at, ...other.at);
    };
    if (!chosen.some(isSame)) chosen.push({ ...exit, at, width: clamp(exit.width, 1, 12) });
  }
  return chosen;
}

/** Metres between the points that are tried, and how far into the district each looks. */
const [SPACING, DEPTH] = [4, 500];
const SLANTS = [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((step) => 0.12 * step);
const MOST_OPENINGS = 40;

/** How far one sees from a point towards another. */
function sightFrom(edges: SegmentIndex, from: Point, to: Point): number {
  const hits = edges.near(...from, ...to).filter((edge) => edges.touches(edge, ...from, ...to));
  const shares = hits.map((edge) => {
    const [before, after] = [from, to].map((end) => side(...edges.start(edge), ...edges.end(edge), ...end));
    return before / (before - after) || 0;
  });
  return Math.min(1, ...shares) * distance(from, to);
}

/** For a map with no streets: the points of the edge that see furthest into the open space. */
export function openingsOf(outline: Ring, floors: Floors): Exit[] {
  const line = [...outline, outline[0]];
  const rim = indexOf([outline]);
  const points = resample(line, Math.max(9, Math.ceil(pathLength(line) / SPACING)));
  const candidates = points.slice(1).flatMap((point, i) => {
    const along = unit(points[i], point);
    const at = floors.standingNear(moved(point, along, 0, INSET), 0, 1);
    if (!at) return [];
    const views = SLANTS.map((slant) => {
      const far = moved(at, along, DEPTH * Math.sin(slant), DEPTH * Math.cos(slant));
      const seen = sightFrom(floors.edges, at, far);
      // A view along the edge leads nowhere.
      return rim.clearance(...between(at, far, seen / DEPTH / 2), seen / 8) < seen / 8 ? 0 : seen;
    });
    return { at, depth: Math.round(Math.max(...views)) };
  });
  const deepest = candidates.reduce((most, { depth }) => Math.max(most, depth), 0);
  const round = candidates.length * SPACING;
  const apart = Math.max(round / MOST_OPENINGS, Math.min(60, round / 6));
  const chosen: Exit[] = [];
  for (const { at, depth } of candidates.sort((a, b) => b.depth - a.depth)) {
    if (depth >= deepest / 5 && chosen.every((other) => distance(at, other.at) > apart))
      chosen.push({ at, z: 0, width: 4, weight: 1 });
  }
  return chosen;
}
