import type GUI from "lil-gui";
import { rounded } from "../../base/words.js";
import type { Param } from "../../brains/params.js";
import { catalogueSize, FURNITURE_KINDS, type FurnitureKind } from "../../scene/catalogue.js";
import { SERVICE_KINDS } from "../../scene/day-schema.js";
import { USES } from "../../scene/district-schema.js";
import { type Item, itemOf, type List } from "../../scene/items.js";
import { usesIn } from "../../scene/land-use.js";
import type { Scene } from "../../scene/schema.js";
import { DEFAULT_RADIUS } from "../../scene/schema.js";
import { addAction, addParam, addText, inWords } from "../ui/gui.js";
import type { Editor } from "./editor.js";
import { addLiftFields, addServiceFields } from "./fixture-properties.js";
import { usualPlace } from "./tools.js";

const metres = (help: string, min = 0): Param => ({ default: 0, min, max: 1e4, unit: "m", help });
const HEIGHTS = { height: metres("From its underside to its top"), base: metres("The height of its underside", -1e4) };

/** The plain keys of each list that the form offers. */
const FIELDS: Partial<Record<List, Record<string, Param>>> = {
  furniture: {
    kind: { default: "table", choices: FURNITURE_KINDS, help: "What it is" },
    rotation: { default: 0, min: 0, max: 360, unit: "°", help: "Anticlockwise" },
  },
  walls: {
    thickness: metres("0 is a sheet"),
    ...HEIGHTS,
    glass: { default: false, help: "Glass stops feet but not sight" },
  },
  obstacles: HEIGHTS,
  floors: { elevation: metres("Two metres or more above another floor makes a new storey", -1e4) },
  ramps: {
    width: metres("Across it"),
    steps: { default: 0, min: 0, max: 1000, integer: true, help: "Risers; 0 is a smooth ramp" },
    moving: { default: 0, min: 0, max: 3, unit: "m/s", help: "From its start to its end; 0 is still" },
  },
  services: {
    kind: { default: "desk", choices: SERVICE_KINDS, help: "Turnstiles have a line each" },
    servers: { default: 1, min: 1, max: 1000, integer: true, help: "How many are served at once" },
    spacing: metres("Between servers", 0.5),
  },
  lifts: {
    capacity: { default: 8, min: 1, max: 1000, integer: true, help: "People" },
    speed: { default: 1, min: 0.05, max: 10, unit: "m/s", help: "At most" },
    doors: { default: 2.5, min: 0, max: 20, unit: "s", help: "To open, and again to close" },
  },
  entrances: {
    width: metres("Agents appear within half this distance"),
    weight: { default: 1, min: 0, max: 1e12, help: "Its relative share of the agents" },
  },
};

/** Fills a form with what the selected items have in common. */
export function addProperties(gui: GUI, editor: Editor): void {
  const refs = editor.selection.value;
  if (refs.length === 0) return;
  const first = itemOf(editor.scene, refs[0]) as Item & Record<string, never>;
  const set = (key: string, value: unknown): void => editor.change((item) => ({ ...item, [key]: value }));
  const list = refs.every((ref) => ref.list === refs[0].list) ? refs[0].list : undefined;

  if (refs.length === 1 && (first.id !== undefined || first.moving))
    addText(gui, "Name", first.id ?? "", "Its id in the results", (text) => set("id", text));
  const { centre } = editor;
  for (const axis of [0, 1]) {
    const place = { ...metres("Of its middle", -1e8), max: 1e8 };
    addParam(gui, "XY"[axis], place, rounded(centre[axis], 3), (value) => {
      const by = Number(value) - centre[axis];
      editor.move(axis === 0 ? [by, 0] : [0, by]);
    });
  }
  for (const [key, param] of Object.entries((list && FIELDS[list]) ?? {})) {
    if (refs.length === 1 || (key !== "rotation" && key !== "kind"))
      addParam(gui, inWords(key), param, first[key], (value) => set(key, value));
  }
  for (const end of list === "ramps" && refs.length === 1 ? (["from", "to"] as const) : []) {
    const [x, y, z] = first[end] as number[];
    addParam(
      gui,
      end === "from" ? "Start height" : "End height",
      metres("Of the floor that it joins", -1e4),
      z,
      (value) => set(end, [x, y, value]),
    );
  }
  if (first.moving && refs.length === 1)
    addAction(gui, "Reverse its direction", () => editor.change((item) => ({ ...item, from: item.to, to: item.from })));
  if (list === "services" && refs.length === 1)
    addServiceFields(gui, editor, editor.scene.services[refs[0].index], set);
  if (list === "lifts" && refs.length === 1) addLiftFields(gui, editor, editor.scene.lifts[refs[0].index], set);
  if (list === "places") {
    const choices = [...new Set([...USES, ...usesIn(editor.scene)])];
    addParam(gui, "Use", { default: "shop", choices, help: "Why people go there" }, first.use, (use) =>
      editor.change((item) => ({ ...item, ...usualPlace(editor.scene, String(use)) })),
    );
    const size = { default: 1, min: 0, max: 1e12, help: "How many it draws, beside other places of its use" };
    addParam(gui, "Size", size, first.size, (value) => set("size", value));
  }
  if (list === "attractors")
    addAttractorFields(gui, editor.scene, first as unknown as Scene["attractors"][number], set);
  if (list !== "furniture") return;
  addText(gui, "Group", first.group ?? "", "Pieces that share a name are a group; a double click selects it", (text) =>
    set("group", text.trim() || undefined),
  );
  if (refs.length > 1) return;
  const [width, depth, height] = catalogueSize(first.kind as FurnitureKind).map((value) => rounded(value, 3));
  const size: number[] = first.size ?? [width, depth];
  addParam(gui, "Width", metres("Overall"), size[0], (value) => set("size", [value, size[1]]));
  addParam(gui, "Depth", metres("Overall"), size[1], (value) => set("size", [size[0], value]));
  addParam(gui, "Height", metres("Overall"), first.height ?? height, (value) => set("height", value));
}

function addAttractorFields(
  gui: GUI,
  { entrances }: Scene,
  { kind, radius, capacity, destinations: to }: Scene["attractors"][number],
  set: (key: string, value: unknown) => void,
): void {
  addParam(
    gui,
    "Radius",
    metres("How far it extends, or a sign can be read"),
    radius ?? DEFAULT_RADIUS[kind],
    (value) => set("radius", value),
  );
  const room = { default: 0, min: 0, max: 10_000, integer: true, help: "People at once; 0 goes by its area" };
  if (kind === "rest") addParam(gui, "Room for", room, capacity, (value) => set("capacity", value || undefined));
  if (kind !== "sign") return;
  const folder = gui.addFolder("Points to (with none ticked, all)");
  for (const { id } of entrances)
    addParam(folder, id, { default: false, help: "Whether it gives the way there" }, to?.includes(id), (isOn) => {
      const next = isOn ? [...(to ?? []), id] : (to ?? []).filter((other) => other !== id);
      set("destinations", next.length > 0 ? next : undefined);
    });
}
