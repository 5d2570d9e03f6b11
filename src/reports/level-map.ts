import { momentText } from "../scene/clock.js";
import { shifted } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";
import { LEVELS, type LevelMap } from "../sim/tallies/service-levels.js";
import type { Interval } from "../sim/tallies/timeline.js";
import { colouredCells } from "./cell-map.js";
import { INK, SCALES } from "./colours.js";
import { type Markup, markup } from "./markup.js";
import type { PlanMap } from "./plan-map.js";

const SWATCH = 36;

export const intervalText = (scene: Scene, { start, end }: Interval): string =>
  `${momentText(scene, start)} to ${momentText(scene, end)}`;

/** Fruin's levels over one interval. */
export function levelMap(
  map: PlanMap,
  scene: Scene,
  { lattice, nodes, levels, flights }: LevelMap,
  interval: Interval,
): Markup {
  const cells = colouredCells(map, nodes, levels, { scale: "levels", low: 0, high: LEVELS.length - 1 }, lattice);
  const stairs = flights.map(
    ({ surface, level }) =>
      markup`<path d="${map.outline(shifted(surface.region, map.plan.storeys[surface.storey].shift))}" fill="${SCALES.levels[level]}" fill-opacity="0.85" stroke="${INK.faint}"/>`,
  );
  const swatches = LEVELS.map((letter, i) => {
    const x = (i - LEVELS.length) * SWATCH;
    return markup`<rect x="${x}" width="${SWATCH}" height="10" fill="${SCALES.levels[i]}"/><text x="${x + SWATCH / 2}" y="24" text-anchor="middle">${letter}</text>`;
  });
  return map.render({
    title: "Level of service",
    subtitle: `In the worst interval, ${intervalText(scene, interval)}`,
    under: [cells, stairs],
    over: map.markers(),
    legend: markup`${swatches}<text x="${(-LEVELS.length * SWATCH) / 2}" y="38" text-anchor="middle" font-size="10" fill="${INK.faint}">from free (A) to a crush (F)</text>`,
  });
}
