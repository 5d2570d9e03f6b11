import { InputError, suggest } from "../base/problems.js";
import { DEFAULT_SEED } from "../base/random.js";
import { quote } from "../base/words.js";
import { applySettings, knownBrains, type Settings } from "../brains/settings.js";
import { HEAT_KINDS, type HeatKind, projectOf } from "../scene/project.js";
import { readScene, type SceneSource } from "../scene/scene-file.js";
import type { Pacing } from "../sim/simulation.js";

export const EXPORT_FORMATS = ["html", "dxf", "svg"] as const;

export interface ExportOptions extends Settings, Pacing {
  /** A page that plays the run offline (the default), or layers to lay over the drawing. */
  format?: (typeof EXPORT_FORMATS)[number];
  seed?: number;
  /** What the layers' heat map shows; movement by default. */
  heat?: HeatKind;
}

/** Runs a scene, and gives the text of a file to show it by. A page can hold several scenes, as options. */
export async function exportRun(
  source: SceneSource | readonly SceneSource[],
  options: ExportOptions = {},
): Promise<string> {
  const { format = "html", heat = "movement", seed = DEFAULT_SEED, onProgress, signal } = options;
  for (const [name, value, known] of [
    ["format", format, EXPORT_FORMATS],
    ["heat", heat, HEAT_KINDS],
  ] as const)
    if (!known.some((each) => each === value))
      throw new InputError(`${name} is ${quote(value)}. ${suggest(String(value), known)}`);
  const scenes = (Array.isArray(source) ? source : [source]).map((each) => applySettings(readScene(each), options));
  if (scenes.length === 0 || (scenes.length > 1 && format !== "html"))
    throw new InputError(`${scenes.length} scenes were given. Give one, or several for a page.`);
  const { exportLayers, exportPage } = await import("./export.js");
  const means = { seed, onProgress, signal, brains: knownBrains(options) };
  if (format !== "html") return exportLayers(scenes[0], { format, heat }, means);
  return exportPage({ ...projectOf(scenes.map((scene) => ({ name: scene.name, scene }))), seed }, means);
}
