import { best } from "../../base/lists.js";
import { indexOf, offset } from "../../geometry/areas.js";
import { resample } from "../../geometry/paths.js";
import { clamp, DEGREE, distance, type Point, pathLength, type Region } from "../../geometry/plane.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";
import { type Feature, isSet, isUnderground, linesOf, measureWithin, pointsOf, spotOf } from "./features.js";
import type { Floors } from "./floors.js";
import { indexOfLinks, type Link } from "./network.js";
import { groundUnder, LANDING } from "./ramps.js";
import { moved, unionOf, unit } from "./shapes.js";

export interface Piece {
  kind: "tree" | "bench";
  at: Point;
  rotation: number;
  height?: number;
}

/** Metres from the middle of a piece to a way's middle line, which leave room to pass. */
const ASIDE = { tree: 0.8, bench: 1 };
const ROW_SPACING = 8;
/** A bench faces a way that is this near. */
const FACING = 8;
/** Trees further than this from the floor are in nobody's way or view. */
const IN_VIEW = 30;

function marksOf(feature: Feature): Omit<Piece, "rotation">[] {
  const { tags } = feature;
  if (isUnderground(tags) || isSet(tags.indoor)) return [];
  if (tags.amenity === "bench")
    return (pointsOf(feature).length > 0 ? pointsOf(feature) : [spotOf(feature)]).map((at) => ({ kind: "bench", at }));
  if (tags.natural === "tree_row")
    return linesOf(feature)
      .flatMap((line) => resample(line, Math.max(2, Math.round(pathLength(line) / ROW_SPACING) + 1)))
      .map((at) => ({ kind: "tree", at }));
  if (tags.natural !== "tree") return [];
  // A lower tree's crown would hang in people's way.
  const height = measureWithin(tags.height, 1, 60);
  return pointsOf(feature).map((at) => ({ kind: "tree", at, height: height && clamp(height, 5.6, 14) }));
}

/** Trees and benches, moved off the middle of any path, and clear of entrances and ramps. */
export function furnitureOf(
  features: readonly Feature[],
  links: readonly Link[],
  floors: Floors,
  { edge, buildings, entrances }: { edge: Region; buildings: SegmentIndex; entrances: readonly Point[] },
): Piece[] {
  const ways = indexOfLinks(links);
  const within = indexOf(offset(edge, 0.01));
  const ramps = indexOf(unionOf(floors.ramps.map((ramp) => groundUnder(ramp, LANDING + 1, 4))));
  const decks = indexOf(offset(unionOf([...floors.levels].flatMap(([z, region]) => (z > 0 ? [region] : []))), 2));
  const taken = new Set<string>();
  return features.flatMap(marksOf).flatMap(({ kind, at: mapped, height }): Piece[] => {
    const way = best(ways.near(...mapped, ...mapped, FACING), (i) => -ways.distance(i, ...mapped));
    let [at, rotation] = [mapped, 0];
    if (way !== undefined && ways.distance(way, ...mapped) < FACING) {
      const nearest = ways.nearestPoint(way, ...mapped);
      const away =
        distance(nearest, mapped) > 0.01
          ? unit(nearest, mapped)
          : moved([0, 0], unit(ways.start(way), ways.end(way)), 0, 1);
      if (distance(nearest, mapped) < ASIDE[kind]) at = moved(nearest, away, ASIDE[kind]);
      if (kind === "bench") rotation = Math.round(Math.atan2(away[0], -away[1]) / DEGREE);
    }
    const place = `${kind} ${Math.round(at[0])} ${Math.round(at[1])}`;
    const fits =
      !taken.has(place) &&
      within.encloses(...at) &&
      ways.clearance(...at, ASIDE[kind]) > ASIDE[kind] - 0.05 &&
      !buildings.encloses(...at) &&
      !ramps.encloses(...at) &&
      !(kind === "tree" && decks.encloses(...at)) &&
      floors.distanceTo(at, IN_VIEW) < IN_VIEW &&
      entrances.every((entrance) => distance(entrance, at) > 2);
    taken.add(place);
    return fits ? [{ kind, at, rotation, height }] : [];
  });
}
