import logo from "../../../assets/icon.svg";
import type { App } from "../app.js";
import { watchAll } from "../signal.js";
import { button, h } from "../ui/dom.js";
import type { View } from "../view/cameras.js";

const VIEWS: [View, string, string][] = [
  ["orbit", "Orbit", "Drag to turn · right-drag to move · scroll to zoom · click a person"],
  ["plan", "Plan", "Drag to move · scroll to zoom · click a person"],
  ["walk", "Walk", "W A S D or arrows to walk · drag to look, or double-click to hold the mouse · Shift to run"],
  ["agent", "Agent's eyes", "N for the next agent · Esc to leave"],
];

/** The bar over the view: scenes, views, and the buttons of other features. */
export function topBar(
  app: App,
  scenes: HTMLElement,
  open: HTMLElement,
  storeys: HTMLElement,
  downloads: HTMLElement[],
): HTMLElement {
  const { shortcuts } = app;
  const views = viewButtons(app);
  shortcuts.add("?", "Show these keys", shortcuts.showHelp);
  return h(
    "header",
    "top",
    h("h1", {}, h("img", { src: logo, alt: "", width: 26, height: 26 }), h("span", {}, "Vistawalk")),
    scenes,
    open,
    h("span", "spring"),
    views,
    storeys,
    h("span", "spring"),
    ...downloads,
    button("Keys", shortcuts.showHelp, { icon: "help", bare: true }),
  );
}

function viewButtons({ cameras, shortcuts, keys, session, toolHelp }: App): HTMLElement {
  const buttons = VIEWS.map(([view, label, help], i) => {
    const pick = (): void => {
      cameras.view.value = view;
    };
    const element = button(label, pick, { title: `Key ${i + 1}` });
    shortcuts.add(String(i + 1), `${label} view`, pick);
    watchAll([cameras.view, toolHelp], () => {
      const current = cameras.view.value;
      element.ariaPressed = String(current === view);
      if (current === view) keys.textContent = toolHelp.value ?? help;
    });
    return element;
  });
  shortcuts.add("Arrows", "Move the view, when it has the focus; with Shift, turn it");
  shortcuts.add("+", "Zoom in", () => cameras.zoom(1.25));
  shortcuts.add("=", "", () => cameras.zoom(1.25));
  shortcuts.add("-", "Zoom out", () => cameras.zoom(0.8));
  shortcuts.add("F", "Frame the whole scene", () => cameras.fit(session.plan.value.bounds));
  return h("div", { className: "segments", role: "group", ariaLabel: "View" }, ...buttons);
}
