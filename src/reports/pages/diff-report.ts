import { VERSION } from "../../base/version.js";
import { counted, quote } from "../../base/words.js";
import { readMeasure } from "../../study/day-measures.js";
import type { Change, Diff, Side } from "../../study/diff.js";
import { differenceMap } from "../cell-map.js";
import { INK } from "../colours.js";
import { type Content, markup } from "../markup.js";
import { PAIRED, PlanMap } from "../plan-map.js";
import {
  figure,
  fixed,
  json,
  percent,
  type Report,
  section,
  sideBySide,
  small,
  type Table,
  table,
  timeText,
} from "./page.js";
import { tracesFigure } from "./tracks-report.js";

const OVERALL = {
  arrivals: ["People who arrive", 1],
  detour: ["Detour: walked over straight", 3],
  length: ["Metres walked by each", 1],
} as const;
const MOST_TOLD = 4;

const signed = (value: number, decimals: number): string => (value > 0 ? "+" : "") + fixed(value, decimals);
const relative = ({ a, change }: Change): number => Math.abs(change) / Math.max(a, 1);

function changeTable(subject: string, rows: (readonly [name: string, Change, decimals: number])[]): Table {
  return {
    header: [subject, "A", "B", "Change", "95% interval", "Finding"],
    rows: rows.map(([name, { a, b, change, interval, clear }, decimals]) => [
      name,
      fixed(a, decimals),
      fixed(b, decimals),
      signed(change, decimals),
      interval.map((end) => signed(end, decimals)).join(" to "),
      clear ? (change > 0 ? "▲ more" : "▼ less") : interval[0] * interval[1] > 0 ? "a hint only" : "within the noise",
    ]),
  };
}

const titleOf = (id: string): string => {
  const { title, unit } = readMeasure(id) ?? { title: id };
  return unit ? `${title}, ${unit}` : title;
};

/** The figures that are few and plain enough for the verdict. */
function isHeadline({ id }: Diff["day"][number]): boolean {
  const { kind, owner } = readMeasure(id) ?? {};
  return owner === "" || kind === "mean_wait";
}

function dayFindings({ day }: Diff): string[] {
  const told = day.filter((change) => change.clear && (isHeadline(change) || /\.(gave_up|waiting)$/.test(change.id)));
  return told
    .toSorted((p, q) => relative(q) - relative(p))
    .slice(0, MOST_TOLD)
    .map(({ id, a, b }) => {
      const { title, unit } = readMeasure(id) ?? {};
      const [from, to] = [a, b].map((value) => (unit === "s" ? timeText(value) : `${fixed(value, 1)}${unit}`));
      return `${title}: ${b > a ? "up" : "down"} from ${from} to ${to}.`;
    });
}

function findings({ overall: { arrivals, length }, gates, zones }: Diff): string[] {
  const places = [
    ...gates.map((change) => ({ ...change, verb: "cross the gate" })),
    ...zones.map((change) => ({ ...change, verb: "enter the zone" })),
  ];
  const clear = places.filter((change) => change.clear).sort((p, q) => relative(q) - relative(p));
  return [
    ...(length.clear
      ? [
          `Walks are ${fixed(Math.abs(length.change), 1)} m ${length.change > 0 ? "longer" : "shorter"} on average (${fixed(100 * relative(length), 1)}%).`,
        ]
      : []),
    ...(arrivals.clear
      ? [
          `${fixed(Math.abs(arrivals.change), 1)} ${arrivals.change > 0 ? "more" : "fewer"} people reach their destination in time.`,
        ]
      : []),
    ...clear
      .slice(0, MOST_TOLD)
      .map(
        (change) =>
          `${change.change > 0 ? "More" : "Fewer"} people ${change.verb} ${quote(change.id)}: ${fixed(change.b, 0)} against ${fixed(change.a, 0)}.`,
      ),
    ...(clear.length > MOST_TOLD
      ? [`${counted(clear.length - MOST_TOLD, "more count changes", "more counts change")} too.`]
      : []),
  ];
}

function groupsOf(letter: string, { plan, groups }: Side): Content {
  const map = new PlanMap(plan, PAIRED);
  const under = groups.map(
    ({ outline }) =>
      markup`<path d="${map.outline(outline)}" fill="${INK.gate}" fill-opacity="0.14" stroke="${INK.gate}" stroke-dasharray="3 2"/>`,
  );
  const over = groups.map(({ middle, name, cutThrough }) =>
    map.label(middle, `${name}: ${percent(cutThrough)}`, INK.gate),
  );
  const rows = groups.map(({ name, passersBy, cutThrough, interval }) => [
    name,
    fixed(passersBy, 0),
    `${percent(cutThrough)} (${interval.map(percent).join(" to ")})`,
  ]);
  return markup`<div>${figure(map.render({ title: `${letter}: groups`, under, over }))}${table({ header: ["Group", "Pass by", "Cut through"], rows })}</div>`;
}

export function diffReport(diff: Diff) {
  const { sides, overall, gates, zones, day, cells, seeds, notes } = diff;
  const [nameA, nameB] = sides.map(({ plan }) => plan.scene.name);
  const totals = (Object.keys(OVERALL) as (keyof typeof OVERALL)[])
    .map((key) => [OVERALL[key][0], overall[key], OVERALL[key][1]] as const)
    .filter(([, { a }]) => Number.isFinite(a));
  const effect = [...Object.values(overall), ...gates, ...zones, ...day].some(({ clear }) => clear);
  const mapB = new PlanMap(sides[1].plan, PAIRED);
  const difference = differenceMap(new PlanMap(sides[1].plan), cells, {
    title: "B less A",
    subtitle: "Red is walked more in B, and blue less. The furniture is B's",
    caption: "entries into a cell",
  });
  const counts = (title: string, subject: string, changes: Diff["gates"]): Content =>
    changes.length > 0 &&
    section(
      title,
      table(
        changeTable(
          subject,
          changes.map((change) => [change.id, change, 1]),
        ),
      ),
    );
  const dayRows = (changes: Diff["day"]) => changes.map((change) => [titleOf(change.id), change, 1] as const);
  const groupsJson = ({ groups }: Side) => groups.map(({ outline, middle, ...figures }) => figures);
  const data = {
    version: VERSION,
    a: nameA,
    b: nameB,
    seeds,
    effect,
    ...overall,
    gates,
    zones,
    day,
    groups: { a: groupsJson(sides[0]), b: groupsJson(sides[1]) },
    notes,
  };
  return {
    title: nameA === nameB ? `${nameA}: two layouts compared` : `${nameB}, against ${nameA}`,
    verdict: {
      tone: effect ? "fair" : "good",
      headline: effect
        ? "Layout B changes how people move."
        : "No effect: nothing that was counted differs by more than the noise between runs.",
      details: [
        ...dayFindings(diff),
        ...findings(diff),
        `A is ${quote(nameA)} and B is ${quote(nameB)}. Each was run ${counted(seeds.length, "time")} with the same trips.`,
      ],
    },
    summary: {
      header: ["", "A", "B"],
      rows: [...totals, ...dayRows(day.filter(isHeadline))].map(([name, { a, b }, decimals]) => [
        name,
        fixed(a, decimals),
        fixed(b, decimals),
      ]),
    },
    notes,
    sections: [
      section(
        "The two layouts",
        sideBySide(
          tracesFigure(new PlanMap(sides[0].plan, PAIRED), `A: ${nameA}`, sides[0].paths, INK.observed),
          tracesFigure(mapB, `B: ${nameB}`, sides[1].paths, INK.trace),
        ),
      ),
      section(
        "Where movement shifts",
        cells.some(Boolean)
          ? figure(difference, "Cells whose change is within its 95% interval are left blank.")
          : small("No cell changes by more than the noise."),
      ),
      section(
        "Overall",
        table(changeTable("", totals)),
        small(
          "Intervals come from the differences between runs with the same seed. A finding needs a wider margin than the interval, because among many figures a few stray by chance.",
        ),
      ),
      day.length > 0 &&
        section(
          "Times, waits and crowding",
          table(changeTable("", dayRows(day))),
          small(
            "Times and waits are of those who finished, so they understate a line that leaves many waiting at the end.",
          ),
        ),
      counts("Crossings of gates", "Gate", gates),
      counts("Entries into zones", "Zone", zones),
      sides.some(({ groups }) => groups.length > 0) &&
        section(
          "How closed the furniture feels",
          small(
            "Of the people who come within 3 m of a group of furniture, the share who cut through it. The lower the share, the more the group reads as a closed room.",
          ),
          sideBySide(groupsOf("A", sides[0]), groupsOf("B", sides[1])),
        ),
    ],
    scenes: { A: sides[0].plan.scene, B: sides[1].plan.scene },
    data,
    files: {
      "diff.json": json(data),
    },
  } satisfies Report;
}
