import { Signal } from "@preact/signals-core";
import type GUI from "lil-gui";
import { CODE_PAGES } from "../../base/code-pages.js";
import { UNIT_NAMES, type Unit } from "../../base/units.js";
import { counted } from "../../base/words.js";
import { BRAINS } from "../../brains/list.js";
import { DATE_ORDERS, type DateOrder, type SurveyOptions } from "../../formats/survey/options.js";
import { type CountSurvey, withGatesOf } from "../../formats/survey/survey.js";
import { hasStreets } from "../../scene/land-use.js";
import { readScene } from "../../scene/scene-file.js";
import type { App } from "../app.js";
import { bundledScene, bundledSurvey, bundledWork } from "../bundled-scenes.js";
import type { SurveyOverlay, SurveySource } from "../engine/survey-api.js";
import { onChange } from "../signal.js";
import { button, chooseFiles, fill, h, hint } from "../ui/dom.js";
import { addParam, addText, bind, guiIn } from "../ui/gui.js";
import { reportCard } from "../ui/report-card.js";
import { addSurveyOverlay } from "./survey-overlay.js";
import type { WalkRecorder } from "./walk-recorder.js";

const PAGE = "Survey";
const NO_RIVAL = "none";

async function isSurvey(name: string, head: string, file: File): Promise<boolean> {
  if (/\.(csv|tsv|txt|xlsx?|dat)$/.test(name)) return !/^\s*(MULTI)?POLYGON|^\s*GEOMETRYCOLLECTION/i.test(head);
  if (/Polygon|"(feature_type|indoor|level|highway)"/.test(head)) return false;
  if (
    /streets|roads|railways|rivers|waterways|trees/.test(name) ||
    /"(osm_id|osmid|@id|other_tags|fclass|barrier|railway|(node|way)\/\d+)"/.test(head)
  )
    return false;
  // A map may start with its points.
  return /LineString/.test(head) || (/"(Multi)?Point"/.test(head) && !/Polygon"|LineString"/.test(await file.text()));
}

/** The page that lays a survey over the scene, compares the model with it, and fits the model to it. Counts on streets go to `forecast`. */
export function addSurvey(app: App, recorder: WalkRecorder, forecast: (counts: CountSurvey) => Promise<void>): void {
  const { session, tasks, attempt, tabs, player } = app;
  const source = new Signal<SurveySource | undefined>(undefined);
  const overlay = new Signal<SurveyOverlay | undefined>(undefined);
  const rival = new Signal(NO_RIVAL);
  const [about, result, reading, rivals] = [h("div", "stack"), h("div"), h("div"), h("div")];
  addSurveyOverlay(app, overlay);

  const compare = async (): Promise<void> => {
    const [scene, survey] = [session.scene.value, source.value];
    if (!survey) return;
    const brains =
      rival.value === NO_RIVAL ? [] : [...new Set([...scene.populations.map(({ brain }) => brain), rival.value])];
    const report = await tasks.run("Comparing", (api, onProgress) =>
      api.compare(scene, session.seed.value, survey, brains, onProgress),
    );
    if (survey === source.value) fill(result, reportCard(report));
  };
  const calibrate = async (): Promise<void> => {
    const [scene, survey] = [session.scene.value, source.value];
    if (!survey) return;
    const report = await tasks.run("Calibrating", (api, onProgress) =>
      api.calibrate(scene, session.seed.value, survey, onProgress),
    );
    const adopt = (): unknown =>
      attempt(() => session.edit({ populations: readScene(report.files["scene.json"]).populations }));
    if (survey === source.value) fill(result, reportCard(report, button("Use these parameters", adopt)));
  };
  /** The clock that a table gave the scene. It is not the user's, so the next table need not keep to it. */
  let lentClock: string | undefined;
  const ownClock = (): string | undefined => {
    const { clock } = session.scene.value;
    return clock === lentClock ? undefined : clock;
  };
  const read = async (survey = source.value): Promise<SurveyOverlay | undefined> => {
    const scene = { ...session.scene.value, clock: ownClock() };
    return (
      survey && tasks.run("Reading the survey", async (api): Promise<SurveyOverlay> => api.readSurvey(scene, survey))
    );
  };
  const adoptTrips = async (): Promise<void> => {
    const found = await read();
    if (!found || found.kind === "counts" || found.kind === "places") return;
    const { populations, duration, warmup, clock } = found.scene;
    const isLent = ownClock() === undefined;
    session.edit({ populations, duration, warmup, clock });
    lentClock = isLent ? clock : undefined;
    player.playing.value = true;
    const start = found.kind === "tracks" ? found.trips[0].start : 0;
    player.seek(Math.floor(start / found.scene.tick));
  };
  /** The file that was last asked for. If it could not be read, the options are about it, and the open survey stays. */
  const tried = new Signal<SurveySource | undefined>(undefined);
  const load = async (file: File, options: SurveyOptions = {}): Promise<void> => {
    tabs.current.value = PAGE;
    app.notices.clearFailure();
    // A new file starts afresh, so the controls must not go on showing what was said of the last.
    if (file !== tried.value?.file) resetQuietly(readingOptions);
    // One more count is enough to add to a forecast.
    const survey = { file, options: hasStreets(session.scene.value) ? { ...options, leastCounts: 1 } : options };
    tried.value = survey;
    readingOptions.title(`How to read ${file.name}`);
    const found = await read(survey).catch((thrown: Error) => {
      // The message names an option, so the options come into view.
      if (/ --\w/.test(thrown.message)) readingOptions.open();
      throw thrown;
    });
    if (tried.value !== survey) return;
    if (found?.kind === "places") {
      session.edit({ places: found.places });
      const replaced = found.replaced > 0 ? `, and ${found.replaced} replaced` : "";
      return app.notices.say(
        [`${file.name}: ${counted(found.added, "new place")}${replaced}.`, ...found.notes].join(" "),
      );
    }
    if (found?.kind === "counts" && hasStreets(session.scene.value)) return forecast(found);
    if (found?.kind === "counts") session.edit({ gates: withGatesOf(session.scene.value, found).gates });
    source.value = survey;
    overlay.value = found;
    fill(result);
    if (found?.kind === "trips") await adoptTrips();
    else if (session.scene.value.populations.length > 0) await compare();
  };
  const reread = (changes: SurveyOptions): unknown =>
    attempt(() => tried.value && load(tried.value.file, { ...tried.value.options, ...changes }));

  app.openers.unshift({ needsScene: true, accepts: isSurvey, open: (file) => load(file) });
  onChange(session.opened, () => {
    lentClock = undefined;
    tried.value = source.value = overlay.value = undefined;
    fill(result);
  });

  const example = (label: string, scene: string, name: string): HTMLElement =>
    button(label, () =>
      attempt(async () => {
        const file = await bundledSurvey(name);
        if (session.scene.value.name !== bundledScene(scene).name) session.open(bundledWork(scene));
        await load(file);
      }),
    );
  const walks = button("Use my walks", () => attempt(() => load(new File([recorder.csv()], "walks.csv"))), {
    title: "Record some in the Walk view",
  });
  recorder.walks.subscribe(({ length }) => {
    walks.disabled = length === 0;
  });
  const open = button("Open a survey…", () => chooseFiles("", ([file]) => attempt(() => load(file))), { icon: "open" });
  const introduction = h(
    "div",
    "stack",
    hint(
      "Drop observed paths, counts at gates, at points or in rooms, or a table of trips or places on the page: CSV, xlsx, PedPy text or GeoJSON.",
    ),
    hint("Or try a synthetic example:"),
    h(
      "div",
      "row",
      example("Plaza paths", "plaza", "plaza-tracks.csv"),
      example("Food hall counts", "food-hall", "food-hall-counts.csv"),
    ),
  );
  bind(guiIn(rivals), "Also try", rival, [NO_RIVAL, ...BRAINS.map(({ name }) => name)]);
  const actions = h(
    "div",
    "stack",
    rivals,
    h(
      "div",
      "row",
      button("Compare", () => attempt(compare)),
      button("Calibrate", () => attempt(calibrate)),
    ),
  );
  const readingOptions = addReadingOptions(reading, reread);
  tabs.add(PAGE, introduction, h("div", "row", open, walks), about, actions, result, reading);

  source.subscribe((survey) => {
    introduction.hidden = survey !== undefined;
  });
  tried.subscribe((survey) => {
    reading.hidden = survey === undefined;
  });
  overlay.subscribe((found) => {
    actions.hidden = !found || found.kind === "trips";
    if (!found || found.kind === "places") return fill(about);
    const size =
      found.kind === "tracks"
        ? counted(found.trips.length, "track")
        : found.kind === "counts"
          ? counted(found.observations.length, "count")
          : counted(found.count, "trip");
    const close = (): void => {
      tried.value = source.value = overlay.value = undefined;
      fill(result);
    };
    fill(
      about,
      h(
        "div",
        "heading",
        h("h2", {}, `${source.value?.file.name}: ${size}`),
        button("Close the survey", close, { icon: "close", bare: true }),
      ),
      ...found.notes.map((note) => h("p", "hint warning", note)),
      found.kind === "tracks" &&
        button("Send agents on the same trips", () => attempt(adoptTrips), {
          icon: "play",
          title: "Replaces the scene's people",
        }),
    );
  });
}

function addReadingOptions(container: HTMLElement, reread: (changes: SurveyOptions) => unknown): GUI {
  const gui = guiIn(container).addFolder("How to read the file").close();
  addText(gui, "Columns", "", "By name or number, as in id=Person, x=3", (text) => {
    const pairs = text
      .split(",")
      .flatMap((pair) => (pair.includes("=") ? [pair.split("=").map((part) => part.trim())] : []));
    reread({ columns: pairs.length > 0 ? Object.fromEntries(pairs) : undefined });
  });
  const orNothing = <T>(value: unknown): T | undefined => (value === "auto" || !value ? undefined : (value as T));
  const choice = (choices: readonly string[], help: string) => ({
    default: "auto",
    choices: ["auto", ...choices],
    help,
  });
  addParam(gui, "Units", choice(UNIT_NAMES, "Of the positions"), undefined, (value) =>
    reread({ units: orNothing<Unit>(value) }),
  );
  addParam(gui, "Decimal mark", choice([".", ","], "Where the numbers leave it open"), undefined, (value) =>
    reread({ decimal: orNothing<"." | ",">(value) }),
  );
  addParam(gui, "Dates", choice(DATE_ORDERS, "Where 01/02/2024 leaves it open"), undefined, (value) =>
    reread({ dates: orNothing<DateOrder>(value) }),
  );
  addParam(gui, "Encoding", choice(CODE_PAGES, "Of text that is not Unicode"), undefined, (value) =>
    reread({ encoding: orNothing<string>(value) }),
  );
  addParam(
    gui,
    "Frame rate",
    { default: 0, min: 0, max: 1000, help: "Frames per second; 0 is the file's own" },
    undefined,
    (value) => reread({ fps: orNothing<number>(value) }),
  );
  addText(gui, "Coordinates", "", "Their system, such as EPSG:27700, if not the scene's or degrees", (text) =>
    reread({ crs: orNothing<string>(text.trim()) }),
  );
  addText(gui, "Sheet", "", "Of a workbook", (text) => reread({ sheet: orNothing<string>(text) }));
  return gui;
}

function resetQuietly(gui: GUI): void {
  for (const controller of gui.controllers) controller.setValue(controller.initialValue);
}
