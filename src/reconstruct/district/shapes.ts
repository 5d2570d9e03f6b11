import { centreOf, merge, offset } from "../../geometry/areas.js";
import { type Line, segmentsOf } from "../../geometry/lines.js";
import { between, boundsOf, distance, type Point, type Region } from "../../geometry/plane.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";

const BATCH = 60;

/** The union of regions that may sprawl over a district. Neighbours are merged first, which keeps the work near linear. */
export function unionOf(regions: readonly Region[]): Region {
  const within = (items: { region: Region; at: Point }[]): Region => {
    if (items.length <= BATCH) return merge(items.map(({ region }) => region));
    const { minX, minY, maxX, maxY } = boundsOf(items.map(({ at }) => at));
    const axis = maxX - minX > maxY - minY ? 0 : 1;
    items.sort((a, b) => a.at[axis] - b.at[axis]);
    const share = Math.ceil(items.length / 6);
    return merge([0, 1, 2, 3, 4, 5].map((i) => within(items.slice(i * share, (i + 1) * share))));
  };
  return within(regions.filter(({ length }) => length > 0).map((region) => ({ region, at: centreOf(region[0]) })));
}

/** Fills the gaps that are narrower than a width. */
export const withoutGaps = (region: Region, width: number): Region => offset(offset(region, width / 2), -width / 2);

/** Drops the parts that are narrower than a width. */
export const withoutSlivers = (region: Region, width: number): Region => withoutGaps(region, -width);

export const unit = (from: Point, to: Point): Point => {
  const length = distance(from, to) || 1;
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
};

/** A point some way ahead along a direction, and to its left. */
export const moved = ([x, y]: Point, [dx, dy]: Point, ahead: number, left = 0): Point => [
  x + dx * ahead - dy * left,
  y + dy * ahead + dx * left,
];

export function strip(from: Point, to: Point, width: number, beyond = 0): Region {
  const [along, half] = [unit(from, to), width / 2];
  return [
    [
      moved(from, along, -beyond, -half),
      moved(to, along, beyond, -half),
      moved(to, along, beyond, half),
      moved(from, along, -beyond, half),
    ],
  ];
}

/** The parts of some lines that lie inside a region, or outside it. */
export function partsOf(lines: readonly Line[], side: "inside" | "outside", edges: SegmentIndex): Line[] {
  const parts: Point[][] = [];
  for (const segment of segmentsOf(lines)) {
    for (const [from, to] of side === "inside"
      ? edges.stretchesInside(...segment)
      : edges.stretchesOutside(...segment, 1e-6)) {
      const last = parts.at(-1);
      if (last && distance(last[last.length - 1], from) < 1e-6) last.push(to);
      else parts.push([from, to]);
    }
  }
  return parts;
}

/** The point some metres along a line, which runs straight on beyond its end. */
export function pointAlong(line: Line, metres: number): Point {
  let left = metres;
  for (let i = 1; i < line.length; i++) {
    const length = distance(line[i - 1], line[i]);
    if (left <= length || i === line.length - 1) return between(line[i - 1], line[i], left / (length || 1));
    left -= length;
  }
  return line[0];
}
