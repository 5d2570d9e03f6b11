import { InputError } from "../../base/problems.js";
import { counted, quote, some } from "../../base/words.js";
import type { Place, Scene } from "../../scene/schema.js";
import { findBandColumns } from "./band-columns.js";
import { isTimeOrBand, splitBand } from "./band-text.js";
import { namesSummary, namesTotal, readBody } from "./body.js";
import { hasNoValue, looksNumeric, plainId, tidy } from "./cells.js";
import { findColumns, missingColumn } from "./columns.js";
import { checkedCount, type Flows, placeMatcher, placeReader, unknownCounts } from "./flows.js";
import { NumberReader } from "./numbers.js";
import type { SurveyOptions } from "./options.js";
import { haveCrowds, schedule, type TimedFlow } from "./schedule.js";
import type { Sheet } from "./survey.js";
import { HOUR } from "./times.js";
import { findTimeColumns, namesTime, rowTimes, TIME_NAMES, type TimeColumns } from "./timetable-columns.js";
import { rowPopulations } from "./trip-populations.js";
import { metresIn } from "./units.js";

const end = (words: string[], axis: string, number: number): string[] => [
  ...words.flatMap((word) => [word + axis, axis + word]),
  axis + number,
];
const [ORIGINS, DESTINATIONS] = [
  ["from", "origin", "o", "entrance", "entry", "source", "start"],
  ["to", "destination", "d", "exit", "dest", "target", "end"],
];
const placeNames = (words: string[]): string[] =>
  ["", "zone", "room"].flatMap((kind) => words.slice(0, kind ? undefined : -1).map((word) => word + kind));
export const TRIP_NAMES = {
  from: placeNames(ORIGINS),
  to: placeNames(DESTINATIONS),
  from_x: end(ORIGINS, "x", 1),
  from_y: end(ORIGINS, "y", 1),
  to_x: end(DESTINATIONS, "x", 2),
  to_y: end(DESTINATIONS, "y", 2),
  id: ["id", "tripid", "trip", "person", "name"],
  ...TIME_NAMES,
  count: ["count", "trips", "flow", "people", "pedestrians", "number", "total", "n"],
  population: ["population", "group"],
};

/** Beside "origin" and "destination", the columns "from" and "to" may hold a band. */
function findTripColumns(sheet: Sheet, isKnown: (cell?: string) => boolean, { columns: given }: SurveyOptions) {
  const usual = findColumns(sheet, TRIP_NAMES, given);
  const cells = sheet.rows
    .slice(usual.header.body, usual.header.body + 20)
    .map((row) => row[usual.columns.from ?? -1] ?? "");
  if (cells.some(isKnown) || !cells.some(isTimeOrBand)) return usual;
  const { from, to, start, end } = TRIP_NAMES;
  const names = { ...TRIP_NAMES, from: from.slice(1), to: to.slice(1), start: ["from", ...start], end: ["to", ...end] };
  return findColumns(sheet, names, given);
}

/** Reads a table with a row for each trip, or for each origin and destination: with one count, or one for each band. */
export function readTripList(sheet: Sheet, scene: Scene, options: SurveyOptions): Flows {
  const { rows } = sheet;
  const matches = placeMatcher(scene);
  const isKnown = (cell = ""): boolean => matches(cell).length > 0;
  const { header, columns } = findTripColumns(sheet, isKnown, options);
  const { names } = header;
  if (columns.from === undefined && columns.from_x === undefined)
    throw missingColumn("origin", names, "from=Entry,to=Exit");
  const spare = [...names.keys()].filter((column) => !Object.values(columns).includes(column));
  const hasCounts = columns.count !== undefined && !namesTotal(names[columns.count]);
  const wide =
    columns.start === undefined && !options.columns?.count ? findBandColumns(header, spare, hasCounts) : undefined;
  const counting = wide?.columns ?? [columns.count];
  const positions = [columns.from_x, columns.from_y, columns.to_x, columns.to_y];
  const labels = [columns.from, columns.to];
  const totalled = [...labels, columns.start, columns.population, ...spare.filter((at) => namesTime(names[at]))];
  const isData = (row: readonly string[]): boolean =>
    (isKnown(row[columns.from ?? -1]) || looksNumeric(row[columns.from_x ?? -1])) &&
    ![0, ...totalled].some((column) => namesTotal(row[column ?? -1]) && !isKnown(row[column ?? -1]));
  const body = readBody(sheet, header, {
    isData,
    isKnown,
    labels,
    totalled,
    values: [...positions, columns.start, ...counting],
  });

  const placeNamed = placeReader(scene);
  const found = wide ? { columns: {}, notes: [] } : findTimeColumns(sheet, body, names, columns, spare);
  const counts = new NumberReader(sheet, body, counting, options, false);
  const countAt = (line: number, column: number | undefined): number =>
    column === undefined ? 1 : counts.number(line, column, "count");
  const timing: TimeColumns = { ...found.columns, ...(columns.count === undefined && { end: undefined }) };
  const measures = new NumberReader(sheet, body, [...positions, timing.start, timing.end], options, true);
  const carries = splitBand(rows[body.lines[0]][timing.start ?? -1] ?? "") !== undefined || timing.end !== undefined;
  const table = wide?.table ?? rowTimes(sheet, body, names, timing, measures, carries);
  const groups = rowPopulations(sheet, body.lines, columns.population, scene);
  const place = (side: "from" | "to", line: number): Place | undefined => {
    const [named, x, y] = [columns[side], columns[`${side}_x`], columns[`${side}_y`]];
    if (named !== undefined && tidy(rows[line][named]) !== "") return placeNamed(rows[line][named], line);
    if (x === undefined || y === undefined) return undefined;
    const point = [
      measures.number(line, x, "x") * metresIn(body.units[x], options.units),
      measures.number(line, y, "y") * metresIn(body.units[y] ?? body.units[x], options.units),
    ];
    return point.every(Number.isFinite) ? point : undefined;
  };
  const gaps = { count: [] as number[], start: [] as number[], destination: [] as number[] };
  const flows = body.lines.flatMap((line, row) => {
    const [from, to] = [place("from", line), place("to", line)];
    if (!from) throw new InputError(`line ${line + 1}: the trip has no origin. Give it one, or remove the row.`);
    if (!wide && Number.isNaN(countAt(line, columns.count))) gaps.count.push(line + 1);
    if (timing.start !== undefined && hasNoValue(table.times[row].start)) gaps.start.push(line + 1);
    if (!to && (columns.to ?? columns.to_x) !== undefined) gaps.destination.push(line + 1);
    const id = plainId(rows[line][columns.id ?? -1]) || undefined;
    return counting.map(
      (column, band): TimedFlow => ({
        id: id && wide ? `${id}-${band + 1}` : id,
        from,
        to,
        count: checkedCount(countAt(line, column), line),
        time: wide ? band : row,
        population: groups.populations[row],
      }),
    );
  });
  const timed = schedule(flows, { ...table, areNamed: !wide && columns.id !== undefined }, scene, options);
  // Where each row is one person, its end is when they got there.
  if (timing.end !== undefined && !haveCrowds(flows)) for (const flow of timed.flows) flow.end = undefined;

  const tell = (lines: number[], text: string): string[] =>
    lines.length > 0 ? [`${counted(lines.length, "row")} ${text}: line ${some(lines)}.`] : [];
  const cells = (wide?.columns ?? []).flatMap((column) =>
    body.lines.map((line) => ({ line, name: names[column], text: tidy(rows[line][column]) })),
  );
  const sums = wide
    ? names.filter((name, column) => column === columns.count || (spare.includes(column) && namesSummary(name)))
    : [];
  return {
    ...timed,
    notes: [
      ...body.notes,
      ...measures.notes,
      ...counts.notes,
      ...found.notes,
      ...timed.notes,
      ...groups.notes,
      ...unknownCounts(cells),
      ...(sums.length > 0 ? [`Not taken as a band: the column ${some(sums.map(quote))}.`] : []),
      ...hourlyNotes(timed, wide ? "" : names[columns.count ?? -1]),
      ...tell(gaps.count, "left out for having no count"),
      ...tell(gaps.start, "with no time, spread over the run"),
      ...tell(gaps.destination, "with no destination"),
    ],
  };
}

function hourlyNotes({ flows }: Flows, heading = ""): string[] {
  const differs = flows.some(({ start = 0, end }) => end !== undefined && end - start !== HOUR);
  return differs && /(\/ ?|per[ _]?)h(ou)?r?\b|\bpph\b/i.test(heading)
    ? [`The column ${quote(heading)} was read as the people in each band. If it is per hour, scale it to the band.`]
    : [];
}
