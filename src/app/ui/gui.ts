import type { Signal } from "@preact/signals-core";
import GUI, { type Controller } from "lil-gui";
import type { Param, ParamValue } from "../../brains/params.js";
import { onChange } from "../signal.js";
import { keepingFocus } from "./parts.js";

export function guiIn(container: HTMLElement): GUI {
  const gui = new GUI({ container, title: "" });
  gui.$title.hidden = true;
  // lil-gui keeps key presses to itself, which would switch the app's shortcuts off after every click in it.
  gui.domElement.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey) dispatchEvent(new KeyboardEvent("keydown", event));
  });
  return gui;
}

type Choices = Readonly<Record<string, string>> | readonly string[];

/** A switch, or a list of choices, that is tied to a signal. */
export function bind<T extends string | boolean>(
  gui: GUI,
  label: string,
  signal: Signal<T>,
  choices?: Choices,
): Controller {
  const holder: { value: string | boolean } = signal;
  const controller = (choices ? gui.add(holder, "value", choices as string[]) : gui.add(holder, "value")).name(label);
  onChange(signal, () => controller.updateDisplay());
  return controller;
}

/** "startSpread" as "Start spread". */
export function inWords(name: string): string {
  const words = name.replace(/[-_]/g, " ").replace(/(?<=[a-z])(?=[A-Z\d])/g, " ");
  return words[0].toUpperCase() + words.slice(1).toLowerCase();
}

/** The control that a parameter's description asks for. */
export function addParam(
  gui: GUI,
  label: string,
  param: Param,
  value: ParamValue | undefined,
  onChange: (value: ParamValue) => void,
): Controller {
  const holder = { value: value ?? param.default };
  let controller: Controller;
  if ("choices" in param) controller = gui.add(holder, "value", [...param.choices]);
  else if (!("min" in param)) controller = gui.add(holder, "value");
  else if (param.words) {
    const numberOrWord = (text: string): ParamValue => (Number.isNaN(Number(text)) ? text.trim() : Number(text));
    return addText(gui, label, String(holder.value), param.help, (text) => onChange(numberOrWord(text)));
  } else {
    controller = gui.add(holder, "value").min(param.min);
    // A slider over a very wide range could not reach the values that people use.
    if (param.max <= 360) controller.max(param.max);
    if (param.integer || param.unit === "°") controller.step(1);
    else if (param.max <= 360) controller.step(param.max <= 20 ? 0.01 : 0.1);
  }
  controller.domElement.title = param.help;
  const unit = "unit" in param && param.unit ? ` (${param.unit})` : "";
  return controller.name(label + unit).onFinishChange(onChange);
}

export function addText(
  gui: GUI,
  label: string,
  value: string,
  help: string,
  onChange: (text: string) => void,
): Controller {
  const controller = gui.add({ value }, "value").name(label).onFinishChange(onChange);
  controller.domElement.title = help;
  return controller;
}

export function addAction(gui: GUI, label: string, act: () => unknown): Controller {
  return gui.add({ act }, "act").name(label);
}

const keys = new WeakMap<GUI, string>();
const opened = new Map<string, boolean>();

/** A folder that stays open or shut as the user left it, however often its form is built afresh. */
export function addFolder(gui: GUI, title: string, isOpenAtFirst: boolean, name = title): GUI {
  const key = `${keys.get(gui) ?? ""}/${name}`;
  const folder = gui.addFolder(title).open(opened.get(key) ?? isOpenAtFirst);
  keys.set(folder, key);
  return folder.onOpenClose((changed) => changed === folder && opened.set(key, !folder._closed));
}

/** Builds a form afresh, and gives the keyboard's focus back to the control that had it. */
export function rebuild(gui: GUI, build: () => void): void {
  keepingFocus(gui.$children, () => {
    for (const child of [...gui.children]) child.destroy();
    gui.$children.replaceChildren();
    build();
  });
}
