import { quote } from "../../base/words.js";
import { isAsFitted, printsOf } from "../../scene/fitted.js";
import type { Scene } from "../../scene/schema.js";
import type { App } from "../app.js";
import { onChange, watchAll } from "../signal.js";
import { field, fill, h, select } from "../ui/dom.js";

/** Where there are several layouts, the choice of the one that the counts were made in. */
export function countedIn({ session, tabs }: App) {
  const layouts = (): { name: string; scene: Scene }[] => {
    const { options, original } = session.work.value;
    const named = original
      ? [
          { name: "the layout as opened", scene: original },
          { name: "the layout on show", scene: options[0].scene },
        ]
      : options.map(({ name, scene }) => ({ name: quote(name), scene }));
    const distinct = named.filter(
      ({ scene }, i) => named.findIndex((other) => printsOf(other.scene).layout === printsOf(scene).layout) === i,
    );
    return distinct.length > 1 ? distinct : [{ name: "", scene: session.scene.value }];
  };
  let chosen: string | undefined;
  const choice = () => {
    const all = layouts();
    return all.find(({ name }) => name === chosen) ?? all.find(({ scene }) => isAsFitted(scene, "layout")) ?? all[0];
  };
  const element = h("div");
  onChange(session.opened, () => {
    chosen = undefined;
  });
  watchAll([session.work, tabs.current], () => {
    const all = tabs.current.value === "Forecast" ? layouts() : [];
    const pick = (name: string): void => {
      chosen = name;
    };
    fill(
      element,
      all.length > 1 &&
        field(
          "Counted in",
          select(
            "Counted in",
            all.map(({ name }) => [name, name] as const),
            choice().name,
            pick,
          ),
        ),
    );
  });
  return { element, choice };
}
