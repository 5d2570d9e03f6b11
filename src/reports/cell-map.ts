import { rounded } from "../base/words.js";
import type { Lattice } from "../geometry/lattice.js";
import { clamp } from "../geometry/plane.js";
import { brief, cssColour, INK, type ScaleName } from "./colours.js";
import { Markup, markup } from "./markup.js";
import type { PlanMap } from "./plan-map.js";

const SHADES = 48;
const LEGEND = 240;

export interface Colouring {
  scale: ScaleName;
  low: number;
  high: number;
}

/** Colours cells, given as ascending lattice nodes. Neighbours of one shade share a stroke, which keeps the file small. */
export function colouredCells(
  map: PlanMap,
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  { scale, low, high }: Colouring,
  { columns, spacing, x0, y0 }: Lattice = map.plan.lattice,
): Markup {
  const shadeOf = (i: number): number =>
    Math.round((SHADES - 1) * (high > low ? clamp((values[i] - low) / (high - low), 0, 1) : 0.5));
  const strokes = Array.from({ length: SHADES }, () => "");
  for (let start = 0, end = 1; start < nodes.length; start = end++) {
    if (Number.isNaN(values[start])) continue;
    const shade = shadeOf(start);
    while (nodes[end] === nodes[end - 1] + 1 && !Number.isNaN(values[end]) && shadeOf(end) === shade) end++;
    strokes[shade] += `M${nodes[start] % columns} ${Math.floor(nodes[start] / columns)}h${end - start}`;
  }
  const size = rounded(spacing * map.perMetre, 6);
  const paths = strokes.map((d, shade) => d && `<path stroke="${cssColour(scale, shade / (SHADES - 1))}" d="${d}"/>`);
  return markup`<g transform="matrix(${size} 0 0 ${-size} ${map.x(x0 - spacing / 2)} ${map.y(y0)})" fill="none" stroke-width="1.02" shape-rendering="crispEdges">${new Markup(paths.join(""))}</g>`;
}

/** A colour bar with its values, for a map's legend. */
export function colourBar({ scale, low, high }: Colouring, caption: string, middle = (low + high) / 2): Markup {
  const width = LEGEND / SHADES;
  const bar = Array.from(
    { length: SHADES },
    (_, i) =>
      markup`<rect x="${i * width - LEGEND}" width="${width + 0.4}" height="10" fill="${cssColour(scale, i / (SHADES - 1))}"/>`,
  );
  const ticks = ["start", "middle", "end"].map(
    (anchor, i) =>
      markup`<text x="${(i / 2 - 1) * LEGEND}" y="24" text-anchor="${anchor}">${brief([low, middle, high][i])}</text>`,
  );
  return markup`${bar}${ticks}<text x="${-LEGEND / 2}" y="38" text-anchor="middle" font-size="10" fill="${INK.faint}">${caption}</text>`;
}
