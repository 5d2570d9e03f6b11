import { mean, sum } from "../../base/lists.js";
import { between } from "../../geometry/plane.js";
import type { Footfall } from "../../scene/district-schema.js";
import { logarithms, pick, type Values } from "../statistics.js";
import { type Blend, blendOf, dot } from "./blend.js";
import type { Driver } from "./drivers.js";
import { crossValidate, FEWEST_CHECKED, type Validation } from "./folds.js";
import type { Likeness } from "./likeness.js";
import { Predictor } from "./predictor.js";
import type { Site } from "./site.js";

/** A driver's logarithm levels out at this share of its mean over the streets: some people are everywhere. */
const FLOOR = 0.2;
/** Before any count, footfall is expected to vary by this much on logarithms, with all kinds of trip alike. */
const EXPECTED = 0.6;
/** The widening is held to 1 by as much as this many counts would. */
const STEADYING = 4;

type Scaling = Pick<Footfall["drivers"][number], "floor" | "spread">;

/** Judged on the streets and not at the counts, so that it is no choice that a fold must hide. */
function scalingOf(values: Float64Array, lengths: Values): Scaling | undefined {
  const over = (of: (value: number) => number): number => dot(lengths, values.map(of)) / sum(lengths);
  const floor = FLOOR * over((value) => value);
  const centre = over((value) => Math.log(value + floor));
  const spread = Math.sqrt(over((value) => (Math.log(value + floor) - centre) ** 2));
  // What hardly varies is not blown up until it does.
  return floor > 0 ? { floor, spread: Math.max(spread, 0.25) } : undefined;
}

export const rowsOf = (values: readonly Float64Array[], scalings: readonly Scaling[], { cuts }: Site): number[][] =>
  cuts.map((_, cut) => scalings.map(({ floor, spread }, j) => Math.log(values[j][cut] + floor) / spread));

export interface Count {
  /** Its place in the scene's gates, and so among the cuts. */
  cut: number;
  count: number;
}

/** The counts' logarithms, as over the whole width of their streets. */
export const logsOf = (counts: readonly Count[], { cuts }: Site): number[] =>
  logarithms(counts.map(({ cut, count }) => count / cuts[cut].share));

const significant = (value: number): number => Number(value.toPrecision(6));

/** The mix of drivers that best explains some counts, and how well it foretells those that it has not seen. */
export function fitToCounts(
  site: Site,
  lengths: Values,
  all: readonly Driver[],
  allValues: readonly Float64Array[],
  counts: readonly Count[],
  likeness: Likeness,
  seed: number,
): { fit: Omit<Footfall, "sizes" | "made">; validation?: Validation } {
  const usable = all.flatMap((driver, j) => {
    const scaling = scalingOf(allValues[j].subarray(site.firstBand), lengths);
    return scaling ? { driver, values: allValues[j], ...scaling } : [];
  });
  const rows = rowsOf(
    usable.map(({ values }) => values),
    usable,
    site,
  );
  const trips = usable.filter(({ driver }) => driver.kind === "trips").length;
  const expected = usable.map(({ driver }) => (driver.kind === "trips" ? EXPECTED / trips : 0));
  const logs = logsOf(counts, site);
  const blendFor = (kept: Values): Blend =>
    blendOf(
      kept.map((i) => rows[counts[i].cut]),
      pick(logs, kept),
      expected,
    );
  const modelOf = ({ base, weights }: Blend, i: number): number => base + dot(weights, rows[counts[i].cut]);
  const fitting = (kept: number[]) => {
    const blend = blendFor(kept);
    const residuals = kept.map((i) => ({
      cut: counts[i].cut,
      model: modelOf(blend, i),
      error: logs[i] - modelOf(blend, i),
    }));
    const predictor = new Predictor(rows, blend, residuals, likeness);
    return (i: number) => predictor.at(counts[i].cut);
  };
  const points = counts.map(({ cut }) => between(site.cuts[cut].from, site.cuts[cut].to, 0.5));
  const validation = counts.length >= FEWEST_CHECKED ? crossValidate(fitting, logs, points, seed) : undefined;
  // Errors have heavier tails than the bell curve, so the interval follows their mean size and not their squares.
  const surprise = validation ? (Math.PI / 2) * mean(validation.surprises.map(Math.abs)) ** 2 : 1;
  const blend = blendFor([...counts.keys()]);
  const fit = {
    spacing: site.network.spacing,
    base: significant(blend.base),
    drivers: usable.flatMap(({ driver, floor, spread }, j) =>
      blend.weights[j] > 0
        ? {
            name: driver.name,
            weight: significant(blend.weights[j] / spread),
            floor: significant(floor),
            spread: significant(spread),
          }
        : [],
    ),
    counts: counts.map(({ cut, count }, i) => ({
      gate: site.scene.gates[cut].id,
      count,
      model: significant(site.cuts[cut].share * Math.exp(modelOf(blend, i))),
    })),
    widening: significant(Math.sqrt((counts.length * surprise + STEADYING) / (counts.length + STEADYING))),
    r2: validation && { count: significant(validation.random.count), model: significant(validation.random.model) },
  };
  return { fit, validation };
}
