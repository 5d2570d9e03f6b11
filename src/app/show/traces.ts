import { regionArea } from "../../geometry/plane.js";
import { INK } from "../../reports/colours.js";
import type { Pane } from "../pane.js";
import type { Run } from "../run.js";
import { watchAll } from "../signal.js";
import type { Theatre } from "../theatre.js";
import { Traces } from "../view/traces.js";

/** Draws where people have walked, from the start of the chosen interval to the moment on show. */
export function addTraces({ player, layers, interval }: Theatre, pane: Pane): void {
  const { stage, legend, paint, run, frame } = pane;
  const traces = new Traces();
  stage.add(traces.object);
  let drawn: { run?: Run; from: number; until: number } = { from: 0, until: 0 };
  let isCut = false;
  const key = (): void => {
    const title = traces.isFull || isCut ? "Traces: the latest steps" : "Traces";
    legend.set("traces", [traces.object.visible && { title, colour: paint.value ? INK.text : INK.trace }]);
  };
  watchAll([layers.traces, paint, interval, pane.bands], () => {
    // Traces would hide the colours of a map that is about something else.
    traces.object.visible =
      layers.traces.value && pane.bands.value?.scale !== "difference" && (!paint.value || paint.value.scale === "heat");
    traces.ink(paint.value ? INK.text : INK.trace, paint.value ? 0.3 : 1);
    key();
    stage.redraw();
  });
  pane.beforeDrawing.push(() => {
    if (!traces.object.visible) return;
    const { tape, tally, plan } = run.value;
    const [from, to] = interval.value?.map((edge) => tally.edges[edge]) ?? [0, Infinity];
    // A step is drawn once the figure has finished it.
    const until = Math.min(to, tape.known, frame.value.tick - +(player.blend < 1));
    if (
      drawn.run !== run.value ||
      drawn.from !== from ||
      until < drawn.until ||
      until > drawn.until + tally.lastTick / 20
    ) {
      traces.clear(regionArea(plan.floor));
      drawn = { run: run.value, from, until: from };
    }
    if (until <= drawn.until) return;
    const { points, isWhole } = tape.stepsBetween(drawn.until, until);
    traces.add(points);
    isCut = !isWhole || (isCut && drawn.until > from);
    drawn.until = until;
    key();
  });
}
