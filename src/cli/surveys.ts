import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { LIMITS } from "../base/limits.js";
import { blaming, InputError } from "../base/problems.js";
import { UNIT_NAMES } from "../base/units.js";
import { DATE_ORDERS, type SurveyOptions } from "../formats/survey/options.js";
import type { SurveyKind } from "../formats/survey/read.js";
import type { Survey } from "../formats/survey/survey.js";
import type { TripList } from "../formats/survey/trips.js";
import type { Scene } from "../scene/schema.js";
import { PACKAGE_ROOT, readBytes } from "./files.js";
import { assignment, listOf, positiveNumber } from "./options.js";

export type SurveyFlags = SurveyOptions & Partial<Record<SurveyKind, string>>;

const FILES: Record<SurveyKind, string> = {
  tracks: "observed paths: CSV, TSV, xlsx, PedPy text, frame id x y, or GeoJSON lines; try plaza-tracks",
  counts: "observed counts: a table of gate or zone ids, or of points (x,y or lon,lat; GeoJSON); try food-hall-counts",
  trips:
    "a table of trips or of origins and destinations, with any times or bands, to replace the first population's demand",
};

function encodingName(name: string): string {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new InvalidArgumentError("Use a name such as windows-1251 or shift_jis.");
  }
}

/** The options that say how to read any table. */
export const tableOptions = (): Option[] => [
  new Option("--columns <role=name,…>", "which column is which, by name or number, as in id=Person,x=3").argParser(
    (text, earlier?: object) => ({
      ...earlier,
      ...Object.fromEntries(listOf(text).map((pair) => assignment(pair, "id=Person,x=3"))),
    }),
  ),
  new Option("--sheet <name>", "of a workbook"),
  new Option("--decimal <mark>", "where the numbers leave it open").choices([".", ","]),
  new Option("--encoding <name>", "of text that is not Unicode (default: the likeliest)").argParser(encodingName),
];

/** Adds the options that name survey files, and those that say how to read them. */
export function withSurveys(command: Command, ...kinds: SurveyKind[]): Command {
  for (const kind of kinds) command.option(`--${kind} <file>`, FILES[kind]);
  const [columns, sheet, decimal, encoding] = tableOptions();
  const reading = [
    columns,
    new Option("--units <unit>", "of positions (default: the file's own, or m)").choices(UNIT_NAMES),
    ...(kinds.includes("tracks")
      ? [new Option("--fps <n>", "frames per second, for tracks with frame numbers").argParser(positiveNumber)]
      : []),
    ...(kinds.some((kind) => kind !== "trips")
      ? [new Option("--crs <code>", "of positions that are neither the scene's nor in degrees, such as EPSG:27700")]
      : []),
    sheet,
    decimal,
    new Option("--dates <order>", "where 01/02/2024 leaves it open").choices(DATE_ORDERS),
    encoding,
  ];
  for (const option of reading) command.addOption(option.helpGroup("Reading a survey:"));
  return command;
}

/** A path, or the name of a bundled example. */
export function surveyBytes(argument: string): Promise<Uint8Array> {
  const example = join(PACKAGE_ROOT, "scenes", "surveys", `${argument}.csv`);
  const isExample = /^[\w-]+$/.test(argument) && !existsSync(argument) && existsSync(example);
  return readBytes(isExample ? example : argument, LIMITS.surveyBytes, "a survey");
}

async function read(kind: SurveyKind, file: string, scene: Scene, flags: SurveyFlags) {
  const { readSurvey } = await import("../formats/survey/read.js");
  return blaming(file, async () => readSurvey(await surveyBytes(file), scene, kind, flags));
}

export async function loadSurvey(scene: Scene, flags: SurveyFlags): Promise<Survey> {
  const { tracks, counts } = flags;
  const file = tracks ?? counts;
  if (!file || (tracks && counts)) throw new InputError("give one survey, with --tracks or --counts.", "vistawalk");
  return (await read(tracks ? "tracks" : "counts", file, scene, flags)) as Survey;
}

/** The scene with the trips of --trips, if there are any. Beside another survey, the reading options are for that one. */
export async function withTripsFrom(scene: Scene, flags: SurveyFlags): Promise<Scene> {
  const file = flags.trips;
  if (!file) return scene;
  const table = (await read("trips", file, scene, flags.counts || flags.tracks ? {} : flags)) as TripList;
  for (const note of table.notes) console.error(`${file}: ${note}`);
  const { withTrips } = await import("../formats/survey/trips.js");
  return blaming(file, () => withTrips(scene, table));
}
