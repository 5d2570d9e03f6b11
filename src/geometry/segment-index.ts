import Flatbush from "flatbush";
import { between, distance, distanceToSegment, nearestFraction, type Point, segmentsTouch, side } from "./plane.js";

/** Answers questions about many segments, given as ax, ay, bx, by. For per-step work see SegmentBuckets. */
export class SegmentIndex {
  readonly count: number;
  private readonly tree: Flatbush | undefined;

  constructor(readonly ends: Float64Array) {
    this.count = ends.length / 4;
    if (this.count === 0) return;
    this.tree = new Flatbush(this.count);
    for (let i = 0; i < ends.length; i += 4) {
      const [ax, ay, bx, by] = ends.subarray(i, i + 4);
      this.tree.add(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by));
    }
    this.tree.finish();
  }

  start(segment: number): Point {
    return [this.ends[4 * segment], this.ends[4 * segment + 1]];
  }

  end(segment: number): Point {
    return [this.ends[4 * segment + 2], this.ends[4 * segment + 3]];
  }

  /** Segments that may come within `margin` of the line from a to b. */
  near(ax: number, ay: number, bx: number, by: number, margin = 0): number[] {
    const { min, max } = Math;
    return (
      this.tree?.search(min(ax, bx) - margin, min(ay, by) - margin, max(ax, bx) + margin, max(ay, by) + margin) ?? []
    );
  }

  touches(segment: number, ax: number, ay: number, bx: number, by: number): boolean {
    const e = this.ends;
    const i = 4 * segment;
    return segmentsTouch(ax, ay, bx, by, e[i], e[i + 1], e[i + 2], e[i + 3]);
  }

  distance(segment: number, x: number, y: number): number {
    const e = this.ends;
    const i = 4 * segment;
    return distanceToSegment(e[i], e[i + 1], e[i + 2], e[i + 3], x, y);
  }

  nearestPoint(segment: number, x: number, y: number): Point {
    const [ax, ay, bx, by] = this.ends.subarray(4 * segment, 4 * segment + 4);
    const t = nearestFraction(ax, ay, bx, by, x, y);
    return [ax + t * (bx - ax), ay + t * (by - ay)];
  }

  /** The distance to the nearest segment, or `limit` if that is less. */
  clearance(x: number, y: number, limit: number): number {
    return this.near(x, y, x, y, limit).reduce(
      (least, segment) => Math.min(least, this.distance(segment, x, y)),
      limit,
    );
  }

  /** For the edges of a region: whether a point is inside it. */
  encloses(x: number, y: number): boolean {
    const e = this.ends;
    let inside = false;
    for (const segment of this.tree?.search(x, y, Infinity, y) ?? []) {
      const ax = e[4 * segment];
      const ay = e[4 * segment + 1];
      const by = e[4 * segment + 3];
      if (ay > y !== by > y && x < ax + ((e[4 * segment + 2] - ax) * (y - ay)) / (by - ay)) inside = !inside;
    }
    return inside;
  }

  /** For the edges of a region: the stretches of the line from a to b that are inside it. */
  stretchesInside(a: Point, b: Point): [Point, Point][] {
    const cuts = this.near(...a, ...b)
      .filter((segment) => this.touches(segment, ...a, ...b))
      .map((segment) => [a, b].map((end) => side(...this.start(segment), ...this.end(segment), ...end)))
      .filter(([before, after]) => before !== after)
      .map(([before, after]) => before / (before - after));
    const points = [0, ...cuts.sort((p, q) => p - q), 1].map((share) => between(a, b, share));
    return points
      .slice(1)
      .map((to, i): [Point, Point] => [points[i], to])
      .filter(([from, to]) => distance(from, to) > 1e-6 && this.encloses(...between(from, to, 0.5)));
  }

  /** Those that are outside it, and longer than `least`. */
  stretchesOutside(a: Point, b: Point, least = 0.001): [Point, Point][] {
    const ends = [a, ...this.stretchesInside(a, b).flat(), b];
    return ends.flatMap((from, i): [Point, Point][] =>
      i % 2 === 0 && distance(from, ends[i + 1]) > least ? [[from, ends[i + 1]]] : [],
    );
  }

  /** Whether the line from a to b touches nothing, and passes every corner by at least `margin`. */
  isClear(ax: number, ay: number, bx: number, by: number, margin = 0): boolean {
    const e = this.ends;
    return this.near(ax, ay, bx, by, margin).every(
      (segment) =>
        !this.touches(segment, ax, ay, bx, by) &&
        distanceToSegment(ax, ay, bx, by, e[4 * segment], e[4 * segment + 1]) >= margin,
    );
  }
}
