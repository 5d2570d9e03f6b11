import { computed } from "@preact/signals-core";
import type { Stretch } from "../../api/live/tally.js";
import { brief, INK } from "../../reports/colours.js";
import { HEAT_TITLES } from "../../reports/result-layers.js";
import { isDistrict } from "../../scene/district.js";
import type { HeatKind } from "../../scene/project.js";
import { topOf } from "../../world/floor-field.js";
import type { Pane } from "../pane.js";
import type { Run } from "../run.js";
import { onChange, watchAll } from "../signal.js";
import { BANDS, HEAT, type Theatre } from "../theatre.js";
import { timeText } from "../ui/time.js";
import { FloorPaint, type Paint } from "../view/floor-paint.js";
import { intervalsDone } from "./marks.js";

/** Milliseconds between heat maps of a run that is still being recorded. */
const REPAINTING = 300;

/** The part of a run that a map or a count is of, unless it is all of it. */
export function intervalText({ tally, scene, isWhole }: Run, interval: Stretch | undefined): string | undefined {
  if (!interval && isWhole) return undefined;
  if (tally.secondsIn(interval) === 0) return "no time yet";
  const [from, to] = tally.within(interval).map((edge) => timeText(scene, tally.edges[edge] * scene.tick));
  return `${from} to ${to}`;
}

/** The heat maps of some runs, on one range of colours. */
export function heatPaints(
  runs: readonly Run[],
  kind: HeatKind,
  interval: Stretch | undefined,
  fixedTop?: number,
): Paint[] {
  const fields = runs.map(({ tally }) => tally.heatIn(kind, interval));
  const high = fixedTop ?? Math.max(...fields.map(topOf));
  return runs.map((run, i) => ({
    title: HEAT_TITLES[kind],
    note: intervalText(run, interval),
    values: fields[i],
    lattice: run.tally.field.lattice,
    scale: "heat",
    low: 0,
    high,
  }));
}

/** Keeps the heat map of each pane up to date, while it is on. */
export function addHeat(theatre: Theatre): void {
  const { painter, heatKind, interval, beside, session, layers } = theatre;
  let [isStale, nextAt] = [false, 0];
  const repaint = (): void => {
    isStale = false;
    if (painter.value !== HEAT) return;
    const { panes } = theatre;
    const runs = panes.map(({ run }) => run.value);
    const paints = heatPaints(runs, heatKind.value, interval.value, session.work.value.ranges[heatKind.value]);
    for (const [i, { paint }] of panes.entries()) paint.value = paints[i];
    nextAt = performance.now() + REPAINTING;
  };
  const spoil = (): void => {
    isStale = true;
  };
  watchAll([painter, heatKind, interval, beside, session.work], spoil);
  const isDue = (): boolean => performance.now() >= nextAt || theatre.panes.every(({ run }) => run.value.isWhole);
  theatre.everyFrame.push(() => isStale && isDue() && repaint());
  theatre.eachPane((pane) => {
    watchAll([pane.run, intervalsDone(pane)], spoil);
    for (const signal of [painter, pane.plan])
      onChange<unknown>(signal, () => {
        pane.paint.value = undefined;
      });
    addFloorPaint(pane);
  });

  // Traces step aside for the heat map and for bands. They can be brought back over them, faintly.
  let hadTraces = false;
  onChange(painter, (name) => {
    const isCovered = name === HEAT || name === BANDS;
    const wanted = layers.traces.value || hadTraces;
    hadTraces = isCovered && wanted;
    layers.traces.value = wanted && !isCovered;
  });
}

/** Colours the floor with whatever is painted, and reads out the value under the pointer. */
function addFloorPaint({ stage, cameras, legend, labels, paint, plan }: Pane): void {
  const floor = new FloorPaint();
  stage.add(floor.object);
  // A district's map has cells of some metres, which from the street would be only a stain.
  const isInStreet = computed(() => cameras.isFirstPerson && isDistrict(plan.value.scene));
  watchAll([paint, isInStreet], () => {
    const shown = isInStreet.value ? undefined : paint.value;
    floor.show(plan.value, shown);
    const { title = "", note, scale = "heat", low = 0, high = 0 } = shown ?? {};
    legend.set("floor", [shown && { title, note, scale, low: brief(low), high: brief(high) }]);
    if (!shown) labels.set("value", []);
    stage.redraw();
  });

  const readOut = (event: PointerEvent): void => {
    const shown = paint.value;
    if (!shown) return;
    const { lattice = plan.value.lattice, values, high } = shown;
    const point = event.type === "pointermove" && cameras.floorPoint(event);
    const [x, y] = point ? [point[0], point[1] + plan.value.storeys[cameras.cut.value.storey].shift] : [Infinity, 0];
    const value = lattice.covers(x, y) ? values[lattice.nodeAt(x, y)] : Number.NaN;
    const isWorthTelling = shown.lattice ? Math.abs(value) > high / 100 : !Number.isNaN(value);
    labels.set(
      "value",
      point && isWorthTelling ? [{ at: point, text: brief(value), colour: INK.text, raised: true, isAid: true }] : [],
    );
    stage.redraw();
  };
  stage.canvas.addEventListener("pointermove", readOut);
  stage.canvas.addEventListener("pointerleave", readOut);
}
