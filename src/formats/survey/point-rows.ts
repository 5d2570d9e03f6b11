import { InputError } from "../../base/problems.js";
import { quote, rounded } from "../../base/words.js";
import type { Point } from "../../geometry/plane.js";
import { isOnGlobe } from "../../geometry/projection.js";
import { namesTotal, readBody } from "./body.js";
import { looksNumeric, tidy } from "./cells.js";
import type { Header } from "./header.js";
import { NumberReader } from "./numbers.js";
import type { SurveyOptions } from "./options.js";
import { areHuddled, namesDegrees, type Placer } from "./positions.js";
import type { Sheet } from "./survey.js";
import { isLength, metresIn } from "./units.js";

export interface PointRow {
  line: number;
  /** Empty if it has none. */
  id: string;
  /** In the scene; absent if the row gives none. */
  at?: Point;
}

/** How a message names a row. */
export const labelOf = ({ line, id }: PointRow): string =>
  id ? `${quote(id)} (line ${line + 1})` : `line ${line + 1}`;

/** Degrees are written with five to nine decimals, and metres with fewer or with all that a computer has. */
const isTypedInDegrees = (point: Point): boolean =>
  isOnGlobe(point) && point.every((value) => /\.\d{5,9}$/.test(String(value)));

/** The rows of a table of things that each stand at one point. */
export function pointRows(
  sheet: Sheet,
  header: Header,
  { id, x, y }: { id?: number; x: number; y: number },
  options: SurveyOptions,
  placer: Placer,
) {
  const idOf = (row: readonly string[]): string => tidy(row[id ?? -1]);
  // A filling station may be called Total, and a row of sums may add up the positions too.
  const isData = (row: readonly string[]): boolean =>
    looksNumeric(row[x]) && looksNumeric(row[y]) && !(namesTotal(row[0]) && row === sheet.rows.findLast((r) => r[x]));
  const body = readBody(sheet, header, { isData, labels: [id], values: [x, y] });
  const numbers = new NumberReader(sheet, body, [x, y], options, true);
  const areDegrees = namesDegrees(header.names[x]);
  const unit = isLength(body.units[x]) ? body.units[x] : undefined;
  const metres = areDegrees || options.crs ? 1 : metresIn(unit, options.units);
  const written = body.lines.map((line): Point | undefined => {
    const point = [x, y].map((column) => numbers.number(line, column, header.names[column] ?? "position") * metres);
    return point.some(Number.isNaN) ? undefined : [point[0], point[1]];
  });
  const points = written.filter((point) => point !== undefined);
  const { toScene, notes } = placer(
    points,
    areDegrees || areHuddled(points) || (points.length === 1 && isTypedInDegrees(points[0])),
  );
  const rows = body.lines.map((line, i): PointRow => {
    const row = { line, id: idOf(sheet.rows[line]), at: written[i] };
    if (!row.at || !toScene) return row;
    const [east, north] = toScene(row.at).map((value) => rounded(value, 3));
    if (Number.isFinite(east + north)) return { ...row, at: [east, north] };
    throw new InputError(`${labelOf(row)} is at (${row.at.join(", ")}), which is no place on the map. Correct it.`);
  });
  return { rows, body, notes: [...numbers.notes, ...notes] };
}

/** Gives ids such as G1, G2, … that are not yet taken. */
export function freshIds(prefix: string, taken: Iterable<string>): () => string {
  const used = new Set(taken);
  let count = 0;
  return () => {
    while (used.has(`${prefix}${++count}`));
    return `${prefix}${count}`;
  };
}
