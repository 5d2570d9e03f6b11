import { rounded } from "../base/words.js";
import type { Line } from "../geometry/lines.js";
import { type Bounds, boundsOf, type Point, type Region } from "../geometry/plane.js";
import { INK } from "./colours.js";
import { type Markup, markup } from "./markup.js";

const SIDE = 1000;
export const MARGIN = 40;
export const FOOTER = 36;

/** Where a picture lies in the scene. All storeys share one. */
export interface Frame {
  /** The scene's coordinates of its top left corner. */
  corner: Point;
  /** The picture's units in a metre. */
  perMetre: number;
  width: number;
  height: number;
}

export function frameRound(points: readonly Point[]): Frame {
  const { minX, minY, maxX, maxY }: Bounds = boundsOf(points.length > 0 ? points : [[0, 0]]);
  const perMetre = SIDE / (Math.max(maxX - minX, maxY - minY) || 1);
  return {
    corner: [minX - MARGIN / perMetre, maxY + MARGIN / perMetre],
    perMetre,
    width: Math.round((maxX - minX) * perMetre + 2 * MARGIN),
    height: Math.round((maxY - minY) * perMetre + 2 * MARGIN + FOOTER),
  };
}

/** Draws in the scene's coordinates. */
export class Pen {
  constructor(readonly frame: Frame) {}

  at([x, y]: readonly number[]): Point {
    const { corner, perMetre } = this.frame;
    return [rounded((x - corner[0]) * perMetre), rounded((corner[1] - y) * perMetre)];
  }

  path(lines: readonly Line[], end = ""): string {
    return lines.map((line) => `M${line.map((point) => this.at(point).join(" ")).join("L")}${end}`).join("");
  }

  area(region: Region, fill: string): Markup {
    return markup`<path d="${this.path(region, "Z")}" fill="${fill}"/>`;
  }

  ink(d: string, colour: string, thickness: number): Markup {
    return markup`<path d="${d}" fill="none" stroke="${colour}" stroke-width="${thickness}" stroke-linecap="round" stroke-linejoin="round" vector-effect="non-scaling-stroke"/>`;
  }

  dots(points: (readonly number[])[], colour: string, size: number): Markup {
    const d = points.map((point) => `M${this.at(point).join(" ")}h0.001`).join("");
    return markup`${this.ink(d, "#fff", size + 4)}${this.ink(d, colour, size)}`;
  }

  scaleBar(): Markup {
    const { perMetre, height } = this.frame;
    const power = 10 ** Math.floor(Math.log10(160 / perMetre));
    const metres = ([5, 2].find((multiple) => multiple * power * perMetre <= 160) ?? 1) * power;
    const bar = rounded(metres * perMetre);
    return markup`<g transform="translate(${MARGIN} ${height - 22})">${this.ink(`M0 -8V0H${bar}V-8`, INK.text, 1.5)}<text x="${bar + 8}">${Number(metres.toPrecision(1))} m</text></g>`;
  }
}
