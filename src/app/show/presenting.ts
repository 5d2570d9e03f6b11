import { HEAT_KINDS, type HeatKind } from "../../scene/project.js";
import { onChange, watchAll } from "../signal.js";
import { BANDS, HEAT, type Theatre } from "../theatre.js";
import { button, type Child, fill, h, isTyping, select } from "../ui/dom.js";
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
  const goOn = (by: number): boolean => {
    const { length } = session.work.value.views;
    if (length > 0) show(((shown < 0 && by < 0 ? 0 : shown) + by + length) % length);
    return length > 0;
  };
  shortcuts.add("V", "Go to the next saved view; while presenting, so do the arrows", () => goOn(1));
  // As a remote control sends them.
  const turnPage = (event: KeyboardEvent): void => {
    const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const isFree = presenting.value && theatre.cameras.view.value !== "walk" && !event.shiftKey && !isTyping(event);
    if (by && isFree && goOn(by)) event.stopPropagation();
  };
  addEventListener("keydown", turnPage, { capture: true });
  onChange(presenting, (on) => {
    shown = -1;
    if (on) goOn(1);
  });

  const kinds = HEAT_KINDS.map((kind) => [kind, `Heat: ${kind}`] as const);
  const heat = select("Heat map", [["", "No heat map"], ...kinds, [BANDS, "Forecast flows"]], "", (kind) => {
    if (kind && kind !== BANDS) heatKind.value = kind as HeatKind;
    painter.value = kind === BANDS ? kind : kind && HEAT;
  });
  watchAll([painter, heatKind, theatre.bandsOf, session.scene], () => {
    (heat.lastChild as HTMLElement).hidden = !theatre.bandsOf.value(session.scene.value);
    heat.value = painter.value === HEAT ? heatKind.value : painter.value === BANDS ? BANDS : "";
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
