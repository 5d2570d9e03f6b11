import { TRAJECTORY_FILES, type TrajectoryFormat } from "../../reports/trajectories.js";
import { sceneText } from "../../scene/scene-text.js";
import type { App } from "../app.js";
import { button, download, h } from "../ui/dom.js";
import { pictureOf } from "./picture.js";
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

export function saveScene({ session }: App): void {
  download(`${fileStem(session.scene.value.name)}.json`, sceneText(session.scene.value));
}

/** The Download button and its menu. */
export function downloadMenu(app: App, recorder: WalkRecorder): HTMLElement[] {
  const { session, player, tasks } = app;
  const item = (label: string, save: () => unknown): HTMLButtonElement =>
    button(label, () => {
      menu.hidePopover();
      return app.attempt(save);
    });
  const ofRun = (label: string, name: string, trajectories: TrajectoryFormat = "none"): HTMLElement =>
    item(label, async () => {
      const options = {
        seed: session.seed.value,
        until: player.frame.value.tick,
        trajectories,
        name,
        visits: await player.visits(),
      };
      const scene = session.scene.value;
      download(name, await tasks.run(`Writing ${name}`, (api, onProgress) => api.runFile(scene, options, onProgress)));
    });
  const stem = (): string => fileStem(session.scene.value.name);

  const walks = item("Your walks (CSV)", () => download("walks.csv", recorder.csv()));
  recorder.walks.subscribe(({ length }) => {
    walks.disabled = length === 0;
  });
  const menu = h(
    "div",
    { className: "card menu", popover: "auto" },
    item("Picture (PNG)", async () => download(`${stem()}.png`, await pictureOf(app))),
    ofRun("Map of traces (SVG)", "map.svg"),
    ofRun("Traces (CSV)", TRAJECTORY_FILES.csv, "csv"),
    ofRun("Traces (GeoJSON)", TRAJECTORY_FILES.geojson, "geojson"),
    ofRun("Traces (PedPy)", TRAJECTORY_FILES.pedpy, "pedpy"),
    ofRun("Agents (CSV)", "agents.csv"),
    ofRun("Cell counts (CSV)", "cells.csv"),
    ofRun("Gate counts (CSV)", "gates.csv"),
    ofRun("Zone counts (CSV)", "zones.csv"),
    ofRun("Waits at services (CSV)", "services.csv"),
    ofRun("Stops and rides (CSV)", "stages.csv"),
    ofRun("Journey times (CSV)", "journeys.csv"),
    ofRun("Zones over time (CSV)", "occupancy.csv"),
    ofRun("Gates over time (CSV)", "flows.csv"),
    ofRun("Events (CSV)", "events.csv"),
    walks,
    item("Scene (JSON)", () => saveScene(app)),
  );
  const opener = button("Download", () => {}, { icon: "download" });
  opener.popoverTargetElement = menu;
  opener.classList.add("optional");
  return [opener, menu];
}
