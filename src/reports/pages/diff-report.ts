import { VERSION } from "../../base/version.js";
import { counted, quote } from "../../base/words.js";
import { changesInWords } from "../../scene/changes.js";
import type { Change, Diff, Side } from "../../study/diff.js";
import { INK } from "../colours.js";
import { type Content, markup } from "../markup.js";
import { placesOn } from "../place-marks.js";
import { PAIRED, PlanMap } from "../plan-map.js";
import { isHeadline, judge, perHourIn, titleOf } from "./diff-findings.js";
import { changeList, placesNamedIn, shiftFigure } from "./diff-maps.js";
import { figure, fixed, json, percent, type Report, section, sideBySide, small, type Table, table } from "./page.js";
import { tracesFigure } from "./tracks-report.js";

const OVERALL = {
  arrivals: ["People who arrive", 1],
  detour: ["Detour: walked over straight", 3],
  length: ["Metres walked by each", 1],
} as const;
/** With more gates and zones, the maps show those that the verdict names. */
const MOST_NAMED = 40;
/** So few gates are in the summary. */
const MOST_SUMMED_UP = 6;

const signed = (value: number, decimals: number): string => (value > 0 ? "+" : "") + fixed(value, decimals);

function changeTable(header: string[], rows: (readonly [name: string, Change, decimals: number])[]): Table {
  return {
    header: [...header, "Change", "95% interval", "Finding"],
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

/** `names` are those of two options; without them, the layouts are A and B. */
export function diffReport(diff: Diff, names?: [string, string]) {
  const { sides, overall, gates, zones, day, shift, seeds, notes } = diff;
  const [nameA, nameB] = names ?? sides.map(({ plan }) => plan.scene.name);
  const letters = names ?? ["A", "B"];
  const [titleA, titleB] = names ?? [`A: ${nameA}`, `B: ${nameB}`];
  const totals = (Object.keys(OVERALL) as (keyof typeof OVERALL)[])
    .map((key) => [OVERALL[key][0], overall[key], OVERALL[key][1]] as const)
    .filter(([, { a }]) => Number.isFinite(a));
  const { verdict, cited, effect, measured } = judge(diff, names);
  const changes = changesInWords(sides[0].plan.scene, sides[1].plan.scene);
  const shown = new Set([
    ...cited,
    ...sides.flatMap(({ plan }) => placesNamedIn(changes, plan.scene)),
    ...[...gates, ...zones].flatMap(({ id }, _, all) => (all.length <= MOST_NAMED ? id : [])),
  ]);
  const traces = ({ plan, paths }: Side, title: string, colour: string): Content => {
    const map = new PlanMap(plan, PAIRED);
    return tracesFigure(map, title, paths, colour, placesOn(map, shown));
  };
  const counts = (title: string, subject: string, changes: Diff["gates"]): Content =>
    changes.length > 0 &&
    section(
      title,
      table(
        changeTable(
          [subject, ...letters],
          changes.map((change) => [change.id, change, 1]),
        ),
      ),
    );
  const dayRows = (changes: Diff["day"]) => changes.map((change) => [titleOf(change.id), change, 1] as const);
  const hourly = perHourIn(diff);
  const gateRows = gates
    .slice(0, gates.length > MOST_SUMMED_UP ? 0 : undefined)
    .map(({ id, a, b }) => [`Across ${id}, an hour`, { a: a * hourly, b: b * hourly }, 0] as const);
  const groupsJson = ({ groups }: Side) => groups.map(({ outline, middle, ...figures }) => figures);
  const data = {
    version: VERSION,
    a: nameA,
    b: nameB,
    seeds,
    effect,
    measured,
    changes,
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
      ...verdict,
      details: [
        ...verdict.details,
        `${names ? `It is compared with ${quote(nameA)}` : `A is ${quote(nameA)} and B is ${quote(nameB)}`}. Each was run ${counted(seeds.length, "time")}${diff.caveats.length > 0 ? "" : " with the same trips"}.`,
      ],
    },
    summary: {
      header: ["", ...letters],
      rows: [...totals, ...dayRows(day.filter(isHeadline)), ...gateRows].map(([name, { a, b }, decimals]) => [
        name,
        fixed(a, decimals),
        fixed(b, decimals),
      ]),
    },
    notes,
    sections: [
      section(
        "The two layouts",
        changeList(changes),
        sideBySide(traces(sides[0], titleA, INK.observed), traces(sides[1], titleB, INK.trace)),
      ),
      section(
        "Where movement shifts",
        shift.some(Boolean)
          ? shiftFigure(diff, [nameA, nameB], shown)
          : small("Movement changes nowhere by more than the noise."),
      ),
      section(
        "Overall",
        table(changeTable(["", ...letters], totals)),
        small(
          "Intervals come from the differences between runs with the same seed. A finding needs a wider margin than the interval, because among many figures a few stray by chance.",
        ),
      ),
      day.length > 0 &&
        section(
          "Times, waits and crowding",
          table(changeTable(["", ...letters], dayRows(day))),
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
          sideBySide(groupsOf(letters[0], sides[0]), groupsOf(letters[1], sides[1])),
        ),
    ],
    scenes: { A: sides[0].plan.scene, B: sides[1].plan.scene },
    data,
    files: {
      "diff.json": json(data),
    },
  } satisfies Report;
}
