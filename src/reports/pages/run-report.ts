import { best, sum } from "../../base/lists.js";
import { capitalised, counted, grouped, quote } from "../../base/words.js";
import type { Scene } from "../../scene/schema.js";
import type { WaitFigures } from "../../sim/day/waits.js";
import { crowdedShare, type DayFigures } from "../../sim/tallies/day-figures.js";
import { overallMean } from "../../sim/tallies/journey-times.js";
import { LEAST_SPACE, LEVELS, type LevelShares } from "../../sim/tallies/service-levels.js";
import type { Interval } from "../../sim/tallies/timeline.js";
import { SCALES } from "../colours.js";
import { intervalText } from "../level-map.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { GateCount, Summary, ZoneCount } from "../run-results.js";
import {
  figure,
  fixed,
  percent,
  type Report,
  section,
  small,
  type Table,
  table,
  timeText,
  type Verdict,
} from "./page.js";
import { type Series, timeChart } from "./time-chart.js";

export interface RunFindings extends DayFigures {
  scene: Scene;
  summary: Summary;
  intervals: readonly Interval[];
  gates: GateCount[];
  zones: ZoneCount[];
  traces: Markup;
  levelMap: Markup | undefined;
}

/** Above these, a mean wait in seconds and a share of time at E or F are worth a word, and then a warning. */
const NOTABLE = { wait: [30, 180], crowded: [0.02, 0.15] };

/** A line that is at its longest when the run ends, and holds a good part of all who came, was still growing. */
const isOverrun = ({ waiting, maxQueue, served }: WaitFigures): boolean =>
  waiting >= Math.max(5, 0.8 * maxQueue, 0.1 * served);

function verdictOf({ summary, services, rides, journeys, levels, intervals }: RunFindings): Verdict {
  const { agents, arrived, walking } = summary;
  const lines = [...services, ...rides];
  const longest = best(lines, ({ meanWait = -1 }) => meanWait);
  const wait = longest?.meanWait ?? 0;
  const crowded = crowdedShare(levels) || 0;
  const outside = intervals.at(-1)?.people.outside ?? 0;
  const overrun = lines.filter(isOverrun);
  const timed = sum(journeys.map((own) => own.arrived));
  const delay = journeys.some(({ meanDelay }) => meanDelay !== undefined)
    ? `, of which ${timeText(overallMean(journeys, "meanDelay"))} is delay`
    : "";
  const grade = Math.max(
    NOTABLE.wait.filter((limit) => wait > limit).length,
    NOTABLE.crowded.filter((limit) => crowded > limit).length,
    overrun.length > 0 ? 2 : Math.min(1, outside),
  );
  return {
    tone: agents === 0 ? "poor" : (["good", "fair", "poor"] as const)[grade],
    headline:
      agents === 0
        ? "Nobody set out, so nothing was measured."
        : timed > 0
          ? `A journey takes ${timeText(overallMean(journeys, "meanTime"))} on average${delay}.`
          : `${counted(agents, "person", "people")} walked, and none reached a destination.`,
    details: [
      ...overrun.map(
        ({ id, waiting }) =>
          `${quote(id)} does not keep up: ${counted(waiting, "person was", "people were")} still waiting at the end, so its waits and the journey times are understated.`,
      ),
      ...(outside > 0
        ? [`${counted(outside, "person", "people")} had found no room to come in when the run ended.`]
        : []),
      ...(longest && wait >= 1
        ? [
            `The longest mean wait is at ${quote(longest.id)}: ${timeText(wait)}, with up to ${longest.maxQueue} in line.`,
          ]
        : []),
      ...(levels.some(({ personSeconds }) => personSeconds > 0)
        ? [`People spend ${fixed(100 * crowded, 1)}% of their time on foot at level of service E or F.`]
        : []),
      `Of ${counted(agents, "person", "people")}, ${grouped(arrived)} arrived and ${grouped(walking)} were still there at the end. This is one run, with seed ${summary.seed}; another seed gives somewhat different figures.`,
    ],
  };
}

function journeyTable({ journeys }: RunFindings): Table {
  return {
    header: ["Population", "People", "Arrived", "Mean time", "95% within", "Mean delay", "95% within"],
    rows: journeys.map((own) => [
      own.name,
      grouped(own.people),
      grouped(own.arrived),
      ...[own.meanTime, own.p95Time, own.meanDelay, own.p95Delay].map(timeText),
    ]),
  };
}

function waitTable(subject: string, all: readonly WaitFigures[]): Content {
  const rows = all.map((own) => [
    own.id,
    own.kind,
    grouped(own.served),
    timeText(own.meanWait),
    timeText(own.p95Wait),
    grouped(own.maxQueue),
    percent(own.utilisation),
    grouped(own.gaveUp),
    grouped(own.waiting),
  ]);
  return (
    rows.length > 0 &&
    table({
      header: [
        subject,
        "Kind",
        "Served",
        "Mean wait",
        "95% within",
        "Longest line",
        "In use",
        "Gave up",
        "Left waiting",
      ],
      rows,
    })
  );
}

function levelSection(levels: readonly LevelShares[], map: Markup | undefined): Content {
  const used = levels.filter(({ personSeconds }) => personSeconds > 0);
  const bars = used.map(({ setting, shares }, row) => {
    const parts = shares.map(
      (share, level) =>
        markup`<rect x="${90 + 600 * sum(shares.slice(0, level))}" y="${26 * row}" width="${600 * share}" height="20" fill="${SCALES.levels[level]}"/>${share > 0.03 && markup`<text x="${90 + 600 * (sum(shares.slice(0, level)) + share / 2)}" y="${26 * row + 14}" text-anchor="middle" fill="${level > 3 ? "#fff" : "#222"}">${LEVELS[level]}</text>`}`,
    );
    return markup`<text y="${26 * row + 14}">${capitalised(setting)}</text>${parts}`;
  });
  const limits = Object.entries(LEAST_SPACE).map(([setting, least]) => `${setting} ${least.join(", ")}`);
  return (
    used.length > 0 &&
    section(
      "Level of service",
      figure(
        markup`<svg viewBox="0 0 690 ${26 * used.length}" width="690" height="${26 * used.length}" font-size="12" role="img"><title>Shares of person-time at each level</title>${bars}</svg>`,
      ),
      table({
        header: ["Share of person-time", "Person-minutes", ...LEVELS],
        rows: used.map(({ setting, personSeconds, shares }) => [
          capitalised(setting),
          grouped(personSeconds / 60),
          ...shares.map((share) => `${fixed(100 * share, 1)}%`),
        ]),
      }),
      map &&
        figure(map, "From the mean density over the interval. Where most people stand, the scale is that for queues."),
      small(
        `Fruin's levels, by the floor that each person has within 1.5 m, or on their flight. The least m² for A to E: ${limits.join("; ")}.`,
      ),
    )
  );
}

const inPairs = (figures: Content): Markup => markup`<div class="charts">${figures}</div>`;

function overTime({ scene, intervals, services, rides, gates, zones }: RunFindings): Content {
  const middles = intervals.map(({ start, end }) => (start + end) / 2);
  const seriesOf = (items: readonly { id: string }[], value: (interval: Interval, item: number) => number): Series[] =>
    items.map(({ id }, i) => ({ name: id, values: intervals.map((interval) => value(interval, i)) }));
  const crossings = ({ leftwards, rightwards }: Interval, i: number): number => leftwards[i] + rightwards[i];
  const perMinute = (interval: Interval, i: number): number =>
    (60 * crossings(interval, i)) / (interval.end - interval.start);
  const census = (["walking", "waiting", "riding", "outside"] as const)
    .map((key) => ({
      name: key === "outside" ? "Kept outside" : capitalised(key),
      values: intervals.map(({ people }) => people[key]),
    }))
    .filter(({ values }) => values.some(Boolean));
  const charts: [Series[], string, number[]][] = [
    [census, "People in the scene", intervals.map(({ end }) => end)],
    [seriesOf([...services, ...rides], ({ queues }, i) => queues[i]), "People waiting in line", middles],
    [seriesOf(zones, ({ meanInZone }, i) => meanInZone[i]), "People in each zone", middles],
    [seriesOf(gates, perMinute), "People a minute through each gate", middles],
  ];
  const peak = (value: (interval: Interval) => number): string[] => {
    const top = best(intervals, value);
    return top && value(top) > 0 ? [fixed(value(top), 0), intervalText(scene, top)] : ["–", "–"];
  };
  const gateRows = gates.map(({ id, count }, i) => [id, grouped(count), ...peak((interval) => perMinute(interval, i))]);
  const zoneRows = zones.map(({ id, count }, i) => [id, grouped(count), ...peak(({ mostInZone }) => mostInZone[i])]);
  return [
    intervals.length > 0 &&
      census.length > 0 &&
      section(
        "Over time",
        inPairs(
          charts.map(([series, unit, times]) => series.length > 0 && figure(timeChart(scene, times, series, unit))),
        ),
      ),
    gates.length > 0 &&
      section("Gates", table({ header: ["Gate", "Crossings", "Most a minute", "When"], rows: gateRows })),
    zones.length > 0 &&
      section("Zones", table({ header: ["Zone", "Entries", "Most at once", "When"], rows: zoneRows })),
  ];
}

/** The page that `run` writes. */
export function runReport(found: RunFindings, notes: string[]): Report<DayFigures> {
  const { scene, services, rides, journeys, levels } = found;
  return {
    title: scene.name,
    verdict: verdictOf(found),
    summary: {
      header: ["", "Mean time or wait"],
      rows: [
        ...journeys.map(({ name, meanTime }) => [name, timeText(meanTime)]),
        ...[...services, ...rides].map(({ id, meanWait }) => [id, timeText(meanWait)]),
      ],
    },
    notes,
    sections: [
      section(
        "Journeys",
        table(journeyTable(found)),
        small(
          "Times are of those who arrived, stops included. Delay is the time lost in lines, outside a full entrance, and in walking below one's own pace.",
        ),
      ),
      services.length + rides.length > 0 &&
        section("Waiting", waitTable("Service", services), waitTable("Ride", rides)),
      levelSection(levels, found.levelMap),
      overTime(found),
      section("Where people walked", figure(found.traces)),
    ],
    scenes: { "The scene": scene },
    data: { services, rides, journeys, levels },
    files: {},
  };
}
