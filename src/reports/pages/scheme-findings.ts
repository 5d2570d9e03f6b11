import { sum } from "../../base/lists.js";
import { rounded } from "../../base/words.js";
import type { Change } from "../../study/diff.js";
import { SHARE } from "../../study/forecast/bands.js";
import type { Scheme, Shift } from "../../study/forecast/scheme.js";
import { lengthsOf } from "../../study/forecast/site.js";
import { middleOfBand, peakOf, StreetNames } from "../../study/forecast/streets.js";
import { figures } from "../forecast-files.js";

/** A change counts if it is this share of the street's own flow, and this share of the average street's. */
const TELLING = { own: 0.05, average: 0.03 };

export interface StreetChange extends Change {
  name: string;
  /** Where it changes most, which is what the figures are of. */
  at: number[];
}

function sideOf({ at: [x, y] }: StreetChange, { at: other }: StreetChange): string {
  if (Math.abs(x - other[0]) > Math.abs(y - other[1])) return x > other[0] ? "east" : "west";
  return y > other[1] ? "north" : "south";
}

/** The change at each band and gate, and the streets that gain and lose, the largest first. */
export function findingsOf(scheme: Scheme) {
  const {
    scenes: [a, b],
    bands,
    shifts,
    shares,
  } = scheme;
  const { spacing } = scheme.sites[1].network;
  const lengths = lengthsOf(bands, shares);
  const least = (TELLING.average * sum(lengths.map((metres, i) => metres * shifts[i].a))) / sum(lengths);
  const changeOf = (shift: Shift): Change => {
    const change = shift.b - shift.a;
    const [low, high] = shift.doubt.map((factor) => figures(Math.abs(change) * factor));
    return {
      a: figures(shift.a),
      b: figures(shift.b),
      change: Math.sign(change) * figures(Math.abs(change)) + 0,
      interval: change < 0 ? [-high, -low] : [low, high],
      clear: Math.abs(change) > Math.max(least, TELLING.own * shift.a),
    };
  };
  const all = shifts.map(changeOf);
  const streetNames = new StreetNames({ ...b, streets: [...b.streets, ...a.streets] });
  const groups = streetNames.group(bands, shares, spacing);
  const shownShare = shares.map((share) => (share < SHARE.shown ? 0 : share));
  const [gains, losses] = [1, -1].map((sign) =>
    groups
      .map((own) => peakOf(bands, own, (i) => sign * all[i].change, 2 * spacing))
      .filter((i) => all[i].clear && sign * all[i].change > 0)
      .sort((p, q) => sign * (all[q].change - all[p].change))
      .map(
        (i): StreetChange => ({
          name: streetNames.describe(bands[i]).replace(/^The way/, shifts[i].a > 0 ? "$&" : "The new way"),
          at: middleOfBand(bands[i]).map((value) => rounded(value, 1)),
          ...all[i],
        }),
      ),
  );
  const gates = scheme.gates.map(({ id, ...shift }) => ({ id, ...changeOf(shift) }));
  // A street may gain at one end and lose at the other.
  for (const gain of gains) {
    const loss = losses.find(({ name }) => name === gain.name);
    if (loss) [gain.name, loss.name] = [`${gain.name}, ${sideOf(gain, loss)}`, `${loss.name}, ${sideOf(loss, gain)}`];
  }
  return { all, least, gains, losses, gates, streetNames, shownShare };
}
