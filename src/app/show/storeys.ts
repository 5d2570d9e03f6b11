import { Plane, Vector3 } from "three";
import { rounded } from "../../base/words.js";
import { clamp } from "../../geometry/plane.js";
import { isDistrict } from "../../scene/district.js";
import type { Pane } from "../pane.js";
import { watchAll } from "../signal.js";
import { ALL_STOREYS, type Theatre } from "../theatre.js";
import { fill, h } from "../ui/dom.js";

/** The cut passes this far below the floor above, under its slab. */
const UNDER_SLAB = 0.35;

/** Chooses the storey to work on, and cuts away those above or all the others. */
export function addStoreys(theatre: Theatre): void {
  const { session, storeys: choice, shortcuts, editing } = theatre;
  const shift = (by: number) => (): void => {
    const top = session.plan.value.storeys.length - 1;
    const next = (choice.value === ALL_STOREYS ? top : Number.parseInt(choice.value, 10)) + by;
    choice.value = next > top ? ALL_STOREYS : String(Math.max(0, next));
  };
  shortcuts.add("PageUp", "Show the storey above", shift(1));
  shortcuts.add("PageDown", "Cut down to the storey below", shift(-1));
  watchAll([session.opened], () => {
    // An imported building hides its own floors, so it opens at the one that people come in on.
    const plan = session.plan.value;
    choice.value =
      plan.scene.source && !isDistrict(plan.scene) && plan.storeys.length > 1
        ? String(plan.storeyAt(0.5))
        : ALL_STOREYS;
  });
  watchAll([choice, editing, session.plan], () => {
    const { storeys, scene } = session.plan.value;
    // A district is edited whole: a cut at its lowest bridge would take the top off every building.
    if (choice.value === ALL_STOREYS && editing.value && storeys.length > 1 && !isDistrict(scene)) choice.value = "0";
  });
  theatre.eachPane((pane) => watchAll([choice, pane.plan, pane.cameras.view], () => cutAway(pane, choice.value)));
}

function cutAway({ plan, cameras, stage }: Pane, choice: string): void {
  const { storeys, ground } = plan.value;
  const storey = choice === ALL_STOREYS ? ground : clamp(Number.parseInt(choice, 10) || 0, 0, storeys.length - 1);
  const cuts = choice !== ALL_STOREYS && !cameras.isFirstPerson;
  const low = cuts && storey > 0 && choice.endsWith("only") ? storeys[storey].base - UNDER_SLAB : -Infinity;
  const high = cuts ? (storeys[storey + 1]?.base ?? Infinity) - UNDER_SLAB : Infinity;
  const level = storeys[storey].elevation;
  const before = cameras.cut.value;
  if (before.low !== low || before.high !== high || before.level !== level || before.storey !== storey)
    cameras.cut.value = { storey, level, low, high };
  stage.renderer.clippingPlanes = [
    new Plane(new Vector3(0, 0, 1), -low),
    new Plane(new Vector3(0, 0, -1), high + 0.01),
  ].filter(({ constant }) => Number.isFinite(constant));
  stage.redraw();
}

export function storeyPicker({ session, storeys: choice }: Theatre): HTMLElement {
  const picker = h("select", { className: "field", ariaLabel: "Storeys" });
  picker.onchange = () => {
    choice.value = picker.value;
  };
  watchAll([choice, session.plan], () => {
    const { storeys, scene, ground } = session.plan.value;
    const option = (value: string, text: string): Node =>
      h("option", { value, selected: value === choice.value }, text);
    const name = (i: number): string => `storey ${i} (${rounded(storeys[i].elevation)} m)`;
    picker.hidden = storeys.length === 1;
    const level = (i: number): string =>
      i === ground ? "Street level" : `${i < ground ? "Below" : "Above"} ground (${rounded(storeys[i].elevation)} m)`;
    if (isDistrict(scene))
      return fill(picker, option(ALL_STOREYS, "All levels"), ...storeys.map((_, i) => option(String(i), level(i))));
    fill(
      picker,
      option(ALL_STOREYS, "All storeys"),
      ...storeys.flatMap((_, i) => [
        option(String(i), `Up to ${name(i)}`),
        i > 0 && option(`${i} only`, `Only ${name(i)}`),
      ]),
    );
  });
  return picker;
}
