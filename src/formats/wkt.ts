import { InputError } from "../base/problems.js";
import { coordinates, counted, quote } from "../base/words.js";
import { type Point, type Ring, signedArea } from "../geometry/plane.js";
import { unite } from "../geometry/regions.js";
import type { Drawing, Stroke } from "./drawing.js";
import { fromDegrees } from "./geojson/plain.js";

const DEEPEST = 16;
/** In square metres. */
const LEAST_AREA = 1e-6;

/** The halves of an outline that crosses itself may cancel, and yet it has an inside. */
const hasArea = (ring: Ring): boolean => Math.abs(signedArea(ring)) > LEAST_AREA || unite([[ring]]).length > 0;

function withoutFlatOutlines(drawing: Drawing): Drawing {
  const flat = new Set(drawing.strokes.filter(({ points, holes }) => holes && !hasArea(points)));
  if (flat.size === 0) return drawing;
  const strokes = drawing.strokes.filter((stroke) => !flat.has(stroke));
  const [{ points }] = flat;
  if (!strokes.some(({ holes }) => holes))
    throw new InputError(
      `the outline has no area: from ${coordinates(points[0])} it only runs along a line and back. List the corners once each, in order round the floor.`,
    );
  const note = `${counted(flat.size, "outline")} with no area ${flat.size > 1 ? "are" : "is"} left out, starting at ${coordinates(points[0])}.`;
  return { ...drawing, strokes, notes: [...drawing.notes, note] };
}

/** Reads one or more geometries in well-known text. Polygons are floor, lines are walls and points are entrances. */
export function readWkt(text: string): Drawing {
  const tokens = [...text.matchAll(/SRID=\d+|[(),]|[^\s(),;"]+/gi)];
  const strokes: Stroke[] = [];
  let at = 0;
  let inDegrees = false;
  let crs: string | undefined;
  const peek = (): string => tokens[at]?.[0].toUpperCase() ?? "";
  const skip = (word: string): boolean => peek() === word && ++at > 0;
  const fail = (expected: string): never => {
    if (at >= tokens.length)
      throw new InputError(`the text ends where ${expected} belongs, so it is cut short. Copy or export it again.`);
    const line = text.slice(0, tokens[at].index).split("\n").length;
    throw new InputError(
      `line ${line}: ${quote(tokens[at][0])} stands where ${expected} belongs. Write it like POLYGON ((0 0, 5 0, 5 5, 0 0)).`,
    );
  };
  const list = <Item>(item: () => Item): Item[] => {
    if (skip("EMPTY")) return [];
    if (!skip("(")) fail("an opening bracket");
    const items = [item()];
    while (skip(",")) items.push(item());
    if (!skip(")")) fail("a comma or a closing bracket");
    return items;
  };
  const isNumber = (): boolean => peek() !== "" && Number.isFinite(Number(peek()));
  const number = (): number => (isNumber() ? Number(tokens[at++][0]) : fail("a number"));
  const point = (): Point => {
    const plan: Point = [number(), number()];
    if (inDegrees && (Math.abs(plan[0]) > 360 || Math.abs(plan[1]) > 90))
      throw new InputError(`${coordinates(plan)} is no longitude and latitude. If it is in metres, remove SRID=4326.`);
    for (let extra = 0; extra < 2 && isNumber(); extra++) at++;
    return plan;
  };
  const add = (layer: string, points: Point[] = [], holes?: Point[][]): void => {
    if (points.length > 0) strokes.push({ layer, points, holes });
  };
  const parts: Record<string, () => void> = {
    POINT: () => add("entrances", isNumber() ? [point()] : list(point)),
    LINESTRING: () => add("walls", list(point)),
    POLYGON: () => {
      const [outline, ...holes] = list(() => list(point));
      add("floor", outline && [...outline, outline[0]].filter(Boolean), holes);
    },
  };
  const geometry = (depth: number): void => {
    const [, multi, kind] = peek().match(/^(MULTI)?(POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION)(ZM?|M)?$/) ?? [];
    if (!kind || depth > DEEPEST) fail("POLYGON, LINESTRING or POINT");
    at++;
    ["Z", "M", "ZM"].some(skip);
    if (!parts[kind]) list(() => geometry(depth + 1));
    else if (multi) list(parts[kind]);
    else parts[kind]();
  };
  while (at < tokens.length) {
    if (peek().startsWith("SRID=")) {
      const code = Number(tokens[at++][0].slice("SRID=".length));
      [inDegrees, crs] = [code === 4326, code > 0 ? `EPSG:${code}` : undefined];
    }
    geometry(0);
    skip(",");
  }
  if (strokes.length === 0) throw new InputError("it holds no shapes. Export the walkable area as a POLYGON.");
  return withoutFlatOutlines(
    inDegrees ? fromDegrees(strokes) : { strokes, unit: 1, ...(crs && { crs, isInSystemUnits: true }), notes: [] },
  );
}
