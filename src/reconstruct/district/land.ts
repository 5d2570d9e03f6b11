import { groupBy, sum } from "../../base/lists.js";
import { indexOf, nearestOn, pieceFinder, piecesOf, thicken } from "../../geometry/areas.js";
import { inflate, smooth } from "../../geometry/clipper.js";
import { isClosed, type Line, segmentsOf, simplify } from "../../geometry/lines.js";
import { between, distance, type Region } from "../../geometry/plane.js";
import { intersect, subtract } from "../../geometry/regions.js";
import {
  among,
  type Feature,
  hasPolygon,
  isSet,
  isUnderground,
  layerOf,
  linesOf,
  lookUp,
  measureWithin,
  regionOf,
  type Tags,
} from "./features.js";
import { isPavedArea, keyOf } from "./network.js";
import { moved, partsOf, unionOf, unit } from "./shapes.js";

/** What lies on the ground besides ways and buildings. */
export interface Land {
  squares: Region;
  /** Only bridges cross it. */
  water: Region;
  /** Any way that is mapped across these is taken to cross them. */
  streams: Region;
  rails: Region;
  green: Region;
  /** Tracks that are paved, where they run along a street. */
  tramways: Region;
}

const WATERWAYS = { river: 12, canal: 8, stream: 2, drain: 1.5, ditch: 1.5 };
const BROAD = 5;
const TRACK = 3;
const STOPS_SHORT = 200;
const TOLERANCE = 0.15;

const isTrack = among("rail light_rail subway narrow_gauge funicular preserved");
const isGreenUse = among("grass forest meadow village_green flowerbed cemetery allotments orchard recreation_ground");
const isGreenLeisure = among("park garden pitch dog_park golf_course common");
const isGreenNature = among("wood scrub grassland heath shrubbery wetland");

export const isWater = ({ natural, waterway, landuse, amenity, leisure }: Tags): boolean =>
  natural === "water" ||
  ["riverbank", "dock"].includes(waterway) ||
  ["basin", "reservoir"].includes(landuse) ||
  amenity === "fountain" ||
  leisure === "swimming_pool";
export const isGreen = ({ landuse, leisure, natural }: Tags): boolean =>
  isGreenUse(landuse) || isGreenLeisure(leisure) || isGreenNature(natural);
/** Trams and other rails that are set into a street are walked across. */
export const isRailway = (tags: Tags): boolean =>
  isTrack(tags.railway) && !isSet(tags.embedded) && !tags.highway && !isSet(tags.bridge) && layerOf(tags) > -2;

/** The sea lies to the right of a coastline. */
function seaOf(coast: readonly Line[], edge: Region): Region {
  if (coast.length === 0) return [];
  const edges = indexOf(edge);
  // An extract may end a line at its last node inside.
  const ends = groupBy(
    coast.flatMap((line) => [line[0], line[line.length - 1]]),
    keyOf,
  );
  const shortfalls = [...ends.values()].flatMap(([end, other]): Line[] => {
    const nearest = !other && edges.encloses(...end) && nearestOn(edges, end, STOPS_SHORT);
    return nearest ? [[end, nearest]] : [];
  });
  const shore = thicken([...coast, ...shortfalls], 0.05);
  const pieces = piecesOf(subtract(edge, [shore]));
  const pieceAt = pieceFinder(pieces);
  const votes = new Map<Region | undefined, number[]>(pieces.map((piece) => [piece, []]));
  for (const [a, b] of segmentsOf(partsOf(coast, "inside", edges))) {
    for (const side of [-1, 1])
      votes.get(pieceAt(moved(between(a, b, 0.5), unit(a, b), 0, 0.3 * side)))?.push(-side * distance(a, b));
  }
  // A coastline that stops short parts nothing, and gets as many votes each way.
  const isSea = (own: number[] = []): boolean => sum(own) > sum(own.map(Math.abs)) / 2;
  return unionOf([...pieces.filter((piece) => isSea(votes.get(piece))), shore]);
}

export function landOf(all: readonly Feature[], edge: Region): Land {
  const features = all.filter(({ tags }) => !isUnderground(tags) && !isSet(tags.indoor));
  const cut = (regions: Region[]): Region => intersect(smooth(unionOf(regions), TOLERANCE), edge);
  const areas = (test: (tags: Tags) => boolean): Region[] => features.filter(({ tags }) => test(tags)).map(regionOf);
  const band = (lines: Line[], width: number): Region =>
    inflate(
      lines.map((line) => simplify(line, TOLERANCE)),
      width / 2,
      "square",
      2,
    );

  const coast = features.filter(({ tags }) => tags.natural === "coastline").flatMap(linesOf);
  const lakes = cut([...areas((tags) => isWater(tags) && !isSet(tags.covered)), seaOf(coast, edge)]);
  const banks = indexOf(lakes);
  const courses = features.flatMap((feature) => {
    const usual = lookUp(WATERWAYS, feature.tags.waterway);
    if (!usual || isSet(feature.tags.bridge) || isSet(feature.tags.covered)) return [];
    const width = measureWithin(feature.tags.width, 0.5, 500) ?? usual;
    // Where its banks are mapped, they say how wide it is.
    return { width, region: band(partsOf(linesOf(feature), "outside", banks), width) };
  });
  const tracks = features.filter(({ tags }) => isRailway(tags));
  const isYard = (feature: Feature): boolean => hasPolygon(feature) && linesOf(feature).every(isClosed);
  return {
    squares: cut(all.filter(isPavedArea).map(regionOf)),
    water: cut([lakes, ...courses.filter(({ width }) => width >= BROAD).map(({ region }) => region)]),
    streams: cut(courses.filter(({ width }) => width < BROAD).map(({ region }) => region)),
    rails: cut(tracks.map((track) => (isYard(track) ? regionOf(track) : band(linesOf(track), TRACK)))),
    green: cut(areas(isGreen)),
    tramways: cut(
      features
        .filter(({ tags }) => tags.railway === "tram" && !isSet(tags.bridge))
        .map((tram) => band(linesOf(tram), TRACK)),
    ),
  };
}
