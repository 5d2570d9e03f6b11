import { TRAJECTORY_FILES, type TrajectoryFormat } from "../../reports/trajectories.js";
import { sceneText } from "../../scene/scene-text.js";
import type { App } from "../app.js";
import { textOfWork } from "../project-file.js";
import { button, download, h } from "../ui/dom.js";
import type { WalkRecorder } from "./walk-recorder.js";

function fileStem(name: string): string {
  return (
    name
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60) || "scene"
  );
}

/** What the work's files are called. With `ofOption`, the name tells the options apart. */
export function stemOf({ session }: App, ofOption = true): string {
  const hasOptions = ofOption && session.work.value.options.length > 1;
  return fileStem(`${session.scene.value.name} ${hasOptions ? session.optionName : ""}`);
}

function saveScene(app: App): void {
  download(`${stemOf(app)}.json`, sceneText(app.session.scene.value));
}

export async function saveProject(app: App): Promise<void> {
  download(`${stemOf(app, false)}.project.json`, await textOfWork(app.session.work.value));
}

/** The scene file, unless there is more to keep than that holds. */
export function saveWork(app: App): unknown {
  const { options, views } = app.session.work.value;
  return options.length > 1 || views.length > 0 ? app.attempt(() => saveProject(app)) : saveScene(app);
}

/** The Download button and its menu. */
export function downloadMenu(app: App, recorder: WalkRecorder): HTMLElement[] {
  const { session, tasks } = app;
  const item = (label: string, save: () => unknown): HTMLButtonElement =>
    button(label, () => {
      menu.hidePopover();
      return app.attempt(save);
    });
  const ofRun = (label: string, name: string, trajectories: TrajectoryFormat = "none"): HTMLElement =>
    item(label, async () => {
      const options = { seed: session.seed.value, trajectories, name };
      const scene = session.scene.value;
      download(name, await tasks.run(`Writing ${name}`, (api, onProgress) => api.runFile(scene, options, onProgress)));
    });

  const walks = item("Your walks (CSV)", () => download("walks.csv", recorder.csv()));
  recorder.walks.subscribe(({ length }) => {
    walks.disabled = length === 0;
  });
  const forGis = [ofRun("Cell counts (GeoJSON)", "cells.geojson"), ofRun("Gate counts (GeoJSON)", "gates.geojson")];
  session.scene.subscribe(({ crs }) => {
    for (const each of forGis) each.hidden = !crs;
  });
  const menu = h(
    "div",
    { className: "card menu", popover: "auto" },
    item("Project: all options and views (JSON)", () => saveProject(app)),
    item("Scene (JSON)", () => saveScene(app)),
    h("hr"),
    ofRun("Map of traces (SVG)", "map.svg"),
    ofRun("Traces (CSV)", TRAJECTORY_FILES.csv, "csv"),
    ofRun("Traces (GeoJSON)", TRAJECTORY_FILES.geojson, "geojson"),
    ofRun("Traces (PedPy)", TRAJECTORY_FILES.pedpy, "pedpy"),
    ofRun("Agents (CSV)", "agents.csv"),
    ofRun("Cell counts (CSV)", "cells.csv"),
    ofRun("Gate counts (CSV)", "gates.csv"),
    ...forGis,
    ofRun("Zone counts (CSV)", "zones.csv"),
    ofRun("Waits at services (CSV)", "services.csv"),
    ofRun("Stops and rides (CSV)", "stages.csv"),
    ofRun("Journey times (CSV)", "journeys.csv"),
    ofRun("Zones over time (CSV)", "occupancy.csv"),
    ofRun("Gates over time (CSV)", "flows.csv"),
    ofRun("Events (CSV)", "events.csv"),
    walks,
  );
  const opener = button("Download", () => {}, { icon: "download" });
  opener.popoverTargetElement = menu;
  opener.classList.add("optional");
  return [opener, menu];
}
