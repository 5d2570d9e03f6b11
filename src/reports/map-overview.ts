import { groupBy } from "../base/lists.js";
import { type MapFeature, type MapLayer, OSM_CREDIT } from "../formats/map.js";
import { isWater } from "../formats/osm/areas.js";
import { boxOf, coreOf, degreeIn } from "../formats/osm/boxes.js";
import { townPoints } from "../formats/osm/spread.js";
import { simplify } from "../geometry/lines.js";
import type { Point } from "../geometry/plane.js";
import { DEGREES, findProjection, isOnGlobe } from "../geometry/projection.js";
import { INK } from "./colours.js";
import { type Markup, markup } from "./markup.js";
import { type Frame, frameRound, Pen } from "./preview-pen.js";

/** From the bottom up. A thickness of 0 is a fill. */
const LOOKS = {
  Water: ["#bfdcf0", 0],
  Building: ["#c4c0b8", 0],
  Path: ["#d9cfb8", 0.6],
  Street: ["#b9ab8c", 0.9],
  Shore: ["#6fa9d1", 1.2],
  Railway: ["#8a8591", 0.9],
  "Main road": ["#c98a3c", 1.6],
} as const;
type Look = keyof typeof LOOKS;

/** More corners than this would make the picture slow to move. The least telling looks are left out first. */
const MOST_CORNERS = 300_000;
const BY_WORTH: Look[] = ["Main road", "Shore", "Water", "Railway", "Street", "Building", "Path"];
const SETTLEMENTS = ["city", "town", "borough", "suburb", "village", "quarter"];

function lookOf({ tags, shapes: [{ type }] }: MapFeature, isOsm: boolean): Look | undefined {
  const { highway, railway, building, natural, waterway } = tags;
  if (type === "Point") return undefined;
  if (type === "Polygon") return isWater(tags) ? "Water" : building || !isOsm ? "Building" : undefined;
  if (natural === "coastline" || waterway) return "Shore";
  if (railway) return /rail$/.test(railway) ? "Railway" : undefined;
  if (!highway) return isOsm ? undefined : "Street";
  if (/^(motorway|trunk|primary|secondary)/.test(highway)) return "Main road";
  return /^(footway|path|cycleway|steps|service|track)/.test(highway) ? "Path" : "Street";
}

function namesOf(pen: Pen, places: { name: string; at: Point }[]): Markup[] {
  const taken: Point[] = [];
  return places.flatMap(({ name, at }) => {
    const [x, y] = pen.at(at);
    if (taken.some(([a, b]) => Math.abs(a - x) < 110 && Math.abs(b - y) < 30)) return [];
    taken.push([x, y]);
    return markup`<text x="${x}" y="${y}" text-anchor="middle" font-size="13" stroke="#fff" stroke-width="3" paint-order="stroke">${name}</text>`;
  });
}

export interface Overview extends Frame {
  svg: string;
  credit?: string;
  key: [name: string, ink: string][];
  /** Of a point of the frame. Absent if no layer's system is known. */
  toDegrees?: (point: Point) => Point;
}

/** A map as its file has it, before it is a district: quick to draw at any size, to choose a box on. */
export async function overviewOf(layers: readonly MapLayer[], crs?: string): Promise<Overview> {
  const all = await Promise.all(
    layers.map(async (layer) => {
      const system = await findProjection((layer.crs === DEGREES ? undefined : crs) ?? layer.crs ?? "");
      const [first] = townPoints(layer.features.slice(0, 1));
      return {
        ...layer,
        convert: system && first && isOnGlobe(system.toDegrees(first)) ? system.toDegrees : undefined,
      };
    }),
  );
  const isPlaced = all.some(({ convert }) => convert);
  const shown = all
    .filter(({ convert }) => convert || !isPlaced)
    .map((own) => ({ ...own, convert: own.convert ?? ((at: Point) => at) }));
  const reach = shown.flatMap(({ box, features, convert, isOsm }) => {
    const [a, b, c, d] =
      box ??
      (isOsm
        ? coreOf(townPoints(features), 0.002)
        : boxOf(features.flatMap(({ shapes }) => shapes.flatMap(({ lines }) => lines[0]))));
    return features.length > 0 ? [convert([a, b]), convert([c, d])] : [];
  });
  const [minX, minY] = boxOf(reach);
  const [east, north] = isPlaced ? degreeIn(boxOf(reach)) : [1, 1];
  const flat = ([x, y]: Point): Point => [(x - minX) * east, (y - minY) * north];
  const pen = new Pen(frameRound(reach.map(flat)));

  const things = shown.flatMap(({ features, isOsm, convert }) =>
    features.map((feature) => ({ feature, look: lookOf(feature, isOsm), place: (at: Point) => flat(convert(at)) })),
  );
  const byLook = groupBy(things, ({ look }) => look);
  let room = MOST_CORNERS;
  const paths = new Map<string, string>();
  for (const look of BY_WORTH) {
    const own = byLook.get(look) ?? [];
    if (room <= 0 || own.length === 0) continue;
    const lines = own
      .filter((_, i) => i % Math.ceil((5 * own.length) / MOST_CORNERS) === 0 || LOOKS[look][1] > 0)
      .flatMap(({ feature, place }) =>
        feature.shapes.flatMap(({ lines }) => lines.map((line) => simplify(line.map(place), 0.1 / pen.frame.perMetre))),
      );
    room -= lines.reduce((corners, { length }) => corners + length, 0);
    paths.set(look, pen.path(lines));
  }
  const drawn = Object.entries(LOOKS).filter(([look]) => paths.has(look));
  const inks = drawn.map(([look, [ink, thickness]]) =>
    thickness > 0
      ? pen.ink(paths.get(look) ?? "", ink, thickness)
      : markup`<path d="${paths.get(look) ?? ""}" fill="${ink}"/>`,
  );
  const settlements = SETTLEMENTS.flatMap((kind) =>
    things.flatMap(({ feature: { tags, shapes }, place }) =>
      tags.place === kind && tags.name ? { name: tags.name, at: place(shapes[0].lines[0][0]) } : [],
    ),
  );
  const { width, height } = pen.frame;
  return {
    ...pen.frame,
    svg: markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-size="16" fill="${INK.text}" role="img" aria-label="The whole map">${inks}${namesOf(pen, settlements)}${isPlaced && pen.scaleBar()}</svg>`
      .source,
    credit: layers.some(({ isOsm }) => isOsm) ? OSM_CREDIT : undefined,
    key: drawn.map(([look, [ink]]) => [look, ink]),
    toDegrees: isPlaced ? ([x, y]) => [minX + x / east, minY + y / north] : undefined,
  };
}
