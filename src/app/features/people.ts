import type GUI from "lil-gui";
import { coordinates, counted, rounded } from "../../base/words.js";
import { BRAINS } from "../../brains/list.js";
import type { ParamValue } from "../../brains/params.js";
import { findBrain, withBrain } from "../../brains/settings.js";
import { BODY_PRESETS, type BodyPreset } from "../../scene/body.js";
import { partySizes, rateOf } from "../../scene/day.js";
import { type Place, type Population, placeList, type Scene } from "../../scene/schema.js";
import type { App } from "../app.js";
import { NEW_POPULATION } from "../editor/blank-scene.js";
import { h, hint } from "../ui/dom.js";
import { addAction, addFolder, addParam, addText, guiIn, inWords, rebuild } from "../ui/gui.js";
import { addStops, addTimetable, type SetPopulation } from "./journeys.js";

const SECONDS = { min: 0, max: 1e7, unit: "s" };
/** With more populations, only the first is unfolded. */
const MOST_OPEN = 3;
const LABELS: Record<string, string> = { fov: "Field of view", dmax: "Look-ahead" };

/** The page for who comes, their journeys, their brains and the run's timing. */
export function addPeople(app: App): void {
  const { session, tabs } = app;
  const [name, description, form] = [h("h2"), hint(), h("div")];
  const gui = guiIn(form);
  tabs.add("People", h("div", {}, name, description), form);

  const change = (changes: Partial<Scene> | (() => Partial<Scene>)): Promise<void> =>
    app.attempt(() => session.edit(typeof changes === "function" ? changes() : changes)).then(refresh);
  const refresh = (): void => {
    const scene = session.scene.value;
    name.textContent = scene.name;
    description.textContent = scene.description ?? "";
    // After the event that caused it, so that the focus has settled.
    setTimeout(() =>
      rebuild(gui, () => {
        const { populations } = session.scene.value;
        for (const [i, population] of populations.entries()) {
          const title = population.name ?? (populations.length > 1 ? `Population ${i + 1}` : "Population");
          const folder = addFolder(gui, title, populations.length <= MOST_OPEN || i === 0, `${i}`);
          const set: SetPopulation = (changes) =>
            change(() => ({
              populations: populations.with(i, {
                ...population,
                ...(typeof changes === "function" ? changes() : changes),
              }),
            }));
          addDemand(folder, session.scene.value, population, set);
          addBrain(folder, population, set);
          addAction(folder, "Remove this population", () => change({ populations: populations.toSpliced(i, 1) }));
        }
        addAction(gui, "Add a population", () => change({ populations: [...populations, NEW_POPULATION] }));
        addTiming(gui.addFolder("Run"), session.scene.value, change);
      }),
    );
  };
  session.scene.subscribe(refresh);
}

function addBrain(gui: GUI, population: Population, set: SetPopulation): void {
  const brain = findBrain(population.brain);
  const brains = {
    default: brain.name,
    choices: BRAINS.map(({ name }) => name),
    help: "How its agents choose their way",
  };
  addParam(gui, "Brain", brains, undefined, (name) => set(withBrain(population, findBrain(String(name)))));
  gui.$children.append(hint(brain.summary));

  for (const [key, param] of Object.entries(brain.params ?? {})) {
    const setParam = (value: ParamValue): unknown => set({ params: { ...population.params, [key]: value } });
    addParam(gui, LABELS[key] ?? inWords(key), param, population.params[key], setParam);
  }
}

function addDemand(gui: GUI, scene: Scene, population: Population, set: SetPopulation): void {
  addText(gui, "Called", population.name ?? "", "Its name in the results", (text) =>
    set({ name: text.trim() || undefined }),
  );
  const hourly = { default: 0, min: 0, max: 1e7, help: "Arriving at random, all through the run" };
  addParam(gui, "People an hour", hourly, rounded(3600 * rateOf(population), 3), (value) =>
    set({ rate: undefined, perHour: Number(value) }),
  );
  addTimetable(gui, scene, population, set);
  const isDrawn = rateOf(population) > 0 || !!population.timetable?.length;
  if (population.trips?.length)
    gui.$children.append(
      hint(`${isDrawn ? "And" : "Its people are"} ${counted(population.trips.length, "listed trip")}.`),
    );
  const addEnd = (end: "from" | "to", empty: string): void => {
    const text = placeList(population[end] ?? [])
      .map((place) => (typeof place === "string" ? place : coordinates(place)))
      .join(", ");
    const help = `Entrances, zones, positions such as (3, 4.5), or anywhere, with commas between. Empty is ${empty}`;
    if (isDrawn) addText(gui, inWords(end), text, help, (typed) => set({ [end]: placesIn(typed) }));
  };
  addEnd("from", "all entrances");
  addStops(gui, scene, population, set);
  addEnd("to", population.via?.length ? "back to where they began" : "all entrances");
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
  const custom = typeof population.body === "object";
  const bodies = {
    default: "adult",
    choices: [...BODY_PRESETS, ...(custom ? ["custom"] : [])],
    help: "Size, eye height and speed",
  };
  addParam(gui, "Body", bodies, custom ? "custom" : (population.body as string), (value) => {
    if (value !== "custom") set({ body: value as BodyPreset });
  });
}

function placesIn(text: string): Place[] | undefined {
  const words = (text.match(/\([^)]*\)|[^,(]+/g) ?? []).map((word) => word.trim()).filter(Boolean);
  const places = words.map((word) => (word.startsWith("(") ? word.slice(1, -1).split(",").map(Number) : word));
  return places.length > 0 ? places : undefined;
}

function addTiming(gui: GUI, scene: Scene, change: (changes: Partial<Scene>) => unknown): void {
  addText(gui, "Name", scene.name, "Of the scene", (name) => change({ name }));
  addText(gui, "Starts at", scene.clock ?? "", "The time of day, such as 08:00", (text) =>
    change({ clock: text.trim() || undefined }),
  );
  const fields = [
    ["duration", "Duration", "The length of the run, the warm-up included"],
    ["warmup", "Warm-up", "Counting starts after this"],
    ["tick", "Tick", "The time of one step"],
  ] as const;
  for (const [key, label, help] of fields) {
    addParam(gui, label, { ...SECONDS, default: scene[key], help }, undefined, (value) => change({ [key]: value }));
  }
}
