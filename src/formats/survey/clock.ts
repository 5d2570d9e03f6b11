/** A cell's time of day, apart from any date that it has. */
export interface Clock {
  /** The rest of the cell. */
  date: string;
  /** Since midnight, in UTC if the cell gives an offset. */
  seconds: number;
  /** Seconds by which the cell's clock is ahead of UTC. */
  offset?: number;
  /** Set for two fields alone, such as 1:30, which may be hours or minutes; 1:30.5 is minutes. */
  pair?: "open" | "minutes";
  /** A time zone's name, such as CEST. */
  zone?: string;
}

const HALF = "(?:[ap]\\.? ?m\\b\\.?|午[前後]|[上下]午|오[전후])";
const ZONE = "(?:Z?|\\s*(?:UTC|GMT)?([-+])(\\d\\d?):?(\\d\\d)?|\\s+([A-Z]{3,4}))";
const CLOCK = new RegExp(
  `^(?:(.*?)(?:[\\s,]+|(?<=\\d)[T_]))??(${HALF})?\\s*(\\d{1,3})(?::(\\d\\d?)(?::(\\d\\d?))?([.,]\\d+)?|(?=\\s*${HALF}))\\s*(${HALF})?${ZONE}$`,
  "i",
);

/** Other ways to write a time, with colons and last: May 13 10:05:00 2024, 10h05, 10時05分, 20240513T100500, 10.05 am. */
const withColons = (text: string): string =>
  text.includes(":")
    ? text.replace(/^(.*\d) (\d\d:\d\d:\d\d(?: [A-Z]{3,4})?) (\d{4})$/, "$1 $3 $2")
    : text
        .replace(/^(\d{8})[T _-]?(\d\d)(\d\d)(\d\d)/, "$1 $2:$3:$4")
        .replace(
          /(\d{1,2}) ?[h時时시] ?(\d\d?) ?[m分분]?(?: ?(\d\d?)[s秒초])?$/,
          (_, ...fields: string[]) => ` ${fields.slice(0, 3).filter(Boolean).join(":")}`,
        )
        .replace(/(?<=\d{4},? |^)(\d\d?)\.(\d\d)(?= ?[ap]\.?m)|(?<=\d{4},? )(\d\d?)\.(\d\d)/i, "$1$3:$2$4")
        .replace(/(?<=:\d\d)\.(\d\d)(?!\d)/, ":$1")
        .trim();

/** Undefined if the text has no time of day, or an impossible one. */
export function readClock(text: string): Clock | undefined {
  const found = withColons(text).match(CLOCK);
  if (!found) return undefined;
  const [, date = "", early, first, second = "0", third, fraction, late, sign, zoneHours, zoneMinutes = "0", zone] =
    found;
  const half = early ?? late;
  if (Number(second) > 59 || Number(third) > 60 || Number(first) > (half ? 12 : date ? 24 : Infinity)) return undefined;
  const rest = fraction ? Number(`0.${fraction.slice(1)}`) : 0;
  const isPair = third === undefined && !half && !date;
  if (isPair && fraction) return { date, seconds: 60 * Number(first) + Number(second) + rest, pair: "minutes" };
  const hours = half ? (Number(first) % 12) + (/p|後|下|후/i.test(half) ? 12 : 0) : Number(first);
  const offset = sign ? Number(`${sign}1`) * (60 * Number(zoneHours) + Number(zoneMinutes)) : 0;
  const seconds = 3600 * hours + 60 * (Number(second) - offset) + Number(third ?? 0) + rest;
  return { date, seconds, offset: 60 * offset, pair: isPair ? "open" : undefined, zone };
}
