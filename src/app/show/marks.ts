import { computed, type ReadonlySignal } from "@preact/signals-core";
import { grouped } from "../../base/words.js";
import { circle, clamp } from "../../geometry/plane.js";
import { INK } from "../../reports/colours.js";
import { middleOf } from "../../scene/counters.js";
import { isDistrict } from "../../scene/district.js";
import type { Plan } from "../../scene/plan.js";
import type { Pane } from "../pane.js";
import { watchAll } from "../signal.js";
import type { Theatre } from "../theatre.js";
import { Drawing } from "../view/drawing.js";

const GATES = "Gates: people an hour, one run";
const ATTRACTOR = "#9c5310";
/** Metres to a pixel. From further away, the names round the edge of a district would crowd it. */
const NEAR = 0.3;

/** A position of the scene as a point of the view. */
export const inView = (plan: Plan, position: readonly number[]): number[] => [
  ...plan.toLocal(position),
  plan.heightOf(position),
];

export const lineWidth = (plan: Plan): number => Math.max(0.08, plan.diagonal / 600);

/** Something that is drawn afresh whenever it is switched on or the plan changes. `draw` says how much it drew. */
export function addLayer(
  { stage, plan, labels, legend }: Pane,
  { title, colour }: { title: string; colour: string },
  shown: ReadonlySignal<boolean>,
  draw: (on: Drawing, plan: Plan) => number,
): void {
  const drawing = new Drawing();
  stage.add(drawing.object);
  watchAll([shown, plan], () => {
    labels.set(title, []);
    drawing.redraw(() => legend.set(title, [shown.value && draw(drawing, plan.value) > 0 && { title, colour }]));
    stage.redraw();
  });
}

/** Entrances, attractors, zones and gates, with their names, and the gates' counts. */
export function addMarks({ layers, editing, interval }: Theatre, pane: Pane): void {
  const { labels, stage, run } = pane;
  // The names of rooms give way to all others.
  labels.set("Zones", []);
  const addDiscs = (
    title: string,
    colour: string,
    shown: ReadonlySignal<boolean>,
    list: (plan: Plan) => { id: string; at: number[]; radius: number }[],
  ): void =>
    addLayer(pane, { title, colour }, shown, (drawing, plan) => {
      const discs = list(plan);
      for (const { at, radius } of discs)
        drawing.patch([circle(plan.toLocal(at), radius)], colour, 0.3, plan.heightOf(at));
      labels.set(
        title,
        discs.map(({ id, at }) => ({
          at: inView(plan, at),
          text: id,
          colour,
          within: isDistrict(plan.scene) ? NEAR : undefined,
        })),
      );
      return discs.length;
    });
  addDiscs("Entrances", INK.entrance, layers.entrances, ({ scene }) =>
    scene.entrances.map((entrance) => ({ ...entrance, radius: clamp(entrance.width / 2, 0.3, 0.6) })),
  );
  addDiscs("Food, rest and signs", ATTRACTOR, layers.attractors, ({ scene }) =>
    scene.attractors.map((attractor) => ({
      ...attractor,
      radius: attractor.kind === "food" ? (attractor.radius ?? 1) : 0.3,
    })),
  );

  const [zones, gates] = [layers.zones, layers.gates].map((layer) => computed(() => layer.value || editing.value));
  addLayer(pane, { title: "Zones", colour: INK.zone }, zones, (drawing, plan) => {
    for (const { outline } of plan.scene.zones)
      drawing.band(outline.map(plan.toLocal), lineWidth(plan), INK.zone, {
        closed: true,
        level: outline[0][2] ?? plan.storeys[plan.ground].elevation,
      });
    labels.set(
      "Zones",
      plan.scene.zones.map(({ id }, i) => ({
        at: inView(plan, middleOf(plan, "zones", i)),
        text: id,
        colour: INK.zone,
      })),
    );
    return plan.scene.zones.length;
  });
  addLayer(pane, { title: GATES, colour: INK.gate }, gates, (drawing, plan) => {
    for (const { from, to } of plan.scene.gates)
      drawing.band([from, to].map(plan.toLocal), 1.5 * lineWidth(plan), INK.gate, { level: plan.heightOf(from) });
    return plan.scene.gates.length;
  });
  watchAll([gates, run, interval, intervalsDone(pane), pane.bands], () => {
    const { plan, tally } = run.value;
    const isPartial = tally.done < (interval.value?.[1] ?? tally.edges.length - 1);
    const counts = tally.hourlyIn(interval.value).gates;
    const look = pane.bands.value;
    // Beside a forecast's bands, one run's counts would only confuse.
    const textOf = (id: string, i: number): string => {
      if (look) return look.atGates?.has(id) ? `${id}: ${grouped(look.atGates.get(id) ?? 0)}` : id;
      return tally.secondsIn(interval.value) > 0 ? `${id}: ${grouped(counts[i])}${isPartial ? " so far" : ""}` : id;
    };
    const title = look ? "Gates" : GATES;
    pane.legend.set(GATES, [gates.value && plan.scene.gates.length > 0 && { title, colour: INK.gate }]);
    const named = plan.scene.gates.map(({ id, to }, i) => ({
      // At its end, so that the gate itself shows.
      at: [...plan.toLocal(to), middleOf(plan, "gates", i)[2]],
      text: textOf(id, i),
      colour: INK.gate,
    }));
    labels.set("counts", gates.value ? named : []);
    stage.redraw();
  });
}

/** How many intervals of a pane's run have been recorded. */
export const intervalsDone = ({ run }: Pane): ReadonlySignal<number> =>
  computed(() => {
    void run.value.grown.value;
    return run.value.tally.done;
  });
