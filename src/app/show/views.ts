import type { SavedView } from "../../scene/project.js";
import { watchAll } from "../signal.js";
import { HEAT, type Theatre } from "../theatre.js";
import { button, h } from "../ui/dom.js";
import type { View } from "../view/cameras.js";

const isTouch = (): boolean => matchMedia("(pointer: coarse)").matches;

export const VIEWS: Record<View, { label: string; help: string; byTouch: string }> = {
  orbit: {
    label: "Orbit",
    help: "Drag to turn · right-drag to move · scroll to zoom",
    byTouch: "Drag to turn · pinch to zoom",
  },
  plan: { label: "Plan", help: "Drag to move · scroll to zoom", byTouch: "Drag to move · pinch to zoom" },
  walk: {
    label: "Walk",
    help: "W A S D or arrows to walk · drag to look, or double-click to hold the mouse · Shift to run",
    byTouch: "Push the pad to walk · drag to look",
  },
  agent: { label: "Agent's eyes", help: "N for the next agent · Esc to leave", byTouch: "" },
};

/** The keys of some views and of the camera, and the line of help. */
export function addViewKeys({ cameras, shortcuts, keys, session, toolHelp }: Theatre, views: readonly View[]): void {
  for (const [i, view] of views.entries())
    shortcuts.add(String(i + 1), `${VIEWS[view].label} view`, () => {
      cameras.view.value = view;
    });
  watchAll([cameras.view, toolHelp], () => {
    const view = cameras.view.value;
    const picking = views.includes("agent") && !cameras.isFirstPerson ? " · click a person" : "";
    keys.textContent = toolHelp.value ?? (isTouch() ? VIEWS[view].byTouch : VIEWS[view].help + picking);
    keys.classList.toggle("tool", !!toolHelp.value);
  });
  shortcuts.add("Arrows", "Move the view, when it has the focus; with Shift, turn it");
  shortcuts.add("+", "Zoom in", () => cameras.zoom(1.25));
  shortcuts.add("=", "", () => cameras.zoom(1.25));
  shortcuts.add("-", "Zoom out", () => cameras.zoom(0.8));
  shortcuts.add("F", "Frame the whole scene", () => cameras.fit(session.plan.value.bounds));
  shortcuts.add("?", "Show these keys", shortcuts.showHelp);
}

export function viewButtons({ cameras }: Theatre, views: readonly View[]): HTMLElement {
  const buttons = views.map((view, i) => {
    const pick = (): void => {
      cameras.view.value = view;
    };
    const element = button(VIEWS[view].label, pick, { title: `Key ${i + 1}` });
    element.classList.toggle("roomy", view === "agent");
    cameras.view.subscribe((current) => {
      element.ariaPressed = String(current === view);
    });
    return element;
  });
  return h("div", { className: "segments", role: "group", ariaLabel: "View" }, ...buttons);
}

export function presentView({ cameras, session, storeys, painter, heatKind }: Theatre, name: string): SavedView {
  const { view, ...pose } = cameras.pose(session.plan.value);
  const heat = painter.value === HEAT ? heatKind.value : undefined;
  return { name, view: view === "agent" ? "walk" : view, ...pose, storeys: storeys.value, heat };
}

export function goToView({ cameras, session, storeys, painter, heatKind }: Theatre, saved: SavedView): void {
  storeys.value = saved.storeys;
  heatKind.value = saved.heat ?? heatKind.value;
  if (saved.heat || painter.value === HEAT) painter.value = saved.heat ? HEAT : "";
  cameras.setPose(saved, session.plan.value);
  cameras.placed.value = saved;
}
