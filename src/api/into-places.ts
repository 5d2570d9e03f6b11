import { LIMITS } from "../base/limits.js";
import { blaming, InputError, type Problem, warning } from "../base/problems.js";
import { decodeText } from "../base/text.js";
import { counted } from "../base/words.js";
import type { InputFile } from "../formats/format.js";
import { formatOf, headOf } from "../formats/list.js";
import type { MapLayer } from "../formats/map.js";
import { isClosedFormat } from "../formats/read.js";
import type { SurveyOptions } from "../formats/survey/options.js";
import type { PlaceList } from "../formats/survey/places.js";
import type { Placement } from "../reconstruct/scheme/placement.js";
import { refuseIfLarger } from "../scene/scene-file.js";
import type { Scene } from "../scene/schema.js";
import { validateScene } from "../scene/validate.js";
import type { Joined } from "./scheme.js";

/** A table, or GeoJSON of points alone. */
export function holdsPlaces({ name, bytes }: InputFile): boolean {
  const format = formatOf(name, headOf(bytes));
  if (!format) return !isClosedFormat(name) && !/\.(zip|gz|bin)$/i.test(name);
  return format.name === "GeoJSON" && !/"(Multi)?(Polygon|LineString)"/.test(decodeText(bytes).text);
}

/** The layers of a GIS as GeoJSON, if all their features are points. */
export function pointLayers(layers: readonly MapLayer[]): InputFile[] | undefined {
  if (!layers.every(({ features }) => features.every(({ shapes }) => shapes[0]?.type === "Point"))) return undefined;
  return layers.map(({ name, crs, features: all }) => {
    const features = all.map(({ tags, shapes }) => ({
      type: "Feature",
      properties: tags,
      geometry: { type: "Point", coordinates: shapes[0].lines[0][0] },
    }));
    return { name, bytes: new TextEncoder().encode(JSON.stringify({ type: "FeatureCollection", crs, features })) };
  });
}

export async function withPlaces(
  scene: Scene,
  files: readonly InputFile[],
  options: SurveyOptions & Placement,
): Promise<Joined> {
  if (options.at || options.rotate)
    throw new InputError("places bring their own positions. Leave --at and --rotate out.");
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
    scene: validateScene({ ...scene, places }),
    problems,
    summary: replaced > 0 ? `${added}, and ${replaced} replaced` : added,
  };
}
