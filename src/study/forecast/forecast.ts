import { LIMITS } from "../../base/limits.js";
import { groupBy, sum } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import { counted, grouped, quote, some } from "../../base/words.js";
import type { CountSurvey } from "../../formats/survey/survey.js";
import { expectedPeople } from "../../scene/day.js";
import { isDistrict } from "../../scene/district.js";
import type { Footfall } from "../../scene/district-schema.js";
import { isAsFitted, printsOf } from "../../scene/fitted.js";
import type { Population, Scene } from "../../scene/schema.js";
import { FURTHEST_PLACE } from "../../world/nearest-floor.js";
import type { Bench } from "../trials.js";
import { type Assigning, assign } from "./assignment.js";
import { dot } from "./blend.js";
import { type Driver, driversOf, totalSizes, valuesOf } from "./drivers.js";
import { type Count, fitToCounts } from "./fit.js";
import { fittedPeople } from "./fitted-people.js";
import { type Flow, flowsFrom, NO_FLOW, UNFITTED_FACTOR } from "./flows.js";
import type { Validation } from "./folds.js";
import { Likeness } from "./likeness.js";
import { nextCounts } from "./next-counts.js";
import { goingPeople, tripsOf } from "./own-trips.js";
import { lengthsOf, type Site, sharesOn, siteOf } from "./site.js";
import { oneToASpot } from "./spots.js";

/** Relative flows have this mean over the streets. */
export const AVERAGE = 100;

export interface Forecast {
  site: Site;
  /** At each of the site's cuts. */
  flows: Flow[];
  /** Each band's share of the flow at its cut. */
  shares: number[];
  /** With the fitted people, if there is a fit. */
  scene: Scene;
  fit?: Footfall;
  /** Of counts that were given now, if they are enough. */
  validation?: Validation;
  /** Each theme's share of what the fit makes of the differences between streets. */
  themes: { theme: string; share: number }[];
  next: { band: number; gain: number }[];
  /** Without a fit: who was assigned, and the people an hour that a relative flow of 1 would then be. */
  assumed?: { people: Population[]; areOwn: boolean; perHour: number };
  notes: string[];
}

export const assigningOn = (site: Site, { seed, onProgress, signal }: Omit<Bench, "world">): Assigning => ({
  seed,
  turnCost: site.turnCost,
  samplings: new Map(),
  onProgress,
  signal,
});

/** Those of a stored fit. */
export function driversIn(fit: Footfall, scene: Scene): Driver[] {
  const known = driversOf(scene, fit.spacing, fit.sizes);
  return fit.drivers.map(({ name }, i) => {
    const driver = known.find((each) => each.name === name);
    if (driver) return driver;
    throw new InputError(
      `footfall.drivers[${i}] is ${quote(name)}, which is unknown. Fit the counts again with forecast --counts.`,
    );
  });
}

/** Flows on all the floor: fitted to counts, by the scene's earlier fit, or else relative. */
export async function forecast(bench: Bench, given: Scene, survey?: CountSurvey): Promise<Forecast> {
  const site = siteOf(bench.world, survey ? { ...given, footfall: undefined } : given);
  const notes = [...(survey?.notes ?? [])];
  const counts = survey && oneToASpot(countsOf(site, survey, notes), site, notes);
  const found = counts || given.footfall ? await fitted(bench, site, counts) : await relative(bench, site);
  return { ...found, site, notes: [...notes, ...notesOn(site, given), ...found.notes] };
}

function notesOn({ scene, termini, counters }: Site, given: Scene): string[] {
  const closed = scene.gates.filter((_, cut) => !counters.isReached(cut)).map(({ id }) => quote(id));
  const lost = [...termini.lost].map(quote);
  return [
    given.entrances.length === 0 &&
      "The scene has no entrances, so people are taken to come from all round it, each by the nearest street.",
    isDistrict(given) &&
      !!given.source &&
      given.streets.length + given.obstacles.length === 0 &&
      "The map has no named street and no building. If its floor is one open field, these flows say nothing of real streets.",
    closed.length > 0 && `Nobody can walk to ${some(closed)}, so the forecast there is 0.`,
    lost.length > 0 &&
      `${counted(lost.length, "place")} with no floor within ${FURTHEST_PLACE} m will draw nobody: ${some(lost, 3)}. Check that they are in the scene's coordinates.`,
    given.populations.some(({ body = "adult" }) => body !== "adult") &&
      "A forecast's routes are an adult's, whatever a group's body. For others, use run.",
    scene.lifts.length + scene.ramps.filter(({ moving }) => moving).length > 0 &&
      "A forecast's trips take no lift or escalator. For those, use run.",
  ].filter((note) => note !== false);
}

function countsOf({ counters }: Site, { observations }: CountSurvey, notes: string[]): Count[] {
  const leftOut = (why: string, test: (each: (typeof observations)[number]) => boolean): Set<unknown> => {
    const own = observations.filter(test);
    if (own.length > 0) notes.push(`The counts at ${some(own.map(({ id }) => quote(id)))} are left out: ${why}.`);
    return new Set(own);
  };
  const zones = leftOut("a forecast is of gates, and these are zones", ({ kind }) => kind === "zones");
  const closed = leftOut(
    "no way in the scene leads there",
    ({ kind, index }) => kind === "gates" && !counters.isReached(index),
  );
  const counts = observations
    .filter((each) => !zones.has(each) && !closed.has(each))
    .map(({ index, count }) => ({ cut: index, count }));
  if (!counts.some(({ count }) => count > 0))
    throw new InputError(
      "no count above 0 is at a gate that people can walk to. Give counts at gates or points on the streets, or leave the counts out for relative flows.",
    );
  if (counts.length > LIMITS.forecastCounts)
    throw new InputError(
      `there are ${grouped(counts.length)} counts; the limit is ${grouped(LIMITS.forecastCounts)}. Fit one part of the district at a time.`,
    );
  return counts;
}

async function fitted(bench: Bench, site: Site, counts: Count[] | undefined): Promise<Omit<Forecast, "site">> {
  const { counters, termini, network } = site;
  const stored = site.scene.footfall as Footfall;
  const drivers = counts ? driversOf(site.scene, network.spacing) : driversIn(stored, site.scene);
  const { values, mix } = await valuesOf(drivers, counters, termini, {
    ...assigningOn(site, bench),
    onProgress: (share) => bench.onProgress?.(0.85 * share),
  });
  const shares = sharesOn(site, mix);
  const lengths = lengthsOf(site.bands, shares);
  const likeness = new Likeness(counters);
  const fitting = counts && fitToCounts(site, lengths, drivers, values, counts, likeness, bench.seed);
  const fit = fitting ? { ...fitting.fit, sizes: totalSizes(site.scene), made: printsOf(site.scene) } : stored;
  const places = fit.drivers.map(({ name }) => drivers.findIndex((driver) => driver.name === name));
  const { flows, predictor } = flowsFrom(
    site,
    fit,
    places.map((j) => values[j]),
    likeness,
  );
  const parts = fit.drivers.map(({ weight, spread }, i) => ({
    theme: drivers[places[i]].theme,
    share: weight * spread,
  }));
  const whole = sum(parts.map(({ share }) => share));
  const themes = [...groupBy(parts, ({ theme }) => theme)].map(([theme, own]) => ({
    theme,
    share: sum(own.map(({ share }) => share)) / whole,
  }));
  return {
    flows,
    shares,
    scene: fitting ? withPeople(site, fit, fittedPeople(site, lengths, drivers, values, flows)) : site.scene,
    fit,
    validation: fitting?.validation,
    themes: themes.sort((a, b) => b.share - a.share),
    next: nextCounts(site, flows, shares, predictor),
    notes:
      fitting || isAsFitted(site.scene, "people")
        ? []
        : [
            "The people have been changed since the fit. The forecast keeps to the counts; only a run, and the changes that a scheme makes, follow the people.",
          ],
  };
}

/** People who know the way need short steps, and an hour of them is enough. */
function withPeople({ scene }: Site, footfall: Footfall, populations: Population[]): Scene {
  const hourly = sum(populations.map((group) => expectedPeople(group, 3600)));
  const counting = Math.min(scene.duration - scene.warmup, 3600);
  const longest = Math.max(1, Math.floor((3600 * LIMITS.agents) / 2 / hourly));
  const duration = Math.min(scene.warmup + counting, longest);
  const fitted = {
    ...scene,
    tick: Math.min(scene.tick, 1),
    duration,
    warmup: scene.warmup < duration ? scene.warmup : 0,
    populations,
  };
  return { ...fitted, footfall: { ...footfall, made: printsOf(fitted) } };
}

async function relative(bench: Bench, site: Site): Promise<Omit<Forecast, "site">> {
  const { scene, network, termini, counters, cuts, bands, firstBand } = site;
  const { people, areOwn } = goingPeople(site, bench.brains);
  const onLinks = new Float32Array(network.linkCount);
  await assign(network, termini, tripsOf(people, scene, onLinks), assigningOn(site, bench));
  const across = counters.across(onLinks);
  const shares = sharesOn(site, onLinks);
  const lengths = lengthsOf(bands, shares);
  const perHour = dot(lengths, across.subarray(firstBand)) / sum(lengths) / AVERAGE;
  if (!(perHour > 0))
    throw new InputError(
      "no trip leads anywhere, so there is no flow. Give the people two different places that the floor joins.",
    );
  const flows = cuts.map(({ share }, cut): Flow => {
    const count = (share * across[cut]) / perHour;
    // Some people walk where no assumed trip does.
    const high = UNFITTED_FACTOR * (count + (share * AVERAGE) / 5);
    return counters.isReached(cut) ? { count, low: count / UNFITTED_FACTOR, high, model: count } : NO_FLOW;
  });
  const notes = people.some(({ via }) => via?.length)
    ? ['The stops in "via" are left out: each trip goes straight to its end.']
    : [];
  return {
    flows,
    shares,
    scene: areOwn ? scene : { ...scene, populations: people },
    themes: [],
    next: [],
    assumed: { people, areOwn, perHour },
    notes,
  };
}
