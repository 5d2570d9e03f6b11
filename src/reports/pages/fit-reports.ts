import { VERSION } from "../../base/version.js";
import { counted } from "../../base/words.js";
import type { ParamValues } from "../../brains/params.js";
import type { Plan } from "../../scene/plan.js";
import { sceneText } from "../../scene/scene-text.js";
import type { Scene } from "../../scene/schema.js";
import type { Calibration } from "../../study/calibrate.js";
import type { CountComparison } from "../../study/compare-counts.js";
import { BASELINE, type TrackComparison } from "../../study/compare-tracks.js";
import type { Evolution, EvolutionSettings } from "../../study/evolve.js";
import type { Speeds } from "../../study/fit-speeds.js";
import { brainsOf } from "../../study/trial.js";
import { lines, scatter } from "./charts.js";
import { countSections, FEW_PLACES, placesOf, toneOf } from "./counts-report.js";
import { figure, fixed, json, percent, type Report, section, sideBySide, small, table, type Verdict } from "./page.js";
import { trackSections } from "./tracks-report.js";
import { tracksVerdict } from "./tracks-verdict.js";

const DISTRUST = "This fit is not to be trusted.";

const inWords = (params: ParamValues): string =>
  Object.entries(params)
    .map(([name, value]) => `${name} ${value}`)
    .join(", ") || "the scene's own settings";

function countVerdict(
  brain: string,
  scale: string,
  fitted: number,
  heldOut: number,
  places: string,
  count: number,
): Verdict {
  const tone = count < FEW_PLACES ? "poor" : toneOf(heldOut);
  const figures = `R² on ${scale} is ${fixed(fitted)} at the ${places} that it was fitted to, and ${fixed(heldOut)} at places that the fitting did not see. The second is what to expect elsewhere.`;
  const cause =
    count < FEW_PLACES
      ? "There are too few counts to tell a fit from chance."
      : "It predicts unseen counts little better than their average does.";
  return {
    tone,
    headline:
      tone === "poor"
        ? DISTRUST
        : `The fitted ${brain} predicts unseen counts ${tone === "good" ? "well" : "in part"}.`,
    details: tone === "poor" ? [figures, cause] : [figures],
  };
}

function trackVerdict(
  { before, fitted, crossValidated }: Calibration,
  comparison: TrackComparison,
  brain: string,
): Verdict {
  const shortest = comparison.brains[BASELINE].pathError;
  const tone = crossValidated <= shortest ? "good" : crossValidated <= 1.1 * shortest ? "fair" : "poor";
  return {
    tone,
    headline:
      tone === "poor"
        ? `${DISTRUST} The shortest path does better.`
        : `The fitted ${brain} predicts unseen paths ${tone === "good" ? "at least as well as" : "nearly as well as"} the shortest path.`,
    details: [
      `Energy is ${fixed(fitted, 3)} m on the trips that it was fitted to, and ${fixed(crossValidated, 3)} m on trips that the fitting did not see. It was ${fixed(before, 3)} m before; the shortest path has ${fixed(shortest, 3)} m.`,
      `With the fitted settings, on these same tracks: ${tracksVerdict(comparison, brain).headline.replace(/^Here /, "")}`,
    ],
  };
}

/** `comparison` is of the fitted scene. */
export function calibrationReport(
  plan: Plan,
  scene: Scene,
  calibration: Calibration,
  comparison: CountComparison | TrackComparison,
  speeds?: Speeds,
) {
  const { params, before, fitted, crossValidated, folds, tried } = calibration;
  const brain = brainsOf(scene);
  const isCounts = "survey" in comparison;
  const measure = isCounts ? "R² on logarithms" : "Energy (m)";
  const verdict = isCounts
    ? countVerdict(
        brain,
        "logarithms",
        fitted,
        crossValidated,
        placesOf(comparison.survey),
        comparison.survey.observations.length,
      )
    : trackVerdict(calibration, comparison, brain);
  verdict.details.push(`The best of ${counted(tried.length, "setting")}: ${inWords(params)}.`);
  if (speeds)
    verdict.details.push(
      `Walking speed is fitted too: ${fixed(speeds.speed)} m/s, varying by ${percent(speeds.speedSpread)} between people.`,
    );
  const rows = [
    ["Before fitting", before],
    ["On the data used", fitted],
    ["Cross-validated", crossValidated],
  ] as const;
  const summary = { header: ["", measure], rows: rows.map(([label, value]) => [label, fixed(value, 3)]) };
  const placed = tried.filter((each) => Object.keys(each.params).length > 0);
  const plots = Object.keys(placed[0]?.params ?? {})
    .filter((name) => typeof placed[0].params[name] === "number")
    .map((name) =>
      figure(
        scatter(
          placed.map((each) => ({
            x: Number(each.params[name]),
            y: each.fit,
            label: each.params === params ? "best" : undefined,
          })),
          name,
          measure,
        ),
      ),
    );
  const notes = isCounts ? comparison.survey.notes : comparison.replay.notes;
  const data = {
    version: VERSION,
    brain,
    measure: isCounts ? "r2Log" : "energy",
    trusted: verdict.tone !== "poor",
    ...calibration,
    speeds,
    notes,
  };
  return {
    title: `${plan.scene.name}: ${brain} fitted to the ${isCounts ? "counts" : "observed paths"}`,
    verdict,
    summary,
    notes,
    sections: [
      isCounts ? countSections(plan, comparison, brain) : trackSections(plan, comparison, brain),
      section(
        "The search",
        table(summary),
        small(
          `The survey is dealt into ${folds} folds. Each is predicted by the setting${isCounts ? " and the line" : ""} that the search finds on the others.${isCounts ? " The cross-validated figure is 1 less the squared error over the variance, and 0 where that is negative." : ""}`,
        ),
        sideBySide(plots),
      ),
    ],
    scenes: { Fitted: scene },
    data,
    files: {
      "scene.json": sceneText(scene),
      "calibration.json": json(data),
    },
  } satisfies Report;
}

/** `comparison` is of the scene with the best genome. */
export function evolutionReport(
  plan: Plan,
  scene: Scene,
  { settings, state, heldOut }: { settings: EvolutionSettings; state: Evolution; heldOut: number },
  comparison: CountComparison,
) {
  const [{ genes, fitness }] = state.living;
  const { survey } = comparison;
  const { r2CubeRoot, r2Log } = comparison.brains.threshold;
  const verdict = countVerdict(
    "threshold agent",
    "cube roots",
    r2CubeRoot,
    heldOut,
    placesOf(survey),
    survey.observations.length,
  );
  const rows = [
    ["Best fitness", fitness],
    ["R² of the scene, cube roots", r2CubeRoot],
    ["Cross-validated", heldOut],
  ] as const;
  const summary = { header: ["", "Value"], rows: rows.map(([label, value]) => [label, fixed(value, 3)]) };
  const history = state.history.flatMap(({ generation, best, mean }) => [
    { series: "best", x: generation, y: best },
    { series: "mean", x: generation, y: mean },
  ]);
  const pairs = [1, 2, 3, 4].map((pair) => [
    `${pair}: ${counted(2 * pair - 1, "bin")} aside`,
    String(genes[`threshold${pair}`]),
    String(genes[`probability${pair}`]),
  ]);
  const data = {
    version: VERSION,
    settings,
    genes,
    fitness,
    r2CubeRoot,
    r2Log,
    crossValidated: heldOut,
    trusted: verdict.tone !== "poor",
    history: state.history,
    notes: survey.notes,
  };
  return {
    title: `${plan.scene.name}: a threshold agent evolved to the counts`,
    verdict,
    summary,
    notes: survey.notes,
    sections: [
      countSections(plan, comparison, "threshold"),
      section(
        "The evolution",
        figure(lines(history, "Generation", "Fitness")),
        table(summary),
        small(
          `${settings.population} genomes and ${settings.generations} offspring, each tried with ${settings.agents} agents of ${settings.steps} steps. Fitness is R² on cube roots${settings.intercept ? ", plus a term for a line through the origin" : ""}. The scene was then run afresh with its own demand. The cross-validated figure chooses among the first, random genomes only, because later ones were bred on every count; so it is cautious.`,
        ),
      ),
      section(
        "The best genome",
        small(`Input: ${settings.input}. Pairs are checked in the order ${genes.order}.`),
        table({ header: ["Pair", "Threshold", "Probability"], rows: pairs }),
      ),
    ],
    scenes: { Evolved: scene },
    data,
    files: {
      "scene.json": sceneText(scene),
      "evolution.json": json(data),
    },
  } satisfies Report;
}
