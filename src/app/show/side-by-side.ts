import { computed } from "@preact/signals-core";
import { EMPTY_FRAME } from "../../api/live/frame.js";
import { INK } from "../../reports/colours.js";
import { shapeOf } from "../../reports/place-marks.js";
import { changesBetween } from "../../scene/changes.js";
import type { Plan } from "../../scene/plan.js";
import type { Pane } from "../pane.js";
import type { Run } from "../run.js";
import { watchAll } from "../signal.js";
import type { Theatre } from "../theatre.js";
import { button, fill, h } from "../ui/dom.js";
import { Drawing } from "../view/drawing.js";
import { intervalsDone, lineWidth } from "./marks.js";

const MOST_MARKED = 2000;

/** Shows a second option beside the open one, at the same moment and from the same place, and marks what differs. */
export function addSideBySide(theatre: Theatre): void {
  const { session, beside, main, player, runOf } = theatre;
  let second: Pane | undefined;
  let shown: { run: Run; seed: number } | undefined;
  watchAll([beside, session.work], () => {
    const { options, current, seed } = session.work.value;
    if (beside.value === current || (beside.value ?? 0) >= options.length)
      beside.value = options.length > 1 ? +(current === 0) : undefined;
    const other = beside.value === undefined ? undefined : options[beside.value];
    main.caption.textContent = options.length > 1 ? options[current].name : "";
    if (other && (shown?.run.scene !== other.scene || shown.seed !== seed || shown.run.isStopped))
      shown = { run: runOf(other.scene, session.planOf(other.scene), true), seed };
    if (other && shown) second = theatre.secondPane(shown.run);
    else shown?.run.stop();
    if (!second) return;
    second.element.hidden = !other;
    second.element.style.order = theatre.panes[0] === second ? "" : "1";
    second.caption.textContent = other?.name ?? "";
  });

  theatre.eachPane((pane) => {
    addChangeMarks(theatre, pane);
    watchAll([pane.run, intervalsDone(pane)], () => pane.caption.classList.toggle("busy", !pane.run.value.isWhole));
    if (pane === main) return;
    watchAll([player.frame, computed(() => [pane.run.value, pane.run.value.grown.value])], () => {
      const [{ tick }, run] = [player.frame.value, pane.run.value];
      run.want(tick);
      pane.frame.value = run.tape.frameAt(tick) ?? EMPTY_FRAME;
    });
    const copy = (from: Pane, to: Pane): void => to.cameras.setPose(from.cameras.pose(from.plan.value), to.plan.value);
    pane.cameras.onMove = () => copy(pane, main);
    pane.beforeDrawing.unshift(() => {
      copy(main, pane);
      pane.cameras.fitLike(main.cameras);
      pane.cameras.prepare();
    });
  });
}

/** Green outlines what is new or has moved, and red where things were in the earlier option. */
function addChangeMarks({ session, beside, layers, main }: Theatre, pane: Pane): void {
  const drawing = new Drawing(true);
  pane.stage.add(drawing.object);
  watchAll([session.work, beside, layers.changes, pane.run], () => {
    const { options, current } = session.work.value;
    const own = options.findIndex(({ scene }, i) => (pane === main ? i === current : scene === pane.scene.value));
    const other = own === current ? (beside.value ?? 0) : beside.value === own ? current : 0;
    const isShown =
      (layers.changes.value || beside.value !== undefined) && own >= 0 && own !== other && !!options[other];
    const plans = isShown ? [own, other].sort((a, b) => a - b).map((i) => session.planOf(options[i].scene)) : [];
    const changes = isShown ? changesBetween(plans[0].scene, plans[1].scene).slice(0, MOST_MARKED) : [];
    const here = pane.plan.value;
    const mark = (plan: Plan, side: "before" | "after", colour: string): void => {
      for (const { list, [side]: index } of changes) {
        const { lines = [], z = 0 } = index === undefined ? {} : shapeOf(plan, list, index);
        for (const line of lines)
          drawing.band(
            line.map((point) => here.toLocal(plan.toScene(point))),
            1.2 * lineWidth(here),
            colour,
            { level: z },
          );
      }
    };
    drawing.redraw(() => {
      if (isShown && (own < other || beside.value === undefined)) mark(plans[0], "before", INK.removed);
      if (isShown && own > other) mark(plans[1], "after", INK.added);
    });
    pane.legend.set("changes", [
      changes.some(({ after }) => after !== undefined) && { title: "New, or moved to here", colour: INK.added },
      changes.some(({ before }) => before !== undefined) && { title: "Gone, or moved from here", colour: INK.removed },
    ]);
    pane.stage.redraw();
  });
}

/** The list of options, where there are several. */
export function optionPicker({ session }: Theatre): HTMLElement {
  const picker = h("select", { className: "field", ariaLabel: "Option" });
  picker.onchange = () => session.switchTo(picker.selectedIndex);
  session.work.subscribe(({ options, current }) => {
    picker.hidden = options.length === 1;
    fill(picker, ...options.map(({ name }, i) => h("option", { selected: i === current }, name)));
  });
  return picker;
}

export function sideBySideButton({ session, beside }: Theatre): HTMLElement {
  const toggle = (): void => {
    beside.value = beside.value === undefined ? +(session.work.value.current === 0) : undefined;
  };
  const element = button("Side by side", toggle, { icon: "split" });
  watchAll([beside, session.work], () => {
    element.hidden = session.work.value.options.length === 1;
    element.ariaPressed = String(beside.value !== undefined);
  });
  return element;
}
