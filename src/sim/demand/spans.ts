import { normal, type Random } from "../../base/random.js";
import type { StopOption } from "../../scene/day.js";
import type { Span } from "../../scene/day-schema.js";

/** Seconds. Whatever the distribution, they have the mean that was asked for. */
export function drawSpan(span: Span, random: Random): number {
  if (typeof span === "number") return span;
  const { mean, sd = mean / 4, distribution = span.sd === undefined ? "exponential" : "lognormal" } = span;
  if (distribution === "fixed" || mean === 0) return mean;
  if (distribution === "exponential") return -mean * Math.log(1 - random());
  if (distribution === "lognormal") {
    const variance = Math.log(1 + (sd / mean) ** 2);
    return mean * Math.exp(Math.sqrt(variance) * normal(random) - variance / 2);
  }
  const off = distribution === "normal" ? sd * normal(random) : Math.sqrt(3) * sd * (2 * random() - 1);
  // Both tails are cut, so that no time is negative and the mean stays.
  return mean + Math.max(-mean, Math.min(mean, off));
}

/** The first of a stop's times that is not before a moment; that moment itself if all have passed. */
export function nextTime({ until = [], every }: StopOption, moment: number): number {
  const coming = until.map((time) =>
    every && time < moment ? time + every * Math.ceil((moment - time) / every) : time,
  );
  const next = Math.min(...coming.filter((time) => time >= moment));
  return next < Infinity ? next : moment;
}
