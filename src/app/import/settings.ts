import { UNIT_NAMES, type Unit } from "../../base/units.js";
import { grouped } from "../../base/words.js";
import type { Role } from "../../formats/drawing.js";
import type { Content } from "../../formats/format.js";
import type { AnyLayer } from "../../reconstruct/building.js";
import { MAP_INKS, ROLE_INKS } from "../../reports/import-inks.js";
import { type ImportChoices, MAP_ROLES, type MapRole, ROLES } from "../../scene/source-schema.js";
import { type Child, h, select } from "../ui/dom.js";
import { crsField } from "./box.js";
import { swatch } from "./preview.js";
import { type Change, resized } from "./remedies.js";

type Apply = (change: Change) => void;

const ROLE_NAMES: Record<Role, string> = {
  wall: "Wall",
  glass: "Glass",
  low: "Low (feet only)",
  door: "Door",
  floor: "Floor",
  void: "Void",
  stair: "Stair",
  lift: "Lift",
  escalator: "Escalator",
  travelator: "Travelator",
  entrance: "Entrance",
  gate: "Gate",
  zone: "Room or zone",
  ignore: "Ignore",
};

const MAP_ROLE_NAMES: Record<MapRole, string> = {
  tags: "By its tags",
  building: "Buildings",
  street: "Streets",
  path: "Paths",
  floor: "Paved areas",
  water: "Water",
  rail: "Railways",
  barrier: "Fences and walls",
  green: "Greens",
  "land-use": "Land uses",
  place: "Places",
  tree: "Trees",
  bench: "Benches",
  ignore: "Ignore",
};

export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): HTMLElement {
  const box = h("input", { type: "checkbox", checked, ariaLabel: label, onchange: () => onChange(box.checked) });
  return h("label", "tick", box, label);
}

/** Left empty, the value is found. */
function numberField(
  label: string,
  value: number | undefined,
  limits: Partial<Pick<HTMLInputElement, "min" | "max" | "step" | "placeholder">>,
  onChange: (value: number | undefined) => void,
): HTMLElement {
  const input = h("input", { className: "field", type: "number", step: "any", ariaLabel: label, ...limits });
  input.value = String(value ?? "");
  input.onchange = () => input.reportValidity() && onChange(input.value === "" ? undefined : input.valueAsNumber);
  return h("label", {}, label, input);
}

function picker(label: string, names: readonly string[], value = "", onPick: (name?: string) => void): HTMLElement {
  const options = [["", "Automatic"] as const, ...names.map((name) => [name, name] as const)];
  return h(
    "label",
    {},
    label,
    select(label, options, value, (name) => onPick(name || undefined)),
  );
}

/** The fields that this kind of file has a use for. `found` is the scale in effect. */
export function settingsFor(
  { kind, isPdf }: { kind: Content["kind"]; isPdf: boolean },
  choices: ImportChoices,
  found: number | undefined,
  apply: Apply,
): Child[] {
  const set = (change: ImportChoices): void => apply((own) => ({ ...own, ...change }));
  const { units, scale, up, stack, storeyHeight, level, page } = choices;
  if (kind === "indoor")
    return [
      numberField("Only level", level, { placeholder: "All" }, (value) => set({ level: value })),
      crsField(choices.crs, apply),
    ];
  return [
    isPdf
      ? numberField("Page", page, { min: "1", step: "1", placeholder: "The fullest" }, (value) =>
          apply(() => ({ page: value })),
        )
      : picker("Units", UNIT_NAMES, units, (name) => apply(resized({ units: name as Unit | undefined }))),
    numberField(
      isPdf ? "Scale, 1 to" : "Scale",
      scale,
      { min: "1e-9", placeholder: isPdf && found ? String(found) : "Automatic" },
      (value) => apply(resized({ scale: value })),
    ),
    kind === "model" &&
      picker("Up axis", ["x", "y", "z"], up, (name) => apply(resized({ up: name as ImportChoices["up"] }))),
    kind === "drawing" && checkbox("Stack as storeys", stack ?? false, (on) => set({ stack: on || undefined })),
    !isPdf && crsField(choices.crs, apply),
    stack &&
      numberField("Storey height, m", storeyHeight, { min: "2.2", max: "30", placeholder: "3" }, (value) =>
        set({ storeyHeight: value }),
      ),
  ];
}

export function layerRows(layers: readonly AnyLayer[], isMap: boolean, apply: Apply): HTMLElement[] {
  const roles = isMap
    ? MAP_ROLES.map((role) => [role, MAP_ROLE_NAMES[role]] as const)
    : ROLES.map((role) => [role, ROLE_NAMES[role]] as const);
  return layers.map(({ name, role, shapes }) =>
    h(
      "label",
      { title: name },
      swatch({ ...MAP_INKS, ...ROLE_INKS }[role]),
      h("span", {}, name.replace(/^.*(\$\d+\$|\|)(?=.)/, "…")),
      h("small", "hint", grouped(shapes)),
      select(`Role of ${name}`, roles, role, (picked) =>
        apply(({ layers: chosen = [], ...rest }) => ({
          ...rest,
          layers: [...chosen.filter(([other]) => other !== name), [name, picked as Role]],
        })),
      ),
    ),
  );
}
