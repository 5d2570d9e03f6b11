import { sum } from "../../base/lists.js";
import { coordinates, counted, grouped, quote, some } from "../../base/words.js";
import { kindOf } from "../../brains/kinds.js";
import { changesInWords } from "../../scene/changes.js";
import { expectedPeople } from "../../scene/day.js";
import { endsOf } from "../../scene/flows.js";
import { useInWords } from "../../scene/land-use.js";
import { isByUse, type Population, placeList, type Scene } from "../../scene/schema.js";
import type { Change, Diff, Side } from "../../study/diff.js";
import { fieldOf, topOf } from "../../world/floor-field.js";
import { axonometric } from "../axonometric.js";
import { colourBar } from "../cell-map.js";
import { bandsOn } from "../contours.js";
import { type Content, markup } from "../markup.js";
import { placesOn } from "../place-marks.js";
import { PAIRED, PlanMap } from "../plan-map.js";
import { HEAT_TITLES } from "../result-layers.js";
import { isHeadline, judge, perHourIn, relative, titleOf } from "./diff-findings.js";
import { changeList, placesNamedIn, shiftFigure } from "./diff-maps.js";
import {
  figure,
  fixed,
  percent,
  type Report,
  reportPage,
  section,
  sideBySide,
  small,
  table,
  timeText,
  type Verdict,
} from "./page.js";

/** Beyond so many gates and zones, those that change most are listed. */
const MOST_COUNTED = 12;
const MOST_GROUPS = 10;
const COLOURS = "The darker the colour on the floor, the more people walk there.";
const TONES: Verdict["tone"][] = ["poor", "fair", "good"];

/** On paper, it is not split between two pages. */
const together = (content: Content): Content => markup`<div class="together">${content}</div>`;

export interface ForClient {
  date: Date;
  /** A picture of each option, as a data address. Without them, it draws its own. */
  pictures?: readonly string[];
}

export function pictureFigures(pictures: readonly string[], names: readonly string[]): Content {
  const figures = pictures.map((source, i) =>
    figure(markup`<img src="${source}" alt="A view of ${names[i]}">`, names[i]),
  );
  return [sideBySide(figures), small(COLOURS)];
}

/** Who was simulated, and what that is worth. */
export function methodOf({ populations, duration, warmup }: Scene): string[] {
  const placesOf = (places: Population["from"], usual: string): string =>
    places === undefined
      ? usual
      : some(
          placeList(places).map((place) =>
            typeof place === "string" ? place : isByUse(place) ? useInWords(place) : coordinates(place),
          ),
          4,
        );
  const groups = populations.slice(0, MOST_GROUPS).map((population, i) => {
    const { name = `Group ${i + 1}`, brain, params, from, to, flows, trips, via = [] } = population;
    const hourly = (3600 * expectedPeople(population, duration)) / duration;
    const total = sum(flows?.map(({ weight }) => weight) ?? []);
    const pairs = flows
      ?.toSorted((p, q) => q.weight - p.weight)
      .map((flow) => `${placesOf([flow.from], "")} to ${placesOf([flow.to], "")} ${percent(flow.weight / total)}`);
    const isListed = trips?.length === expectedPeople(population, duration);
    const ways = pairs
      ? some(pairs, 6)
      : isListed
        ? "on listed trips"
        : `from ${placesOf(from, "any entrance")}${to === undefined ? "" : ` to ${placesOf(to, "")}`}`;
    const model = [brain, ...Object.entries(params).map((pair) => pair.join(" "))].join(", ");
    return `${name}: about ${grouped(hourly)} people an hour, ${ways}${via.length > 0 ? `, with ${counted(via.length, "stop")}` : ""}. Each ${kindOf(brain).does} (${model}).`;
  });
  return [
    `Every person is simulated, step by step, for ${timeText(duration)}${warmup > 0 ? `, of which the first ${timeText(warmup)} are not counted` : ""}.`,
    ...groups,
    ...(populations.length > MOST_GROUPS ? [`And ${counted(populations.length - MOST_GROUPS, "more group")}.`] : []),
    "These are a model's figures for the people assumed here, and not observations. They are better at comparing layouts than at foretelling a count.",
  ];
}

function countersOf(diffs: readonly Diff[], cited: ReadonlySet<string>) {
  const all = (["gates", "zones"] as const).flatMap((kind) =>
    [...new Set(diffs.flatMap((diff) => diff[kind].map(({ id }) => id)))].map((id) => ({
      kind,
      id,
      changes: diffs.map((diff) => diff[kind].find((change) => change.id === id)),
    })),
  );
  // A gate was drawn for its figure, so the gates come before any zone that the findings do not name.
  const weight = ({ kind, id, changes }: (typeof all)[number]): number =>
    1e6 * +cited.has(id) +
    1e3 * +(kind === "gates") +
    Math.min(99, sum(changes.map((change) => (change?.clear ? relative(change) : 0))));
  if (all.length <= MOST_COUNTED) return all;
  return all
    .filter((counter) => weight(counter) > 0)
    .sort((p, q) => weight(q) - weight(p))
    .slice(0, Math.max(MOST_COUNTED, all.filter(({ id }) => cited.has(id)).length + MOST_COUNTED / 2));
}

function figureRow(name: string, changes: readonly (Change | undefined)[], decimals: number, scale = 1): string[] {
  const text = (value = Number.NaN): string =>
    decimals > 0 || !Number.isFinite(value) ? fixed(value, decimals) : grouped(value * scale);
  const mark = (change?: Change): string => (change?.clear ? (change.change > 0 ? " ▲" : " ▼") : "");
  return [name, text(changes.find(Boolean)?.a), ...changes.map((change) => text(change?.b) + mark(change))];
}

/** One page for a client, on some options that were each compared with the first. `names` has that one's first. */
export function clientPage(diffs: readonly Diff[], names: readonly string[], { date, pictures }: ForClient): string {
  const [first] = diffs;
  const sides = [first.sides[0], ...diffs.map(({ sides: [, side] }) => side)];
  const { scene } = sides[0].plan;
  const judged = diffs.map((diff, i) => judge(diff, [names[0], names[i + 1]]));
  const cited = new Set(judged.flatMap((each) => [...each.cited]));
  const counters = countersOf(diffs, cited);
  const changes = sides.slice(1).map(({ plan }) => changesInWords(scene, plan.scene));
  const journeys = scene.populations.flatMap(endsOf);
  const method = methodOf(scene);
  const named = new Set([
    ...cited,
    ...counters.map(({ id }) => id),
    ...sides.flatMap(({ plan }) => changes.flatMap((sentences) => placesNamedIn(sentences, plan.scene))),
    ...journeys.flatMap((place) =>
      typeof place === "string" && method.some((line) => line.includes(place)) ? place : [],
    ),
  ]);
  const hourly = perHourIn(first);

  const heats = sides.map(({ movement }) => movement);
  const top = Math.max(...heats.map(topOf));
  const heatOn = (map: PlanMap, i: number): Content => bandsOn(map, fieldOf(map.plan).lattice, heats[i], "heat", top);
  const heatFigure = ({ plan }: Side, i: number): Content => {
    const isWide = plan.sheet.maxX - plan.sheet.minX > plan.sheet.maxY - plan.sheet.minY;
    const map = new PlanMap(plan, isWide ? undefined : PAIRED);
    const counts = counters.map(({ kind, id, changes: own }): [string, string] => [
      `${kind} ${id}`,
      figureRow("", own, 0, hourly)[i + 1].replace(/ [▲▼]/, ""),
    ]);
    const drawn = map.render({
      title: names[i],
      subtitle: counters.length > 0 ? "Figures are people an hour" : undefined,
      under: heatOn(map, i),
      over: placesOn(map, named, new Map(counts)),
      legend: top > 0 && colourBar({ scale: "heat", low: 0, high: top }, HEAT_TITLES.movement),
    });
    return isWide ? markup`<div style="grid-column:1/-1">${figure(drawn)}</div>` : figure(drawn);
  };
  const drawnView = ({ plan }: Side, i: number): Content => {
    const map = new PlanMap(plan, PAIRED);
    return figure(axonometric(map, heatOn(map, i), names[i], `view${i}`), names[i]);
  };

  const dayIds = [...new Set(diffs.flatMap(({ day }) => day.filter(isHeadline).map(({ id }) => id)))];
  const rows = [
    figureRow(
      "People who arrive, an hour",
      diffs.map(({ overall }) => overall.arrivals),
      0,
      3600 / scene.duration,
    ),
    figureRow(
      "Metres walked by each",
      diffs.map(({ overall }) => overall.length),
      1,
    ),
    ...dayIds.map((id) =>
      figureRow(
        titleOf(id),
        diffs.map(({ day }) => day.find((change) => change.id === id)),
        1,
      ),
    ),
    ...counters.map(({ kind, id, changes }) =>
      figureRow(`${kind === "gates" ? "Across" : "Entries into"} ${id}, an hour`, changes, 0, hourly),
    ),
  ];
  const verdicts = judged.map(({ verdict }) => verdict);
  const isAlone = diffs.length === 1;
  const headlines = verdicts.map(({ headline }, i) =>
    isAlone || headline.includes(quote(names[i + 1])) ? headline : `${quote(names[i + 1])}. ${headline}`,
  );
  const report: Report = {
    title: scene.name,
    verdict: {
      tone: TONES.find((tone) => verdicts.some((verdict) => verdict.tone === tone)) ?? "fair",
      headline: headlines.join(" "),
      details: [
        ...(isAlone ? verdicts[0].details : new Set(diffs.flatMap(({ caveats }) => caveats))),
        `The comparison is with ${quote(names[0])}.`,
      ],
    },
    summary: { header: [], rows: [] },
    notes: [...new Set(diffs.flatMap(({ notes }) => notes))],
    sections: [
      together(
        section(
          "The figures",
          table({ header: ["", ...names], rows }),
          small(
            `▲ and ▼ mark a change from ${quote(names[0])} that is larger than the noise between runs.${rows.flat().includes("–") ? " A dash is a figure that did not arise." : ""}`,
          ),
        ),
      ),
      diffs.map((diff, i) =>
        together(
          section(
            `What ${quote(names[i + 1])} changes`,
            changeList(changes[i]),
            !isAlone && verdicts[i].details.map((line) => markup`<p>${line}</p>`),
            shiftFigure(diff, [names[0], names[i + 1]], named),
          ),
        ),
      ),
      section("Where people walk", sideBySide(sides.map(heatFigure))),
    ],
    method: [
      ...method,
      `Each option was run ${counted(first.seeds.length, "time")}, with the random seeds ${first.seeds[0]} to ${first.seeds.at(-1)}, and the figures are the means. A change is reported if it stands out from the differences between runs, at 95% confidence after allowing for the number of figures.`,
    ],
    scenes: {},
    credit: scene.credit,
    data: undefined,
    files: {},
  };
  const views = pictures ? pictureFigures(pictures, names) : [sideBySide(sides.map(drawnView)), small(COLOURS)];
  return reportPage(report, { command: "", files: [] }, undefined, { date, options: [...names], pictures: views });
}
