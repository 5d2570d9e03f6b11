import { Signal } from "@preact/signals-core";
import { type Frame, MOST_TRACE_STEPS } from "../../api/live/frame.js";
import { grouped } from "../../base/words.js";
import { clamp, regionArea } from "../../geometry/plane.js";
import { INK } from "../../reports/colours.js";
import { resolveBody } from "../../scene/body.js";
import { middleOf } from "../../scene/counters.js";
import type { Plan } from "../../scene/plan.js";
import type { Scene } from "../../scene/schema.js";
import { Navmesh } from "../../world/navmesh.js";
import type { App } from "../app.js";
import type { Heat, LiveCounts } from "../engine/live-api.js";
import { onChange, watchAll } from "../signal.js";
import { fill, h, table } from "../ui/dom.js";
import { bind, guiIn } from "../ui/gui.js";
import { circle, Drawing } from "../view/drawing.js";
import { Traces } from "../view/traces.js";
import { addFloorColours } from "./floor-colours.js";
import { runReport } from "./run-report.js";

const NAVMESH = "#3f8fc4";
const ATTRACTOR = "#b5651d";
const ZONE = "#9a7b2e";
const MOST_ROWS = 200;
/** Milliseconds between readings of the counts. */
const COUNTING = 400;

/** The page of things that can be drawn over the model. */
export function addLayers(app: App): void {
  const heat = new Signal<Heat>("entries");
  const counts = liveCounts(app, heat);
  const form = h("div");
  const tables = h("div", "stack");
  const gui = guiIn(form);
  bind(gui, "Traces", addTraces(app));
  addFloorColours(app, gui, counts, heat);
  bind(gui, "Entrances", addEntrances(app));
  bind(gui, "Attractors", addAttractors(app));
  bind(gui, "Gates", addGates(app, counts));
  bind(gui, "Zones", addZones(app));
  bind(gui, "Navmesh", addNavmesh(app));
  app.tabs.add("Layers", form, runReport(app), tables);

  watchAll([counts, app.tabs.current], () => {
    if (app.tabs.current.value !== "Layers") return;
    const list = (key: "gates" | "zones", header: string[]): HTMLElement | false => {
      const items = app.session.scene.value[key].slice(0, MOST_ROWS);
      const rows = items.map(({ id }, i) => [id, grouped(counts.value?.[key][i] ?? 0)]);
      return rows.length > 0 && table(header, rows);
    };
    fill(tables, list("gates", ["Gate", "Crossings"]), list("zones", ["Zone", "Entries"]));
  });
}

function liveCounts({ player, session, everyFrame, attempt }: App, heat: Signal<Heat>): Signal<LiveCounts | undefined> {
  const counts = new Signal<LiveCounts | undefined>(undefined);
  let counted: Frame | undefined;
  let nextAt = 0;
  onChange(heat, () => {
    counted = undefined;
  });
  onChange(session.plan, () => {
    counts.value = undefined;
  });
  everyFrame.push(() => {
    if (counted === player.frame.value || performance.now() < nextAt) return;
    counted = player.frame.value;
    nextAt = Infinity;
    const plan = session.plan.value;
    void attempt(async () => {
      const latest = await player.counts(heat.value).finally(() => {
        nextAt = performance.now() + COUNTING;
      });
      if (plan === session.plan.value) counts.value = latest;
    });
  });
  return counts;
}

function addTraces({ stage, player, session, legend, paint }: App): Signal<boolean> {
  const shown = new Signal(true);
  const traces = new Traces(INK.trace);
  stage.add(traces.object);
  // A step is drawn once the figure has finished it.
  let unfinished = player.frame.value.steps;
  onChange(player.started, () => {
    traces.clear(regionArea(session.plan.value.floor));
    unfinished = new Float32Array(0);
  });
  onChange(player.frame, ({ steps }) => {
    traces.add(unfinished);
    unfinished = player.rushing.value || player.done ? new Float32Array(0) : steps;
    if (unfinished !== steps) traces.add(steps);
  });
  watchAll([shown, player.frame, paint], () => {
    // Traces would hide the colours of a map that is about something else.
    traces.object.visible = shown.value && (!paint.value || !!paint.value.soft);
    const title = traces.isFull ? `Traces: the last ${grouped(MOST_TRACE_STEPS)} steps` : "Traces";
    legend.set("traces", [traces.object.visible && { title, colour: INK.trace }]);
    stage.redraw();
  });
  return shown;
}

/** A layer that is drawn afresh whenever it is switched on or the plan changes. */
function addLayer(
  app: App,
  title: string,
  colour: string,
  on: boolean,
  draw: (on: Drawing) => number,
): Signal<boolean> {
  const shown = new Signal(on);
  const drawing = new Drawing();
  app.stage.add(drawing.object);
  watchAll([shown, app.session.plan], () => {
    app.labels.set(title, []);
    drawing.redraw(() => app.legend.set(title, [shown.value && draw(drawing) > 0 && { title, colour }]));
    app.stage.redraw();
  });
  return shown;
}

const lineWidth = ({ session }: App): number => Math.max(0.08, session.plan.value.diagonal / 600);

/** A position of the scene as a point of the view. */
const inView = (plan: Plan, position: readonly number[]): number[] => [
  ...plan.toLocal(position),
  plan.heightOf(position),
];

function addMarkers(
  app: App,
  title: string,
  colour: string,
  list: (scene: Scene) => { id: string; at: number[]; radius: number }[],
): Signal<boolean> {
  return addLayer(app, title, colour, true, (drawing) => {
    const plan = app.session.plan.value;
    const markers = list(plan.scene);
    for (const { at, radius } of markers)
      drawing.patch([circle(plan.toLocal(at), radius)], colour, 0.3, plan.heightOf(at));
    app.labels.set(
      title,
      markers.map(({ id, at }) => ({ at: inView(plan, at), text: id, colour })),
    );
    return markers.length;
  });
}

function addEntrances(app: App): Signal<boolean> {
  return addMarkers(app, "Entrances", INK.entrance, ({ entrances }) =>
    entrances.map((entrance) => ({ ...entrance, radius: clamp(entrance.width / 2, 0.3, 0.6) })),
  );
}

function addAttractors(app: App): Signal<boolean> {
  return addMarkers(app, "Food, rest and signs", ATTRACTOR, ({ attractors }) =>
    attractors.map((attractor) => ({
      ...attractor,
      radius: attractor.kind === "food" ? (attractor.radius ?? 1) : 0.3,
    })),
  );
}

function addGates(app: App, counts: Signal<LiveCounts | undefined>): Signal<boolean> {
  const shown = addLayer(app, "Gates", INK.gate, false, (drawing) => {
    const { scene, toLocal } = app.session.plan.value;
    for (const { from, to } of scene.gates)
      drawing.band([toLocal(from), toLocal(to)], lineWidth(app), INK.gate, {
        level: app.session.plan.value.heightOf(from),
      });
    return scene.gates.length;
  });
  watchAll([shown, counts, app.session.plan], () => {
    const plan = app.session.plan.value;
    const labels = plan.scene.gates.map(({ id }, i) => ({
      at: inView(plan, middleOf(plan, "gates", i)),
      text: `${id}: ${grouped(counts.value?.gates[i] ?? 0)}`,
      colour: INK.gate,
    }));
    app.labels.set("Gates", shown.value ? labels : []);
    app.stage.redraw();
  });
  return shown;
}

function addZones(app: App): Signal<boolean> {
  return addLayer(app, "Zones", ZONE, false, (drawing) => {
    const { scene, toLocal } = app.session.plan.value;
    for (const { outline } of scene.zones)
      drawing.band(outline.map(toLocal), lineWidth(app), ZONE, {
        closed: true,
        level: outline[0][2] ?? app.session.plan.value.storeys[0].elevation,
      });
    const labels = scene.zones.map(({ id }, i) => ({
      at: inView(app.session.plan.value, middleOf(app.session.plan.value, "zones", i)),
      text: id,
      colour: ZONE,
    }));
    app.labels.set("Zones", labels);
    return labels.length;
  });
}

function addNavmesh(app: App): Signal<boolean> {
  return addLayer(app, "Navmesh: where a body's centre can be", NAVMESH, false, (drawing) => {
    const body = resolveBody(app.session.scene.value.populations[0]?.body);
    const navmesh = new Navmesh(app.session.plan.value, body);
    const { mesh } = navmesh;
    for (let polygon = 0; polygon < mesh.polygonCount; polygon++) {
      const ring = mesh.corners(polygon).map((corner) => [...corner, navmesh.height(polygon, ...corner)]);
      drawing.convex(ring, NAVMESH, 0.25);
      drawing.outline(ring, NAVMESH, 0.4);
    }
    return mesh.polygonCount;
  });
}
