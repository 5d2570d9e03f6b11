import { LIMITS } from "../../base/limits.js";
import { InputError } from "../../base/problems.js";
import { grouped, quote, rounded } from "../../base/words.js";
import type { MapFeature, MapLayer } from "../../formats/map.js";
import {
  anticlockwise,
  type Bounds,
  boundsOf,
  distance,
  type Point,
  type Region,
  ringOfBounds,
} from "../../geometry/plane.js";
import { converter, DEGREES, frameFor, type Projection, projectionOf } from "../../geometry/projection.js";
import type { ImportChoices, MapRole } from "../../scene/source-schema.js";
import type { Layer } from "../building.js";
import { boxAround, cornersOf, fabricOf, isEmpty, overlap } from "./extent.js";
import type { Feature } from "./features.js";
import { tagged } from "./layers.js";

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
  crs: string;
  units: string;
}

/** Round a map that is taken whole, for the width of its streets. */
const ROOM = 30;
/** Metres beyond the edge within which stations still own their entrances. */
const HINTERLAND = 400;

const inDegrees = ({ minX, minY, maxX, maxY }: Bounds): boolean =>
  minX >= -180 && maxX <= 180 && minY >= -90 && maxY <= 90;
const boxOf = ([minX, minY, maxX, maxY]: readonly number[]): Bounds => ({ minX, minY, maxX, maxY });
const through = (box: Bounds, convert: (point: Point) => Point): Bounds => boundsOf(ringOfBounds(box).map(convert));
const asFlag = (box: Bounds, decimals = 4): string =>
  [box.minX, box.minY, box.maxX, box.maxY].map((value) => rounded(value, decimals)).join(",");

async function systemOf(
  { name, crs, features }: MapLayer,
  given: string | undefined,
  isOnlyUse: boolean,
): Promise<Projection> {
  const bounds = boundsOf(cornersOf(features));
  // Where every layer states a system, --crs can only be meant to overrule it.
  const stated =
    (isOnlyUse && crs !== DEGREES ? given : undefined) ??
    crs ??
    (inDegrees(bounds) && spanIsSmall(bounds) ? DEGREES : given);
  if (!stated)
    throw new InputError(
      `the layer ${quote(name)} does not say what coordinate system it is in. Give its EPSG code, like --crs EPSG:27700, or keep its .prj file beside it.`,
    );
  const system = await projectionOf(stated);
  if (system.unit !== undefined || inDegrees(bounds)) return system;
  if (given && given !== stated) return projectionOf(given);
  throw new InputError(
    `the layer ${quote(name)} should be in degrees, but has a point at ${rounded(bounds.maxX)}, ${rounded(bounds.maxY)}. Give its true EPSG code, like --crs EPSG:27700.`,
  );
}

/** A plan in metres near its origin also has small numbers, but spans more of them than a city does of degrees. */
const spanIsSmall = ({ minX, minY, maxX, maxY }: Bounds): boolean => Math.max(maxX - minX, maxY - minY) < 3;

function refuseIfLarge(box: Bounds, system: Projection, isChosen: boolean): void {
  const { minX, minY, maxX, maxY } = through(box, system.toDegrees);
  const [x, y] = [(minX + maxX) / 2, (minY + maxY) / 2];
  const [east, north] = [111_320 * Math.cos((y * Math.PI) / 180), 111_130];
  const [width, depth] = [(maxX - minX) * east, (maxY - minY) * north];
  if (Math.max(width, depth) <= LIMITS.extent - 2 * ROOM) return;
  const middle = { minX: x - 500 / east, minY: y - 500 / north, maxX: x + 500 / east, maxY: y + 500 / north };
  throw new InputError(
    `${isChosen ? "the box" : "the map"} spans ${grouped(width)} × ${grouped(depth)} m; the limit is ${grouped(LIMITS.extent)} m each way. Cut a district out of it with --bbox W,S,E,N: its middle square kilometre is --bbox ${asFlag(middle)}.`,
  );
}

/** Brings the layers into the system of the first that has streets or buildings, and finds what they are cut to. */
export async function siteOf(
  all: readonly MapLayer[],
  roles: readonly Layer<MapRole>[],
  { bbox, crs }: ImportChoices,
): Promise<Site> {
  const used = all
    .map((layer, i) => ({
      ...layer,
      features: tagged(
        layer,
        layer.features.filter(({ shapes }) => shapes.length > 0),
        roles[i].role,
      ),
    }))
    .filter(({ features }) => features.length > 0);
  if (used.length === 0)
    throw new InputError(
      "it holds no streets, buildings or land uses. Say what a layer is with --layer NAME=ROLE, or export the map again.",
    );
  const isOnlyUse = used.every((layer) => layer.crs !== undefined);
  const layers = await Promise.all(
    used.map(async (layer) => ({ ...layer, system: await systemOf(layer, crs, isOnlyUse) })),
  );
  const built = layers.filter(({ features }) => fabricOf(features) !== features);
  const main = built.length > 0 ? built : layers;
  const { system } = main.find((layer) => layer.system.unit === 1) ?? main[0];

  const extents = main.map((layer) => {
    const whole = boundsOf(cornersOf(fabricOf(layer.features)));
    const cut = layer.box ? boxOf(layer.box) : layer.isOsm ? boxAround(layer.features) : undefined;
    const isCut = !!cut && !isEmpty(overlap(cut, whole));
    // A box that reaches far beyond the data is that of a larger file which they were taken from.
    const fits =
      isCut &&
      distance([cut.minX, cut.minY], [cut.maxX, cut.maxY]) <
        3 * distance([whole.minX, whole.minY], [whole.maxX, whole.maxY]);
    const convert = converter(layer.system, system);
    return { whole: through(whole, convert), box: through(fits ? cut : whole, convert), isCut: fits };
  });
  const around = (boxes: Bounds[]): Bounds => boundsOf(boxes.flatMap(ringOfBounds));
  let [box, boxSystem] = [around(extents.map((extent) => extent.box)), system];
  if (bbox) {
    const [chosen, degrees] = [boxOf(bbox), await projectionOf(DEGREES)];
    if (!(chosen.minX < chosen.maxX && chosen.minY < chosen.maxY))
      throw new InputError(`--bbox ${bbox.join(",")} has no area. Give west, south, east and north, in that order.`);
    const whole = around(extents.map((extent) => (extent.isCut ? extent.box : extent.whole)));
    const own = inDegrees(chosen) && (system.unit === undefined || spanIsSmall(chosen)) ? degrees : system;
    const reach = through(whole, converter(system, own));
    if (isEmpty(overlap(chosen, reach)))
      throw new InputError(
        `--bbox ${bbox.join(",")} misses the map, which lies within ${asFlag(through(whole, system.toDegrees))}. Give west, south, east and north, with longitude before latitude.`,
      );
    // Ways must still leave at the map's own edge, where the box reaches beyond it.
    const shared = overlap(chosen, reach);
    [box, boxSystem] = [shared.minX < shared.maxX && shared.minY < shared.maxY ? shared : chosen, own];
  }
  refuseIfLarge(box, boxSystem, !!bbox);

  const frame = await frameFor(system, converter(boxSystem, system)([box.minX, box.minY]));
  const toScene = (from: Projection) => {
    const convert = converter(from, system);
    return (point: Point): Point => frame.toScene(convert(point));
  };
  const corners = anticlockwise(ringOfBounds(box).map(toScene(boxSystem)));
  const origin: Point = [Math.round(corners[0][0]), Math.round(corners[0][1])];
  const local = ([x, y]: Point): Point => [x - origin[0], y - origin[1]];
  const outline = [corners.map(local)];

  const features = layers.flatMap((layer) => {
    const own = through(box, converter(boxSystem, layer.system));
    const margin = HINTERLAND / (layer.system.unit ?? 100_000);
    const near = boundsOf(ringOfBounds(own), margin);
    const convert = toScene(layer.system);
    return layer.features.flatMap((feature): MapFeature | [] => {
      if (isEmpty(overlap(near, boundsOf(cornersOf([feature]))))) return [];
      const shapes = feature.shapes.map(({ type, lines }) => ({
        type,
        lines: lines.map((line) => line.map((point) => local(convert(point)))),
      }));
      return { ...feature, shapes };
    });
  });
  const isCut = !!bbox || extents.some((extent) => extent.isCut);
  const where = system.toDegrees(converter(boxSystem, system)([box.minX, box.minY])).map((value) => rounded(value, 6));
  return {
    features,
    edge: isCut ? outline : [ringOfBounds(boundsOf(outline[0], ROOM))],
    outline,
    isCut,
    origin,
    crs: frame.crs,
    units:
      frame.crs === system.name
        ? `metres${/^EPSG:\d+$/.test(frame.crs) ? ` of ${frame.crs}` : ", as the file has them"}`
        : `metres east and north of longitude ${where[0]}, latitude ${where[1]}`,
  };
}
