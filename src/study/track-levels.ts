import { sum, theBest } from "../base/lists.js";
import { InputError } from "../base/problems.js";
import { rounded, some } from "../base/words.js";
import type { Track } from "../formats/survey/survey.js";
import { type Point, regionContains } from "../geometry/plane.js";
import type { Body } from "../scene/body.js";
import { ON_LEVEL, type Plan } from "../scene/plan.js";
import type { Surface } from "../scene/surfaces.js";
import type { Trail } from "./trails.js";

/** A track's height may be of the feet or of the head. */
const TALLEST = 2.3;

/** Puts tracks on the plan's floors and stairs, by their heights or storeys, and says how those were read. */
export function onLevels(plan: Plan, body: Body, tracks: readonly Track[]): { trails: Trail[]; notes: string[] } {
  const { surfaces, storeys } = plan;
  const footing = plan.footing(body);
  const openAt = (point: Point): Surface[] => {
    const found = [...surfaces.keys()].filter((index) => footing.open(index).edges.encloses(...point));
    // A surface's open floor runs on into those that it joins.
    const own = found.length > 1 ? found.filter((index) => regionContains(footing.walkable[index], ...point)) : found;
    return own.map((index) => surfaces[index]);
  };
  const byHeight = (point: Point, z: number): number => {
    const under = openAt(point).map((surface) => surface.height(...point));
    const fitting = under.filter((floor) => floor <= z + ON_LEVEL && floor >= z - TALLEST);
    return fitting.length > 0 ? Math.max(...fitting) : z;
  };
  /** A stair may be counted with the storey at either end. Where it is over a floor, the point before decides. */
  const byStorey = (point: Point, storey: number, before = storeys[storey].elevation): number => {
    const heights = openAt(point)
      .filter(({ low, high }) => plan.storeyAt(low) === storey || plan.storeyAt(high) === storey)
      .map((surface) => surface.height(...point));
    return heights.length > 0 ? theBest(heights, (z) => -Math.abs(z - before)) : storeys[storey].elevation;
  };

  const numbers = [...new Set(tracks.flatMap((track) => (track.heights ? [] : (track.storeys ?? []))))];
  const offset = numbers.length > 0 ? offsetOf(plan, body, tracks, numbers) : 0;
  const trails = tracks.map(({ points, heights, storeys: labels }) => {
    let z: number | undefined;
    return points.map((position, i) => {
      const point = plan.toLocal(position);
      if (heights) z = byHeight(point, heights[i]);
      else z = labels ? byStorey(point, labels[i] + offset, z) : plan.heightOf(position);
      return [...point, z] as const;
    });
  });
  const read = numbers.sort((a, b) => a - b).map((n) => `${n} is at ${rounded(storeys[n + offset].elevation)} m`);
  const isUnsaid = storeys.length > 1 && tracks.some((track) => !track.heights && !track.storeys);
  return {
    trails,
    notes: [
      ...(read.length > 0 ? [`Storey ${read.join(", ")}. If that is wrong, give heights in a column z.`] : []),
      ...(isUnsaid ? ["Tracks with no height or storey are put on the lowest floor. Add a column z or storey."] : []),
    ],
  };
}

/** What to add to the survey's storey numbers: whatever puts most points on open floor, and else the least. */
function offsetOf(plan: Plan, body: Body, tracks: readonly Track[], numbers: readonly number[]): number {
  const { storeys } = plan;
  const [lowest, highest] = [Math.min(...numbers), Math.max(...numbers)];
  const offsets = [...storeys.keys()].map((at) => at - lowest).filter((offset) => highest + offset < storeys.length);
  if (offsets.length === 0)
    throw new InputError(
      `the tracks are on storeys ${some(numbers.toSorted((a, b) => a - b))}, but the scene has only ${storeys.length}. Check the column with --columns storey=NAME.`,
    );
  const { edges } = plan.openFloor(body);
  const onFloor = (offset: number): number =>
    sum(
      tracks.map(({ points, storeys: labels }) =>
        labels
          ? points.filter((at, i) => edges.encloses(...plan.toSheet(at, storeys[labels[i] + offset].elevation))).length
          : 0,
      ),
    );
  // A few points fall in walls on any storey.
  const counts = offsets.map(onFloor);
  const likely = offsets.filter((_, i) => counts[i] >= 0.98 * Math.max(...counts));
  return theBest(likely, (offset) => -Math.abs(offset));
}
