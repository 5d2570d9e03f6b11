import { InputError } from "../../base/problems.js";
import { coordinates, grouped } from "../../base/words.js";
import { looksLikeDegrees } from "../../geometry/degrees.js";
import { boundsOf, distance, type Point } from "../../geometry/plane.js";
import {
  converter,
  DEGREES,
  findProjection,
  isOnGlobe,
  isWithin,
  type Projection,
  projectionOf,
  sceneProjection,
  shortName,
} from "../../geometry/projection.js";
import { centreOfFloors, FARTHEST } from "../../scene/on-map.js";
import type { Scene } from "../../scene/schema.js";
import { squeezed } from "./cells.js";
import type { SurveyOptions } from "./options.js";
import { splitUnit } from "./units.js";

const X = ["x", "posx", "xpos", "positionx", "xposition", "xcoord", "xcoordinate", "easting", "east", "px", "pointx"];
const Y = ["y", "posy", "ypos", "positiony", "yposition", "ycoord", "ycoordinate", "northing", "north", "py", "pointy"];
const LONGITUDE = ["lon", "lng", "long", "longitude", "stoplon", "londeg", "lonwgs84", "langengrad", "longitud"];
const LATITUDE = ["lat", "latitude", "stoplat", "latdeg", "latwgs84", "breitengrad", "latitud"];

/** Of a table that has both, degrees are the surer on a scene that has a place on the map. */
export function positionNames(prefersDegrees: boolean): Record<"x" | "y", string[]> {
  return prefersDegrees
    ? { x: [...LONGITUDE, ...X], y: [...LATITUDE, ...Y] }
    : { x: [...X, ...LONGITUDE], y: [...Y, ...LATITUDE] };
}

export const namesDegrees = (column = ""): boolean =>
  [...LONGITUDE, ...LATITUDE].includes(squeezed(splitUnit(column).name));

/** As metres, several points in degrees would all lie within a stride of each other. */
export const areHuddled = (points: readonly Point[]): boolean =>
  points.some(([x, y]) => x !== points[0][0] || y !== points[0][1]) && looksLikeDegrees(boundsOf(points));

/** The way from a file's positions into the scene. */
export interface Way {
  /** Absent where they are the scene's own. */
  toScene?(point: Point): Point;
  notes: string[];
}

/** Chooses the way by the positions themselves. `areDegrees` is what the names of their columns say. */
export type Placer = (points: readonly Point[], areDegrees?: boolean) => Way;

const SAMPLE = 200;
const NO_PLACE =
  'the positions are longitudes and latitudes, and the scene has no "crs". Give the scene its system, as in "crs": "EPSG:27700", or project them to its coordinates, in metres.';

/** The scene's system. One that states none is taken to be in that of --crs, if it can be. */
async function homeOf(scene: Scene, given: Projection | undefined): Promise<Projection | undefined> {
  if (scene.crs) return sceneProjection(scene.crs);
  if (!given?.unit) return undefined;
  if (given.unit === 1 && isWithin(given, centreOfFloors(scene))) return given;
  throw new InputError(
    `the scene has no "crs", so positions in ${shortName(given.name)} cannot be laid on it. Give the scene its system, or leave --crs out.`,
  );
}

/** `stated` is the system that the file names. */
export async function placerFor(scene: Scene, options: SurveyOptions, stated?: string): Promise<Placer> {
  const given = options.crs === undefined ? undefined : await projectionOf(options.crs);
  const home = await homeOf(scene, given);
  if (!home)
    return (_, areDegrees) => {
      if (areDegrees || given) throw new InputError(NO_PLACE);
      return { notes: [] };
    };
  const said = given ?? (stated === undefined ? undefined : await projectionOf(stated));
  const degrees = said && !said.unit ? said : ((await findProjection(DEGREES)) as Projection);
  const centre = centreOfFloors(scene);

  return (all, areDegrees) => {
    const points = all.filter((_, i) => i % Math.ceil(all.length / SAMPLE) === 0);
    if (points.length === 0) return { notes: [] };
    const seemDegrees = areDegrees || areHuddled(points);
    // Small numbers lie on a scene that starts at (0, 0) whatever they mean, so degrees are tried first.
    const systems = [
      ...new Set([...(given?.unit && !areDegrees ? [] : [degrees]), ...(seemDegrees ? [] : [said ?? home])]),
    ];
    const ways = systems.flatMap((system) =>
      [false, true].map((isSwapped) => {
        const convert = converter(system, home);
        const toScene = ([x, y]: Point): Point => {
          const point: Point = isSwapped ? [y, x] : [x, y];
          return system.unit || isOnGlobe(point) ? convert(point) : [Number.NaN, Number.NaN];
        };
        const near = points.filter((point) => distance(toScene(point), centre) < FARTHEST).length;
        return { system, isSwapped, toScene, near };
      }),
    );
    const way = ways.find(({ near }) => near > points.length / 2) ?? ways.find(({ near }) => near > 0);
    if (!way) {
      const { toScene, system } = ways.at(-2) ?? { toScene: (point: Point) => point, system: home };
      const far = distance(toScene(points[0]), centre) / 1000;
      const reading = system === home ? "the scene's own" : system.unit ? shortName(system.name) : "degrees";
      throw new InputError(
        `the positions, such as ${system.unit ? coordinates(points[0]) : `(${points[0].join(", ")})`}, lie ${Number.isFinite(far) ? `${grouped(far)} km` : "far"} from the scene if their coordinates are ${reading}. Check that the file is of this place, or give its system with --crs.`,
      );
    }
    const { system, isSwapped, toScene } = way;
    const notes = [
      isSwapped && "The positions lie on the scene only with north first, and were read so.",
      !scene.crs && `The scene has no "crs", and was taken to be in ${shortName(home.name)}.`,
      system.name !== home.name && (system.doubt ?? home.doubt),
    ].filter((note) => typeof note === "string");
    return system.name === home.name && !isSwapped ? { notes } : { toScene, notes };
  };
}
