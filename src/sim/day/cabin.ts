import { DEGREE, distance, fromFrame, type Point } from "../../geometry/plane.js";
import { carOf } from "../../scene/lifts.js";
import type { Lift } from "../../scene/schema.js";

/** Who stands where in a lift's car. They shuffle a place at a time, to let one in or out. */
export class Cabin {
  readonly points: Point[];
  /** By place; -1 where it is free. */
  readonly people: number[];
  private readonly columns: number;

  constructor(lift: Lift, middle: Point) {
    const { width, depth, columns, rows } = carOf(lift);
    this.columns = columns;
    this.points = Array.from({ length: columns * rows }, (_, place) =>
      fromFrame(
        middle,
        (lift.rotation ?? 0) * DEGREE,
        (((place % columns) + 0.5) / columns - 0.5) * width,
        ((Math.floor(place / columns) + 0.5) / rows - 0.5) * depth,
      ),
    );
    this.people = this.points.map(() => -1);
  }

  placeBy(sill: Point): number {
    const away = this.points.map((point) => distance(point, sill));
    return away.indexOf(Math.min(...away));
  }

  stepsBetween(a: number, b: number): number {
    const { columns } = this;
    return Math.abs((a % columns) - (b % columns)) + Math.abs(Math.floor(a / columns) - Math.floor(b / columns));
  }

  /** Frees a place, by moving everyone between it and the nearest free one. */
  clear(place: number): void {
    const { people } = this;
    let free = people.indexOf(-1);
    for (let other = free; other < people.length; other++)
      if (people[other] < 0 && this.stepsBetween(other, place) < this.stepsBetween(free, place)) free = other;
    while (free !== place) free = this.swapTowards(free, place);
  }

  /** Changes one place with the next on the way to another, and returns that. */
  swapTowards(from: number, to: number): number {
    const { people, columns } = this;
    const across = Math.sign((to % columns) - (from % columns));
    const next = from + (across || columns * Math.sign(to - from));
    [people[from], people[next]] = [people[next], people[from]];
    return next;
  }
}
