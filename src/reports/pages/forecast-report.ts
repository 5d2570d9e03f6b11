import { mean, median } from "../../base/lists.js";
import { VERSION } from "../../base/version.js";
import { counted, rounded } from "../../base/words.js";
import { between } from "../../geometry/plane.js";
import { expectedPeople, populationName } from "../../scene/day.js";
import type { Footfall } from "../../scene/district-schema.js";
import { isAsFitted } from "../../scene/fitted.js";
import { SHARE } from "../../study/forecast/bands.js";
import { marginOf } from "../../study/forecast/flows.js";
import type { Validation } from "../../study/forecast/folds.js";
import { AVERAGE, type Forecast } from "../../study/forecast/forecast.js";
import { middleOfBand, peakOf, StreetNames } from "../../study/forecast/streets.js";
import { logarithms } from "../../study/statistics.js";
import { doubtLook, flowLook } from "../band-colours.js";
import { brief } from "../colours.js";
import { figures, forecastFiles, shortened } from "../forecast-files.js";
import type { Content } from "../markup.js";
import { StreetMap } from "../street-map.js";
import { largest, scatter } from "./charts.js";
import { forecastVerdict, trustIn } from "./forecast-verdict.js";
import { figure, fixed, json, percent, type Report, section, sideBySide, small, type Table, table } from "./page.js";

const MOST = { streets: 12, unsure: 5, summary: 5, gates: 200 };

export const people = (value: number): string =>
  value >= 0.95 || value < 0.05 ? brief(Math.round(Number(value.toPrecision(3)))) : fixed(value, 1);
const range = ({ low, high }: { low: number; high: number }): string => `${people(low)} to ${people(high)}`;

function scoresOf({ random, byDistrict, districts }: Validation): Table {
  return {
    header: ["R² at unseen counts", "With nearby counts", "Model alone"],
    rows: [
      ["Random folds", fixed(random.count), fixed(random.model)],
      [`By district (${districts})`, fixed(byDistrict.count), fixed(byDistrict.model)],
    ],
  };
}

function agreement({ site }: Forecast, fit: Footfall, validation: Validation, held: number): Content {
  const observed = logarithms(fit.counts.map(({ count }) => count)).map(Math.exp);
  const shares = fit.counts.map(({ gate }) => site.cuts[site.scene.gates.findIndex(({ id }) => id === gate)].share);
  const plot = (key: "count" | "model", caption: string): Content => {
    const foretold = validation.heldOut.map((estimate, i) => shares[i] * Math.exp(estimate[key]));
    const worst = largest(foretold.map((value, i) => Math.abs(Math.log(value / observed[i]))));
    const dots = foretold.map((x, i) => ({ x, y: observed[i], label: worst.has(i) ? fit.counts[i].gate : undefined }));
    return figure(scatter(dots, "Forecast, without this count", "Counted", { log: true, line: (x) => x }), caption);
  };
  return section(
    "How well it foretells counts",
    table(scoresOf(validation)),
    small(
      `R² is on logarithms: 1 is perfect, and 0 is no better than the mean. Each count is foretold by a fit that was made again without it. Random folds leave out a tenth of the counts at a time. By district, a whole part of the map is left out, which is the test for a place with no counts. The 90% intervals held ${percent(held)} of the counts that were left out; their width is set by those same errors.`,
    ),
    sideBySide(plot("count", "With nearby counts"), plot("model", "The model alone")),
  );
}

function demand({ scene, themes, fit }: Forecast): Content {
  const groups = scene.populations.map((group, i) => [
    populationName(group, i),
    people((3600 * expectedPeople(group, scene.duration)) / scene.duration),
  ]);
  const shown = themes.filter(({ share }) => share >= 0.01);
  return section(
    "What drives the flow",
    shown.length > 0 && [
      table({
        header: ["Cause", "Share of the model"],
        rows: shown.map(({ theme, share }) => [theme, percent(share)]),
      }),
      small(
        "These are shares of what the model makes of the differences between streets, not of people. Causes that run along the same streets cannot be told apart.",
      ),
    ],
    table({ header: [fit ? "The fitted demand" : "The assumed demand", "Trips an hour"], rows: groups }),
    fit &&
      small(
        "These groups are in scene.json, to be walked by run and moved by diff. Their trips add up to as near the forecast as any can, which is less near the counts than the forecast is. A length is the decay: a place that much further draws 37% as many. The counts are taken to be for an hour.",
      ),
  );
}

export async function forecastReport(found: Forecast) {
  const { site, scene, flows, shares, fit, validation, themes, notes } = found;
  const { firstBand, network } = site;
  const names = new StreetNames(scene);
  const gates = scene.gates.map(({ id }, cut) => ({ id, ...shortened(flows[cut]) }));
  const bands = site.bands.map((band, i) => ({ ...band, ...flows[firstBand + i] }));
  const drawn = bands.flatMap(({ count, low, high, model, ...band }, i) => {
    const own = { count: count * shares[i], low: low * shares[i], high: high * shares[i], model: model * shares[i] };
    return shares[i] < SHARE.shown ? [] : { ...band, ...own, street: names.of(band) };
  });
  const placed = (i: number) => ({
    name: names.describe(bands[i]),
    at: middleOfBand(bands[i]).map((value) => rounded(value, 1)),
    ...shortened(bands[i]),
  });
  const groups = names.group(bands, shares, network.spacing);
  const top = (score: (band: number) => number, most: number) =>
    groups
      .map((own) => peakOf(bands, own, score, 2 * network.spacing))
      .filter((i) => score(i) > 0)
      .sort((a, b) => score(b) - score(a))
      .slice(0, most)
      .map(placed);
  const busiest = top((i) => bands[i].count, MOST.streets);
  const usual = median(bands.map(({ count }) => count));
  const unsure = fit ? top((i) => (bands[i].count >= usual ? bands[i].high / bands[i].count : 0), MOST.unsure) : [];
  const next = found.next.map(({ band, gain }) => ({
    ...placed(band),
    name: names.describe(bands[band], true),
    gain: figures(gain),
  }));
  const margin = fit ? marginOf(fit) : 0;
  const held = validation && mean(validation.surprises.map((own) => Number(Math.abs(own) <= margin)));

  const unit = fit ? "People an hour, if the counts are" : `Relative flow: the average street is ${AVERAGE}`;
  const trust = fit ? trustIn(fit) : undefined;
  const map = new StreetMap(network.plan, network.spacing);
  const look = flowLook(
    fit ? "people an hour" : "relative flow",
    drawn,
    drawn.map(({ count }) => count),
  );
  const doubt =
    fit &&
    doubtLook(
      "top of the interval over the forecast",
      look,
      drawn.map(({ count, high }) => high / count),
    );
  const dots = scene.gates.map(
    ({ id, from, to }) =>
      fit?.counts.some(({ gate }) => gate === id) &&
      map.dot([...between([from[0], from[1]], [to[0], to[1]], 0.5)], "#fff"),
  );
  const caution = trust && trust !== "model" ? " Not to be trusted: see the report." : "";
  const flowMap = map.render(
    `${scene.name}: footfall`,
    `${unit}.${fit ? " Dots are the counts." : ""}${caution}`,
    look,
    dots,
  );
  const byStreet = (header: string, rows: typeof busiest): Table => ({
    header: [header, fit ? "Forecast" : "Relative flow", fit ? "90% interval" : "Interval"],
    rows: rows.map((street) => [street.name, people(street.count), range(street)]),
  });
  const counts = new Map(fit?.counts.map(({ gate, count }) => [gate, count]));

  const data = {
    version: VERSION,
    isRelative: !fit,
    /** Whether the model does better than chance at counts that it has not seen, and the layout is as it was fitted. */
    isTrusted: trust === "model" && isAsFitted(scene, "layout"),
    r2: fit?.r2,
    r2ByDistrict: validation?.byDistrict,
    coverage: held,
    gates,
    drivers: themes,
    busiest,
    leastSure: unsure,
    nextCounts: next,
    notes,
  };
  const report = {
    title: `${scene.name}: footfall forecast`,
    verdict: forecastVerdict(found),
    summary: validation ? scoresOf(validation) : byStreet("Busiest", busiest.slice(0, MOST.summary)),
    notes,
    sections: [
      section("Flows", figure(flowMap), table(byStreet("The busiest streets, where they are busiest", busiest))),
      fit && validation && agreement(found, fit, validation, held as number),
      demand(found),
      doubt && [
        section(
          "Where the model is least sure",
          figure(
            map.render(
              "How sure the forecast is",
              "Dots are the counts, and numbers the best places for more.",
              doubt,
              [dots, next.map(({ at }, i) => map.pin(at, String(i + 1)))],
            ),
          ),
          table(byStreet("Of the busier streets, the least sure", unsure)),
        ),
        section(
          "Where one more count would help most",
          table({
            header: ["Count at", "Doubt removed"],
            rows: next.map(({ name, gain }, i) => [`${i + 1}. ${name}`, percent(gain)]),
          }),
          small(
            "Each is the best given those before it. The share is of the doubt that counts can remove, over all the streets.",
          ),
        ),
      ],
      gates.length > 0 &&
        section(
          "Gates",
          table({
            header: ["Gate", "Counted", "Forecast", "Interval", "Model alone"],
            rows: gates
              .slice(0, MOST.gates)
              .map((gate) => [
                gate.id,
                counts.has(gate.id) ? brief(counts.get(gate.id) as number) : "",
                people(gate.count),
                range(gate),
                people(gate.model),
              ]),
          }),
          gates.length > MOST.gates && small(`gates.csv has all ${counted(gates.length, "gate")}.`),
        ),
    ],
    method: [
      "Trips between stations, land uses and the district's edge were assigned to routes that are short and have few turns.",
      fit
        ? "Their mix was fitted to the counts, and the errors at the counts were spread along their streets."
        : "Their mix is assumed.",
    ],
    scenes: {},
    credit: scene.credit,
    data,
    files: { ...(await forecastFiles(scene, gates, drawn)), "flows.svg": flowMap.source, "forecast.json": json(data) },
  } satisfies Report;
  return { report, bands: drawn, looks: { flow: look, doubt } };
}
