import type { ReadonlySignal } from "@preact/signals-core";
import { brief } from "../../reports/colours.js";
import type { App } from "../app.js";
import type { Forecast } from "../forecasts.js";
import { watchAll } from "../signal.js";
import { fill, h, hint, input, table } from "../ui/dom.js";
import { keepingFocus } from "../ui/parts.js";

const MOST_ROWS = 200;

/** The gates, with what was counted at each, which can be typed, and its forecast. */
export function gateCounts(
  { session, tabs, attempt }: App,
  forecast: ReadonlySignal<Forecast | undefined>,
): HTMLElement {
  const element = h("div", {
    className: "stack counts typed",
    role: "group",
    ariaLabel: "Counts at gates",
    tabIndex: 0,
  });
  const setCount = (index: number, count: number): void => {
    const { gates } = session.scene.value;
    session.edit({ gates: gates.with(index, { ...gates[index], count: count >= 0 ? count : undefined }) });
  };
  const show = (): void => {
    if (tabs.current.value !== "Forecast") return;
    const rows = session.scene.value.gates.slice(0, MOST_ROWS).map(({ id, count }, i) => {
      const foretold = forecast.value?.gates.get(id);
      const field = {
        type: "number",
        min: "0",
        step: "any",
        value: String(count ?? ""),
        ariaLabel: `Counted at ${id}`,
      };
      return [
        id,
        input(field, ({ valueAsNumber }) => attempt(() => setCount(i, valueAsNumber))),
        foretold === undefined ? "" : brief(Math.round(foretold)),
      ];
    });
    const empty = hint("To type counts, first draw gates across the streets: Plan, Edit, Gate.");
    keepingFocus(element, () => fill(element, rows.length > 0 ? table(["Gate", "Counted", "Forecast"], rows) : empty));
  };
  // After the event that caused it, so that the focus has moved on to the next count.
  watchAll([session.scene, forecast, tabs.current], () => setTimeout(show));
  return element;
}
