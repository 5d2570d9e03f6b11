import "./no-eval.js";
import "../style/index.css";
import type { Reel } from "../../api/live/reel.js";
import { unpackShow } from "../../api/live/show-file.js";
import { type ReelSource, Run } from "../run.js";
import { Session } from "../session.js";
import { addBasics, NO_WEBGL } from "../show/basics.js";
import { presenterBar } from "../show/presenting.js";
import { addRunning } from "../show/running.js";
import { transportBar } from "../show/transport.js";
import { addViewKeys } from "../show/views.js";
import { addWalking } from "../show/walking.js";
import { BANDS, type Runner, Theatre } from "../theatre.js";
import { button, h } from "../ui/dom.js";
import { openStage, type Stage } from "../view/stage.js";

/** So many rows are handed over at a time, which keeps the page alive while a long run is tallied. */
const ROWS_AT_ONCE = 100_000;

const splash = document.getElementById("splash") as HTMLElement;

function stored(reels: readonly Reel[]): ReelSource {
  let next = 0;
  return {
    async rewind() {
      next = 0;
    },
    async next() {
      await new Promise((resume) => setTimeout(resume));
      const first = next;
      for (let rows = 0; rows < ROWS_AT_ONCE && next < reels.length; ) rows += reels[next++].rows;
      return reels.slice(first, next);
    },
  };
}

function start(stage: Stage): void {
  const { project, runs, bands } = unpackShow(document.getElementById("show")?.textContent ?? "");
  const runOf: Runner = (scene, plan) =>
    new Run(scene, plan, stored(runs[project.options.findIndex((option) => option.scene === scene)]));
  const theatre = new Theatre(new Session({ work: project }), stage, runOf);
  const { player, shortcuts } = theatre;
  const transport = transportBar(theatre);
  const bar = presenterBar(theatre, button("Keys", shortcuts.showHelp, { icon: "help", bare: true }));
  addViewKeys(theatre, ["orbit", "plan", "walk"]);
  addBasics(theatre);
  addWalking(theatre);
  document.body.append(h("div", "app", bar, theatre.viewport, transport));
  splash.remove();
  stage.resize();
  addRunning(theatre);
  theatre.bandsOf.value = (scene) =>
    bands?.[project.options.findIndex((option) => option.scene === scene)] ?? undefined;
  if (bands?.some(Boolean)) theatre.painter.value = BANDS;
  theatre.presenting.value = true;
  player.loops = true;
  theatre.animate();
}

function report(text: string): void {
  (splash.querySelector("p") as HTMLElement).textContent = text;
}

const stage = openStage();
try {
  if (stage) start(stage);
  else report(NO_WEBGL);
} catch {
  report("This page is damaged, and cannot be played. Ask for it to be sent again.");
}
