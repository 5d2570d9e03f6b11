import { LIMITS } from "../base/limits.js";
import { blaming, InputError, type Problem } from "../base/problems.js";
import { grouped, quote } from "../base/words.js";
import type { Point } from "../geometry/plane.js";
import { Markup, markup } from "../reports/markup.js";
import { resultsDxf, resultsSvg } from "../reports/result-layers.js";
import { TraceSample } from "../reports/trace-sample.js";
import { momentText } from "../scene/clock.js";
import { hasStreets } from "../scene/land-use.js";
import type { Plan } from "../scene/plan.js";
import type { HeatKind, Project } from "../scene/project.js";
import type { Scene } from "../scene/schema.js";
import { timingProblems } from "../sim/checks/problems.js";
import type { Simulation } from "../sim/simulation.js";
import { stretch } from "../study/crew.js";
import { topOf } from "../world/floor-field.js";
import { Recorder } from "./live/recorder.js";
import type { Reel } from "./live/reel.js";
import { packShow, type Show } from "./live/show-file.js";
import { type Stretch, Tally } from "./live/tally.js";
import type { Means } from "./means.js";
import { withSimulation } from "./run.js";

export interface Exporting extends Means {
  onWarnings?(warnings: Problem[]): void;
}

export interface LayerChoices {
  format: "dxf" | "svg";
  heat?: HeatKind;
  /** The top of the heat map's range. */
  top?: number;
  interval?: Stretch;
  /** The option's name, where there are several. */
  option?: string;
}

/** Milliseconds between chances for progress reports and signals. */
const SLICE = 200;

async function recordWhole(simulation: Simulation, means: Exporting, onReel: (reel: Reel) => void): Promise<void> {
  const recorder = new Recorder(simulation);
  means.onWarnings?.([...timingProblems(simulation.state.scene), ...simulation.warnings]);
  while (!simulation.done) {
    means.signal?.throwIfAborted();
    recorder.record(SLICE).forEach(onReel);
    means.onProgress?.(simulation.state.clock.ticks / simulation.lastTick);
    await new Promise((resume) => setTimeout(resume));
  }
}

async function bandsOf(scenes: readonly Scene[], means: Means): Promise<Show["bands"]> {
  const { flowsIn } = await import("./studies/forecast.js");
  const bands: Show["bands"] = [];
  for (const scene of scenes) {
    // A district that cannot be forecast can still be played.
    const found = await flowsIn(scene, scenes, means).catch((thrown: unknown) => {
      if (!(thrown instanceof InputError)) throw thrown;
    });
    bands.push(found ? found.looks.flow : null);
  }
  return bands;
}

/** One HTML file that plays each option's run, and needs nothing else. */
export async function exportPage(project: Project, means: Exporting): Promise<string> {
  const { options, seed } = project;
  const runs: Reel[][] = [];
  let bytes = 0;
  for (const [i, { name, scene }] of options.entries()) {
    const reels: Reel[] = [];
    const keep = (reel: Reel): void => {
      reels.push(reel);
      bytes += reel.bytes.length;
      if (bytes > LIMITS.pageBytes)
        throw new InputError(
          `the page would pass its limit of ${LIMITS.pageBytes / 1e6} MB at ${grouped(reel.last * scene.tick)} s into this run. Shorten the run, or export fewer options.`,
        );
    };
    const own = { ...means, ...stretch(means, i / options.length, (i + 1) / options.length) };
    const record = (): Promise<void> =>
      withSimulation(scene, { ...means, seed, onProgress: undefined }, (simulation) =>
        recordWhole(simulation, own, keep),
      );
    await (options.length > 1 ? blaming(`the option ${quote(name)}`, record) : record());
    runs.push(reels);
  }
  const scenes = options.map(({ scene }) => scene);
  const bands = scenes.every(hasStreets) ? await bandsOf(scenes, { ...means, seed, onProgress: undefined }) : undefined;
  const { script, style, licences } = await import("virtual:player");
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
<title>${options[project.current].scene.name}</title><style>${new Markup(style)}</style></head><body>
<div id="splash" role="status"><h1>${options[project.current].scene.name}</h1><p>Loading…</p><noscript>This page needs JavaScript. Save it, and open it in a browser.</noscript></div>
<script type="application/octet-stream" id="show">${packShow({ project, runs, bands })}</script>
<script type="module">${new Markup(script)}</script>
<template id="licences">${licences}</template>
</body></html>
`.source;
}

/** A path that takes a stair goes on in another storey's layer. */
function byStorey(plan: Plan, path: readonly number[]): Point[][] {
  const parts: Point[][] = [];
  for (let at = 0, last = -1; at < path.length; at += 2) {
    const point: Point = [path[at], path[at + 1]];
    const [, , storey] = plan.fromSheet(point);
    if (storey !== last) parts.push([]);
    parts[parts.length - 1].push(point);
    last = storey;
  }
  return parts;
}

/** A run's heat map, traces and counts, as layers to lay over the drawing. */
export function exportLayers(scene: Scene, choices: LayerChoices, means: Exporting): Promise<string> {
  const { format, heat: kind = "movement", interval } = choices;
  return withSimulation(scene, { ...means, onProgress: undefined }, async (simulation) => {
    const { state } = simulation;
    const [tally, traces] = [new Tally(scene, state.plan), new TraceSample(state)];
    state.observers.push(traces);
    await recordWhole(simulation, means, (reel) => tally.add(reel));
    const heat = tally.heatIn(kind, interval);
    const { gates, zones } = tally.hourlyIn(interval);
    const paths = traces.paths.flatMap((path) => byStorey(state.plan, path));
    const [from, to] = tally.within(interval).map((edge) => momentText(scene, tally.edges[edge] * scene.tick));
    const caption = [scene.name, choices.option, `${from} to ${to} of one run, with seed ${state.seed}`]
      .filter(Boolean)
      .join(", ");
    const results = { plan: state.plan, caption, kind, heat, top: choices.top ?? topOf(heat), gates, zones, paths };
    return format === "dxf" ? resultsDxf(results) : resultsSvg(results);
  });
}
