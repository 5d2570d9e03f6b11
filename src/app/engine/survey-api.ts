import { LIMITS } from "../../base/limits.js";
import { blaming, InputError } from "../../base/problems.js";
import type { SurveyOptions } from "../../formats/survey/options.js";
import type { PlaceList } from "../../formats/survey/places.js";
import type { CountSurvey, Survey } from "../../formats/survey/survey.js";
import { hashOf, type Provenance, type Report, reportPage } from "../../reports/pages/page.js";
import { refuseIfLarger } from "../../scene/scene-file.js";
import type { Scene } from "../../scene/schema.js";
import type { ObservedTrip } from "../../study/replay.js";
import { type Progress, workshop } from "./workshop.js";

export interface SurveySource {
  file: File;
  options: SurveyOptions;
}

/** A survey as the page draws it. `scene` is the scene with the survey's trips as its people. */
export type SurveyOverlay = { notes: string[] } & (
  | { kind: "tracks"; trips: ObservedTrip[]; scene: Scene }
  | CountSurvey
  | PlaceList
  | { kind: "trips"; count: number; scene: Scene }
);

/** A report as the page shows and saves it. */
export type ShownReport = Pick<Report, "title" | "verdict" | "summary" | "files"> & { html: string };

export function shown(report: Report, provenance: Provenance): ShownReport {
  const { title, verdict, summary, files } = report;
  return { title, verdict, summary, files, html: reportPage(report, provenance) };
}

async function read(scene: Scene, { file, options }: SurveySource) {
  const { readSurvey } = await import("../../formats/survey/read.js");
  return blaming(file.name, async () => {
    refuseIfLarger(file.size, LIMITS.surveyBytes, "a survey");
    return readSurvey(new Uint8Array(await file.arrayBuffer()), scene, undefined, options);
  });
}

async function provenanceOf(
  command: string,
  seed: number,
  { kind }: Survey,
  { file, options }: SurveySource,
): Promise<Provenance> {
  const columns = Object.entries(options.columns ?? {}).map((pair) => pair.join("="));
  const flags = Object.entries({ ...options, columns: columns.join(",") }).flatMap(([name, value]) =>
    value ? `--${name} "${value}"` : [],
  );
  return {
    command: [
      `vistawalk ${command} scene.json --${kind} "${file.name}"`,
      ...flags,
      `--seed ${seed} --out results`,
    ].join(" "),
    files: [[file.name, await hashOf(new Uint8Array(await file.arrayBuffer()))]],
  };
}

async function comparable(scene: Scene, source: SurveySource): Promise<Survey> {
  const survey = await read(scene, source);
  if (survey.kind === "trips" || survey.kind === "places")
    throw new InputError(
      `lists ${survey.kind}, which say nothing of the ways taken. Open tracks or counts.`,
      source.file.name,
    );
  return survey;
}

export const surveyApi = {
  async readCounts(scene: Scene, source: SurveySource): Promise<CountSurvey> {
    const survey = await read(scene, { ...source, options: { ...source.options, leastCounts: 1 } });
    if (survey.kind === "counts") return survey;
    throw new InputError(`lists ${survey.kind}, and no counts. Open it on the Survey page.`, source.file.name);
  },

  async readSurvey(scene: Scene, source: SurveySource): Promise<SurveyOverlay> {
    const survey = await read(scene, source);
    if (survey.kind === "counts" || survey.kind === "places") return survey;
    if (survey.kind === "trips") {
      const { withTrips } = await import("../../formats/survey/trips.js");
      return { kind: "trips", count: survey.trips.length, scene: withTrips(scene, survey), notes: survey.notes };
    }
    const { replayTracks } = await import("../../api/studies/replay.js");
    const replay = await blaming(source.file.name, () => replayTracks(scene, survey, workshop));
    return { kind: "tracks", trips: replay.trips, scene: replay.scene, notes: replay.notes };
  },

  async compare(
    scene: Scene,
    seed: number,
    source: SurveySource,
    brains: string[],
    onProgress: Progress,
  ): Promise<ShownReport> {
    const [survey, { compareWithSurvey }] = await Promise.all([
      comparable(scene, source),
      import("../../api/studies/compare.js"),
    ]);
    const report = await compareWithSurvey(scene, survey, { rivals: brains }, { ...workshop, seed, onProgress });
    return shown(
      report,
      await provenanceOf(brains.length > 0 ? `compare --brain ${brains}` : "compare", seed, survey, source),
    );
  },

  async calibrate(scene: Scene, seed: number, source: SurveySource, onProgress: Progress): Promise<ShownReport> {
    const [survey, { calibrateOnSurvey }] = await Promise.all([
      comparable(scene, source),
      import("../../api/studies/calibrate.js"),
    ]);
    const report = await calibrateOnSurvey(scene, survey, {}, { ...workshop, seed, onProgress });
    return shown(report, await provenanceOf("calibrate", seed, survey, source));
  },
};
