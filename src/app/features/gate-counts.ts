import { type ReadonlySignal, Signal } from "@preact/signals-core";
import { brief } from "../../reports/colours.js";
import { csvRow } from "../../reports/csv.js";
import type { App } from "../app.js";
import { onChange, watchAll } from "../signal.js";
import { fill, h, hint, input, table } from "../ui/dom.js";
import { keepingFocus } from "../ui/parts.js";

const MOST_ROWS = 200;

/** The gates, with what was counted at each, which can be typed, and its forecast. */
export function gateCounts({ session }: App, forecasts: ReadonlySignal<readonly { id: string; count: number }[]>) {
  /** What has been typed since the last fit. NaN takes a count away. */
  const typed = new Signal<ReadonlyMap<string, number>>(new Map());
  const counts = (): Map<string, number> => {
    const { footfall, gates } = session.scene.value;
    const all = new Map([...(footfall?.counts.map(({ gate, count }) => [gate, count] as const) ?? []), ...typed.value]);
    return new Map([...all].filter(([gate, count]) => count >= 0 && gates.some(({ id }) => id === gate)));
  };
  const forget = (): void => {
    typed.value = new Map();
  };
  onChange(session.opened, forget);

  const element = h("div", {
    className: "stack counts typed",
    role: "group",
    ariaLabel: "Counts at gates",
    tabIndex: 0,
  });
  watchAll([session.scene, forecasts], () => {
    const [known, foretold] = [counts(), new Map(forecasts.value.map(({ id, count }) => [id, count]))];
    const rows = session.scene.value.gates.slice(0, MOST_ROWS).map(({ id }) => [
      id,
      input(
        { type: "number", min: "0", step: "any", value: String(known.get(id) ?? ""), ariaLabel: `Counted at ${id}` },
        ({ valueAsNumber }) => {
          typed.value = new Map([...typed.value, [id, valueAsNumber]]);
        },
      ),
      foretold.has(id) ? brief(Math.round(foretold.get(id) as number)) : "",
    ]);
    keepingFocus(element, () =>
      fill(
        element,
        rows.length > 0
          ? table(["Gate", "Counted", "Forecast"], rows)
          : hint("To type counts, first draw gates across the streets: Plan, Edit, Gate."),
      ),
    );
  });
  return {
    element,
    typed,
    forget,
    file: (): File => new File([["id", "count"], ...counts()].map(csvRow), "counts.csv"),
  };
}
