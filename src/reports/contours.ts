import { contours } from "d3-contour";
import type { Lattice } from "../geometry/lattice.js";
import type { Point, Region } from "../geometry/plane.js";
import { cssColour, type ScaleName } from "./colours.js";
import { type Markup, markup } from "./markup.js";
import type { PlanMap } from "./plan-map.js";

export interface Contour {
  level: number;
  /** Where the field is at least the level, on the plan's sheet. */
  region: Region;
}

export const BANDS = 10;

/** The levels that cut a range into bands. The lowest is a fifth of a band, so that thin traffic shows. */
export const levelsUpTo = (top: number): number[] =>
  Array.from({ length: top > 0 ? BANDS : 0 }, (_, band) => Number((((band || 0.2) * top) / BANDS).toPrecision(6)));

export function contoursOf(
  { columns, rows, spacing, x0, y0 }: Lattice,
  values: Float32Array,
  levels: number[],
): Contour[] {
  const trace = contours().size([columns, rows]);
  const grid = Array.from(values);
  const place = ([x, y]: number[]): Point => [x0 + (x - 0.5) * spacing, y0 + (y - 0.5) * spacing];
  return levels.map((level) => ({
    level,
    region: trace
      .contour(grid, level)
      .coordinates.flat()
      .map((ring) => ring.slice(1).map(place)),
  }));
}

/** A smooth field as filled bands. On the scale for differences, it has bands below zero too. */
export function bandsOn(map: PlanMap, lattice: Lattice, values: Float32Array, scale: ScaleName, top: number): Markup {
  const isSigned = scale === "difference";
  const levels = levelsUpTo(top).slice(+isSigned);
  const bands = (isSigned ? [1, -1] : [1]).flatMap((sign) =>
    contoursOf(
      lattice,
      values.map((value) => sign * value),
      levels,
    ).map(({ level, region }) => {
      const share = level / top + 0.5 / BANDS;
      const fill = cssColour(scale, isSigned ? 0.5 + (sign * share) / 2 : share);
      return region.length > 0 && markup`<path d="${map.outline(region)}" fill="${fill}"/>`;
    }),
  );
  return markup`<g fill-rule="evenodd">${bands}</g>`;
}
