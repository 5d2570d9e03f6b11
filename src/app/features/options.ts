import { computed } from "@preact/signals-core";
import { remembered } from "../../base/lists.js";
import { quote } from "../../base/words.js";
import { changesInWords, firstChanges } from "../../scene/changes.js";
import { freeName, type Option, projectOf } from "../../scene/project.js";
import type { Scene } from "../../scene/schema.js";
import type { App } from "../app.js";
import { BUNDLED, bundledScene } from "../bundled-scenes.js";
import { checkedWork } from "../session.js";
import { sideBySideButton } from "../show/side-by-side.js";
import { onChange, watchAll } from "../signal.js";
import { button, type Child, chooseFiles, fill, h, hint, input, select } from "../ui/dom.js";
import { keepingFocus } from "../ui/parts.js";
import { addComparing } from "./comparing.js";
import { sceneIn, stemOfFile, withLayout } from "./opening.js";

const PAGE = "Options";
const MOST_TOLD = 6;

function changeList(sentences: string[]): HTMLElement {
  const lines = firstChanges(sentences, MOST_TOLD);
  return h("ul", "hint changes", ...lines.map((line) => h("li", {}, line)));
}

function nextName(options: readonly Option[]): string {
  const letter = [..."ABCDEFGHIJKLMNOP"].find((each) => options.every(({ name }) => name !== `Option ${each}`));
  return `Option ${letter}`;
}

/** The page that keeps layouts as named options, says how they differ, and compares them. */
export function addOptions(app: App): void {
  const { session, tabs, attempt, layers, beside } = app;
  const list = h("div", { className: "stack", role: "group", ariaLabel: "The options" });
  const setOptions = (options: readonly Option[], current: number): void =>
    session.change({ options: checkedWork(projectOf(options)).options, current });
  const add = (name: string, layout: Scene): void => {
    const { options } = session.work.value;
    setOptions(withLayout(options, session.scene.value, name, layout), options.length);
  };
  const copy = (): void => {
    const { options } = session.work.value;
    // A scene of its own, by which its run is told from the other's.
    setOptions([...options, { name: nextName(options), scene: { ...session.scene.value } }], options.length);
    tabs.current.value = "Edit";
  };
  /** Whoever has changed the only layout still has the one that they opened to compare it with. */
  const keepOriginal = (): void => {
    const { options, original } = session.work.value;
    const [{ name, scene }] = options;
    setOptions(
      [
        { name, scene: original ?? { ...scene } },
        { name: nextName(options), scene },
      ],
      1,
    );
  };

  const told = new WeakMap<Scene, Map<Scene, string[]>>();
  const changesFrom = (first: Scene, scene: Scene): string[] => {
    const ofFirst = remembered(told, first, () => new Map<Scene, string[]>());
    return remembered(ofFirst, scene, () => changesInWords(first, scene));
  };
  const editsSinceOpened = (): string[] =>
    changesFrom(session.work.value.original ?? session.scene.value, session.scene.value);
  const comparing = addComparing(app, () => {
    if (session.work.value.options.length === 1) keepOriginal();
  });

  const cardOf = ({ name, scene }: Option, i: number, options: readonly Option[]): HTMLElement => {
    const { current } = session.work.value;
    const now = (): readonly Option[] => session.work.value.options;
    const rename = ({ value }: HTMLInputElement): void =>
      session.change({
        options: now().with(i, { ...now()[i], name: freeName(value.trim() || name, now().toSpliced(i, 1)) }),
      });
    const remove = (): void => {
      session.change({ options: now().toSpliced(i, 1), current: Math.max(0, current - +(i <= current)) });
      app.notices.say(`${quote(name)} is deleted. Undo (Ctrl+Z) brings it back.`);
    };
    const edit = (): void => {
      session.switchTo(i);
      tabs.current.value = "Edit";
    };
    const changes = options.length === 1 ? editsSinceOpened() : changesFrom(options[0].scene, scene);
    const about: Child[] =
      options.length === 1
        ? [changes.length > 0 && hint("Since you opened it:"), changes.length > 0 && changeList(changes)]
        : [
            i === 0
              ? hint("The others are compared with this.")
              : changes.length > 0
                ? changeList(changes)
                : hint(`The same as ${quote(options[0].name)} so far.`),
          ];
    const isBeside = beside.value === i;
    return h(
      "section",
      { className: `stack inset option${i === current ? " current" : ""}`, ariaLabel: name },
      h(
        "div",
        "heading",
        h("input", {
          type: "radio",
          name: "option",
          checked: i === current,
          ariaLabel: `Show ${name}`,
          onchange: () => session.switchTo(i),
        }),
        input({ value: name, ariaLabel: "Name of the option" }, rename),
        options.length > 1 && button(`Delete ${name}`, remove, { icon: "close", bare: true }),
      ),
      ...about,
      h(
        "div",
        "row",
        button("Change the layout", edit),
        i > 0 &&
          button("Make it the first", () => setOptions([now()[i], ...now().toSpliced(i, 1)], 0), {
            title: "Compare the others with this one",
          }),
        beside.value !== undefined &&
          i !== current &&
          !isBeside &&
          button("Show beside", () => {
            beside.value = i;
          }),
      ),
    );
  };
  watchAll([session.work, tabs.current, beside], () => {
    if (tabs.current.value !== PAGE) return;
    const { options } = session.work.value;
    keepingFocus(list, () => fill(list, ...options.map(cardOf)));
    comparing.offer(
      options.length > 1
        ? "Compare options"
        : editsSinceOpened().length > 0
          ? "Compare with the layout as opened"
          : undefined,
    );
  });
  onChange(
    computed(() => tabs.current.value === PAGE),
    (isHere) => {
      layers.changes.value = isHere;
    },
  );

  const examples = select(
    "Add an example as an option",
    [["", "An example…"], ...[...BUNDLED].map(([name, { title }]) => [name, title] as const)],
    "",
    (name) => {
      examples.value = "";
      if (name) void attempt(() => add(BUNDLED.get(name)?.title ?? name, bundledScene(name)));
    },
  );
  const fromFile = (): void =>
    chooseFiles(".json", ([file]) => attempt(async () => add(stemOfFile(file), await sceneIn(file))));
  tabs.add(
    PAGE,
    hint("An option is another layout of the same place. All have the same people and gates."),
    list,
    h(
      "div",
      "row",
      button("New option", () => attempt(copy), { icon: "plus", title: "A copy of the one on show, to change" }),
      sideBySideButton(app),
    ),
    comparing.element,
    h("h2", {}, "An option from elsewhere"),
    hint("For a revised drawing, make a new option and drop the drawing on it."),
    h("div", "row pair", button("A scene file…", fromFile, { icon: "open" }), examples),
  );
}
