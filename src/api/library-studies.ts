import { blaming, InputError } from "../base/problems.js";
import { DEFAULT_SEED, MAX_SEED } from "../base/random.js";
import { quote } from "../base/words.js";
import type { AnyBrain } from "../brains/brain.js";
import type { ParamValue } from "../brains/params.js";
import { applySettings, knownBrains, nameOf, type Settings } from "../brains/settings.js";
import type { SurveyOptions } from "../formats/survey/options.js";
import type { CountSurvey, Survey } from "../formats/survey/survey.js";
import type { Measure } from "../graph/measures/list.js";
import { hashOf, type Provenance, type Report, reportPage, type Verdict } from "../reports/pages/page.js";
import type { StreetChange } from "../reports/pages/scheme-findings.js";
import { readScene, type SceneSource } from "../scene/scene-file.js";
import type { Scene } from "../scene/schema.js";
import type { Pacing } from "../sim/simulation.js";
import { readSurveyFile, type SurveyFile } from "./library-surveys.js";
import type { Means } from "./means.js";
import type * as Calibration from "./studies/calibrate.js";
import type * as Comparison from "./studies/compare.js";
import type { diffLayouts } from "./studies/diff.js";
import { readyForTracks } from "./studies/subject.js";
import { planSweep, REPLICATES, sweepRuns } from "./studies/sweep.js";
import { studyOf } from "./studies/two-layouts.js";

type Surveys = SurveyOptions & { tracks?: SurveyFile; counts?: SurveyFile };

interface StudyOptions extends Settings, Pacing {
  seed?: number;
}

/** A study's figures, with its conclusion in words and its report as one page. */
type Findings<Data> = Data & { verdict: Verdict; html: string };
type DataOf<Study extends (...args: never[]) => Promise<Report>> = Awaited<ReturnType<Study>>["data"];
type Compared<Kind> = Findings<Extract<DataOf<typeof Comparison.compareWithSurvey>, { kind: Kind }>>;

export interface CompareOptions extends Omit<StudyOptions, "brain">, Surveys {
  /** The brains to compare; the scene's own by default. */
  brain?: string | AnyBrain | readonly (string | AnyBrain)[];
  seeds?: number;
  /** The visibility measures to set against counts; all by default. */
  measures?: readonly Measure[];
}

/** Compares the model with observed paths or counts. */
export function compare(
  scene: SceneSource,
  options: CompareOptions & { tracks: SurveyFile },
): Promise<Compared<"tracks">>;
export function compare(
  scene: SceneSource,
  options: CompareOptions & { counts: SurveyFile },
): Promise<Compared<"counts">>;
export function compare(scene: SceneSource, options: CompareOptions): Promise<Compared<"tracks" | "counts">>;
export async function compare(source: SceneSource, options: CompareOptions = {}) {
  const { compareWithSurvey } = await import("./studies/compare.js");
  const scene = subject(source, options);
  const comparing = {
    rivals: [options.brain ?? []].flat().map(nameOf),
    params: options.params,
    measures: options.measures,
    seeds: whole("seeds", options.seeds, 1),
  };
  const report = await compareWithSurvey(scene, await surveyOf(scene, options), comparing, meansOf(options));
  return findings("compare", report as Report<DataOf<typeof Comparison.compareWithSurvey>>, options);
}

export interface CalibrateOptions extends StudyOptions, Surveys {
  /** The parameters to search; by default all that have a range, less those of `params`. */
  search?: readonly string[];
  candidates?: number;
  seeds?: number;
}

/** Searches a brain's parameters for the best fit to a survey. `scene` is the scene with them. */
export async function calibrate(
  source: SceneSource,
  options: CalibrateOptions = {},
): Promise<Findings<DataOf<typeof Calibration.calibrateOnSurvey>> & { scene: Scene }> {
  const { calibrateOnSurvey } = await import("./studies/calibrate.js");
  const scene = applySettings(subject(source, options), options);
  const calibrating = {
    params: options.search,
    fixed: Object.keys(options.params ?? {}),
    candidates: whole("candidates", options.candidates, 2, 10_000),
    seeds: whole("seeds", options.seeds, 1),
  };
  const report = await calibrateOnSurvey(scene, await surveyOf(scene, options), calibrating, meansOf(options));
  return { ...(await findings("calibrate", report, options)), scene: readScene(report.files["scene.json"]) };
}

export interface DiffOptions extends StudyOptions {
  seeds?: number;
  /** Walks each person in two districts too, and does not assign their trips. */
  walk?: boolean;
}

/** Only districts have `streets`. */
type DiffData = Awaited<ReturnType<typeof diffLayouts>>["report"]["data"] & { streets?: StreetChange[] };
type Difference = Findings<DiffData> & { clientHtml: string };

/** Compares two layouts, with the first one's people and the same seeds. */
export async function diff(a: SceneSource, b: SceneSource, options: DiffOptions = {}): Promise<Difference> {
  const read = (source: SceneSource): Scene => applySettings(readScene(source), options);
  const nameOfB = "the second scene";
  const [first, second] = [read(a), await blaming(nameOfB, () => read(b))];
  const seeds = whole("seeds", options.seeds, 2);
  const compare = await studyOf(first, second, options);
  const { report, forClient } = await compare(first, second, { nameOfB, seeds }, meansOf(options));
  return { ...(await findings<DiffData>("diff", report, options)), clientHtml: forClient() };
}

export interface ForecastOptions extends Pacing, Omit<Surveys, "tracks"> {
  seed?: number;
}

/** Forecasts the footfall on every street. `scene` has the fitted people, and `flows` are stretches of street. */
export async function forecast(source: SceneSource, options: ForecastOptions = {}) {
  const { forecastFootfall } = await import("./studies/forecast.js");
  const given = readScene(source);
  const survey =
    options.counts === undefined ? undefined : ((await surveyOf(given, { leastCounts: 1, ...options })) as CountSurvey);
  const { report, scene, bands } = await forecastFootfall(given, survey, meansOf(options));
  const flows = bands.map(({ from, to, street, count, low, high, model }) => ({
    from,
    to,
    street,
    count,
    low,
    high,
    model,
  }));
  return { ...(await findings("forecast", report, options)), scene, flows };
}

export interface SweepOptions extends StudyOptions, Omit<Surveys, "tracks"> {
  /** Each parameter's values; `brain` is one too, and takes names. */
  vary: Record<string, readonly ParamValue[]>;
  replicates?: number;
  cumulativeIsovist?: boolean;
}

/** Runs every combination of some parameters' values. */
export async function sweep(source: SceneSource, options: SweepOptions) {
  const lists = Object.entries(options?.vary ?? {});
  if (lists.length === 0 || lists.some(([, values]) => !Array.isArray(values) || values.length === 0))
    throw new InputError("vary must list each parameter's values, as in { steps: [1, 3, 10] }.");
  const { sweepReport } = await import("../reports/pages/sweep-report.js");
  const wanted = {
    vary: Object.fromEntries(lists.map(([name, values]) => [name, [...new Set(values)]])),
    replicates: whole("replicates", options.replicates, 1) ?? REPLICATES,
    cumulativeIsovist: options.cumulativeIsovist ?? false,
  };
  const { scene, plan } = planSweep(readScene(source), wanted, options);
  const survey = options.counts === undefined ? undefined : ((await surveyOf(scene, options)) as CountSurvey);
  const runs = await sweepRuns({ scene, plan }, survey, meansOf(options));
  return findings("sweep", sweepReport(scene, plan, runs, survey?.notes ?? []), options);
}

function subject(source: SceneSource, { tracks }: Surveys): Scene {
  return tracks === undefined ? readScene(source) : readyForTracks(readScene(source));
}

function meansOf(options: CompareOptions): Means {
  const { seed, onProgress, signal } = options;
  return { seed: whole("seed", seed, 0, MAX_SEED), onProgress, signal, brains: knownBrains(options) };
}

function whole(name: string, value: number | undefined, least: number, most = 1000): number | undefined {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return value;
  throw new InputError(`${name} is ${quote(value)}. It must be a whole number from ${least} to ${most}.`);
}

async function surveyOf(scene: Scene, options: Surveys): Promise<Survey> {
  const { tracks, counts } = options;
  const file = tracks ?? counts;
  if ((tracks !== undefined && counts !== undefined) || !(typeof file === "string" || file instanceof Uint8Array))
    throw new InputError("give one survey, as tracks or counts: a file's text or its bytes.");
  return (await readSurveyFile(scene, tracks === undefined ? "counts" : "tracks", file, options)) as Survey;
}

async function findings<Data>(study: string, report: Report<Data>, options: CompareOptions): Promise<Findings<Data>> {
  const { tracks, counts, seed = DEFAULT_SEED } = options;
  const survey = tracks ?? counts;
  const provenance: Provenance = {
    command: `${study}() of the library, with seed ${seed}`,
    files: survey === undefined ? [] : [["The survey", await hashOf(survey)]],
  };
  return { ...report.data, verdict: report.verdict, html: reportPage(report, provenance, knownBrains(options)) };
}
