import { parseJson } from "../../base/json.js";
import { InputError, warning } from "../../base/problems.js";
import { decodeText } from "../../base/text.js";
import type { Scene } from "../../scene/schema.js";
import { crsOf } from "../geojson/crs.js";
import { featuresOf } from "../geojson/features.js";
import { looksNumeric } from "./cells.js";
import { findColumns, matchColumns } from "./columns.js";
import { COUNT_NAMES } from "./counts.js";
import { ofFeatures, problemOfFeatures, sheetOfFeatures } from "./feature-sheet.js";
import { readGeoJsonTracks } from "./geojson-tracks.js";
import { findMatrix } from "./matrix.js";
import type { SurveyOptions } from "./options.js";
import { PLACE_NAMES, type PlaceList, readPlaces } from "./places.js";
import { readAnyCounts } from "./point-counts.js";
import { type Placer, placerFor } from "./positions.js";
import type { Sheet, Survey } from "./survey.js";
import { readSheet, surveyText } from "./table.js";
import { readTracks, TRACK_NAMES } from "./tracks.js";
import { TRIP_NAMES } from "./trip-list.js";
import { readTrips, type TripList } from "./trips.js";

export type SurveyKind = (Survey | TripList)["kind"];
type Table = Survey | TripList | PlaceList;

const READERS = { tracks: readTracks, counts: readAnyCounts, trips: readTrips, places: readPlaces };

/** Reads tracks, counts, trips or places. Without a kind, the columns tell which. */
export async function readSurvey(
  bytes: Uint8Array,
  scene: Scene,
  kind: Table["kind"] | undefined,
  options: SurveyOptions = {},
): Promise<Table> {
  const head = decodeText(bytes.subarray(0, 400)).text;
  const isJson = /^\s*\{/.test(head.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, ""));
  if (isJson && kind !== "trips") return geoJson(bytes, scene, kind, options);
  const ids = [...scene.entrances, ...scene.gates, ...scene.zones].map(({ id }) => id);
  const sheet = await readSheet(bytes, options, ids);
  return fromSheet(sheet, scene, kind ?? kindOf(sheet, scene), options, await placerFor(scene, options));
}

function fromSheet(sheet: Sheet, scene: Scene, kind: Table["kind"], options: SurveyOptions, placer: Placer): Table {
  try {
    return READERS[kind](sheet, scene, options, placer);
  } catch (thrown) {
    // A wrong encoding or sheet shows up as some other fault.
    if (!(thrown instanceof InputError)) throw thrown;
    throw new InputError([...thrown.problems, ...sheet.notes.map((note) => warning(note))]);
  }
}

async function geoJson(bytes: Uint8Array, scene: Scene, kind: Table["kind"] | undefined, options: SurveyOptions) {
  const { text, notes } = surveyText(bytes, options);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    // Slower, but it forgives more, and says where a fault is.
    data = parseJson(text);
  }
  const placer = await placerFor(scene, options, crsOf(data));
  const hasLines = /LineString"/.test(text) && !/"(count|observed|pph)"\s*:/i.test(text);
  if (kind === "tracks" || (!kind && (hasLines || !/(Point|LineString|Polygon)"/.test(text)))) {
    const survey = readGeoJsonTracks(data, scene, options, placer);
    return { ...survey, notes: [...notes, ...survey.notes] };
  }
  const sheet = sheetOfFeatures(featuresOf(data), notes);
  try {
    const table = fromSheet(
      sheet,
      scene,
      kind ?? (kindOf(sheet, scene) === "counts" ? "counts" : "places"),
      options,
      placer,
    );
    return { ...table, notes: table.notes.map(ofFeatures) };
  } catch (thrown) {
    throw thrown instanceof InputError ? new InputError(thrown.problems.map(problemOfFeatures)) : thrown;
  }
}

function kindOf(sheet: Sheet, scene: Scene): Table["kind"] {
  if (findMatrix(sheet, scene)) return "trips";
  const { header, columns } = findColumns(sheet, TRACK_NAMES);
  const trips = findColumns(sheet, TRIP_NAMES).columns;
  if (trips.from !== undefined || trips.from_x !== undefined) return "trips";
  if (header.line < 0) return (sheet.rows[header.body] ?? []).filter(looksNumeric).length >= 3 ? "tracks" : "counts";
  const hasCount = header.names.some((name) => /count(?!r|y)|flow|pph/i.test(name));
  if (columns.x === undefined || columns.y === undefined || hasCount) return "counts";
  // A track has many rows, and a place or a count only one.
  const ids = sheet.rows.slice(header.body).flatMap((row) => row[columns.id ?? -1] || []);
  if ((columns.t ?? columns.frame) !== undefined || new Set(ids).size < 0.6 * ids.length) return "tracks";
  const { use, size, count } = matchColumns(header.names, { ...COUNT_NAMES, ...PLACE_NAMES }, {});
  if (use === undefined && count !== undefined) return "counts";
  return (use ?? size) === undefined ? "tracks" : "places";
}
