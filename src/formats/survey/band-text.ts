import { tidy } from "./cells.js";
import { readClock } from "./clock.js";
import { readDate } from "./dates.js";
import { DAY } from "./times.js";

/** The two ends of a band, each as it might stand in a cell of its own. */
export type BandText = [start: string, end: string];

const BETWEEN = /\s*(?:[-‐‑‒–—−~〜→]+|\.\.+)\s*|\s+(?:to|until|till|and|bis|tot|à|a)\s+/gi;
const NUMBER = /^\d+([.,]\d+)?$/;
/** A quick test that passes the usual cells of a long list. */
const ONE_TIME = /^(\d{4}-\d\d-\d\d[T ])?(\d+(:\d\d){0,2}(\.\d+)?Z?)?$/;
const HALF = /\s*([ap])\.? ?m\.?$/i;
const WORDS: Partial<Record<string, string>> = { noon: "12 pm", midday: "12 pm", midnight: "12 am" };

const plain = (cell: string): string => tidy(cell).normalize("NFKC");
export const isBare = (text: string): boolean => NUMBER.test(text);

/** A time that is given in words, as "noon", "8h" or "8.15 Uhr" are, in figures. Other text stays as it is. */
export function inFigures(cell: string): string {
  if (ONE_TIME.test(cell)) return cell;
  const text = plain(cell);
  const [, figures] = text.match(/^([\d:.]+) ?(?:h|hrs|uhr|uur|o'clock|時|时|시)$/i) ?? [];
  if (figures) return bareAsClock(figures) ?? figures;
  return WORDS[text.toLowerCase().replace(/^12 ?/, "")] ?? text;
}

/** 8, 8.15, 815 or 0815 as a time of day, if it can be one. */
export function bareAsClock(text: string): string | undefined {
  const [, hours, minutes = "00"] = text.match(/^(\d\d?)(?:\.?([0-5]\d))?$/) ?? [];
  return Number(hours) <= 24 ? `${hours}:${minutes}:00` : undefined;
}

export function isTimeOfDay(text: string): boolean {
  const clock = readClock(text);
  return clock !== undefined && (clock.date === "" || readDate(clock.date, 0) !== undefined);
}

/** Undefined if the cell is no band. Ends that are both bare numbers stay so, as only their column can tell their unit. */
export function splitBand(cell: string): BandText | undefined {
  if (ONE_TIME.test(cell)) return undefined;
  const text = plain(cell)
    .replace(/^(\d\d?:\d\d)[ _/](?=\d\d?:\d\d$)/, "$1-")
    .replace(/^(from|between|von|de)\s+|^[[(]|[\])]$/gi, "");
  for (const { 0: mark, index } of text.matchAll(BETWEEN)) {
    const written = [text.slice(0, index), text.slice(index + mark.length)];
    if (written.every(isBare)) return [written[0], written[1]];
    if (isOffset(written[0], mark, written[1])) continue;
    const [start, end] = withHalves(inFigures(written[0]), inFigures(written[1])).map(
      (each) => bareAsClock(each) ?? each,
    );
    // The hyphens of 2024-05-13 08:00 part no band.
    if (readClock(end)?.date && !readClock(start)?.date) continue;
    if (isTimeOfDay(start) && isTimeOfDay(end)) return [start, end];
  }
  return undefined;
}

/** As in 2024-05-13T08:00-05:00, 08:00:00-05:00 and 08:00 -0500. */
function isOffset(time: string, mark: string, rest: string): boolean {
  if (!/^ ?-$/.test(mark) || !/^(0\d|1[0-2]):?(00|30)?$/.test(rest) || !time.includes(":")) return false;
  return /\dT\d|:\d\d:\d\d/.test(time) || rest.length === 4;
}

/** In 8-9am and 11-1pm, the end with no am or pm takes whichever makes the band shorter. */
function withHalves(start: string, end: string): BandText {
  if (HALF.test(start) === HALF.test(end)) return [start, end];
  const completed = (half: string): BandText =>
    HALF.test(start) ? [start, `${end} ${half}`] : [`${start} ${half}`, end];
  const length = (band: BandText): number =>
    (Number(readClock(band[1])?.seconds) - Number(readClock(band[0])?.seconds) + DAY) % DAY;
  const [am, pm] = [completed("am"), completed("pm")];
  return Number.isNaN(length(am)) ? [start, end] : length(am) <= length(pm) ? am : pm;
}

/** Whether a cell is just a time of day, or a band. */
export const isTimeOrBand = (cell: string): boolean => splitBand(cell) !== undefined || isTimeOfDay(inFigures(cell));

const MOST_WORDS = 16;

/** The band in a title such as "Morning peak (8:00 to 9:00)", or else its time of day. */
export function timeInTitle(title: string): string | undefined {
  const words = plain(title)
    .split(/[\s()[\]_]+|[:,;](?!\d)/)
    .filter(Boolean)
    .slice(0, MOST_WORDS);
  const phrases = words
    .flatMap((_, first) => words.slice(first).map((_, more) => words.slice(first, first + more + 1).join(" ")))
    .sort((a, b) => b.length - a.length);
  // "Floors 1-2" is no band, where "1-2" alone is.
  const isBand = (phrase: string): boolean =>
    splitBand(phrase)?.some((end) => !isBare(end) || /^0\d\d\d$/.test(end) || phrase === phrases[0]) ?? false;
  return phrases.find(isBand) ?? phrases.find((phrase) => isTimeOfDay(inFigures(phrase)));
}
