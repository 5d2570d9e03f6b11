import { LIMITS } from "../base/limits.js";
import { blaming, InputError } from "../base/problems.js";
import { quote } from "../base/words.js";
import type { SurveyOptions } from "../formats/survey/options.js";
import type { TripList } from "../formats/survey/trips.js";
import { refuseIfLarger } from "../scene/scene-file.js";
import type { Scene } from "../scene/schema.js";

/** A survey file's text or bytes. */
export type SurveyFile = string | Uint8Array;

export async function readSurveyFile(
  scene: Scene,
  kind: "tracks" | "counts" | "trips" | "places",
  file: SurveyFile,
  options: SurveyOptions,
) {
  if (typeof file === "string" && /^[^\n{]+\.\w{2,7}$/.test(file))
    throw new InputError(
      `${kind} is ${quote(file)}, which looks like a path. Read the file, and give its text or bytes.`,
    );
  const { readSurvey } = await import("../formats/survey/read.js");
  const bytes = typeof file === "string" ? new TextEncoder().encode(file) : file;
  return blaming(`the ${kind}`, () => {
    refuseIfLarger(bytes.length, LIMITS.surveyBytes, "a survey");
    return readSurvey(bytes, scene, kind, options);
  });
}

/** The scene with the demand of a table, if there is one. */
export async function withTripsOf(scene: Scene, options: SurveyOptions & { trips?: SurveyFile }): Promise<Scene> {
  const { trips } = options;
  if (trips === undefined) return scene;
  if (typeof trips !== "string" && !(trips instanceof Uint8Array))
    throw new InputError("trips must be a table's text or its bytes.");
  const table = (await readSurveyFile(scene, "trips", trips, options)) as TripList;
  const { withTrips } = await import("../formats/survey/trips.js");
  return blaming("the trips", () => withTrips(scene, table));
}
