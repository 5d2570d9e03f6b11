import { projectOf } from "../../scene/project.js";
import type { App } from "../app.js";
import { BUNDLED, bundledWork } from "../bundled-scenes.js";
import { blankScene } from "../editor/blank-scene.js";
import { button, field, h, hint, input } from "../ui/dom.js";
import { icon } from "../ui/icons.js";

/** The examples that the first page offers, with what each shows. The list of scenes has the rest. */
const EXAMPLES = {
  plaza: "People cross a square between café tables",
  "lunch-square": "They stop to eat and sit",
  station: "A rush hour, with queues and escalators",
  riverside: "A district, with a forecast for every street",
  gallery: "Visitors explore by sight",
};

/** The first page: bring a plan, or take an example. */
export function addStart({ session, tabs, attempt }: App, choose: () => void): void {
  const drop = h(
    "button",
    { type: "button", className: "drop", onclick: choose },
    icon("open"),
    h("b", {}, "Drop your plan here, or choose a file"),
    hint("DWG, DXF, PDF, IFC, GLB, OpenStreetMap, GIS layers, or a picture to trace. It stays on your computer."),
  );
  const examples = Object.entries(EXAMPLES).map(([name, shows]) => {
    const open = (): unknown => attempt(() => session.open(bundledWork(name)));
    const element = h(
      "button",
      { type: "button", className: "example", onclick: open },
      h("b", {}, BUNDLED.get(name)?.title),
      hint(shows),
    );
    session.opened.subscribe(({ bundled }) => {
      element.ariaCurrent = String(bundled === name);
    });
    return element;
  });
  const blank = (): unknown =>
    attempt(() => {
      session.open({ work: projectOf(blankScene(30, 20)) });
      tabs.current.value = "Edit";
    });
  const name = input({}, ({ value }) => attempt(() => session.edit({ name: value.trim() || "Untitled" })));
  const description = hint();
  session.scene.subscribe((scene) => {
    name.value = scene.name;
    description.textContent = scene.description ?? "";
  });
  tabs.add(
    "Open",
    h("h2", "lead", "See where people will walk"),
    drop,
    h("h2", {}, "Or try an example"),
    h("div", "examples", ...examples),
    h("div", "row", button("Draw on an empty floor", blank, { icon: "plus" })),
    h("h2", {}, "Open now"),
    field("Project name", name),
    description,
  );
}
