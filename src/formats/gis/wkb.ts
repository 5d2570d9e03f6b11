import { DEGREE, distance, type Point, side, TURN } from "../../geometry/plane.js";
import type { Shape } from "../geojson/features.js";
import { closed } from "../loops.js";
import { viewOf } from "./shp.js";

const TYPES = { point: 1, line: 2, polygon: 3, arcs: 8, compound: 9, curvedPolygon: 10, triangle: 17 };
const COLLECTIONS = [4, 5, 6, 7, 11, 12, 15, 16];
const ARC_STEP = 6 * DEGREE;

/** The arc from `a` through `b` to `c`, without its start. */
function arc(a: Point, b: Point, c: Point): Point[] {
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [isCircle, twice] = [cx === 0 && cy === 0, 2 * side(0, 0, bx, by, cx, cy)];
  if (!isCircle && Math.abs(twice) <= 1e-9 * (cx * cx + cy * cy)) return [b, c];
  const [bb, cc] = [bx * bx + by * by, cx * cx + cy * cy];
  const centre: Point = isCircle
    ? [a[0] + bx / 2, a[1] + by / 2]
    : [a[0] + (cy * bb - by * cc) / twice, a[1] + (bx * cc - cx * bb) / twice];
  const [from, to] = [a, c].map(([x, y]) => Math.atan2(y - centre[1], x - centre[0]));
  const way = twice < 0 ? -1 : 1;
  const sweep = isCircle ? TURN : (way * (to - from) + TURN) % TURN;
  const [steps, radius] = [Math.max(2, Math.ceil(sweep / ARC_STEP)), distance(a, centre)];
  const between = Array.from({ length: steps - 1 }, (_, i): Point => {
    const angle = from + (way * sweep * (i + 1)) / steps;
    return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)];
  });
  return [...between, c];
}

/** Well-known binary, in either byte order, with or without heights and measures. Throws a RangeError if it is damaged. */
export function readWkb(bytes: Uint8Array): Shape[] {
  const view = viewOf(bytes);
  let at = 0;
  const take = (length: number): number => {
    at += length;
    return at - length;
  };

  function geometry(): Shape[] {
    const isLittle = view.getUint8(take(1)) === 1;
    const code = view.getUint32(take(4), isLittle);
    // ISO adds thousands for Z, M and both; the older form sets the top bits.
    const [type, thousands] = [(code & 0xffff) % 1000, Math.floor((code & 0xffff) / 1000)];
    const axes = 2 + Math.ceil(thousands / 2) + (code >>> 31) + ((code >>> 30) & 1);
    if (code & 0x20000000) take(4);
    const many = <Item>(read: () => Item): Item[] => {
      const length = view.getUint32(take(4), isLittle);
      if (length > bytes.length - at) throw new RangeError("The list runs past its geometry.");
      return Array.from({ length }, read);
    };
    const position = (): Point => {
      const start = take(8 * axes);
      return [view.getFloat64(start, isLittle), view.getFloat64(start + 8, isLittle)];
    };
    const points = (): Point[] => {
      const all = many(position);
      if (!all.every(([x, y]) => Math.abs(x) + Math.abs(y) < 1e12)) throw new RangeError("No map has such a point.");
      return all;
    };
    const curve = (): Point[] => geometry()[0]?.lines[0] ?? [];
    const line = (own: Point[]): Shape[] => (own.length > 1 ? [{ type: "LineString", lines: [own] }] : []);
    const polygon = (rings: Point[][]): Shape[] =>
      rings[0]?.length > 2
        ? [{ type: "Polygon", lines: rings.filter(({ length }) => length > 2).map(closed) as Point[][] }]
        : [];

    if (COLLECTIONS.includes(type)) return many(geometry).flat();
    if (type === TYPES.line) return line(points());
    if (type === TYPES.polygon || type === TYPES.triangle) return polygon(many(points));
    if (type === TYPES.curvedPolygon) return polygon(many(curve));
    if (type === TYPES.compound) return line(many(curve).flatMap((part, i) => part.slice(i > 0 ? 1 : 0)));
    if (type === TYPES.arcs)
      return line(
        points().flatMap((point, i, all) => (i === 0 ? [point] : i % 2 ? [] : arc(all[i - 2], all[i - 1], point))),
      );
    if (type !== TYPES.point) throw new RangeError("No such geometry.");
    // An empty point is written as not-a-number.
    const point = position();
    return point.every(Number.isFinite) ? [{ type: "Point", lines: [[point]] }] : [];
  }
  return geometry();
}
