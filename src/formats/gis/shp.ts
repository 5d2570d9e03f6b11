import { InputError } from "../../base/problems.js";
import { grouped } from "../../base/words.js";
import { type Point, signedArea } from "../../geometry/plane.js";
import type { Shape } from "../geojson/features.js";
import { closed } from "../loops.js";
import { polygonsOf } from "../osm/rings.js";

const HEADER = 100;
const SIGNATURE = 9994;
const MULTIPATCH = 31;
/** The last digit of a shape's type. The tens say whether heights and measures follow, which are not needed. */
const KINDS = { none: 0, point: 1, line: 3, polygon: 5, points: 8 };

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Outlines run clockwise and holes against it. Many writers ignore that, so nesting decides. */
function areasOf(parts: Point[][]): Shape[] {
  const rings = parts.map(closed).filter(({ length }) => length > 3) as Point[][];
  // A ring that crosses itself may have no area, and is still a building.
  return rings.length === 1 && signedArea(rings[0]) === 0 ? [{ type: "Polygon", lines: rings }] : polygonsOf(rings);
}

function shapesIn(record: DataView): Shape[] {
  const int = (at: number): number => record.getInt32(at, true);
  const pointsAt = (start: number, count: number): Point[] => {
    if (count < 0 || start + 16 * count > record.byteLength) throw new RangeError("The points run past the record.");
    return Array.from({ length: count }, (_, i) => {
      const point: Point = [record.getFloat64(start + 16 * i, true), record.getFloat64(start + 16 * i + 8, true)];
      if (!(Math.abs(point[0]) + Math.abs(point[1]) < 1e12)) throw new RangeError("No map has such a point.");
      return point;
    });
  };
  const type = int(0);
  if (type === MULTIPATCH)
    throw new InputError(
      "it holds 3D surfaces (multipatches). Export their footprints as polygons, with a column for the height.",
    );
  const kind = type >= 0 && type < 30 ? type % 10 : -1;
  if (kind === KINDS.none) return [];
  if (kind === KINDS.point && !(Math.abs(record.getFloat64(4, true)) < 1e38)) return [];
  if (kind === KINDS.point || kind === KINDS.points)
    return (kind === KINDS.point ? pointsAt(4, 1) : pointsAt(40, int(36))).map((point) => ({
      type: "Point",
      lines: [[point]],
    }));
  if ((kind !== KINDS.line && kind !== KINDS.polygon) || int(36) < 0) throw new RangeError("No such shape.");
  const points = pointsAt(44 + 4 * int(36), int(40));
  const starts = Array.from({ length: int(36) }, (_, i) => int(44 + 4 * i));
  const parts = starts.map((start, i) => points.slice(start, starts[i + 1]));
  if (kind === KINDS.polygon) return areasOf(parts);
  return parts.filter(({ length }) => length > 1).map((part) => ({ type: "LineString", lines: [part] }));
}

/** Where each record starts. A file that was edited in place has dead records, which only its index leaves out. */
function* startsOf(view: DataView, end: number, index: Uint8Array | undefined): Generator<number> {
  const own = index && index.length >= HEADER ? viewOf(index) : undefined;
  if (own?.getInt32(0) === SIGNATURE && 2 * own.getUint32(24) === own.byteLength)
    for (let at = HEADER; at + 8 <= own.byteLength; at += 8) yield 2 * own.getUint32(at);
  else for (let at = HEADER; at < end; at += 8 + 2 * view.getUint32(at + 4)) yield at;
}

/** The shapes of each record of a .shp file. */
export function readShp(bytes: Uint8Array, index?: Uint8Array): Shape[][] {
  const view = viewOf(bytes);
  if (bytes.length >= 4 && view.getInt32(0) !== SIGNATURE)
    throw new InputError("this is not a shapefile: it does not start as one. Export the layer again.");
  const end = bytes.length < HEADER ? HEADER : 2 * view.getUint32(24);
  if (end > bytes.length)
    throw new InputError(
      `the file is cut short: it has ${grouped(bytes.length)} of its ${grouped(end)} bytes. Copy or export it again.`,
    );
  const records: Shape[][] = [];
  try {
    for (const at of startsOf(view, end, index)) {
      const length = 2 * view.getUint32(at + 4);
      if (at < HEADER || at + 8 + length > bytes.length) throw new RangeError("The record runs past the file.");
      records.push(shapesIn(viewOf(bytes.subarray(at + 8, at + 8 + length))));
    }
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown;
    throw new InputError(`shape ${grouped(records.length + 1)} is damaged. Copy or export the layer again.`);
  }
  return records;
}
