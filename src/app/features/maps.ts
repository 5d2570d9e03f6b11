import { Signal } from "@preact/signals-core";
import { capitalised, grouped } from "../../base/words.js";
import { resolveBody } from "../../scene/body.js";
import { HEAT_KINDS } from "../../scene/project.js";
import { Navmesh } from "../../world/navmesh.js";
import type { App } from "../app.js";
import { intervalText } from "../show/heat.js";
import { addLayer, intervalsDone } from "../show/marks.js";
import { onChange, watchAll } from "../signal.js";
import { HEAT } from "../theatre.js";
import { button, field, fill, h, hint, input, table } from "../ui/dom.js";
import { addFolder, bind, guiIn } from "../ui/gui.js";
import { runReport } from "./run-report.js";

const NAVMESH = "#3f8fc4";
const MOST_ROWS = 200;

/** The page of heat maps, counts, and what else can be drawn over the model. */
export function addMaps(app: App): void {
  const { layers, tabs, painter, player, interval, main } = app;
  const form = h("div");
  const folder = addFolder(guiIn(form), "What is drawn", false);
  for (const [name, shown] of Object.entries(layers)) bind(folder, capitalised(name), shown);
  bind(folder, "Navmesh", addNavmesh(app));

  const period = hint();
  const whole = button("Use the whole run", () => {
    interval.value = undefined;
  });
  const tables = h("div", { className: "stack counts", role: "group", ariaLabel: "Counts", tabIndex: 0 });
  tabs.add("Maps", ...heatControls(app), period, h("div", "row", whole), tables, runReport(app), form);

  let isFirstVisit = true;
  onChange(tabs.current, (page) => {
    if (page === "Maps" && isFirstVisit) painter.value ||= HEAT;
    isFirstVisit &&= page !== "Maps";
  });
  watchAll([player.run, intervalsDone(main), interval, tabs.current], () => {
    if (tabs.current.value !== "Maps") return;
    const run = player.run.value;
    const [counts, hourly] = [run.tally.countsIn(interval.value), run.tally.hourlyIn(interval.value)];
    const text = intervalText(run, interval.value);
    (whole.parentElement as HTMLElement).hidden = !interval.value;
    period.textContent = `Maps and counts are of ${text ?? "one whole run"}${run.isWhole || interval.value ? "" : " so far"}. Drag the two handles under the timeline to choose another part.`;
    const list = (key: "gates" | "zones", header: string[]): HTMLElement | false => {
      const busiest = [...counts[key].keys()].sort((a, b) => counts[key][b] - counts[key][a]).slice(0, MOST_ROWS);
      const rows = busiest.map((i) => [run.scene[key][i].id, grouped(counts[key][i]), grouped(hourly[key][i])]);
      return rows.length > 0 && table([...header, "An hour"], rows);
    };
    fill(
      tables,
      list("gates", ["Gate", "Crossings"]) || hint("To count people, draw a gate across their way: Plan, Edit, Gate."),
      list("zones", ["Zone", "Entries"]),
    );
  });
}

function heatControls({ session, painter, heatKind, main }: App): HTMLElement[] {
  const kinds = [undefined, ...HEAT_KINDS].map((kind) => {
    const element = button(kind ? capitalised(kind) : "Off", () => {
      heatKind.value = kind ?? heatKind.value;
      painter.value = kind ? HEAT : "";
    });
    watchAll([painter, heatKind], () => {
      element.ariaPressed = String(kind === (painter.value === HEAT ? heatKind.value : undefined));
    });
    return element;
  });
  const fix = (top: number | undefined): void => {
    const { [heatKind.value]: _, ...others } = session.work.value.ranges;
    session.change({ ranges: top && top > 0 ? { ...others, [heatKind.value]: top } : others });
  };
  const isFixed = h("input", {
    type: "checkbox",
    onchange: () => fix(isFixed.checked ? main.paint.value?.high || 1 : undefined),
  });
  const top = input({ type: "number", min: "0", step: "any" }, ({ valueAsNumber }) => fix(valueAsNumber));
  const range = h(
    "div",
    "stack",
    field("Top of the colours", top),
    h("label", "row", isFixed, "Keep this range in every option"),
  );
  watchAll([main.paint, painter, heatKind, session.work], () => {
    const fixed = session.work.value.ranges[heatKind.value];
    range.hidden = painter.value !== HEAT;
    isFixed.checked = fixed !== undefined;
    if (document.activeElement !== top) top.value = String(fixed ?? main.paint.value?.high ?? "");
  });
  return [
    h("h2", {}, "Heat map"),
    h("div", { className: "segments wide", role: "group", ariaLabel: "Heat shows" }, ...kinds),
    range,
  ];
}

function addNavmesh({ main }: App): Signal<boolean> {
  const shown = new Signal(false);
  addLayer(main, { title: "Navmesh: where a body's centre can be", colour: NAVMESH }, shown, (drawing, plan) => {
    const navmesh = new Navmesh(plan, resolveBody(main.scene.value.populations[0]?.body));
    const { mesh } = navmesh;
    for (let polygon = 0; polygon < mesh.polygonCount; polygon++) {
      const ring = mesh.corners(polygon).map((corner) => [...corner, navmesh.height(polygon, ...corner)]);
      drawing.convex(ring, NAVMESH, 0.25);
      drawing.outline(ring, NAVMESH, 0.4);
    }
    return mesh.polygonCount;
  });
  return shown;
}
