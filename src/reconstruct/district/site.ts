import { InputError } from "../../base/problems.js";
import { quote, rounded } from "../../base/words.js";
import type { MapLayer } from "../../formats/map.js";
import { anticlockwise, boundsOf, type Point, type Region, ringOfBounds } from "../../geometry/plane.js";
import {
  converter,
  type Frame,
  frameFor,
  type Projection,
  projectionOf,
  refuseIfOutside,
  sceneProjection,
} from "../../geometry/projection.js";
import type { ImportChoices, MapRole } from "../../scene/source-schema.js";
import type { Layer } from "../building.js";
import { boxOf, refuseIfLarge, through } from "./box.js";
import { cornersOf, fabricOf, isEmpty, overlap } from "./extent.js";
import type { Feature } from "./features.js";
import { tagged } from "./layers.js";
import { NOWHERE, systemsOf } from "./systems.js";

/** The layers of a map in one system, near (0, 0). */
export interface Site {
  features: Feature[];
  /** What everything is cut to. */
  edge: Region;
  /** Where the map ends: `edge`, but for a map that is taken whole, which has room round it. */
  outline: Region;
  isCut: boolean;
  /** In the scene's coordinates. */
  origin: Point;
  crs?: string;
  units: string;
  /** What is uncertain of its place. */
  doubts: string[];
}

/** Round a map that is taken whole, for the width of its streets. */
const ROOM = 30;
/** Metres beyond the edge within which stations still own their entrances. */
const HINTERLAND = 400;

/** `kept` is the system of the scene that is being revised: what was added to that must stay in its place. */
async function frameOf(system: Projection, corner: Point, given?: string, kept?: string): Promise<Frame> {
  if (system === NOWHERE) return { crs: system.name, toScene: (point) => point };
  if (kept) return { crs: kept, toScene: converter(system, await sceneProjection(kept)) };
  // A map in degrees is laid in the system that is asked for.
  const target = given && !system.unit ? await projectionOf(given) : system;
  const convert = converter(system, target);
  if (target !== system) refuseIfOutside(target, convert(corner));
  const frame = await frameFor(target, convert(corner));
  return { crs: frame.crs, toScene: (point) => frame.toScene(convert(point)) };
}

/** Brings the layers into one system, that of their streets or buildings, and finds what they are cut to. */
export async function siteOf(
  all: readonly MapLayer[],
  roles: readonly Layer<MapRole>[],
  { bbox, crs }: ImportChoices,
  keptCrs?: string,
): Promise<Site> {
  const used = all
    .map((layer, i) => ({ ...layer, features: tagged(layer, roles[i].role) }))
    .filter(({ features }) => features.length > 0);
  if (used.length === 0)
    throw new InputError(
      "it holds no streets, buildings or land uses. Say what a layer is with --layer NAME=ROLE, or export the map again.",
    );
  const systems = await systemsOf(used, crs);
  const layers = used.map((layer, i) => ({ ...layer, system: systems[i] }));
  const built = layers.filter(({ features }) => fabricOf(features) !== features);
  const main = built.length > 0 ? built : layers;
  const { system } = main.find((layer) => layer.system.unit === 1) ?? main[0];
  const box = await boxOf(main, system, bbox);
  refuseIfLarge(box, main);

  const corner = converter(box.system, system)([box.bounds.minX, box.bounds.minY]);
  const frame = await frameOf(system, corner, crs, keptCrs);
  const origin = frame.toScene(corner).map(Math.round) as [number, number];
  const toLocal = (from: Projection) => {
    const convert = converter(from, system);
    return (point: Point): Point => {
      const [x, y] = frame.toScene(convert(point));
      return [x - origin[0], y - origin[1]];
    };
  };
  const outline = [anticlockwise(ringOfBounds(box.bounds).map(toLocal(box.system)))];
  const strays: string[] = [];
  const features = layers.flatMap((layer) => {
    const own = through(box.bounds, converter(box.system, layer.system));
    const near = boundsOf(ringOfBounds(own), HINTERLAND / (layer.system.unit ?? 100_000));
    const convert = toLocal(layer.system);
    const kept = layer.features.filter((feature) => !isEmpty(overlap(near, boundsOf(cornersOf([feature])))));
    if (kept.length === 0 && !bbox)
      strays.push(
        `the layer ${quote(layer.name)} lies wholly outside the district, and is left out. Check its coordinate system.`,
      );
    return kept.map(({ shapes, ...rest }) => ({
      ...rest,
      shapes: shapes.map(({ type, lines }) => ({ type, lines: lines.map((line) => line.map(convert)) })),
    }));
  });
  const [longitude, latitude] = system.toDegrees(corner).map((value) => rounded(value, 6));
  const isOwn = frame.crs === system.name || keptCrs;
  return {
    features,
    edge: box.isCut ? outline : [ringOfBounds(boundsOf(outline[0], ROOM))],
    outline,
    isCut: box.isCut,
    origin,
    crs: system === NOWHERE ? undefined : frame.crs,
    units: /^EPSG:\d+$/.test(frame.crs)
      ? `metres of ${frame.crs}`
      : isOwn || origin.some((value) => value !== 0)
        ? `metres, as ${keptCrs ? "the earlier import" : "the file"} has them`
        : `metres east and north of longitude ${longitude}, latitude ${latitude}`,
    doubts: [...new Set(systems.flatMap(({ doubt }) => doubt ?? [])), ...strays],
  };
}
