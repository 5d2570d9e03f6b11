import { median } from "../../base/lists.js";
import { counted, listed } from "../../base/words.js";
import type { Footfall } from "../../scene/district-schema.js";
import { isAsFitted } from "../../scene/fitted.js";
import { UNFITTED_FACTOR } from "../../study/forecast/flows.js";
import { FEWEST_CHECKED } from "../../study/forecast/folds.js";
import { AVERAGE, type Forecast } from "../../study/forecast/forecast.js";
import { brief } from "../colours.js";
import { fixed, percent, type Verdict } from "./page.js";

/** Counts dealt at random seldom reach this R²: it is 5 / n, and never less than 0.15. */
export const chanceFor = ({ counts }: Footfall): number => Math.max(0.15, 5 / counts.length);

/** What a fit is good for: all, only filling in between its counts, nothing, or nothing that is known. */
export type Trust = "model" | "between counts" | "none" | "unchecked";

export function trustIn(fit: Footfall): Trust {
  if (!fit.r2) return "unchecked";
  return fit.r2.model >= chanceFor(fit) ? "model" : fit.r2.count >= chanceFor(fit) ? "between counts" : "none";
}

function relativeVerdict({ people, areOwn, perHour }: NonNullable<Forecast["assumed"]>): Verdict {
  return {
    tone: "fair",
    headline: "These are relative flows, not people an hour: no counts were given.",
    details: [
      `The average street is ${AVERAGE}. The trips are ${areOwn ? `those of the scene's ${counted(people.length, "group")} of people` : "a usual mix for a district"}, and nothing here has checked them.`,
      `Forecasts without counts have been out by a factor of ${UNFITTED_FACTOR} either way, which is the interval given. Count at twenty places or more, busy and quiet, to get people an hour and a measure of the error.`,
      ...(areOwn
        ? [`If the groups' own numbers are right, a flow of ${AVERAGE} is ${brief(AVERAGE * perHour)} people an hour.`]
        : []),
    ],
  };
}

export function forecastVerdict({ scene, fit, assumed, validation, flows, themes }: Forecast): Verdict {
  if (!fit) return relativeVerdict(assumed as NonNullable<typeof assumed>);
  const counts = counted(fit.counts.length, "count");
  const factor = median(flows.flatMap(({ count, high }) => (count > 0 ? high / count : [])));
  const interval = `On a typical street, nine counts in ten should lie within a factor of ${fixed(factor, 1)} of the forecast.`;
  const earlier = validation || !fit.r2 ? [] : ["No counts were given now, so this uses the fit that the scene holds."];
  const { count = 0, model = 0 } = fit.r2 ?? {};
  const scores = `At counts that the fit had not seen, R² on logarithms is ${fixed(count)} with the help of nearby counts, and ${fixed(model)} for the model alone.`;
  const main = themes.filter(({ share }) => share >= 0.15).slice(0, 3);
  const drives =
    main.length > 0
      ? [
          `What drives the flow most: ${listed(main.map(({ theme, share }) => `${theme[0].toLowerCase()}${theme.slice(1)} (${percent(share)})`))}.`,
        ]
      : [];
  const verdict = (tone: Verdict["tone"], headline: string, ...details: string[]): Verdict => ({
    tone,
    headline,
    details: [...details, ...earlier],
  });
  switch (trustIn(fit)) {
    case "unchecked":
      return verdict(
        "poor",
        `Do not trust this forecast yet: ${counts} cannot check it.`,
        `They set its scale, but it takes ${FEWEST_CHECKED} to measure its error, and twenty or more for a fit to rely on.`,
      );
    case "none":
      return verdict(
        "poor",
        "Do not trust this forecast: it does no better than chance at counts that it has not seen.",
        `${scores} With ${counts}, chance alone can reach ${fixed(chanceFor(fit))}.`,
        "Check that each count is at the right gate and that all are for the same hours. Then add the places that draw people, such as stations and shops, or more counts.",
      );
    case "between counts":
      return verdict(
        "poor",
        "Do not trust this forecast away from the counts, or for a scheme.",
        `${scores} So it fills in along counted streets, but does not know why people are there. Add the places that draw them.`,
        interval,
      );
    default: {
      if (!isAsFitted(scene, "layout"))
        return verdict(
          "fair",
          "The layout has changed since it was fitted, so these flows are rough.",
          "They apply the fitted mix to the new layout, which understates large changes and knows no new land use. To see what a scheme does, compare it with the layout that was counted. If this layout is the real one, fit it again.",
        );
      const isGood = count >= 0.6 && fit.counts.length >= 20;
      const far =
        validation && validation.byDistrict.count < chanceFor(fit)
          ? ["It fails where a whole part of the map has no counts, so do not rely on it far from them."]
          : [];
      return verdict(
        isGood ? "good" : "fair",
        `The forecast agrees ${isGood ? "well" : "in part"} with the ${counts}.`,
        scores,
        ...far,
        interval,
        ...drives,
      );
    }
  }
}
