import { LIMITS } from "../base/limits.js";
import { blaming, InputError, type Problem, warning } from "../base/problems.js";
import { decodeText } from "../base/text.js";
import { coordinates, counted } from "../base/words.js";
import type { InputFile, ReadOptions } from "../formats/format.js";
import { formatOf, headOf } from "../formats/list.js";
import type { SurveyOptions } from "../formats/survey/options.js";
import type { PlaceList } from "../formats/survey/places.js";
import { refuseIfLarger } from "../scene/scene-file.js";
import type { Scene } from "../scene/schema.js";
import type { ImportChoices } from "../scene/source-schema.js";
import { validateScene } from "../scene/validate.js";

/** How files are added to a scene. The last four say how to read a table of places. */
export interface Joining extends Pick<SurveyOptions, "columns" | "sheet" | "decimal" | "encoding"> {
  /** Where a piece of furniture stands. */
  at?: readonly number[];
}

export interface Joined {
  scene: Scene;
  problems: Problem[];
  /** What was added, such as "4 places". */
  summary: string;
}

type Options = Joining & ImportChoices & ReadOptions;

/** A table, or GeoJSON of points alone. */
function holdsPlaces({ name, bytes }: InputFile): boolean {
  const format = formatOf(name, headOf(bytes));
  if (!format) return !/\.(zip|dwg|rvt|skp|3dm|dbf|shx|prj|cpg|bin|png|jpe?g)$/i.test(name);
  return format.name === "GeoJSON" && !/"(Multi)?(Polygon|LineString)"/.test(decodeText(bytes).text);
}

async function withPlaces(scene: Scene, files: readonly InputFile[], options: Options): Promise<Joined> {
  if (options.at) throw new InputError("places bring their own positions. Leave --at out.");
  const { readSurvey } = await import("../formats/survey/read.js");
  const problems: Problem[] = [];
  let [{ places }, replaced] = [scene, 0];
  for (const { name, bytes } of files) {
    const list = await blaming(name, async () => {
      refuseIfLarger(bytes.length, LIMITS.surveyBytes, "a table");
      return (await readSurvey(bytes, { ...scene, places }, "places", options)) as PlaceList;
    });
    problems.push(...list.notes.map((note) => warning(files.length > 1 ? `in ${name}: ${note}` : note)));
    places = list.places;
    replaced += list.replaced;
  }
  const added = counted(places.length - scene.places.length, "new place");
  return {
    scene: { ...scene, places },
    problems,
    summary: replaced > 0 ? `${added}, and ${replaced} replaced` : added,
  };
}

async function withFurniture(scene: Scene, files: readonly InputFile[], options: Options): Promise<Joined> {
  const { at, layers, start, stack, openAll, mends = [] } = options;
  if (!at) throw new InputError("--into and --at go together. Give both, like --into plaza --at 12,5.");
  if (layers || start || stack || openAll || mends.length > 0)
    throw new InputError("a piece of furniture takes only --units, --scale and --up. Leave the other options out.");
  const [{ importPiece }, { withPiece }] = await Promise.all([
    import("./piece.js"),
    import("../reconstruct/model/piece.js"),
  ]);
  const piece = await importPiece(files, options);
  return {
    scene: { ...scene, ...withPiece(scene, piece, [...at]) },
    problems: piece.warnings,
    summary: `a piece of ${piece.size.join(" × ")} m at ${coordinates(at)}`,
  };
}

/** Adds places or a piece of furniture to a scene, and changes nothing else. */
export function importInto(scene: Scene, files: readonly InputFile[], options: Options = {}): Promise<Joined> {
  if (files.length === 0) throw new InputError("there is no file to import. Give at least one.");
  return blaming(files[0].name, async () => {
    const joined = await (files.every(holdsPlaces) ? withPlaces : withFurniture)(scene, files, options);
    return { ...joined, scene: validateScene(joined.scene) };
  });
}
