import { sum } from "../../base/lists.js";
import { InputError } from "../../base/problems.js";
import type { Footfall } from "../../scene/district-schema.js";
import { studentT } from "../statistics.js";
import { dot } from "./blend.js";
import { logsOf, rowsOf } from "./fit.js";
import { type Likeness, SENSES } from "./likeness.js";
import { Predictor } from "./predictor.js";
import type { Site } from "./site.js";

export interface Flow {
  count: number;
  low: number;
  high: number;
  model: number;
}

/** Likeness along a street is raised to this power, to last about one block. */
const BESIDE = 3;

/** Nine in ten surveyed counts lay within this factor of a forecast without counts, once scaled. See docs/validation.md. */
export const UNFITTED_FACTOR = 3;

export const NO_FLOW: Flow = { count: 0, low: 0, high: 0, model: 0 };

/** Of the interval, in doubts. */
export const marginOf = ({ widening, counts }: Pick<Footfall, "widening" | "counts">): number =>
  widening * studentT(0.9, counts.length + 1);

/** What a fit says of every cut of a site, which may have changed since. `values` are those of the fit's drivers. */
export function flowsFrom(
  site: Site,
  fit: Footfall,
  values: readonly Float64Array[],
  likeness: Likeness,
): { flows: Flow[]; predictor: Predictor } {
  const { cuts, counters, scene } = site;
  const rows = rowsOf(values, fit.drivers, site);
  const blend = { base: fit.base, weights: fit.drivers.map(({ weight, spread }) => weight * spread) };
  const counted = fit.counts.flatMap((own) => {
    const cut = scene.gates.findIndex(({ id }) => id === own.gate);
    return cut >= 0 && counters.isReached(cut) ? { ...own, cut } : [];
  });
  if (counted.length === 0)
    throw new InputError(
      "footfall was fitted at gates that are all gone or closed. Fit it again with forecast --counts, or remove it.",
    );
  const logs = logsOf(counted, site);
  const residuals = counted.map(({ cut, model }, i) => {
    const whole = Math.log(model / cuts[cut].share);
    return { cut, model: whole, error: logs[i] - whole };
  });
  const predictor = new Predictor(rows, blend, residuals, likeness);
  const margin = marginOf(fit);
  // Too few counts to check do little but scale a forecast without counts.
  const widest = fit.r2 ? Infinity : Math.log(UNFITTED_FACTOR) * Math.sqrt(1 + 1 / counted.length);
  const leftOver = residuals.map(({ cut, error }) => error - predictor.kriging.errorAt(predictor.kriging.seenAt(cut)));
  /** The bands beside a counted gate take up what is that spot's own too, so that the map agrees with the count. */
  const towardsCounts = (cut: number): number => {
    const pulls = residuals.map((own) => likeness.to(own.cut)[SENSES * cut] ** BESIDE);
    return dot(pulls, leftOver) / Math.max(1, sum(pulls));
  };
  const flows = cuts.map(({ share, isBand }, cut): Flow => {
    if (!counters.isReached(cut)) return NO_FLOW;
    const estimate = predictor.at(cut);
    const own = isBand ? -1 : counted.findIndex((each) => each.cut === cut);
    // At a counted gate nothing is better than its count, moved by what has changed since.
    const log = own >= 0 ? estimate.model + residuals[own].error : estimate.count + (isBand ? towardsCounts(cut) : 0);
    const reach = Math.min(widest, margin * (own >= 0 ? predictor.recount(cut) : estimate.doubt));
    const [count, low, high, model] = [log, log - reach, log + reach, estimate.model].map(
      (value) => share * Math.exp(value),
    );
    return own >= 0 && counted[own].count === 0 ? { count: 0, low: 0, high, model } : { count, low, high, model };
  });
  return { flows, predictor };
}
