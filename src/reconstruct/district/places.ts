import { groupBy, theBest } from "../../base/lists.js";
import { indexOf, middleOf, pieceFinder, piecesOf } from "../../geometry/areas.js";
import { segmentsOf } from "../../geometry/lines.js";
import { between, distance, type Point, type Region, regionArea } from "../../geometry/plane.js";
import { intersect } from "../../geometry/regions.js";
import { type Feature, linesOf, pointsOf, regionOf, spotOf } from "./features.js";
import type { Floors } from "./floors.js";
import { keyOf } from "./network.js";
import { type Place, stationsOf, stopsOf } from "./transit.js";
import { kindOf, kindOfBuilding, sizeOf, useOfLand } from "./uses.js";

/** A large place whose middle is further than this from the floor is entered at its edge. */
const DEEP = 25;
/** A point and an outline of one name and use, this near, are one place. */
const SAME_PLACE = 60;
/** The m² of land that count as one place of its use. */
const LAND_UNIT = 10_000;

/** Shops, food, stops, stations, schools, offices and leisure. With `byLand`, land uses stand in for them. */
export function placesOf(features: readonly Feature[], edge: Region, floors: Floors, byLand: boolean): Place[] {
  const edges = indexOf(edge);
  const mainDoors = new Set(
    features
      .filter(({ tags }) => tags.entrance === "main")
      .flatMap(pointsOf)
      .map(keyOf),
  );
  const wayInto = (feature: Feature, piece: Region): Point => {
    const door = linesOf(feature)
      .flat()
      .find((at) => mainDoors.has(keyOf(at)) && edges.encloses(...at));
    const middle = door ?? middleOf(piece);
    if (floors.distanceTo(middle, DEEP) < DEEP) return middle;
    const rim = segmentsOf([[...piece[0], piece[0][0]]]).map((ends) => between(...ends, 0.5));
    return theBest(rim, (at) => -floors.distanceTo(at, 4 * DEEP) - distance(at, middle) / 10);
  };
  const placeFor = (feature: Feature, kind: readonly [string, number] | undefined): (Place & { piece?: Region })[] => {
    if (!kind) return [];
    const { tags } = feature;
    const region = regionOf(feature);
    const own = { use: kind[0], size: sizeOf(tags, kind, regionArea(region)), name: tags.name ?? tags.brand };
    if (region.length === 0)
      return (pointsOf(feature).length > 0 ? pointsOf(feature) : [spotOf(feature)]).map((at) => ({ ...own, at }));
    const pieces = piecesOf(intersect(region, edge));
    if (pieces.length === 0) return [];
    const piece = theBest(pieces, regionArea);
    return [{ ...own, piece, at: wayInto(feature, piece) }];
  };

  const found = features.flatMap((feature) => placeFor(feature, kindOf(feature.tags)));
  const outlined = groupBy(
    found.filter(({ piece, name }) => piece && name),
    ({ name }) => name,
  );
  const isDouble = ({ piece, name, use, at }: (typeof found)[number]): boolean =>
    !piece && !!outlined.get(name)?.some((other) => other.use === use && distance(other.at, at) < SAME_PLACE);
  const named = found.filter((place) => !isDouble(place));

  // A building that is tagged as offices or shops counts only if none is mapped in it or round it.
  const built = features.flatMap((feature) =>
    kindOf(feature.tags) ? [] : placeFor(feature, kindOfBuilding(feature.tags)),
  );
  const unnamed = [...groupBy(built, ({ use }) => use)].flatMap(([use, own]) => {
    const alike = named.filter((place) => place.use === use);
    const [builtAt, groundsAt] = [own, alike].map((list) =>
      pieceFinder(list.flatMap(({ piece }) => (piece ? [piece] : []))),
    );
    const taken = new Set(alike.map(({ at }) => builtAt(at)));
    return own.filter(({ piece, at }) => piece && !taken.has(piece) && !groundsAt(at));
  });

  const land = features.flatMap((feature) => {
    const use = byLand && !kindOf(feature.tags) && useOfLand(feature.tags);
    if (!use) return [];
    return piecesOf(intersect(regionOf(feature), edge)).map((piece) => ({
      at: wayInto(feature, piece),
      use,
      size: regionArea(piece) / LAND_UNIT,
      name: feature.tags.name,
    }));
  });
  return [...stationsOf(features), ...stopsOf(features), ...named, ...unnamed, ...land].filter(
    ({ at }) => edges.encloses(...at) || edges.clearance(...at, 0.1) < 0.1,
  );
}
