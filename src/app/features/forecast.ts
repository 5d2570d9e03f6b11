import { computed, Signal } from "@preact/signals-core";
import { hasStreets } from "../../scene/land-use.js";
import type { Scene } from "../../scene/schema.js";
import type { App } from "../app.js";
import { bundledScene, bundledSurvey } from "../bundled-scenes.js";
import type { SurveySource } from "../engine/survey-api.js";
import type { TaskApi } from "../engine/task-api.js";
import { onChange, watchAll } from "../signal.js";
import { BANDS } from "../theatre.js";
import { button, chooseFiles, download, fill, h, hint } from "../ui/dom.js";
import { reportCard } from "../ui/report-card.js";
import { gateCounts } from "./gate-counts.js";

const PAGE = "Forecast";
const EXAMPLE = "riverside";
const DOWNLOADS = { "Gates (CSV)": "gates.csv", "Flows (GeoJSON)": "flows.geojson", "Map (SVG)": "flows.svg" };
const LOOKS = { Flows: "flow", Doubt: "doubt" } as const;

type Result = Awaited<ReturnType<TaskApi["forecast"]>>;

/** The page that forecasts every street's footfall and fits it to counts. It returns the way to fit. */
export function addForecast(app: App): (counts: SurveySource) => Promise<void> {
  const { session, tasks, attempt, tabs, painter, main, notices } = app;
  /** By scene, so that undoing or changing options brings a forecast back. */
  const results = new WeakMap<Scene, Result>();
  const made = new Signal(0);
  const result = computed(() => (made.value > 0 ? results.get(session.scene.value) : undefined));
  const look = new Signal<"flow" | "doubt">("flow");
  const counts = gateCounts(
    app,
    computed(() => result.value?.gates ?? []),
  );

  const make = async (source?: SurveySource): Promise<void> => {
    const scene = session.scene.value;
    const found = await tasks.run(source ? "Fitting to the counts" : "Forecasting", (api, onProgress) =>
      api.forecast(scene, session.seed.value, source, onProgress),
    );
    if (found.fitted && scene !== session.scene.value)
      return notices.say("The scene changed while it was fitted. Fit it again.");
    if (found.fitted) {
      // The other options take new people only from an edit that leaves the layout alone.
      session.edit(found.fitted.places);
      session.edit(found.fitted.people);
      counts.forget();
      shows.scrollIntoView({ block: "nearest" });
      notices.say("The people are now those that fit the counts. Undo (Ctrl+Z) brings the earlier ones back.");
    }
    results.set(found.fitted ? session.scene.value : scene, found);
    made.value++;
    if (/^(Forecast|Open|Edit|People)$/.test(tabs.current.value)) painter.value = BANDS;
  };
  const fit = (source: SurveySource): Promise<void> => {
    tabs.current.value = PAGE;
    notices.clearFailure();
    return make(source);
  };

  const start = button("Forecast", () => attempt(make), { primary: true });
  const refit = button("Fit to these counts", () => attempt(() => fit({ file: counts.file(), options: {} })), {
    primary: true,
  });
  const open = button("Open counts…", () => chooseFiles("", ([file]) => attempt(() => fit({ file, options: {} }))), {
    icon: "open",
  });
  const example = button("Use synthetic counts", () =>
    attempt(async () => fit({ file: await bundledSurvey(`${EXAMPLE}-counts.csv`), options: {} })),
  );
  const choices = [["Off", undefined] as const, ...Object.entries(LOOKS)].map(([name, own]) => {
    const element = button(name, () => {
      look.value = own ?? look.value;
      painter.value = own ? BANDS : "";
    });
    watchAll([painter, look, result], () => {
      element.hidden = own === "doubt" && !result.value?.looks.doubt;
      element.ariaPressed = String(own === (painter.value === BANDS ? look.value : undefined));
    });
    return element;
  });
  const shows = h("div", { className: "segments wide", role: "group", ariaLabel: "Bands show" }, ...choices);
  const card = h("div", "stack");
  tabs.add(
    PAGE,
    hint("People on every street, from the stations, shops and other places. With counts, it gives people an hour."),
    h("div", "row", start, open, example),
    shows,
    card,
    h("h2", {}, "Counts"),
    hint("Type people an hour, or drop a table of gates or of points. Fit the layout in which they were counted."),
    counts.element,
    refit,
  );

  result.subscribe((found) => {
    start.hidden = !!found;
    shows.hidden = !found;
    if (!found) return fill(card);
    if (!found.looks.doubt) look.value = "flow";
    const saves = Object.entries(DOWNLOADS).map(([label, name]) =>
      button(label, () => download(name, found.report.files[name]), { icon: "download" }),
    );
    fill(card, reportCard(found.report, ...saves), ...found.notes.map((note) => h("p", "hint warning", note)));
  });
  counts.typed.subscribe(({ size }) => {
    refit.hidden = size === 0;
  });
  const exampleName = bundledScene(EXAMPLE).name;
  session.scene.subscribe(({ name, footfall }) => {
    example.hidden = name !== exampleName || !!footfall;
  });
  watchAll([painter, look, result], () => {
    if (painter.value === BANDS) main.bands.value = result.value?.looks[look.value];
  });
  onChange(tabs.current, (page) => {
    if (page === PAGE && result.value) painter.value = BANDS;
  });
  // A district is first seen with its flows. What stops that is told when they are asked for.
  session.opened.subscribe(() => {
    if (painter.value === BANDS) painter.value = "";
    if (hasStreets(session.scene.value)) queueMicrotask(() => make().catch(() => {}));
  });
  return fit;
}
