import { LIMITS } from "../../base/limits.js";
import { InputError } from "../../base/problems.js";
import { clamp } from "../../geometry/plane.js";
import { hasStreets } from "../../scene/land-use.js";
import { freeName, type SavedView } from "../../scene/project.js";
import type { App } from "../app.js";
import { saveProject, stemOf } from "../features/downloads.js";
import type { WalkRecorder } from "../features/walk-recorder.js";
import { linkTo } from "../link.js";
import { projectIn } from "../session.js";
import { presenterBar } from "../show/presenting.js";
import { goToView, presentView } from "../show/views.js";
import { onChange } from "../signal.js";
import { button, type Child, download, field, fill, h, hint, input, select, showDialog } from "../ui/dom.js";
import { keepingFocus } from "../ui/parts.js";
import { showReport } from "../ui/report-card.js";
import { PAPERS, type Paper, pictureOf, viewsOfOptions } from "./picture.js";

const LONGEST_VIDEO = 300;

const part = (title: string, ...content: Child[]): HTMLElement =>
  h("section", { className: "stack ruled", ariaLabel: title }, h("h2", {}, title), ...content);

/** A button that cannot be pressed again until its work is done. */
function action(
  { attempt }: App,
  label: string,
  work: () => unknown,
  style: Parameters<typeof button>[2] = { icon: "download" },
): HTMLElement {
  const run = async (): Promise<void> => {
    if (element.ariaDisabled === "true") return;
    element.ariaDisabled = "true";
    await attempt(work);
    element.ariaDisabled = "false";
  };
  const element: HTMLElement = button(label, run, style);
  return element;
}

/** The page of things to show and send. Returns the bar that presenting has in place of the app's. */
export function addShare(app: App, recorder: WalkRecorder): HTMLElement {
  const { session, tasks, presenting, shortcuts, stage } = app;
  const present = (on: boolean) => (): void => {
    presenting.value = on;
    app.notices.clearFailure();
    (on ? stage.canvas : start).focus();
  };
  const start = button("Present", present(true), {
    icon: "play",
    primary: true,
    title: "Hide the panel and the warnings (P)",
  });
  shortcuts.add("P", "Present, or stop presenting", () => present(!presenting.value)());
  shortcuts.add("Esc", "", () => presenting.value && present(false)());

  const page = async (): Promise<void> =>
    download(
      `${stemOf(app, false)}.html`,
      await tasks.run("Making the page", (api, onProgress) =>
        api.exportPage(projectIn(app.session.work.value), onProgress),
      ),
    );
  const report = async (): Promise<void> => {
    const { options, original } = app.session.work.value;
    await app.forecasts.make(options.flatMap(({ scene }) => (hasStreets(scene) ? scene : [])));
    const [project, pictures] = [projectIn(app.session.work.value), await viewsOfOptions(app)];
    const html = await tasks.run("Writing the report", (api, onProgress) =>
      api.clientReport(project, pictures, original, onProgress),
    );
    showReport("Report for the client", html, `${stemOf(app, false)}-report.html`);
  };
  const layers = (format: "dxf" | "svg") => async (): Promise<void> => {
    const { ranges, seed, options } = session.work.value;
    const choices = {
      format,
      heat: app.heatKind.value,
      top: ranges[app.heatKind.value],
      interval: app.interval.value,
      option: options.length > 1 ? session.optionName : undefined,
    };
    const text = await tasks.run("Drawing the layers", (api, onProgress) =>
      api.exportLayers(session.scene.value, seed, choices, onProgress),
    );
    download(`${stemOf(app)}-results.${format}`, text);
  };

  const doubts = h("p", "hint warning");
  app.problems.subscribe((found) => {
    doubts.hidden = found.length === 0;
    doubts.textContent =
      "Read the warnings over the view first. They may bear on the results, and what you share leaves them out.";
  });

  app.tabs.add(
    "Share",
    doubts,
    savedViews(app, start),
    part(
      "For the client",
      hint(
        "The report says what each option changes, with pictures from where you orbit now. The page plays every option in any browser, with no network.",
      ),
      h("div", "row", action(app, "Report…", report, { icon: "eye" }), action(app, "Page that plays", page)),
    ),
    picturesAndVideos(app, recorder),
    part(
      "For the drawing",
      hint("The heat map, traces and counts as layers. The DXF has your drawing's coordinates and units."),
      h("div", "row", action(app, "Layers (DXF)", layers("dxf")), action(app, "Layers (SVG)", layers("svg"))),
    ),
    part(
      "For a colleague",
      hint("Both hold all the options and views, to go on working with. A link has room only for a small scene."),
      h(
        "div",
        "row",
        action(app, "Project file", () => saveProject(app)),
        action(app, "Link…", () => showLink(app), { icon: "link" }),
      ),
    ),
  );
  return presenterBar(app, button("Stop presenting", present(false), { icon: "close", bare: true }));
}

function savedViews(app: App, present: HTMLElement): HTMLElement {
  const { session, attempt } = app;
  const list = h("div", "stack");
  const now = (): readonly SavedView[] => session.work.value.views;
  const save = (): void => {
    if (now().length >= LIMITS.views) throw new InputError(`${LIMITS.views} views is the limit. Delete one first.`);
    session.change({ views: [...now(), presentView(app, freeName(`View ${now().length + 1}`, now()))] });
  };
  const row = ({ name }: SavedView, i: number): HTMLElement =>
    h(
      "div",
      "heading",
      button(`Go to ${name}`, () => goToView(app, now()[i]), { icon: "eye", bare: true }),
      input({ value: name, ariaLabel: "Name of the view" }, ({ value }) =>
        session.change({ views: now().with(i, { ...now()[i], name: value.trim() || name }) }),
      ),
      button(`Delete ${name}`, () => session.change({ views: now().toSpliced(i, 1) }), { icon: "close", bare: true }),
    );
  let shown: readonly SavedView[] | undefined;
  session.work.subscribe(({ views }) => {
    if (views !== shown) keepingFocus(list, () => fill(list, ...views.map(row)));
    shown = views;
  });
  return part(
    "In the meeting",
    hint("A saved view keeps the camera, the storey and the heat map."),
    list,
    h(
      "div",
      "row",
      button("Save this view", () => attempt(save), { icon: "plus" }),
      present,
    ),
  );
}

function picturesAndVideos(app: App, recorder: WalkRecorder): HTMLElement {
  const { session } = app;
  const title = h("input", { className: "field" });
  session.scene.subscribe(({ name }) => {
    title.placeholder = name;
  });
  onChange(session.opened, () => {
    title.value = "";
  });
  const rooms = h("input", { type: "checkbox" });
  rooms.onchange = () => {
    app.layers.zones.value = rooms.checked;
  };
  app.layers.zones.subscribe((on) => {
    rooms.checked = on;
  });
  const titleOf = (): string => title.value.trim() || title.placeholder;
  const paper = select(
    "Size",
    Object.keys(PAPERS).map((name) => [name, name] as const),
    "",
    () => {},
  );
  const picture = async (): Promise<void> =>
    download(`${stemOf(app)}.png`, await pictureOf(app, paper.value as Paper, titleOf()));

  const cameras = [
    ["still", "This view"],
    ["circling", "Circling"],
    ["walk", "My last walk"],
  ] as const;
  const seconds = h("input", { className: "field", type: "number", min: "1", max: String(LONGEST_VIDEO), value: "15" });
  const camera = select("Camera", cameras, "still", (value) => {
    seconds.disabled = value === "walk";
  });
  const video = async (): Promise<void> => {
    const walk = recorder.walks.value.at(-1);
    if (camera.value === "walk" && !walk)
      throw new InputError("There is no walk to film yet. In the Walk view, press Record my walk.");
    const filming = {
      title: titleOf(),
      seconds: clamp(seconds.valueAsNumber || 1, 1, LONGEST_VIDEO),
      camera: walk && camera.value === "walk" ? walk : (camera.value as "still" | "circling"),
    };
    const { video: film, extension } = await (await import("./video.js")).videoOf(app, filming);
    download(stemOf(app) + extension, film);
  };
  return part(
    "Picture and video",
    hint("Of what is on the screen, with a legend, a scale and north, and without warnings."),
    field("Title", title),
    h("label", "row", rooms, "Show the rooms and their names"),
    field("Size", paper),
    h("div", "row", action(app, "Picture (PNG)", picture)),
    field("Camera", camera),
    field("Seconds", seconds),
    h("div", "row", action(app, "Video", video)),
  );
}

async function showLink(app: App): Promise<void> {
  const address = location.origin + location.pathname + (await linkTo(projectIn(app.session.work.value)));
  const text = h("textarea", { className: "field link", value: address, readOnly: true, ariaLabel: "The link" });
  const said = h("span", { role: "status" });
  const copy = async (): Promise<void> => {
    text.select();
    said.textContent =
      (await navigator.clipboard?.writeText(address).then(
        () => "Copied.",
        () => "",
      )) || "Press Ctrl+C to copy it.";
  };
  const isLocal = /^(localhost|127\.)/.test(location.hostname);
  showDialog(
    "Link to this work",
    hint("The work is inside the link itself. Nothing is sent to a server."),
    text,
    isLocal &&
      h(
        "p",
        "hint warning",
        "The app is running on your computer, so the link opens only where Vistawalk is running too. For a client, send the page.",
      ),
    h("div", "row", button("Copy", copy, { primary: true }), said),
  );
}
