import { quote } from "../../base/words.js";
import { changesBetween, firstChanges } from "../../scene/changes.js";
import type { Scene } from "../../scene/schema.js";
import type { Diff } from "../../study/diff.js";
import { fieldOf, topOf } from "../../world/floor-field.js";
import { colourBar } from "../cell-map.js";
import { bandsOn } from "../contours.js";
import { type Content, markup } from "../markup.js";
import { changesOn, placesOn } from "../place-marks.js";
import { PlanMap } from "../plan-map.js";
import { HEAT_TITLES } from "../result-layers.js";
import { figure } from "./page.js";

const MOST_CHANGES = 12;

export function changeList(sentences: readonly string[]): Content {
  const lines = firstChanges(sentences, MOST_CHANGES);
  return lines.length > 0 && markup`<ul>${lines.map((line) => markup`<li>${line}</li>`)}</ul>`;
}

/** The zones, services and rides that some sentences speak of. */
export function placesNamedIn(sentences: readonly string[], { zones, services, lifts, ramps }: Scene): string[] {
  const told = sentences.slice(0, MOST_CHANGES).join(" ");
  return [...zones, ...services, ...lifts, ...ramps].flatMap(({ id }) => (id && told.includes(quote(id)) ? id : []));
}

/** A small shift is not blown up to fill the colours. */
export function shiftOf({ shift, sides }: Diff): { values: Float32Array; top: number } {
  const usual = topOf(sides[0].movement);
  return { values: shift, top: shift.some(Boolean) ? Math.max(topOf(shift), usual / 10) : 0 };
}

export function shiftFigure(diff: Diff, [nameA, nameB]: readonly string[], named: ReadonlySet<string>): Content {
  const [before, after] = diff.sides.map(({ plan }) => plan);
  const map = new PlanMap(after);
  const { values, top } = shiftOf(diff);
  return figure(
    map.render({
      title: `${nameB}, against ${nameA}`,
      subtitle: "Red is walked more, and blue less",
      under: bandsOn(map, fieldOf(after).lattice, values, "difference", top),
      over: [changesOn(map, before, changesBetween(before.scene, after.scene)), placesOn(map, named)],
      legend: top > 0 && colourBar({ scale: "difference", low: -top, high: top }, HEAT_TITLES.movement),
    }),
    "A green outline is new, and a dashed red one is gone. Changes within the noise between runs are left blank.",
  );
}
