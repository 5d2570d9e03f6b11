import type GUI from "lil-gui";
import { isPlace } from "../../scene/day.js";
import type { Band, GivenStop } from "../../scene/day-schema.js";
import type { Place, Population, Scene } from "../../scene/schema.js";
import { addMoments, addSpan } from "../ui/day-fields.js";
import { addAction, addFolder, addParam } from "../ui/gui.js";
import { placeName, stopPlaces } from "./places.js";

/** Changes a population. What is given as a function may throw. */
export type SetPopulation = (changes: Partial<Population> | (() => Partial<Population>)) => unknown;
type FullStop = Exclude<GivenStop, Place>;
type Option = NonNullable<FullStop["oneOf"]>[number];

const NONE = "–";
/** A longer timetable is edited in its file. */
const MOST_BANDS = 40;
const every = { default: 0, min: 0, max: 1e7, unit: "s", help: "Repeats after this long, as trains do; 0 is never" };

export function addTimetable(
  gui: GUI,
  scene: Scene,
  { timetable = [], rate, perHour, trips }: Population,
  set: SetPopulation,
): void {
  for (const [i, band] of timetable.slice(0, MOST_BANDS).entries()) {
    const folder = addFolder(gui, `Band ${i + 1}`, timetable.length <= 3);
    const change = (read: () => Partial<Band>): unknown =>
      set(() => ({ timetable: timetable.with(i, { ...band, ...read() }) }));
    const { start, end = start } = band;
    addMoments(folder, "Start", "When they begin to set out", scene, [start], (read) =>
      change(() => {
        const [moved = start] = read();
        return { start: moved, end: moved + end - start };
      }),
    );
    addMoments(folder, "End", "When the last has", scene, [end], (read) => change(() => ({ end: read()[0] })));
    addParam(
      folder,
      "People",
      { default: 0, min: 0, max: 1e6, integer: true, help: "Exactly so many" },
      band.count,
      (value) => change(() => ({ count: Number(value) })),
    );
    addParam(folder, "Every", every, band.every, (value) => change(() => ({ every: Number(value) || undefined })));
    const rest = timetable.toSpliced(i, 1);
    addAction(folder, "Remove this band", () =>
      set(
        rest.length > 0
          ? { timetable: rest }
          : { timetable: (rate ?? perHour ?? trips) === undefined ? [] : undefined },
      ),
    );
  }
  const start = Math.min(timetable.at(-1)?.end ?? 0, Math.max(0, scene.duration - 60));
  if (timetable.length < MOST_BANDS)
    addAction(gui, "Add a timetable band", () =>
      set({ timetable: [...timetable, { start, end: start + 60, count: 20 }] }),
    );
}

export function addStops(gui: GUI, scene: Scene, { via = [] }: Population, set: SetPopulation): void {
  const known = stopPlaces(scene);
  for (const [i, given] of via.entries()) {
    const stop: FullStop = isPlace(given) ? { at: given } : given;
    const options = stop.oneOf ?? [stop.at as Place];
    const folder = addFolder(
      gui,
      `Stop ${i + 1}: ${options.map((each) => placeName(placeOf(each))).join(" or ")}`,
      false,
      `Stop ${i + 1}`,
    );
    addStop(folder, scene, stop, options, known, (read) => set(() => ({ via: via.with(i, { ...stop, ...read() }) })));
    if (i > 0) addAction(folder, "Make it earlier", () => set({ via: via.toSpliced(i - 1, 2, given, via[i - 1]) }));
    addAction(folder, "Remove this stop", () => set({ via: via.toSpliced(i, 1) }));
  }
}

const placeOf = (option: Option): Place => (isPlace(option) ? option : option.at);

function addStop(
  gui: GUI,
  scene: Scene,
  stop: FullStop,
  options: Option[],
  known: string[],
  change: (read: () => Partial<FullStop>) => unknown,
): void {
  const set = (changes: Partial<FullStop>): unknown => change(() => changes);
  const isService = (option: Option): boolean => scene.services.some(({ id }) => id === placeOf(option));
  const setOptions = (next: Option[]): unknown =>
    set({
      ...(next.length === 1 && isPlace(next[0]) ? { at: next[0], oneOf: undefined } : { at: undefined, oneOf: next }),
      ...(!next.every(isService) && { by: undefined }),
      ...(next.some(isService) && !options.some(isService) && { stay: undefined, until: undefined, every: undefined }),
    });
  for (const [k, option] of [...options, undefined].entries()) {
    const now =
      option === undefined
        ? NONE
        : Array.isArray(placeOf(option))
          ? placeName(placeOf(option))
          : String(placeOf(option));
    const choices = [...new Set([...(k > 0 ? [NONE] : []), ...known, now])];
    addParam(
      gui,
      k === 0 ? "At" : "Or at",
      { default: NONE, choices, help: "A service, zone, attractor or entrance" },
      now,
      (value) => {
        const at = String(value);
        if (at !== now)
          setOptions(
            options.toSpliced(k, 1, ...(at === NONE ? [] : [option && !isPlace(option) ? { ...option, at } : at])),
          );
      },
    );
    if (option === undefined || options.length === 1 || stop.by === "queue") continue;
    const full = isPlace(option) ? { at: option } : option;
    addParam(
      gui,
      "Weight",
      { default: 1, min: 0, max: 1e6, help: "Its share of those who stop" },
      full.weight,
      (value) => setOptions(options.with(k, { ...full, weight: Number(value) })),
    );
  }
  if (options.length > 1 && options.every(isService))
    addParam(
      gui,
      "Shortest queue",
      { default: false, help: "People take the shortest line that they see" },
      stop.by === "queue",
      (value) => set({ by: value ? "queue" : undefined }),
    );
  addParam(
    gui,
    "Chance",
    { default: 1, min: 0, max: 1, help: "The share of people who make this stop" },
    stop.chance,
    (value) => set({ chance: Number(value) }),
  );
  if (options.some(isService)) return;
  addSpan(gui, "Stay", "0 only passes by", stop.stay ?? 0, (stay) => set({ stay: stay || undefined }));
  addMoments(gui, "Until", "They stay until the next of these", scene, [stop.until ?? []].flat(), (read) =>
    change(() => (read().length > 0 ? { until: read() } : { until: undefined, every: undefined })),
  );
  if (stop.until !== undefined)
    addParam(gui, "Every", every, stop.every, (value) => set({ every: Number(value) || undefined }));
}
