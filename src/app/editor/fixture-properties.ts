import type GUI from "lil-gui";
import { rounded } from "../../base/words.js";
import { stopsOf } from "../../scene/day.js";
import { followPlaces } from "../../scene/references.js";
import type { Lift, Service } from "../../scene/schema.js";
import { groupName } from "../plain-words.js";
import { addSpan } from "../ui/day-fields.js";
import { addAction, addParam } from "../ui/gui.js";
import type { Editor } from "./editor.js";

type SetKey = (key: string, value: unknown) => void;

export function addServiceFields(gui: GUI, editor: Editor, { id, time, queue, giveUp }: Service, set: SetKey): void {
  addSpan(gui, "Time", "For each person, on average", time, (span) => set("time", span));
  const longest = {
    default: 0,
    min: 0,
    max: 1e4,
    integer: true,
    help: "People do not join a line of this many; 0 is never",
  };
  addParam(gui, "Give up at", longest, giveUp, (value) => set("giveUp", value || undefined));
  if (queue) addAction(gui, "Let the line form by itself", () => set("queue", undefined));
  const { scene } = editor;
  const users = gui.addFolder("Used by");
  for (const [i, population] of scene.populations.entries()) {
    const uses = stopsOf(population).some(({ options }) => options.some(({ at }) => at === id));
    addParam(
      users,
      groupName(population, i),
      { default: false, help: "Makes it one of their stops" },
      uses,
      (value) => {
        const without = followPlaces({ ...scene, populations: [population] }, (each) =>
          each === id ? undefined : each,
        );
        const via = value ? [...(population.via ?? []), id] : without.populations[0].via;
        editor.commit({ populations: scene.populations.with(i, { ...population, via }) });
      },
    );
  }
}

export function addLiftFields(gui: GUI, editor: Editor, { stops }: Lift, set: SetKey): void {
  const folder = gui.addFolder("Stops");
  const others = editor.app.session.plan.value.storeys
    .map(({ elevation }) => elevation)
    .filter((z) => stops.every((stop) => Math.abs(stop - z) > 0.5));
  for (const z of [...stops, ...others].sort((a, b) => b - a))
    addParam(
      folder,
      `At ${rounded(z)} m`,
      { default: false, help: "Whether it stops at this floor" },
      stops.includes(z),
      (value) => set("stops", value ? [...stops, z].sort((a, b) => a - b) : stops.filter((stop) => stop !== z)),
    );
}
