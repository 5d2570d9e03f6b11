import { LIMITS } from "../base/limits.js";
import { blaming, InputError, isBadInput, type Problem, throwIfErrors, warning } from "../base/problems.js";
import { decodeText } from "../base/text.js";
import { coordinates, counted } from "../base/words.js";
import type { InputFile, ReadOptions } from "../formats/format.js";
import { formatOf, headOf } from "../formats/list.js";
import { isClosedFormat, readFiles } from "../formats/read.js";
import type { SurveyOptions } from "../formats/survey/options.js";
import type { PlaceList } from "../formats/survey/places.js";
import { type Piece, withPiece } from "../reconstruct/model/piece.js";
import { NO_CRS } from "../reconstruct/on-map/system.js";
import { liesIn, type Placement, positionIn } from "../reconstruct/scheme/placement.js";
import { centreOfFloors } from "../scene/on-map.js";
import { refuseIfLarger } from "../scene/scene-file.js";
import type { Scene } from "../scene/schema.js";
import type { ImportChoices } from "../scene/source-schema.js";
import { validateScene } from "../scene/validate.js";
import { choicesOver } from "./choices.js";
import { Importer, type OnStage } from "./importer.js";
import { importPiece } from "./piece.js";
import { type Joined, withScheme } from "./scheme.js";

/** Where a scheme or a piece of furniture goes, and how to read a table of places. */
export type Joining = Placement & Pick<SurveyOptions, "columns" | "sheet" | "decimal" | "encoding">;

type Options = Joining & ImportChoices & ReadOptions & { onStage?: OnStage };

/** A table, or GeoJSON of points alone. */
function holdsPlaces({ name, bytes }: InputFile): boolean {
  const format = formatOf(name, headOf(bytes));
  if (!format) return !isClosedFormat(name) && !/\.(zip|gz|bin)$/i.test(name);
  return format.name === "GeoJSON" && !/"(Multi)?(Polygon|LineString)"/.test(decodeText(bytes).text);
}

/** The layers of a GIS as GeoJSON, if all their features are points. */
async function pointLayers(files: readonly InputFile[], options: ReadOptions): Promise<InputFile[] | undefined> {
  const layers = (await readFiles(files, options)).flatMap((content) => (content.kind === "map" ? content.layers : []));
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

async function withPlaces(scene: Scene, files: readonly InputFile[], options: Options): Promise<Joined> {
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

/** Metres across. In a district, a model this large is a building. */
const LEAST_BUILDING = 8;

async function withFurniture(scene: Scene, piece: Piece, options: Options): Promise<Joined> {
  const { at, rotate = 0, layers, start, stack, openAll, mends = [] } = options;
  if (!at)
    throw new InputError(
      "a piece of furniture needs a place. Give --into and --at together, like --into plaza --at 12,5.",
    );
  if (layers || start || stack || openAll || mends.length > 0)
    throw new InputError(
      "a piece of furniture takes only --units, --scale, --up and --rotate. Leave the other options out.",
    );
  const position = [...(await positionIn(scene, at)), ...at.slice(2)];
  const { models, furniture } = withPiece(scene, piece, position);
  furniture[furniture.length - 1].rotation = rotate;
  return {
    scene: validateScene({ ...scene, models, furniture }),
    problems: piece.warnings,
    summary: `a piece of ${piece.size.join(" × ")} m at ${coordinates(position)}`,
  };
}

/** The scene that a scheme is on its own. */
async function schemeOf(
  host: Scene,
  importer: Importer,
  options: Options,
): Promise<{ scene: Scene; problems: Problem[] }> {
  const { at, rotate, columns, sheet, decimal, encoding, neighbour, wasm, onStage, ...given } = options;
  const run = async (more: ImportChoices = {}) => {
    const { scene, problems, building } = await importer.run(
      choicesOver(undefined, { ...given, ...more }),
      undefined,
      onStage,
    );
    throwIfErrors(problems);
    return { scene: scene as Scene, problems, unit: building.unit };
  };
  const found = await run(at && !given.crs && importer.kind !== "map" ? { crs: NO_CRS } : {});
  const [x, y] = centreOfFloors(found.scene);
  if (at || liesIn(host, [x, y]) || given.crs || given.units || given.scale) return found;
  // A drawing in the district's coordinates is in metres, whatever its header says.
  if (found.unit && !found.scene.crs && liesIn(host, [x / found.unit, y / found.unit])) return run({ units: "m" });
  return found;
}

async function withPlan(host: Scene, files: readonly InputFile[], options: Options): Promise<Joined> {
  const { page, level, neighbour, wasm, at, rotate } = options;
  const importer = await Importer.read(files, { page, level, neighbour, wasm });
  const points = importer.kind === "map" && (await pointLayers(files, options));
  if (points) return withPlaces(host, points, options);
  const piece =
    importer.kind === "model" ? await importPiece(files, options).catch((thrown: Error) => thrown) : undefined;
  const isPiece = piece !== undefined && !(piece instanceof Error);
  const mayBeBuilding = !at || host.crs !== undefined || host.streets.length > 0 || rotate !== undefined;
  if (piece instanceof Error && !mayBeBuilding) throw piece;
  if (isPiece && (!mayBeBuilding || Math.max(piece.size[0], piece.size[1]) < LEAST_BUILDING))
    return withFurniture(host, piece, options);
  let scheme: Awaited<ReturnType<typeof schemeOf>>;
  try {
    scheme = await schemeOf(host, importer, options);
  } catch (thrown) {
    // A sculpture or a block of massing has no floor.
    if (isPiece && at && isBadInput(thrown)) return withFurniture(host, piece, options);
    throw thrown;
  }
  const joined = await withScheme(host, scheme.scene, options);
  return { ...joined, problems: [...scheme.problems, ...joined.problems] };
}

/** Adds places, a scheme or a piece of furniture to a scene. Its people, gates and timing stay as they are. */
export function importInto(scene: Scene, files: readonly InputFile[], options: Options = {}): Promise<Joined> {
  if (files.length === 0) throw new InputError("there is no file to import. Give at least one.");
  const { at, rotate = 0 } = options;
  if ((at && !(at.length >= 2 && at.length <= 3 && at.every(Number.isFinite))) || !Number.isFinite(rotate))
    throw new InputError("at must be [x, y] or [x, y, z], and rotate a number of degrees.");
  return blaming(files[0].name, () => (files.every(holdsPlaces) ? withPlaces : withPlan)(scene, files, options));
}
