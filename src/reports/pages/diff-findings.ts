import { capitalised, counted, grouped, quote } from "../../base/words.js";
import { changesBetween } from "../../scene/changes.js";
import { readMeasure } from "../../study/day-measures.js";
import type { Change, Diff } from "../../study/diff.js";
import { fixed, timeText, type Verdict } from "./page.js";

const MOST_TOLD = 4;

export const relative = ({ a, change }: Change): number => Math.abs(change) / Math.max(a, 1);
const byRelativeChange = (p: Change, q: Change): number => relative(q) - relative(p);

export const titleOf = (id: string): string => {
  const { title, unit } = readMeasure(id) ?? { title: id };
  return unit ? `${title}, ${unit}` : title;
};

/** The figures that are few and plain enough for the verdict. */
export function isHeadline({ id }: Diff["day"][number]): boolean {
  const { kind, owner } = readMeasure(id) ?? {};
  return owner === "" || kind === "mean_wait";
}

/** What turns a count over the run into one for an hour. */
export function perHourIn({ sides: [{ plan }] }: Diff): number {
  return 3600 / (plan.scene.duration - plan.scene.warmup);
}

/** A clear change, as a clause, with the place that it names. */
interface Finding {
  clause: string;
  id?: string;
}

function dayFindings({ day }: Diff): Finding[] {
  const told = day.filter((change) => change.clear && (isHeadline(change) || /\.(gave_up|waiting)$/.test(change.id)));
  return told
    .toSorted(byRelativeChange)
    .slice(0, MOST_TOLD)
    .map(({ id, a, b }) => {
      const { title = id, unit, owner } = readMeasure(id) ?? {};
      const text = (value: number): string =>
        unit !== "s" ? `${fixed(value, 1)}${unit}` : value < 120 ? `${fixed(value, 1)} s` : timeText(value);
      const subject = title[0].toLowerCase() + title.slice(1);
      return { id: owner, clause: `${subject}: ${b > a ? "up" : "down"} from ${text(a)} to ${text(b)}` };
    });
}

function countFindings(diff: Diff): Finding[] {
  const places = [
    ...diff.gates.map((change) => ({ ...change, isGate: true })),
    ...diff.zones.map((change) => ({ ...change, isGate: false })),
  ];
  const clear = places.filter((change) => change.clear).sort(byRelativeChange);
  const hourly = (count: number): string => grouped(count * perHourIn(diff));
  const rest = clear.length - MOST_TOLD;
  return [
    ...clear.slice(0, MOST_TOLD).map(({ id, isGate, a, b }) => ({
      id,
      clause: isGate
        ? `${b > a ? "more" : "fewer"} people cross the gate ${quote(id)}: ${hourly(b)} an hour against ${hourly(a)}`
        : `the zone ${quote(id)} is entered ${b > a ? "more" : "less"} often: ${hourly(b)} times an hour against ${hourly(a)}`,
    })),
    ...(rest > 0 ? [{ clause: `${counted(rest, "more count changes", "more counts change")} too` }] : []),
  ];
}

function overallFindings({ overall: { arrivals, length, detour }, sides }: Diff): Finding[] {
  const metres = Math.abs(length.change);
  return [
    length.clear &&
      `walks are ${fixed(metres, metres < 0.1 ? 2 : 1)} m ${length.change > 0 ? "longer" : "shorter"} on average (${fixed(100 * relative(length), 1)}%)`,
    arrivals.clear &&
      `${grouped((3600 * Math.abs(arrivals.change)) / sides[0].plan.scene.duration)} ${arrivals.change > 0 ? "more" : "fewer"} people an hour arrive before the run ends`,
    detour.clear && !length.clear && `walks are ${detour.change > 0 ? "less" : "more"} direct`,
  ].flatMap((clause) => (clause ? { clause } : []));
}

/** The conclusion of a comparison, and the ids of the places that it names. */
export function judge(diff: Diff, names?: readonly string[]) {
  const { sides, overall, gates, zones, day, isShifted, caveats } = diff;
  const effect = [...Object.values(overall), ...gates, ...zones, ...day].some(({ clear }) => clear);
  const measured = [overall.arrivals, ...gates, ...zones].some(({ a, b }) => a > 0 || b > 0);
  const [ofDay, ofAll, ofCounts] = [dayFindings, overallFindings, countFindings].map((find) => find(diff));
  // What happens at a line or a gate says more than a mean over everyone.
  const findings = [...ofDay.filter(({ id }) => id), ...ofCounts, ...ofAll, ...ofDay.filter(({ id }) => !id)];
  const sentences = findings.map(({ clause }) => `${capitalised(clause)}.`);
  const subject = names ? quote(names[1]) : "Layout B";
  const verdict = (tone: Verdict["tone"], headline: string, ...details: (string | false)[]): Verdict => ({
    tone,
    headline,
    details: [...details.filter((line) => line !== false), ...caveats],
  });
  const cases: [boolean, () => Verdict][] = [
    [
      sides.every(({ people }) => people === 0),
      () =>
        verdict("poor", "Nothing was measured: nobody set out.", "Add people, or lengthen the run until they come."),
    ],
    [
      !measured,
      () =>
        verdict(
          "poor",
          "Nothing was measured: nobody arrived anywhere, and no gate or zone counted anyone.",
          ...sentences,
          isShifted && "People do take other routes, as the map shows.",
          "Give people a destination and the time to reach it, or draw a gate where they pass.",
        ),
    ],
    [
      effect && !!names && findings.length > 0,
      () => verdict("fair", `With ${subject}, ${findings[0].clause}.`, ...sentences.slice(1)),
    ],
    [effect, () => verdict("fair", `${subject} changes how people move.`, ...sentences)],
    [
      isShifted,
      () =>
        verdict(
          "fair",
          `With ${names ? subject : "layout B"}, people take other routes, but no count or time differs by more than the noise between runs.`,
        ),
    ],
  ];
  const unchanged = (): Verdict =>
    verdict(
      "good",
      "No effect: nothing that was counted differs by more than the noise between runs.",
      changesBetween(sides[0].plan.scene, sides[1].plan.scene).length === 0 && "The two layouts are the same.",
    );
  const cited = new Set(findings.flatMap(({ id }) => id || []));
  return { effect, measured, cited, verdict: (cases.find(([holds]) => holds)?.[1] ?? unchanged)() };
}
