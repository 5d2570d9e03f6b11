import { error, throwIfErrors } from "../../base/problems.js";
import { coordinates, counted, rounded, some } from "../../base/words.js";
import { GateLayer, SNAP } from "../../scene/gate-laying.js";
import type { Scene } from "../../scene/schema.js";
import { looksNumeric } from "./cells.js";
import { findColumns, matchColumns, missingColumn } from "./columns.js";
import { COUNT_NAMES, readCounts } from "./counts.js";
import { idMatcher } from "./ids.js";
import { hasLevels, LEVEL_NAMES, storeyNumber } from "./levels.js";
import { NumberReader } from "./numbers.js";
import type { SurveyOptions } from "./options.js";
import { freshIds, labelOf, pointRows } from "./point-rows.js";
import { type Placer, positionNames } from "./positions.js";
import type { CountSurvey, Sheet } from "./survey.js";

/** Metres that a point may move without a word. */
const UNREMARKED = 1;

/** The columns of a table of points, or undefined if it has no positions. Ids are where most are the scene's. */
function pointColumns(sheet: Sheet, scene: Scene, options: SurveyOptions, isKnown: (cell?: string) => boolean) {
  const names = { ...COUNT_NAMES, ...positionNames(!!scene.crs && !options.crs), ...LEVEL_NAMES };
  const { header, columns } = findColumns(sheet, names, options.columns);
  const { x, y } = columns;
  if (x === undefined || y === undefined) return undefined;
  const rows = sheet.rows.slice(header.body).filter((row) => looksNumeric(row[x]));
  const isPosition = (at: number): boolean =>
    Object.keys(matchColumns([header.names[at]], positionNames(false), {})).length > 0;
  const spare = [...header.names.keys()].filter((at) => !Object.values(columns).includes(at) && !isPosition(at));
  const known = (at = -1): number => rows.filter((row) => isKnown(row[at])).length;
  const isNamed = options.columns?.id || known(columns.id) > 0;
  const id = (isNamed ? undefined : spare.find((at) => known(at) > rows.length / 2)) ?? columns.id;
  const numeric = spare.filter(
    (at) => at !== id && rows.filter((row) => looksNumeric(row[at])).length > rows.length / 10,
  );
  const count = columns.count ?? (numeric.length === 1 ? numeric[0] : undefined);
  if (count === undefined && (numeric.length > 0 || options.leastCounts !== 0))
    throw missingColumn("count", header.names, `count=${header.names[numeric[0]] ?? 4}`);
  return { ...columns, header, id, x, y, count, known: known(id), unknown: rows.length - known(id) };
}

/** Counts by id, or at points. A point that is no gate or zone of the scene gets a gate across the street. */
export function readAnyCounts(sheet: Sheet, scene: Scene, options: SurveyOptions, placer: Placer): CountSurvey {
  const own = [...scene.gates, ...scene.zones].map(({ id }) => id);
  const matches = idMatcher(own);
  const columns = pointColumns(sheet, scene, options, (cell = "") => matches(cell).length > 0);
  if (!columns) return readCounts(sheet, scene, options);
  const { header, id, x, y, z, storey, count, known, unknown } = columns;

  // The table goes on to be read by id, from one more column. Past that is an empty one, for want of counts.
  const width = sheet.rows.reduce((most, row) => Math.max(most, row.length), 0);
  const byId = (ids: ReadonlyMap<number, string>, gates: Scene["gates"]): CountSurvey => {
    const widened = (row: string[], cell = row[id ?? -1]): string[] =>
      cell ? [...row, ...Array<string>(width - row.length).fill(""), cell] : row;
    const rows = sheet.rows.map((row, line) => widened(row, ids.get(line)));
    const names = widened(header.names, header.names[id ?? -1] || "id");
    const layout = { header: { ...header, names }, idColumn: width, countColumn: count ?? width + 1 };
    return readCounts({ ...sheet, rows }, { ...scene, gates }, options, layout);
  };
  if (unknown === 0 && own.length > 0) return byId(new Map(), scene.gates);

  let read: ReturnType<typeof pointRows>;
  try {
    read = pointRows(sheet, header, { id, x, y }, options, placer);
  } catch (thrown) {
    // A survey of a wider area, by id, may carry positions that mean nothing to this scene.
    if (scene.crs || options.crs || known === 0) throw thrown;
    return byId(new Map(), scene.gates);
  }
  const heights = new NumberReader(sheet, read.body, [z, x, y], options, true);
  const layer = new GateLayer(scene);
  const fresh = freshIds("G", [...own, ...read.rows.map(({ id }) => id)]);
  const [gates, ids] = [new Map<string, Scene["gates"][number]>(), new Map<number, string>()];
  const [lost, moved]: string[][] = [[], []];
  for (const row of read.rows) {
    const { line, at } = row;
    if (!at || (row.id && (matches(row.id).length > 0 || gates.has(row.id)))) continue;
    const cell = (column: number): string => sheet.rows[line][column] ?? "";
    const level = !hasLevels(scene)
      ? undefined
      : storey !== undefined
        ? layer.heightOfStorey(storeyNumber(cell(storey), `line ${line + 1}`))
        : z === undefined
          ? undefined
          : heights.number(line, z, "z");
    const laid = layer.across(at, Number.isFinite(level) ? level : undefined);
    if (!laid) {
      lost.push(`${labelOf(row)} at ${coordinates(at)}`);
      continue;
    }
    const { from, to, off } = laid;
    if (off > UNREMARKED) moved.push(`${labelOf(row)} by ${rounded(off, 1)} m`);
    // Read again, a row with no id finds the gate that it was given.
    const twin = row.id ? undefined : scene.gates.find((gate) => `${gate.from} ${gate.to}` === `${from} ${to}`);
    const name = row.id || (twin && ![...ids.values()].includes(twin.id) ? twin.id : fresh());
    ids.set(line, name);
    if (name !== twin?.id) gates.set(name, { id: name, from, to });
  }
  throwIfErrors(
    lost.map((what) =>
      error(`${what} is more than ${SNAP} m from any floor. Move it onto its street, or take the row out.`),
    ),
  );

  const survey = byId(ids, [...scene.gates, ...gates.values()]);
  const notes = [
    gates.size > 0 && `${counted(gates.size, "gate was", "gates were")} laid across the floor at the table's points.`,
    moved.length > 0 && `${counted(moved.length, "point")} off the floor, moved onto it: ${some(moved)}.`,
  ].filter((note) => note !== false);
  return { ...survey, gates: [...gates.values()], notes: [...notes, ...read.notes, ...survey.notes] };
}
