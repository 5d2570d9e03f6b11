import { LIMITS } from "../../base/limits.js";
import { median, remembered } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { grouped } from "../../base/words.js";
import { distance, norm, type Point } from "../../geometry/plane.js";
import type { Drawing, Label, Stroke } from "../drawing.js";
import { apply, applyToAll, stretchOf } from "../matrix.js";
import { asciiRecords } from "./ascii.js";
import { binaryRecords } from "./binary.js";
import { expand, type Placed } from "./blocks.js";
import { pointOf, pointsOf, type Shape } from "./coordinates.js";
import { LETTERINGS, type Lettering } from "./labels.js";
import { assemble, type DxfFile, type DxfRecord } from "./records.js";
import { SHAPES } from "./shapes.js";

/** Metres in each value of $INSUNITS that a plan could have. */
const INSUNITS: Record<string, number> = {
  1: 0.0254,
  2: 0.3048,
  4: 0.001,
  5: 0.01,
  6: 1,
  7: 1000,
  10: 0.9144,
  14: 0.1,
  21: 1200 / 3937,
};
/** Curves stay within this share of the plan's spread of their true course. */
const FIDELITY = 2e-4;

const isReal = ([x, y]: Point): boolean => Number.isFinite(x + y);

function toleranceOf(shapes: readonly Placed[]): number {
  const lines = shapes.filter(({ record }) => record.type !== "HATCH");
  // A hatch's first point gives only its height.
  const anchors =
    lines.length > 0
      ? lines.map(({ record, matrix }) => apply(matrix, pointOf(record.children[0] ?? record)))
      : shapes.flatMap(({ record, matrix }) => applyToAll(matrix, pointsOf(record, 10).slice(1, 3)));
  const [x, y] = [0, 1].map((axis) => median(anchors.map((point) => point[axis])));
  return FIDELITY * median(anchors.map((point) => Math.hypot(point[0] - x, point[1] - y)));
}

function strokesOf(placed: readonly Placed[]): Stroke[] {
  const tolerance = toleranceOf(placed);
  // A block is mostly placed many times at one size, and is traced once for them all.
  const traced = new Map<DxfRecord, { scale: number; shapes: Shape[] }>();
  const strokes: Stroke[] = [];
  let corners = 0;
  for (const { record, matrix, layer, block } of placed) {
    const scale = stretchOf(matrix);
    let own = traced.get(record);
    if (!own || Math.abs(own.scale - scale) > 1e-9 * scale) {
      own = { scale, shapes: SHAPES.get(record.type)?.(record, tolerance / scale) ?? [] };
      if (block) traced.set(record, own);
    }
    for (const shape of own.shapes) {
      corners += shape.holes?.reduce((sum, hole) => sum + hole.length, shape.points.length) ?? shape.points.length;
      if (corners > LIMITS.planCorners)
        throw record.error(
          `the drawing expands to more than ${grouped(LIMITS.planCorners)} corners, which is the limit. Freeze the layers that hold detail, and export it again.`,
        );
      const points = applyToAll(matrix, shape.points);
      if (points.length === 0 || !points.every(isReal)) continue;
      const holes = shape.holes?.map((hole) => applyToAll(matrix, hole));
      strokes.push({
        layer,
        points,
        block,
        width: (shape.width ?? 0) * scale,
        ...(holes && { holes, fill: shape.fill }),
      });
    }
  }
  return strokes;
}

function labelsOf(placed: readonly Placed[]): Label[] {
  const letterings = new Map<DxfRecord, Lettering | undefined>();
  return placed.flatMap(({ record, matrix, layer }) => {
    const own = remembered(letterings, record, () => LETTERINGS.get(record.type)?.(record));
    if (!own?.text) return [];
    const [at, height] = [apply(matrix, own.at), own.height * norm(matrix[2], matrix[3])];
    return isReal(at) && Number.isFinite(height) ? { layer, text: own.text, at, height } : [];
  });
}

/** The system of a drawing that is drawn in its coordinates: its GEODATA ties a point to the same numbers on the map. */
function crsOf({ geodata }: DxfFile): string | undefined {
  if (!geodata || distance(pointOf(geodata), pointOf(geodata, 11)) > 0.01) return undefined;
  const xml = geodata.values.filter((_, i) => [301, 303].includes(geodata.codes[i])).join("");
  const [, code] = xml.match(/<Alias id="(\d+)" type="CoordinateSystem">/) ?? [];
  return code && `EPSG:${code}`;
}

/** What model space shows. A DWG file is read into the same records as a DXF file, and goes the same way from here. */
export function drawingOf(file: DxfFile, notes = new Set<string>()): Drawing {
  const placed = expand(file, notes);
  const strokes = strokesOf(placed.filter(({ record }) => SHAPES.has(record.type)));
  if (strokes.length === 0)
    throw new InputError(
      `model space has no visible lines. Paper space and frozen or hidden layers are left out: put the walls on a visible layer. ${[...notes].slice(0, 3).join(" ")}`.trim(),
    );
  const labels = labelsOf(placed.filter(({ record }) => LETTERINGS.has(record.type)));
  return {
    strokes,
    labels,
    crs: crsOf(file),
    unit: INSUNITS[Number(file.header.get("$INSUNITS"))],
    notes: [...notes].slice(0, 8),
  };
}

export const readDxf = (bytes: Uint8Array): Drawing => drawingOf(assemble(asciiRecords(bytes)));
export const readBinaryDxf = (bytes: Uint8Array): Drawing => drawingOf(assemble(binaryRecords(bytes)));
