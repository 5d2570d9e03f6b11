import { best } from "../../base/lists.js";
import { indexOf, nearestOn } from "../../geometry/areas.js";
import { between, clamp, distance, fromFrame, type Point, type Region, TURN } from "../../geometry/plane.js";
import { stroke } from "../../geometry/regions.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";

/** Metres: the longest path that is laid from a door to a street. */
export const LONGEST_PATH = 30;
/** An entrance further than this inside a scheme is no door to the outside. */
const DEEPEST_DOOR = 4;
/** A path first runs this far straight out, to clear the door's own wall. */
const STEP = 1;
const WIDTH = { least: 1.5, most: 6 };
/** Metres that a path may run straight through what is left of a building that the scheme cuts into. */
const LONGEST_PASSAGE = 12;
const DIRECTIONS = 72;

/** Finds the ways from a scheme's doors to the streets round it. */
export class Approaches {
  private readonly site: SegmentIndex;
  private readonly streets: SegmentIndex;
  private readonly buildings: SegmentIndex;
  private readonly untouched: SegmentIndex;

  /** `untouched` are the buildings that the scheme leaves whole. */
  constructor(site: Region, streets: Region, buildings: Region, untouched: Region) {
    [this.site, this.streets, this.buildings, this.untouched] = [site, streets, buildings, untouched].map(indexOf);
  }

  /** The floor that joins a door to a street, and its length outside. Nothing for an entrance that is no outer door. */
  from(door: Point, width: number): { path?: Region; length: number } | undefined {
    const edge = nearestOn(this.site, door, DEEPEST_DOOR);
    if (!edge) return undefined;
    const around = Array.from({ length: DIRECTIONS }, (_, i) => (i * TURN) / DIRECTIONS);
    const outside = around.map((angle) => fromFrame(edge, angle, STEP, 0)).filter((at) => !this.site.encloses(...at));
    const step = best(outside, (at) => this.site.clearance(...at, 2 * STEP));
    if (!step) return undefined;
    const ends = this.streets.encloses(...step) ? [step] : around.flatMap((angle) => this.streetAlong(step, angle));
    const ahead = Math.atan2(step[1] - edge[1], step[0] - edge[0]);
    const end =
      best(ends, (at) => -distance(step, at)) ??
      this.streetAlong(step, ahead, this.untouched).find((at) => distance(step, at) <= LONGEST_PASSAGE);
    if (!end) return { length: Infinity };
    const line = [between(edge, step, -0.1), step, end];
    const path = stroke([door, ...line], clamp(width, WIDTH.least, WIDTH.most), false);
    return { path, length: end === step ? 0 : distance(edge, end) };
  }

  /** A point well onto the first street in a direction, unless something is in the way. */
  private streetAlong(from: Point, angle: number, buildings = this.buildings): Point[] {
    const stretches = this.streets.stretchesInside(from, fromFrame(from, angle, LONGEST_PATH + STEP, 0));
    const [first] = stretches.filter((ends) => distance(...ends) > STEP);
    const end = first && between(...first, STEP / distance(...first));
    return end && [this.site, buildings].every((edges) => edges.isClear(...from, ...end, 0.5)) ? [end] : [];
  }
}
