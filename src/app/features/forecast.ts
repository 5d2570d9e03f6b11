import { computed, Signal } from "@preact/signals-core";
import { type CountSurvey, withCountsOf } from "../../formats/survey/survey.js";
import { hasNewCounts, isAsFitted } from "../../scene/fitted.js";
import { hasStreets } from "../../scene/land-use.js";
import type { Scene } from "../../scene/schema.js";
import type { App } from "../app.js";
import { bundledScene, bundledSurvey } from "../bundled-scenes.js";
import { onChange, watchAll } from "../signal.js";
import { BANDS } from "../theatre.js";
import { button, chooseFiles, download, fill, h, hint } from "../ui/dom.js";
import { reportCard } from "../ui/report-card.js";
import { countedIn } from "./counted-layout.js";
import { gateCounts } from "./gate-counts.js";

const PAGE = "Forecast";
const EXAMPLE = "riverside";
const DOWNLOADS = {
  "Gates (CSV)": "gates.csv",
  "Streets (CSV)": "streets.csv",
  "Flows (GeoJSON)": "flows.geojson",
  "Map (SVG)": "flows.svg",
};
const LOOKS = { Flows: "flow", Doubt: "doubt" } as const;
/** Milliseconds after an edit before the flows are made again. */
const SETTLING = 1200;

/** The page that forecasts every street's footfall and fits it to counts. It returns the way to add counts. */
export function addForecast(app: App): (counts: CountSurvey) => Promise<void> {
  const { session, tasks, forecasts, attempt, tabs, painter, notices, beside, bandsOf } = app;
  const result = computed(() => (forecasts.made.value > 0 ? forecasts.of(session.scene.value) : undefined));
  const look = new Signal<"flow" | "doubt">("flow");
  const counted = countedIn(app);

  const fit = async (): Promise<void> => {
    const { name, scene } = counted.choice();
    if (!(await forecasts.fit(scene))) return notices.say("The scene changed while it was fitted. Fit it again.");
    painter.value = BANDS;
    notices.say(
      `The people are now those that fit the counts${name ? ` in ${name}` : ""}. Undo (Ctrl+Z) brings the earlier ones back.`,
    );
    await forecasts.make([session.scene.value]);
    shows.scrollIntoView({ block: "nearest" });
  };
  /** They join the counts that are there. */
  const addCounts = async (survey: CountSurvey): Promise<void> => {
    tabs.current.value = PAGE;
    notices.clearFailure();
    session.edit({ gates: withCountsOf(session.scene.value, survey).gates });
    if (survey.notes.length > 0) notices.say(survey.notes.join(" "));
    await fit();
  };
  const read = async (file: File): Promise<void> =>
    addCounts(
      await tasks.run("Reading the counts", (api) => api.readCounts(session.scene.value, { file, options: {} })),
    );
  const make = async (): Promise<void> => {
    await forecasts.make([session.scene.value]);
    painter.value = BANDS;
  };

  const start = button("Forecast", () => attempt(make), { primary: true });
  const refit = button("Fit to these counts", () => attempt(fit), { primary: true });
  const open = button("Open counts…", () => chooseFiles("", ([file]) => attempt(() => read(file))), { icon: "open" });
  const example = button("Use synthetic counts", () =>
    attempt(async () => read(await bundledSurvey(`${EXAMPLE}-counts.csv`))),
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
    hint("Type people an hour, or drop a table of gates or of points."),
    gateCounts(app, result),
    counted.element,
    refit,
  );

  result.subscribe((found) => {
    start.hidden = !!found;
    shows.hidden = !found;
    if (!found) return fill(card);
    if (!found.looks.doubt) look.value = "flow";
    const { files } = found.report;
    const saves = Object.entries(DOWNLOADS).map(
      ([label, name]) => name in files && button(label, () => download(name, files[name]), { icon: "download" }),
    );
    fill(card, reportCard(found.report, ...saves), ...found.notes.map((note) => h("p", "hint warning", note)));
  });
  const exampleName = bundledScene(EXAMPLE).name;
  watchAll([session.scene, tabs.current], () => {
    const scene = session.scene.value;
    if (tabs.current.value !== PAGE) return;
    example.hidden = scene.name !== exampleName || !!scene.footfall;
    const hasCounts = scene.gates.some(({ count }) => count !== undefined);
    refit.hidden = !hasCounts || (!hasNewCounts(scene) && isAsFitted(scene, "layout"));
  });
  watchAll([look, forecasts.made], () => {
    bandsOf.value = (scene) => {
      const found = forecasts.made.peek() > 0 ? forecasts.of(scene) : undefined;
      return found && { ...(found.looks[look.value] ?? found.looks.flow), atGates: found.gates };
    };
  });
  onChange(tabs.current, (page) => {
    if (page === PAGE && (result.value || hasStreets(session.scene.value))) painter.value = BANDS;
  });

  // A district is first seen with its flows, and they follow its edits. What stops that is told when they are asked for.
  let timer: ReturnType<typeof setTimeout> | undefined;
  const follow = (after: number): void => {
    clearTimeout(timer);
    const wanted = (): Scene[] => (painter.value === BANDS ? app.panes.map(({ scene }) => scene.value) : []);
    timer = setTimeout(() => forecasts.make(wanted()).catch(() => {}), after);
  };
  watchAll([session.scene, session.seed], () => follow(SETTLING));
  watchAll([painter, beside], () => follow(0));
  session.opened.subscribe(() =>
    queueMicrotask(() => {
      if (hasStreets(session.scene.value)) painter.value = BANDS;
      else if (painter.value === BANDS) painter.value = "";
      follow(0);
    }),
  );
  return addCounts;
}
