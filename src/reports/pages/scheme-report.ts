import { VERSION } from "../../base/version.js";
import { counted, quote, rounded } from "../../base/words.js";
import { changesBetween, changesInWords, firstChanges } from "../../scene/changes.js";
import type { Change } from "../../study/diff.js";
import type { Scheme } from "../../study/forecast/scheme.js";
import { csvRow } from "../csv.js";
import { bandFeature, figures } from "../forecast-files.js";
import { geoJsonOf } from "../geojson.js";
import { markup } from "../markup.js";
import { people } from "./forecast-report.js";
import { trustIn } from "./forecast-verdict.js";
import {
  figure,
  fixed,
  json,
  type Report,
  reportPage,
  section,
  sideBySide,
  small,
  type Table,
  table,
  type Verdict,
} from "./page.js";
import { findingsOf, type StreetChange } from "./scheme-findings.js";
import { schemeMaps } from "./scheme-maps.js";

const MOST = { streets: 8, summary: 3, changes: 8, gates: 40 };

const signed = (value: number): string => `${value > 0 ? "+" : value < 0 ? "−" : ""}${people(Math.abs(value))}`;

function basisOf({ fit }: Scheme): { isSound: boolean; text: string } {
  if (!fit)
    return {
      isSound: false,
      text: "The demand is assumed, not fitted: read the figures as a pattern only. Fit it to counts with a forecast, and compare the scene that it gives.",
    };
  const isSound = trustIn(fit) === "model";
  const counts = counted(fit.counts.length, "count");
  const text = isSound
    ? `The demand is fitted to ${counts} (R² ${fixed(fit.r2?.model ?? 0)} for the model alone). No count after a scheme has checked it, and a scheme may also draw new trips.`
    : `Do not trust these figures: the fit to ${counts} ${fit.r2 ? "does no better than chance" : "is unchecked"}.`;
  return { isSound, text };
}

/** `names` are those of two options; without them, the layouts are A and B. */
export async function schemeReport(scheme: Scheme, seed: number, names?: [string, string]) {
  const { scenes, bands, shifts, shares, trips, metres, caveats, fit } = scheme;
  const [a, b] = scenes;
  const [nameA, nameB] = names ?? [a.name, b.name];
  const letters = names ?? ["Before", "After"];
  const found = findingsOf(scheme);
  const { gains, losses, gates, streetNames, shownShare } = found;
  const streets = [...gains, ...losses.toReversed()];
  const edits = changesBetween(a, b);
  const changes = changesInWords(a, b, edits);

  const basis = basisOf(scheme);
  const most = (verb: string, [street]: StreetChange[]): string[] =>
    street
      ? [
          `${street.name} ${verb} most: ${signed(street.change)} people an hour, from ${people(street.a)} to ${people(street.b)}.`,
        ]
      : [];
  const subject = names ? quote(nameB) : "The scheme";
  const verdict: Verdict = {
    tone: basis.isSound ? "fair" : "poor",
    headline:
      streets.length > 0
        ? `${subject} brings more people to ${gains.length > 0 ? counted(gains.length, "street") : "no street"}, and fewer to ${losses.length || "none"}.`
        : `${subject} changes no street's footfall by enough to tell.`,
    details: [...most("gains", gains), ...most("loses", losses), ...caveats, basis.text],
  };
  const listing = (header: string, rows: (Change & { name: string })[]): Table => ({
    header: [header, ...letters, "Change", ...(fit ? ["Likely range"] : [])],
    rows: rows.map(({ name, a, b, change, interval }) => [
      name,
      people(a),
      people(b),
      signed(change),
      ...(fit ? [interval.map(signed).join(" to ")] : []),
    ]),
  });
  const shown = [gains, losses].flatMap((own) => own.slice(0, MOST.streets));
  const { look, after, changeMap, sides } = schemeMaps(scheme, found, edits, shown, letters);

  const total = ([before, after]: number[]): Change => ({
    a: before,
    b: after,
    change: after - before,
    interval: [after - before, after - before],
    clear: Math.abs(after - before) > before / 1000,
  });
  const data = {
    version: VERSION,
    a: nameA,
    b: nameB,
    seeds: [seed],
    effect: streets.length > 0,
    measured: true,
    changes,
    arrivals: total(trips),
    detour: total([Number.NaN, Number.NaN]),
    length: total(metres),
    gates,
    streets,
    zones: [],
    day: [],
    groups: { a: [], b: [] },
    notes: caveats,
  };
  const rows = streets.map(({ name, at, a, b, change }) => [name, ...at, a, b, change]);
  const lines = bands.flatMap((band, i) => {
    const [before, after] = [shifts[i].a, shifts[i].b].map((flow) => figures(flow * shares[i]));
    const properties = { street: streetNames.of(band) ?? null, before, after, change: rounded(after - before, 4) };
    return shownShare[i] > 0 ? bandFeature(band, properties) : [];
  });
  const moved = gates
    .filter(({ clear }) => clear || gates.length <= MOST.gates)
    .map(({ id, ...change }) => ({ name: id, ...change }));
  const brief = listing(
    "People an hour",
    [gains, losses].flatMap((own) => own.slice(0, MOST.summary)),
  );
  const report = {
    title: nameA === nameB ? `${nameA}: what the scheme changes` : `${nameB}, against ${nameA}`,
    verdict,
    summary: {
      header: brief.header.slice(0, 4),
      rows: [
        ...brief.rows.map((row) => row.slice(0, 4)),
        ["Mean trip, in metres", ...metres.map(people), signed(metres[1] - metres[0])],
      ],
    },
    notes: [],
    sections: [
      changes.length > 0 &&
        section(
          "What was changed",
          markup`<ul>${firstChanges(changes, MOST.changes).map((line) => markup`<li>${line}</li>`)}</ul>`,
        ),
      section(
        "Gains and losses",
        figure(changeMap),
        shown.length > 0 &&
          table(
            listing(
              "People an hour, where a street changes most",
              shown.map((street, i) => ({ ...street, name: `${i + 1}. ${street.name}` })),
            ),
          ),
        small(
          `There are ${people(trips[0])} trips an hour before and ${people(trips[1])} after. The mean trip goes from ${people(metres[0])} m to ${people(metres[1])} m.${fit ? " A range carries over the 90% interval of that street's forecast, and leaves out doubt about the change itself." : ""}`,
        ),
      ),
      section("Before and after", sideBySide(...sides)),
      moved.length > 0 && section("Gates", table(listing("People an hour", moved))),
    ],
    method: [
      "Trips between stations, land uses and the district's edge were assigned to routes that are short and have few turns, in both layouts. Each street's forecast was then moved by the change in its trips.",
      basis.text,
    ],
    scenes: {},
    credit: b.credit ?? a.credit,
    data,
    files: {
      "diff.json": json(data),
      "streets.csv": [["street", "x", "y", "before", "after", "change"], ...rows].map(csvRow).join(""),
      "flows.geojson": await geoJsonOf(b, lines),
      "change.svg": changeMap.source,
    },
  } satisfies Report;
  return { report, look, after };
}

/** One page for a client, on a forecast or on some schemes that were each compared with the first of `names`. `pictures` are one of each. */
export function schemesPage(
  reports: readonly Report[],
  names: readonly string[],
  { date, pictures = [] }: { date: Date; pictures?: readonly string[] },
): string {
  const [first] = reports;
  const views = pictures.map((source, i) =>
    figure(markup`<img src="${source}" alt="A view of ${names[i]}">`, names[i]),
  );
  const several = {
    title: `${counted(reports.length, "scheme")}, against ${names[0]}`,
    verdict: {
      ...first.verdict,
      details: [...reports.slice(1).map(({ verdict }) => verdict.headline), ...first.verdict.details.slice(-1)],
    },
    sections: reports.map(({ verdict, sections }, i) => [
      section(names[i + 1], verdict.details.slice(0, -1).map(small)),
      sections,
    ]),
  };
  const cover = { date, options: [...names], pictures: views.length > 0 && sideBySide(...views) };
  return reportPage({ ...first, ...(reports.length > 1 && several) }, { command: "", files: [] }, [], cover);
}
