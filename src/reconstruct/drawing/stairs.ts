import { closedUp, cutOut, filled, merge, offset, piecesOf, thicken } from "../../geometry/areas.js";
import { convexHull } from "../../geometry/hull.js";
import { type Region, regionArea, regionContains } from "../../geometry/plane.js";
import { intersect, subtract, unite } from "../../geometry/regions.js";
import { type Stair, stairsIn } from "../stairwell.js";
import { labelsOf } from "./rides.js";
import { type Drawn, linesOf, type Sheet } from "./sheet.js";
import type { Storey } from "./storey.js";

const HALF_A_TREAD = 0.22;
/** Flights this near to each other share a landing. */
const LANDING = 1.2;
const LEAST_AREA = 1;
/** A well that no stair fits is widened by these, since a drawing often cuts its stair off halfway. */
const WIDENINGS = [0, 0.5, 1.2];

/** The outline of a stair on one plan. */
export interface DrawnStair {
  outline: Region;
  moves: boolean;
}

/** Arrows and break lines, which enclose nothing, fall away. */
function treadsOf(strokes: readonly Drawn[]): Region {
  return offset(offset(filled(thicken(strokes.flatMap(linesOf), HALF_A_TREAD)), -HALF_A_TREAD - 0.15), 0.15);
}

/** Escalators are known by their layer or block, or by a label on their treads. They share no landing. */
export function stairsOn(sheet: Sheet): DrawnStair[] {
  const large = (region: Region): Region[] => piecesOf(region).filter((piece) => regionArea(piece) > LEAST_AREA);
  const labels = labelsOf(sheet, "escalator");
  const isLabelled = (piece: Region): boolean => labels.some(({ at }) => regionContains(piece, ...at));
  const treads = treadsOf(sheet.strokes("stair").filter(({ ride }) => ride !== "escalator"));
  const labelled = piecesOf(treads).filter(isLabelled);
  const escalators = [...large(treadsOf(sheet.all.filter(({ ride }) => ride === "escalator"))), ...labelled];
  const still = labelled.length > 0 ? subtract(treads, labelled) : treads;
  return [
    ...escalators.map((outline) => ({ outline, moves: true })),
    ...large(closedUp(still, LANDING)).map((outline) => ({ outline, moves: false })),
  ];
}

const overlap = (a: Region, b: Region): boolean =>
  regionArea(intersect(a, b)) > 0.2 * Math.min(regionArea(a), regionArea(b));

/** Joins each storey to the next where their stairs overlap, or where a stair rises into a void. */
export function joinStoreys(
  storeys: readonly Storey[],
  drawn: readonly DrawnStair[][],
  elevations: readonly number[],
): Stair[] {
  const open = storeys.map(({ floor, solid, fabric }, i) => ({
    z: elevations[i],
    open: cutOut(floor, merge([solid, fabric.low, thicken([...fabric.walls, ...fabric.glass], 0.002)])),
  }));
  const made: Stair[] = [];
  const wellsOf = (moving: boolean): Region[] =>
    piecesOf(unite(drawn.flat().flatMap(({ outline, moves }) => (moves === moving ? [outline] : []))));
  const escalators = wellsOf(true);
  // An escalator that is named on one plan only is no stair on the next.
  const isEscalator = (well: Region): boolean =>
    regionArea(intersect(well, escalators.flat())) > 0.8 * regionArea(well);
  for (const well of [...escalators, ...wellsOf(false).filter((own) => !isEscalator(own))]) {
    const motion = escalators.includes(well) ? ({ kind: "escalator" } as const) : undefined;
    const has = (i: number): boolean => drawn[i].some(({ outline }) => overlap(outline, well));
    const rises = (i: number): boolean =>
      i + 1 < storeys.length &&
      has(i) &&
      (has(i + 1) || piecesOf(storeys[i + 1].fabric.voids).some((hole) => overlap(hole, well)));
    for (let low = 0, high = 0; low < storeys.length; low = ++high) {
      while (rises(high)) high++;
      if (high === low) continue;
      const outlines = [well, ...WIDENINGS.map((by) => offset([convexHull(well[0])], by))];
      made.push(...stairsIn(outlines, open.slice(low, high + 1), { others: made, motion }));
    }
  }
  return made;
}
