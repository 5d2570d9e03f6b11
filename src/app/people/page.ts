import { computed } from "@preact/signals-core";
import { rounded } from "../../base/words.js";
import { samePlace } from "../../scene/flows.js";
import type { Population, Scene } from "../../scene/schema.js";
import type { App } from "../app.js";
import { onChange, watchAll } from "../signal.js";
import { BANDS, HEAT } from "../theatre.js";
import { button, field, fill, h, hint, input } from "../ui/dom.js";
import { addFolder, guiIn, rebuild } from "../ui/gui.js";
import { keepingFocus } from "../ui/parts.js";
import { addArrows } from "./arrows.js";
import { lasting } from "./demand.js";
import { GroupCard } from "./group-card.js";
import { newGroup } from "./new-group.js";
import { Pointing } from "./pointing.js";
import { addRunFields } from "./research-fields.js";

/** The page for who comes, where they go, and when. */
export function addPeople(app: App): void {
  const { session, tabs, attempt, presenting, layers } = app;
  const pointing = new Pointing(app);
  const [list, more] = [h("div", "stack"), h("div")];
  const gui = guiIn(more);
  const isShown = computed(() => tabs.current.value === "People" && !presenting.value);
  let cards: GroupCard[] = [];

  const change = (changes: Partial<Scene>): Promise<void> => attempt(() => session.edit(changes)).then(refresh);
  const add = (group: Population): void => {
    session.edit({ populations: [...session.scene.value.populations, group] });
    for (const card of cards) card.element.open = card === cards.at(-1);
    cards.at(-1)?.element.scrollIntoView({ block: "nearest" });
  };
  const point = async (): Promise<void> => {
    const from = await pointing.pick("Click where they come from: an entrance, a room or a spot");
    const to = from && (await pointing.pick("Now click where they go"));
    if (from && to && samePlace(from, to))
      app.notices.say("They must go somewhere else. For a round trip, add a group and give it a stop.");
    else if (from && to) add(newGroup(session.plan.value, { from: [from], to: [to] }));
  };
  const clock = input({ placeholder: "08:00", title: "The time of day, such as 08:00" }, ({ value }) =>
    change({ clock: value.trim() || undefined }),
  );
  const minutes = input({ type: "number", min: "0", step: "any" }, ({ valueAsNumber }) =>
    change(lasting(session.scene.value, rounded(60 * valueAsNumber || 0, 1))),
  );

  const refresh = (): void => {
    if (!isShown.value) return;
    const scene = session.scene.value;
    if (cards.length !== scene.populations.length) {
      cards = scene.populations.map((_, i) => cards[i] ?? new GroupCard(app, i, pointing));
      if (cards.length > 0 && !cards.some(({ element }) => element.open)) cards[0].element.open = true;
      keepingFocus(list, () =>
        fill(list, ...cards.map(({ element }) => element), cards.length === 0 && hint("Nobody comes yet.")),
      );
    }
    for (const card of cards) card.update();
    clock.value = scene.clock ?? "";
    minutes.value = String(rounded(scene.duration / 60));
    setTimeout(() => rebuild(gui, () => addRunFields(addFolder(gui, "More about the run", false), app, change)));
  };
  watchAll([session.scene, session.seed, isShown], refresh);

  tabs.add(
    "People",
    hint("Say who comes and where they go. The run follows each change."),
    h(
      "div",
      "row",
      button("Point at a journey", () => attempt(point), { icon: "point", primary: true }),
      button("Add a group", () => attempt(() => add(newGroup(session.plan.value))), { icon: "plus" }),
    ),
    list,
    h("h2", {}, "The run"),
    field("Starts at", clock),
    field("Lasts (minutes)", minutes),
    more,
  );
  addArrows(app, isShown);
  // The rooms can be pointed at, so they are shown, and traces would tangle with the arrows.
  let was = { zones: false, traces: false };
  onChange(isShown, (on) => {
    const { zones, traces } = layers;
    const now = { zones: zones.value, traces: traces.value };
    zones.value = on || was.zones;
    traces.value = !on && (traces.value || (was.traces && ![HEAT, BANDS].includes(app.painter.value)));
    was = now;
  });
}
