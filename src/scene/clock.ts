import { InputError, placeOf } from "../base/problems.js";
import { quote } from "../base/words.js";

/** Hours go past 24 for the next day, as in railway timetables. */
export const CLOCK_TIME = /^\s*(\d{1,3}):([0-5]\d)(?::([0-5]\d))?\s*$/;

/** Seconds since midnight; NaN if the text is no clock time. */
export function secondsOfDay(text: string): number {
  const [, hours, minutes, rest = 0] = text.match(CLOCK_TIME) ?? [];
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(rest);
}

/** 08:15, with the seconds only if there are any. */
export function clockText(sinceMidnight: number): string {
  const whole = Math.round(sinceMidnight);
  const fields = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, ...(whole % 60 ? [whole % 60] : [])];
  return fields.map((field) => String(field).padStart(2, "0")).join(":");
}

/** A moment of a run, as its scene tells the time. */
export function momentText({ clock }: { clock?: string }, seconds: number): string {
  return clock === undefined ? `${Number(seconds.toFixed(2))} s` : clockText(secondsOfDay(clock) + seconds);
}

const MOMENT_KEYS = new Set<PropertyKey | undefined>(["start", "end", "until"]);
const DEEPEST = 8;

function mapMoments(
  value: unknown,
  path: PropertyKey[],
  change: (text: string, path: PropertyKey[]) => unknown,
): unknown {
  if (typeof value === "string")
    return MOMENT_KEYS.has(path.findLast((key) => typeof key === "string")) && CLOCK_TIME.test(value)
      ? change(value, path)
      : value;
  if (typeof value !== "object" || value === null || path.length > DEEPEST || path.at(-1) === "params") return value;
  if (Array.isArray(value))
    return value.map((item, i) => (typeof item === "number" ? item : mapMoments(item, [...path, i], change)));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapMoments(item, [...path, key], change)]),
  );
}

/** A scene's data with its people's clock times as seconds of the run. Without a `clock`, it starts at the earliest. */
export function withClockTimesInSeconds(data: unknown): unknown {
  const { populations, clock } = (data ?? {}) as { populations?: unknown; clock?: unknown };
  let earliest = Infinity;
  mapMoments(populations, ["populations"], (text) => {
    earliest = Math.min(earliest, secondsOfDay(text));
  });
  if (earliest === Infinity) return data;
  const zero = typeof clock === "string" && CLOCK_TIME.test(clock) ? secondsOfDay(clock) : earliest;
  const inSeconds = (text: string, path: PropertyKey[]): number => {
    if (secondsOfDay(text) >= zero) return secondsOfDay(text) - zero;
    throw new InputError(
      `${placeOf(path)} is ${quote(text)}, before the run's "clock" of ${clockText(zero)}. Set the clock earlier, or for the next day write ${clockText(secondsOfDay(text) + 86_400)}.`,
    );
  };
  return {
    ...(data as object),
    clock: clock ?? clockText(zero),
    populations: mapMoments(populations, ["populations"], inSeconds),
  };
}
