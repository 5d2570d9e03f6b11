import { blaming, InputError, isBadInput, type Problem, throwIfErrors } from "../base/problems.js";
import { coordinates } from "../base/words.js";
import type { Content, InputFile, ReadOptions } from "../formats/format.js";
import { readFiles } from "../formats/read.js";
import type { SurveyOptions } from "../formats/survey/options.js";
import { type Piece, withPiece } from "../reconstruct/model/piece.js";
import { NO_CRS } from "../reconstruct/on-map/system.js";
import { liesIn, type Placement, positionIn } from "../reconstruct/scheme/placement.js";
import { centreOfFloors } from "../scene/on-map.js";
import type { Scene } from "../scene/schema.js";
import type { ImportChoices } from "../scene/source-schema.js";
import { validateScene } from "../scene/validate.js";
import { choicesOver } from "./choices.js";
import { Importer, type OnStage } from "./importer.js";
import { holdsPlaces, pointLayers, withPlaces } from "./into-places.js";
import { importPiece } from "./piece.js";
import { type Joined, withScheme } from "./scheme.js";

/** Where a scheme or a piece of furniture goes, and how to read a table of places. */
export type Joining = Placement & Pick<SurveyOptions, "columns" | "sheet" | "decimal" | "encoding">;

type Options = Joining & ImportChoices & ReadOptions & { onStage?: OnStage };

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

/** Layers of points are places. Any others are a scheme, drawn in a GIS or an editor of OpenStreetMap. */
async function withMap(
  host: Scene,
  importer: Importer,
  contents: readonly Content[],
  options: Options,
): Promise<Joined> {
  const layers = contents.flatMap((content) => (content.kind === "map" ? content.layers : []));
  const points = pointLayers(layers);
  if (points) return withPlaces(host, points, options);
  const { scene } = await schemeOf(host, importer, options);
  const hasWays = layers.some(({ features }) =>
    features.some(({ tags, shapes }) => tags.highway || shapes[0]?.type === "LineString"),
  );
  // Its own warnings are of what a whole district would lack.
  return withScheme(host, scene, options, hasWays || scene.obstacles.length === 0 ? "ways" : "buildings");
}

async function withPlan(host: Scene, files: readonly InputFile[], options: Options): Promise<Joined> {
  const { page, level, neighbour, wasm, at, rotate } = options;
  const importer = await Importer.read(files, { page, level, neighbour, wasm });
  if (importer.kind === "map") return withMap(host, importer, await readFiles(files, options), options);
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
