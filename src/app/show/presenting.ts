import { HEAT_KINDS, type HeatKind } from "../../scene/project.js";
import { watchAll } from "../signal.js";
import { HEAT, type Theatre } from "../theatre.js";
import { button, type Child, fill, h, select } from "../ui/dom.js";
import { optionPicker, sideBySideButton } from "./side-by-side.js";
import { storeyPicker } from "./storeys.js";
import { goToView, viewButtons } from "./views.js";

/** The one bar that a client sees: the name, the options, the saved views and the heat maps. */
export function presenterBar(theatre: Theatre, ...extras: Child[]): HTMLElement {
  const { session, painter, heatKind, presenting, shortcuts, main } = theatre;
  const [title, views] = [h("h1"), h("div", { className: "row saved-views", role: "group", ariaLabel: "Saved views" })];
  let shown = -1;
  const show = (index: number): void => {
    shown = index;
    goToView(theatre, session.work.value.views[index]);
  };
  session.work.subscribe(({ views: saved }) => {
    title.textContent = session.scene.value.name;
    views.hidden = saved.length === 0;
    fill(views, ...saved.map(({ name }, i) => button(name, () => show(i), { icon: "eye" })));
  });
  shortcuts.add("V", "Go to the next saved view", () => {
    const { length } = session.work.value.views;
    return length > 0 && show((shown + 1) % length);
  });

  const kinds = HEAT_KINDS.map((kind) => [kind, `Heat: ${kind}`] as const);
  const heat = select("Heat map", [["", "No heat map"], ...kinds], "", (kind) => {
    if (kind) heatKind.value = kind as HeatKind;
    painter.value = kind && HEAT;
  });
  watchAll([painter, heatKind], () => {
    heat.value = painter.value === HEAT ? heatKind.value : "";
  });
  presenting.subscribe((on) => {
    document.body.classList.toggle("presenting", on);
    main.legend.showAids(!on);
    main.stage.redraw();
  });
  return h(
    "header",
    "top presenter",
    title,
    optionPicker(theatre),
    sideBySideButton(theatre),
    views,
    h("span", "spring"),
    viewButtons(theatre, ["orbit", "plan", "walk"]),
    storeyPicker(theatre),
    heat,
    ...extras,
  );
}
