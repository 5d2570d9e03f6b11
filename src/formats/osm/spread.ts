import { LIMITS } from "../../base/limits.js";
import type { Point } from "../../geometry/plane.js";
import type { Box, MapFeature } from "../map.js";
import { boxOf, boxText, coreOf, holds, isTooWide, overlap, shared, sizeOf, widened } from "./boxes.js";

export interface Spread {
  /** What the district should be cut to, if not to its features. */
  box?: Box;
  /** Present if no district can hold it: how far it reaches. */
  tooWide?: Box;
  note?: string;
}

/** Metres round the town, where it is cut out of what runs on beyond it. */
const MARGIN = 50;

/** Points that show where the town is. Rivers, railways, ferries and borders run on far beyond an extract. */
export function townPoints(features: readonly MapFeature[]): Point[] {
  const endsOf = ({ shapes }: MapFeature): Point[] =>
    shapes.flatMap(({ type, lines: [line] }) => (type === "LineString" ? [line[0], line[line.length - 1]] : [line[0]]));
  const town = features.filter(({ tags, shapes }) => tags.building || tags.highway || shapes[0].type === "Point");
  return (town.length > 0 ? town : features).flatMap(endsOf);
}

/** How far an extract reaches. Its stated box is believed only if most of the town is in it. */
export function spreadOf(features: readonly MapFeature[], header: Box | undefined): Spread {
  const town = townPoints(features);
  const all = boxOf(features.flatMap(({ shapes }) => shapes.flatMap(({ lines }) => lines[0])));
  // In a small extract most streets may end outside the box, and only pass through it.
  const reaches = (box: Box): boolean =>
    features.every(({ shapes }) => overlap(box, boxOf(shapes.flatMap(({ lines }) => lines[0]))));
  const isTrue =
    header && (town.filter((point) => holds(header, ...point)).length >= town.length / 3 || reaches(header));
  if (isTrue && !isTooWide(header)) return { box: header };
  const stale = header && `the box that it states (${boxText(header)}) does not fit what is in it, and was ignored.`;
  if (!isTooWide(all)) return { note: stale };

  const core = coreOf(town, 0.03);
  if (isTooWide(core)) return { tooWide: isTrue ? shared(header, all) : boxOf(town) };
  const longest = Math.max(...sizeOf(core));
  const near = widened(
    core,
    Math.min(Math.max(200, longest / 4), Math.max(0, (LIMITS.extent - longest) / 2 - 2 * MARGIN)),
  );
  const box = widened(boxOf(town.filter((point) => holds(near, ...point))), MARGIN);
  return {
    box,
    note: `some of it runs far beyond the rest, so it was cut to ${boxText(box)}, where its streets and buildings are. For another part, give --bbox.`,
  };
}
