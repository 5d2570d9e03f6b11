import { regionArea } from "../../geometry/plane.js";
import { INK } from "../../io/colours.js";
import { resolveBody } from "../../scene/body.js";
import { middleOf } from "../../scene/counters.js";
import { grouped } from "../../scene/problems.js";
import { Navmesh } from "../../world/navmesh.js";
import type { App } from "../app.js";
import { MOST_TRACE_STEPS } from "../engine/frame.js";
import type { LiveCounts } from "../engine/live-api.js";
import { Signal, watchAll } from "../signal.js";
import { fill, h, table } from "../ui/dom.js";
import { bind, guiIn } from "../ui/gui.js";
import { circle, Drawing } from "../view/drawing.js";
import { Traces } from "../view/traces.js";
import { addFloorColours } from "./floor-colours.js";

const NAVMESH = "#3f8fc4";
const ZONE = "#9a7b2e";
const MOST_ROWS = 200;
/** Milliseconds between readings of the counts. */
const COUNTING = 400;

/** The page of things that can be drawn over the model. */
export function addLayers(app: App): void {
  const counts = liveCounts(app);
  const form = h("div");
  const tables = h("div", "stack");
  const gui = guiIn(form);
  bind(gui, "Traces", addTraces(app));
  addFloorColours(app, gui, counts);
  bind(gui, "Entrances", addEntrances(app));
  bind(gui, "Gates", addGates(app, counts));
  bind(gui, "Zones", addZones(app));
  bind(gui, "Navmesh", addNavmesh(app));
  app.tabs.add("Layers", form, tables);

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

function liveCounts({ player, session, everyFrame, attempt }: App): Signal<LiveCounts | undefined> {
  const counts = new Signal<LiveCounts | undefined>(undefined);
  let counted = player.frame.value;
  let nextAt = 0;
  session.plan.onChange(() => {
    counts.value = undefined;
  });
  everyFrame.push(() => {
    if (counted === player.frame.value || performance.now() < nextAt) return;
    counted = player.frame.value;
    nextAt = Infinity;
    const plan = session.plan.value;
    void attempt(async () => {
      const latest = await player.counts().finally(() => {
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
  player.started.onChange(() => {
    traces.clear(regionArea(session.plan.value.floor));
    unfinished = new Float32Array(0);
  });
  player.frame.onChange(({ steps }) => {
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

function addEntrances(app: App): Signal<boolean> {
  return addLayer(app, "Entrances", INK.entrance, true, (drawing) => {
    const { scene, toLocal } = app.session.plan.value;
    for (const { at, width } of scene.entrances) {
      drawing.patch([circle(toLocal(at), Math.max(0.3, Math.min(width / 2, 0.6)))], INK.entrance, 0.3);
    }
    const labels = scene.entrances.map(({ id, at }) => ({ at: toLocal(at), text: id, colour: INK.entrance }));
    app.labels.set("Entrances", labels);
    return labels.length;
  });
}

function addGates(app: App, counts: Signal<LiveCounts | undefined>): Signal<boolean> {
  const shown = addLayer(app, "Gates", INK.gate, false, (drawing) => {
    const { scene, toLocal } = app.session.plan.value;
    for (const { from, to } of scene.gates) drawing.band([toLocal(from), toLocal(to)], lineWidth(app), INK.gate);
    return scene.gates.length;
  });
  watchAll([shown, counts, app.session.plan], () => {
    const plan = app.session.plan.value;
    const labels = plan.scene.gates.map(({ id }, i) => ({
      at: middleOf(plan, "gates", i),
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
    for (const { outline } of scene.zones) drawing.band(outline.map(toLocal), lineWidth(app), ZONE, { closed: true });
    const labels = scene.zones.map(({ id }, i) => ({
      at: middleOf(app.session.plan.value, "zones", i),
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
    const { mesh } = new Navmesh(app.session.plan.value.openFloor(body), body.radius);
    for (let polygon = 0; polygon < mesh.polygonCount; polygon++) {
      drawing.patch([mesh.corners(polygon)], NAVMESH, 0.25);
      drawing.outline(mesh.corners(polygon), NAVMESH, 0.4);
    }
    return mesh.polygonCount;
  });
}
