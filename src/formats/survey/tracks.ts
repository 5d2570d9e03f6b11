import { groupBy, remembered, sum } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { counted, quote, some } from "../../base/words.js";
import { type Point, pathLength } from "../../geometry/plane.js";
import type { Scene } from "../../scene/schema.js";
import { namesTotal, readBody } from "./body.js";
import { hasNoValue, isComment, looksNumeric, plainId, startsAsNumber } from "./cells.js";
import { type Columns, findColumns, missingColumn } from "./columns.js";
import type { Header } from "./header.js";
import { looseId } from "./ids.js";
import { hasLevels, LEVEL_NAMES, storeyNumber } from "./levels.js";
import { NumberReader } from "./numbers.js";
import type { SurveyOptions } from "./options.js";
import { namesDegrees, type Placer, positionNames } from "./positions.js";
import type { Sheet, Track, TrackSurvey } from "./survey.js";
import { DATE_NAMES, tableTimes } from "./time-columns.js";
import { laidOn } from "./track-size.js";
import { isLength, metresIn, statedFrameRate, statedLength } from "./units.js";

const WALKERS = [
  "track",
  "pedestrian",
  "ped",
  "person",
  "agent",
  "trajectory",
  "traj",
  "trace",
  "trip",
  "walk",
  "path",
  "object",
  "participant",
  "subject",
  "visitor",
];
export const TRACK_NAMES = {
  id: [...WALKERS.map((name) => `${name}id`), "id", ...WALKERS, "persid", "pid", "name"],
  t: ["t", "time", "seconds", "secs", "timestamp", "datetime", "zeit", "temps", "tiempo", "uhrzeit", "timeofday"],
  date: DATE_NAMES,
  frame: [
    "frame",
    "frameid",
    "frameno",
    "framenumber",
    "fr",
    "step",
    "seq",
    "sequence",
    "order",
    "point",
    "vertex",
    "vertexindex",
  ],
  ...positionNames(false),
  ...LEVEL_NAMES,
};
type TrackColumns = Columns<keyof typeof TRACK_NAMES>;

/** Tracks, and the metres in the unit in which they were read. */
type Reading = TrackSurvey & { metres: number };

const FRAME_FIRST: TrackColumns = { frame: 0, id: 1, x: 2, y: 3 };
const ID_FIRST: TrackColumns = { id: 0, frame: 1, x: 2, y: 3, z: 4 };
const SAMPLED_ROWS = 100;

export function readTracks(sheet: Sheet, scene: Scene, options: SurveyOptions, placer: Placer): TrackSurvey {
  const names = { ...TRACK_NAMES, ...positionNames(!!scene.crs && !options.crs) };
  const { header, columns } = findColumns(sheet, names, options.columns);
  const isNamed = header.line >= 0 || options.columns;
  const ifFilled = (column?: number): number | undefined =>
    column !== undefined &&
    hasLevels(scene) &&
    sheet.rows.some((row, i) => i >= header.body && !hasNoValue(row[column] ?? ""))
      ? column
      : undefined;
  const read = ({ z, storey, ...rest }: TrackColumns): Reading =>
    gather(sheet, header, { ...rest, ...levelColumn(header, ifFilled(z), ifFilled(storey), options) }, options);
  const { tracks, notes, metres } = isNamed ? read(columns) : unnamed(sheet, header, read);
  const way = placer(
    tracks.flatMap(({ points }) => points.slice(0, 1).concat(points.slice(-1))),
    namesDegrees(header.names[columns.x ?? -1]),
  );
  const laid = laidOn(scene, tracks, way, metres, options);
  return { kind: "tracks", tracks: laid.tracks, notes: [...notes, ...laid.notes] };
}

/** Heights are the more exact, but beside a storey "height" is a person's own. */
function levelColumn({ names }: Header, z?: number, storey?: number, options: SurveyOptions = {}): TrackColumns {
  const prefersStorey = z === undefined || options.columns?.storey || /^height/i.test(names[z] ?? "");
  return storey !== undefined && prefersStorey && !options.columns?.z ? { storey } : { z };
}

const preambleOf = ({ rows, separator }: Sheet, { body, line }: Header): string[] =>
  rows.slice(0, line < 0 ? body : line).map((row) => row.join(separator ?? ","));

/** The columns that most of the first rows fill, so that one gap or remark does not change the layout. */
function usedColumns({ rows }: Sheet, { body }: Header): number[] {
  const top = rows.slice(body, body + SAMPLED_ROWS).filter((row) => !isComment(row) && row.some(looksNumeric));
  const width = Math.max(0, ...top.map((row) => row.length));
  return [...Array(width).keys()].filter((at) => top.filter((row) => row[at]?.trim()).length >= top.length / 2);
}

/** A file with no header is in one of the layouts that trajectory data sets have. */
function unnamed(sheet: Sheet, header: Header, readColumns: (columns: TrackColumns) => Reading): Reading {
  const used = usedColumns(sheet, header);
  const width = used.length;
  const read = (layout: TrackColumns): Reading =>
    readColumns(Object.fromEntries(Object.entries(layout).map(([role, at]) => [role, used[at]])));
  if (width === 3) {
    const reading = read({ id: 0, x: 1, y: 2 });
    return { ...reading, notes: ["Three columns with no header were read as id, x, y.", ...reading.notes] };
  }
  if (width === 5 || /frame ?rate/i.test(preambleOf(sheet, header).join())) return read(ID_FIRST);
  if (width !== 4) throw missingColumn("x", [], "id=2,frame=1,x=3,y=4");
  const [usual, swapped] = [read(FRAME_FIRST), read(ID_FIRST)];
  const stride = ({ tracks }: TrackSurvey): number =>
    sum(tracks.map(({ points }) => pathLength(points))) / sum(tracks.map(({ points }) => points.length - 1));
  if (stride(swapped) < stride(usual) / 2 || (Number.isNaN(stride(usual)) && stride(swapped) > 0)) {
    throw new InputError(
      "four columns with no header are read as frame, id, x, y, but these look like id, frame, x, y. Say which, as in --columns id=1,frame=2,x=3,y=4.",
    );
  }
  return usual;
}

function gather(sheet: Sheet, header: Header, columns: TrackColumns, options: SurveyOptions): Reading {
  const { rows } = sheet;
  const { id, t, date, frame, x, y, z, storey } = columns;
  if (x === undefined || y === undefined)
    throw missingColumn(x === undefined ? "x" : "y", header.names, "x=East,y=North");
  if (id === undefined) throw missingColumn("id of the person", header.names, "id=Visitor");
  const totals = new Map<string, boolean>();
  const isTotal = (cell = ""): boolean => !startsAsNumber(cell) && remembered(totals, cell, () => namesTotal(cell));
  const isNumber = (cell: string): boolean => startsAsNumber(cell) || looksNumeric(cell);
  const isData = (row: readonly string[]): boolean =>
    isNumber(row[x]) && isNumber(row[y]) && row[id] !== "" && !isTotal(row[id]) && !isTotal(row[0]);
  const body = readBody(sheet, header, { isData, labels: [id], values: [x, y, t, frame] });
  const { lines, units } = body;

  const ids = new Map<string, string>();
  const nameAt = (row: number): string => {
    const cell = rows[lines[row]][id];
    return ids.get(cell) ?? remembered(ids, cell, () => plainId(cell));
  };
  // What a comment says gives way to what the header does.
  const preamble = preambleOf(sheet, header);
  const unit = isLength(units[x]) || units[x] === "px" ? units[x] : statedLength(preamble);
  const [metres, northMetres, upMetres] = [x, y, z ?? x].map((column) =>
    options.crs && column !== z ? 1 : metresIn(isLength(units[column]) ? units[column] : unit, options.units),
  );
  const fps = options.fps ?? statedFrameRate(preamble);
  const numbers = new NumberReader(sheet, body, [x, y, z, t], options, true);
  const times = tableTimes(sheet, body, { time: t, date }, numbers, { ...options, fps }, nameAt);
  const byId = new Map<string, { orders: number[]; points: Point[]; levels: number[] }>();
  const levelAt = (line: number): number => {
    if (z !== undefined) return numbers.number(line, z, "z") * upMetres;
    return storey === undefined ? 0 : storeyNumber(rows[line][storey] ?? "", `line ${line + 1}`);
  };
  const incomplete: number[] = [];
  for (let row = 0; row < lines.length; row++) {
    const [line, name] = [lines[row], nameAt(row)];
    const order = times ? times.seconds[row] : frame !== undefined ? numbers.number(line, frame, "frame") : line;
    const east = numbers.number(line, x, "x") * metres;
    const north = numbers.number(line, y, "y") * northMetres;
    const level = levelAt(line);
    if (name === "" || Number.isNaN(order + east + north + level)) {
      incomplete.push(line + 1);
      continue;
    }
    const { orders, points, levels } =
      byId.get(name) ?? remembered(byId, name, () => ({ orders: [], points: [], levels: [] }));
    levels.push(level);
    orders.push(order);
    points.push([east, north]);
  }
  if (byId.size === 0) throw new InputError(`no row has an id, an x and a y. See line ${lines[0] + 1}.`);

  const perSecond = times ? 1 : frame !== undefined ? fps : undefined;
  const repeated: string[] = [];
  const tracks = [...byId].map(([name, { orders, points, levels }]): Track => {
    const sorted = [...orders.keys()].sort((a, b) => orders[a] - orders[b]);
    if (sorted.some((at, i) => i > 0 && orders[at] === orders[sorted[i - 1]])) repeated.push(quote(name));
    const seconds = perSecond ? sorted.map((at) => orders[at] / perSecond) : undefined;
    const level = (z ?? storey) !== undefined && {
      [z === undefined ? "storeys" : "heights"]: sorted.map((at) => levels[at]),
    };
    return { id: name, points: sorted.map((at) => points[at]), times: seconds, ...level };
  });
  const notes = [
    ...sheet.notes,
    ...body.notes,
    ...numbers.notes,
    ...(times?.notes ?? []),
    ...lookalikes([...byId.keys()]),
  ];
  if (incomplete.length > 0)
    notes.push(
      `${counted(incomplete.length, "row")} left out for lacking an id, a time or a position: line ${some(incomplete)}.`,
    );
  if (repeated.length > 0)
    notes.push(
      `${counted(repeated.length, "track")} with two points at one time, taken in the file's order: ${some(repeated)}.`,
    );
  if (!perSecond)
    notes.push(
      `The tracks have no times${frame === undefined ? "" : " (--fps gives the frame rate)"}, so they are replayed one after another.`,
    );
  return { kind: "tracks", tracks: inIdOrder(tracks), notes, metres };
}

/** "Ann" and "ann." are probably one person, but generated ids can differ by as little. */
function lookalikes(ids: readonly string[]): string[] {
  const groups = [...groupBy(ids, looseId).values()].filter((group) => group.length > 1);
  const listed = some(
    groups.map((group) => group.map(quote).join(" and ")),
    3,
  );
  return groups.length > 0 ? [`Taken for different people: ${listed}. If they are one, spell the id one way.`] : [];
}

/** So that the order of the rows cannot change a result. */
export function inIdOrder(tracks: Track[]): Track[] {
  const { compare } = new Intl.Collator("en", { numeric: true });
  return tracks.sort((a, b) => compare(a.id, b.id));
}
