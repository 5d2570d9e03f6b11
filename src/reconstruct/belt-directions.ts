import { best } from "../base/lists.js";
import { between, distance, type Point } from "../geometry/plane.js";
import { dot, leftOf, minus, type Rectangle, stepped } from "../geometry/rectangle.js";
import type { Belt } from "./rides.js";

/** A one-way step from one part of the floor to another. */
export type Hop = [on: number, off: number];

/** How a belt runs: with its `from` and `to` (1), against them (-1) or not at all (0), and on what grounds. */
export interface Run {
  way: 1 | -1 | 0;
  by: "file" | "pair" | "alone";
}

/** The middles of a pair are at most this far apart, which leaves room for a stair between them. */
const SIDE_BY_SIDE = 6;

export function stripOf({ from, to, width }: Belt): Rectangle {
  const [a, b] = [from, to].map(([x, y]): Point => [x, y]);
  const length = distance(a, b);
  return { centre: between(a, b, 0.5), along: stepped([0, 0], minus(b, a), 1 / length), length, width };
}

/** 1 for up, -1 for down, and 0 on the level. */
const riseOf = ({ from, to }: Belt): number => Math.sign(to[2] - from[2]);

function areSideBySide(a: Belt, b: Belt): boolean {
  const [p, q] = [a, b].map(stripOf);
  const shift = minus(q.centre, p.centre);
  const spansAlike = [Math.min, Math.max].every(
    (end) => Math.abs(end(a.from[2], a.to[2]) - end(b.from[2], b.to[2])) < 0.3,
  );
  return (
    spansAlike &&
    Math.abs(dot(p.along, q.along)) > 0.95 &&
    Math.abs(dot(shift, p.along)) < Math.min(p.length, q.length) / 2 &&
    Math.abs(dot(shift, leftOf(p.along))) < SIDE_BY_SIDE
  );
}

/** 1 if two belts run the same way as they are written, and else -1. */
const accord = (a: Belt, b: Belt): 1 | -1 =>
  (riseOf(a) * riseOf(b) || dot(stripOf(a).along, stripOf(b).along)) > 0 ? 1 : -1;
const opposite = (way: number): 1 | -1 => (way > 0 ? -1 : 1);

function leads(hops: readonly Hop[], from: number, to: number): boolean {
  const reached = new Set([from]);
  for (const part of reached) for (const [on, off] of hops) if (on === part) reached.add(off);
  return reached.has(to);
}

/** Of two side by side, one goes each way. Unless their lines say otherwise, people keep to the right. */
function paired(belts: readonly Belt[]): (Run | undefined)[] {
  const runs = belts.map(({ isDirected }): Run | undefined => (isDirected ? { way: 1, by: "file" } : undefined));
  const free = new Set(belts.keys());
  for (const [i, belt] of belts.entries()) {
    if (runs[i]) continue;
    const own = stripOf(belt);
    const near = [...free].filter((j) => j !== i && areSideBySide(belt, belts[j]));
    const j = best(near, (other) => -distance(stripOf(belts[other]).centre, own.centre));
    if (j === undefined) continue;
    const alike = accord(belt, belts[j]);
    const isOnTheRight = dot(minus(stripOf(belts[j]).centre, own.centre), leftOf(own.along)) > 0;
    const way = runs[j] ? opposite(alike) : alike < 0 || isOnTheRight ? 1 : -1;
    runs[i] = { way, by: "pair" };
    runs[j] ??= { way: opposite(way * alike), by: "pair" };
    for (const each of [i, j]) free.delete(each);
  }
  return runs;
}

/**
 * Which way each belt runs. `ends` are the parts of the floor at each one's `from` and `to`, and `lifts` the other rides
 * between parts. A direction is assumed only where people can get back another way; `isOneWay` marks the stated ones
 * from which they cannot.
 */
export function runsOf(
  belts: readonly Belt[],
  ends: readonly Hop[],
  lifts: readonly Hop[],
): (Run & { isOneWay: boolean })[] {
  const runs = paired(belts);
  const hopOf = (i: number, way: number): Hop => (way > 0 ? ends[i] : [ends[i][1], ends[i][0]]);
  // One that stands still, or is yet to be decided, can be walked both ways.
  const hasWayBack = (i: number, way: number): boolean => {
    const others = runs.flatMap((run, j) =>
      j === i ? [] : (run?.way ? [run.way] : [1, -1]).map((own) => hopOf(j, own)),
    );
    const [on, off] = hopOf(i, way);
    return leads([...others, ...lifts], off, on);
  };
  for (const [i, belt] of belts.entries()) {
    const { way, by } = runs[i] ?? { way: riseOf(belt) < 0 ? -1 : 1, by: "alone" };
    runs[i] = { way: by === "file" || hasWayBack(i, way) ? way : 0, by };
  }
  return (runs as Run[]).map((run, i) => ({ ...run, isOneWay: run.by === "file" && !hasWayBack(i, 1) }));
}
