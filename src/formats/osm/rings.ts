import { groupBy } from "../../base/lists.js";
import type { Line } from "../../geometry/lines.js";
import { distance, type Point, pathLength, regionContains, signedArea } from "../../geometry/plane.js";
import type { Shape } from "../geojson/features.js";
import { areasWithin, EVEN_ODD } from "../loops.js";
import type { Box } from "../map.js";
import { boxOf, holds } from "./boxes.js";
import type { Course } from "./extract.js";

const isSame = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];
const lastOf = (line: Line): Point => line[line.length - 1];
export const isRing = (line: Line): boolean => line.length > 3 && isSame(line[0], lastOf(line));

/** The stretches between a way's missing nodes. */
export function piecesOf(course: Course): Point[][] {
  const pieces: Point[][] = [[]];
  for (const point of course) point ? pieces[pieces.length - 1].push(point) : pieces.push([]);
  return pieces.filter(({ length }) => length > 1);
}

/** Joins lines end to end, in either direction, as far as they go. */
export function joined(lines: readonly Line[]): Point[][] {
  const ends = groupBy(
    lines.flatMap((line) => [line[0], lastOf(line)].map((end) => ({ line, end }))),
    ({ end }) => end.join(),
  );
  const left = new Set(lines);
  const extend = (chain: Point[]): Point[] => {
    while (!isRing(chain)) {
      const tip = lastOf(chain);
      const next = ends.get(tip.join())?.find(({ line }) => left.has(line) && !isRing(line))?.line;
      if (!next) break;
      left.delete(next);
      for (const point of (isSame(next[0], tip) ? next : [...next].reverse()).slice(1)) chain.push(point);
    }
    return chain;
  };
  return lines.flatMap((line) => (left.delete(line) ? [extend(extend([...line]).reverse()).reverse()] : []));
}

/** Outlines with their holes. Roles are often wrong, so nesting decides. */
export const polygonsOf = (rings: readonly Line[]): Shape[] =>
  areasWithin(rings, EVEN_ODD).map(({ points, holes }) => ({
    type: "Polygon",
    lines: [points, ...holes] as Point[][],
  }));

/** Closes chains with straight lines, the nearest ends first. */
export function closedAcross(chains: readonly Line[]): Point[][] {
  const ends = chains.flatMap((chain) => [chain[0], lastOf(chain)]);
  const pairs = ends.flatMap((a, i) => ends.slice(0, i).map((b, j) => ({ i, j, gap: distance(a, b) })));
  const free = new Set(ends.keys());
  const links = pairs
    .sort((a, b) => a.gap - b.gap)
    .filter(({ i, j }) => free.has(i) && free.has(j) && free.delete(i) && free.delete(j))
    .map(({ i, j }) => [ends[i], ends[j]]);
  return joined([...chains, ...links]).filter(isRing);
}

/** Whether so little is missing that straight lines can stand for it. */
export const isNearlyWhole = (chains: readonly Line[], rings: readonly Line[]): boolean => {
  const total = (lines: readonly Line[]): number => lines.reduce((all, line) => all + pathLength(line), 0);
  return rings.length > 0 && total(rings) < 1.15 * total(chains);
};

/**
 * Closes the banks of water that runs out of the box, by going round outside it. That can be done in two ways, one the
 * negative of the other: the water is the side with less `land` on it. Undefined if a bank stops well inside the box.
 */
export function closedRound(chains: readonly Line[], box: Box, land: readonly Point[]): Point[][] | undefined {
  const [width, height] = [box[2] - box[0], box[3] - box[1]];
  const inner: Box = [box[0] + width / 8, box[1] + height / 8, box[2] - width / 8, box[3] - height / 8];
  const tips = chains.flatMap((chain) => [chain[0], lastOf(chain)]);
  if (tips.some((tip) => holds(inner, ...tip))) return undefined;

  const [west, south, east, north] = boxOf([[box[0], box[1]], [box[2], box[3]], ...chains.flat()]);
  const [left, low, right, high] = [west - width / 50, south - height / 50, east + width / 50, north + height / 50];
  const corners: Point[] = [
    [left, low],
    [right, low],
    [right, high],
    [left, high],
  ];
  // Each end goes straight out through the nearest side. `turn` runs from 0 to 4, anticlockwise round the frame.
  const exits = tips
    .map((tip) => {
      const [x, y] = tip;
      const inside = [(y - box[1]) / height, (box[2] - x) / width, (box[3] - y) / height, (x - box[0]) / width];
      const side = inside.indexOf(Math.min(...inside));
      const out = (
        [
          [x, low],
          [right, y],
          [x, high],
          [left, y],
        ] as Point[]
      )[side];
      return { tip, out, turn: side + distance(corners[side], out) / distance(corners[side], corners[(side + 1) % 4]) };
    })
    .sort((a, b) => a.turn - b.turn);
  const [one, other] = [0, 1].map((first) => {
    const links = chains.map((_, k): Point[] => {
      const i = first + 2 * k;
      const [from, to] = [exits[i], exits[(i + 1) % exits.length]];
      const passed = Math.floor(to.turn + (i + 1 === exits.length ? 4 : 0)) - Math.floor(from.turn);
      const round = Array.from({ length: passed }, (_, n) => corners[(Math.floor(from.turn) + 1 + n) % 4]);
      return [from.tip, from.out, ...round, to.out, to.tip];
    });
    const rings = joined([...chains, ...links]).filter(isRing);
    const area = rings.reduce((all, ring) => all + Math.abs(signedArea(ring)), 0);
    return { rings, area, drowned: land.filter((point) => regionContains(rings, ...point)).length };
  });
  return ((one.drowned - other.drowned || one.area - other.area) <= 0 ? one : other).rings;
}
