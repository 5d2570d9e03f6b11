import type GUI from "lil-gui";
import { MAX_SEED } from "../../base/random.js";
import type { ParamValue } from "../../brains/params.js";
import { findBrain } from "../../brains/settings.js";
import { BODY_PRESETS, type BodyPreset } from "../../scene/body.js";
import { partySizes } from "../../scene/day.js";
import type { Population, Scene } from "../../scene/schema.js";
import type { App } from "../app.js";
import { hint } from "../ui/dom.js";
import { addFolder, addParam, addText, inWords } from "../ui/gui.js";
import { addStops, addTimetable, type SetPopulation } from "./journey-fields.js";

const SECONDS = { min: 0, max: 1e7, unit: "s" };
const LABELS: Record<string, string> = { fov: "Field of view", dmax: "Look-ahead" };

/** All of a group's settings that its card leaves out. */
export function addGroupFields(gui: GUI, scene: Scene, population: Population, set: SetPopulation): void {
  const custom = typeof population.body === "object";
  const bodies = {
    default: "adult",
    choices: [...BODY_PRESETS, ...(custom ? ["custom"] : [])],
    help: "Size, eye height and speed",
  };
  addParam(gui, "Body", bodies, custom ? "custom" : (population.body as string), (value) => {
    if (value !== "custom") set({ body: value as BodyPreset });
  });
  addText(
    gui,
    "In parties of",
    partySizes(population).join(", "),
    "From 1 to 5; with several sizes, one is drawn for each party",
    (text) => {
      const sizes = text
        .split(/[\s,;]+/)
        .filter(Boolean)
        .map(Number);
      set({ party: sizes.some((size) => size !== 1) ? sizes : undefined });
    },
  );
  const lifetime = { ...SECONDS, default: 0, help: "Seconds after which an agent is removed; 0 is never" };
  addParam(gui, "Lifetime", lifetime, population.lifetime, (value) => set({ lifetime: Number(value) || undefined }));

  const decay = {
    min: 0,
    max: 1e5,
    unit: "m",
    default: 0,
    help: "A place this much further away draws 37% as many; with 0, distance does not matter",
  };
  addParam(gui, "Decay", decay, population.decay, (value) => set({ decay: Number(value) || undefined }));

  const brain = findBrain(population.brain);
  gui.$children.append(hint(`${brain.name}: ${brain.summary}`));
  for (const [key, param] of Object.entries(brain.params ?? {})) {
    const setParam = (value: ParamValue): unknown => set({ params: { ...population.params, [key]: value } });
    addParam(gui, LABELS[key] ?? inWords(key), param, population.params[key], setParam);
  }
  addStops(gui, scene, population, set);
  addTimetable(addFolder(gui, "Timetable", false), scene, population, set);
}

export function addRunFields(gui: GUI, { session }: App, change: (changes: Partial<Scene>) => unknown): void {
  const scene = session.scene.value;
  const fields = [
    ["warmup", "Warm-up", "Counting starts after this; it is part of the run"],
    ["tick", "Tick", "The time of one step"],
  ] as const;
  for (const [key, label, help] of fields)
    addParam(gui, label, { ...SECONDS, default: scene[key], help }, undefined, (value) => change({ [key]: value }));
  const seed = {
    default: session.seed.value,
    min: 0,
    max: MAX_SEED,
    integer: true,
    help: "The same seed gives the same run",
  };
  addParam(gui, "Seed", seed, undefined, (value) =>
    session.change({ seed: Math.min(MAX_SEED, Math.round(Number(value))) || 0 }),
  );
}
