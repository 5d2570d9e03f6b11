import { groupBy } from "../../base/lists.js";
import { boxOf, type Element } from "../../formats/model.js";
import type { Ride } from "../../formats/rides.js";
import type { Point } from "../../geometry/plane.js";
import { type Rectangle, rectangleRound } from "../../geometry/rectangle.js";
import { isLiftSized } from "../rides.js";

/** All the parts of one ride, and the box round them. */
export interface Machine {
  ride: Ride;
  elements: Element[];
  box: Rectangle;
  base: number;
  top: number;
  /** Only the room for one is modelled. */
  isSpace: boolean;
}

export function verticesOf(elements: readonly Element[]): [x: number, y: number, z: number][] {
  return elements
    .flatMap(({ parts }) => parts)
    .flatMap(({ positions: p, indices }) =>
      [...new Set(indices)].map((i): [number, number, number] => [p[3 * i], p[3 * i + 1], p[3 * i + 2]]),
    );
}

export function machinesAmong(all: readonly Element[]): Machine[] {
  // A landing door stands outside the car, and is an opening like any other.
  const parts = all.filter(({ ride, kind }) => ride && kind !== "door");
  return [...groupBy(parts, ({ ride }) => ride as Ride)].flatMap(([ride, elements]) => {
    const { low, high } = boxOf(elements.flatMap((element) => element.parts));
    const box = rectangleRound(verticesOf(elements).map(([x, y]): Point => [x, y]));
    const fits = ride.kind === "lift" ? isLiftSized(box) : box.width > 0.5 && box.length > 1.5 * box.width;
    const isSpace = elements.every(({ kind }) => kind === "space");
    // A whole scene may be named for its lift.
    const isAll = all.every((other) => other.ride || other.kind === "door");
    return fits && !isAll ? { ride, elements, box, base: low[2], top: high[2], isSpace } : [];
  });
}
