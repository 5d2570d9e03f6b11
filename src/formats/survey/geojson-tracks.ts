import { InputError } from "../../base/problems.js";
import { counted, quote, some } from "../../base/words.js";
import { spanOf } from "../../geometry/areas.js";
import type { Point } from "../../geometry/plane.js";
import type { Scene } from "../../scene/schema.js";
import { hasNoValue, plainId, squeezed } from "./cells.js";
import { hasLevels, storeyNumber } from "./levels.js";
import type { SurveyOptions } from "./options.js";
import { areHuddled, type Placer } from "./positions.js";
import type { Track, TrackSurvey } from "./survey.js";
import { readTimes, type Times } from "./times.js";
import { laidOn } from "./track-size.js";
import { inIdOrder, TRACK_NAMES } from "./tracks.js";
import { metresIn } from "./units.js";

interface Feature {
  type?: string;
  id?: unknown;
  properties?: Record<string, unknown> | null;
  geometry?: Feature | null;
  coordinates?: unknown;
  features?: unknown;
}

/** A track with its times as they are written: one for each point, or its start alone with the seconds between points. */
interface Line extends Track {
  feature: number;
  written: unknown[];
  tick?: number;
}

/** Some exporters put numbers in quotes. */
const isNumber = (value: unknown): boolean =>
  Number.isFinite(typeof value === "string" && value.trim() !== "" ? Number(value) : value);
const isPoint = (value: unknown): value is (number | string)[] =>
  Array.isArray(value) && isNumber(value[0]) && isNumber(value[1]);

/** Each line is a track. Its times are a `times` or `coordTimes` list, or follow from `start` and `tick`. */
export function readGeoJsonTracks(data: unknown, scene: Scene, options: SurveyOptions, placer: Placer): TrackSurvey {
  const root = (data ?? {}) as Feature;
  const features: (Feature | null)[] = Array.isArray(root.features) ? root.features : [root];
  const scale = options.crs ? 1 : metresIn(undefined, options.units);
  const others: number[] = [];
  const taken = new Set<string>();
  const lines = features.flatMap((feature, i): Line[] => {
    const { type, coordinates } = feature?.geometry ?? feature ?? {};
    if ((type !== "LineString" && type !== "MultiLineString") || !Array.isArray(coordinates)) {
      others.push(i + 1);
      return [];
    }
    const line: unknown[] = type === "LineString" ? coordinates : coordinates.flat();
    if (!line.every(isPoint))
      throw new InputError(`features[${i}] has a position that is not two numbers. Correct it.`);
    const properties = feature?.properties ?? {};
    const keys = options.columns?.id ? [squeezed(options.columns.id)] : TRACK_NAMES.id;
    const named = propertyOf(properties, keys);
    const wanted = plainId(String(named ?? feature?.id ?? "")) || String(i + 1);
    const id = taken.has(wanted) ? `${wanted} (feature ${i + 1})` : wanted;
    taken.add(id);
    return [
      {
        id,
        points: line.map(([x, y]): Point => [Number(x) * scale, Number(y) * scale]),
        feature: i,
        ...(hasLevels(scene) && levelsOf(line, propertyOf(properties, TRACK_NAMES.storey), scale, `features[${i}]`)),
        ...timingOf(properties),
      },
    ];
  });
  if (lines.length === 0)
    throw new InputError("the file has no LineString. Tracks in GeoJSON are lines, one for each person.");
  const notes =
    others.length > 0
      ? [`${counted(others.length, "feature")} left out for not being a line: number ${some(others)}.`]
      : [];
  const untimed = lines.find(
    ({ written, tick, points }) =>
      written.length !== (tick === undefined ? points.length : 1) ||
      written.some((time) => typeof time !== "number" && hasNoValue(String(time ?? ""))),
  );
  const times = untimed ? undefined : secondsOf(lines, options);
  if (untimed) {
    const cause = lines.some(({ written }) => written.length > 0)
      ? `features[${untimed.feature}] lacks a time for each point`
      : "they have no times";
    notes.push(`The tracks are replayed one after another, since ${cause}.`);
  }
  let next = 0;
  const tracks = lines.map(({ feature, written, tick, ...track }): Track => {
    const own = times?.seconds.subarray(next, next + written.length);
    next += written.length;
    return own
      ? { ...track, times: track.points.map((_, i) => (tick === undefined ? own[i] : own[0] + i * tick)) }
      : track;
  });
  const ends = tracks.flatMap(({ points }) => points.slice(0, 1).concat(points.slice(-1)));
  const laid = laidOn(scene, tracks, placer(ends, !scene.crs && !options.units && areDegrees(ends)), scale, options);
  return { kind: "tracks", tracks: inIdOrder(laid.tracks), notes: [...notes, ...(times?.notes ?? []), ...laid.notes] };
}

/** No walks fit in a hand's breadth. */
function areDegrees(ends: readonly Point[]): boolean {
  return areHuddled(ends) && spanOf(ends) < 0.05;
}

function propertyOf(properties: Record<string, unknown>, keys: readonly string[]): unknown {
  return keys.flatMap((key) => Object.entries(properties).filter(([name]) => squeezed(name) === key))[0]?.[1];
}

/** A GIS often fills the third number with 0, so a storey goes before heights that never change. */
function levelsOf(line: (number | string)[][], storey: unknown, scale: number, place: string): Partial<Track> {
  const heights = line.map(([, , z]) => Number(z) * scale);
  const number = storeyNumber(String(storey ?? ""), place);
  if (!Number.isNaN(number) && new Set(heights).size === 1) return { storeys: line.map(() => number) };
  return heights.every(Number.isFinite) ? { heights } : {};
}

function timingOf({ times, coordTimes, start, tick }: Record<string, unknown>): Pick<Line, "written" | "tick"> {
  const listed = times ?? coordTimes;
  if (Array.isArray(listed)) return { written: listed.flat() };
  return Number(tick) > 0 && Number.isFinite(Number(tick)) ? { written: [start], tick: Number(tick) } : { written: [] };
}

function secondsOf(lines: readonly Line[], options: SurveyOptions): Times {
  const cells = lines.flatMap(({ written }) => written);
  const owners = lines.flatMap(({ written, feature }) => written.map(() => feature));
  const place = (row: number): string => `features[${owners[row]}]`;
  const number = (row: number): number => {
    if (Number.isFinite(Number(cells[row]))) return Number(cells[row]);
    throw new InputError(`${place(row)}: the time is ${quote(cells[row])}, which is not a number. Correct it.`);
  };
  return readTimes(
    { length: cells.length, cell: (row) => String(cells[row]), number, walker: (row) => owners[row], place },
    options,
  );
}
