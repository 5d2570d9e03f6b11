import logo from "../../../assets/icon.svg";
import type { App } from "../app.js";
import { optionPicker } from "../show/side-by-side.js";
import { storeyPicker } from "../show/storeys.js";
import { addViewKeys, viewButtons } from "../show/views.js";
import { button, h } from "../ui/dom.js";

const VIEWS = ["orbit", "plan", "walk", "agent"] as const;

/** The bar over the view: scenes, options, views, and the buttons of other features. */
export function topBar(
  app: App,
  [scenes, saved]: HTMLElement[],
  choose: () => void,
  downloads: HTMLElement[],
): HTMLElement {
  addViewKeys(app, VIEWS);
  const open = button("Open…", choose, { icon: "open", title: "Open a file, or drop one on the page" });
  const keys = button("Keys", app.shortcuts.showHelp, { icon: "help", bare: true });
  open.classList.add("optional", "roomy");
  keys.classList.add("roomy");
  return h(
    "header",
    "top",
    h("h1", {}, h("img", { src: logo, alt: "", width: 26, height: 26 }), h("span", {}, "Vistawalk")),
    scenes,
    optionPicker(app),
    open,
    saved,
    h("span", "spring"),
    viewButtons(app, VIEWS),
    storeyPicker(app),
    h("span", "spring"),
    ...downloads,
    keys,
  );
}
