import { InputError } from "../../base/problems.js";
import { counted, quote } from "../../base/words.js";
import type { Point } from "../../geometry/plane.js";
import { FURNITURE_KINDS } from "../../scene/catalogue.js";
import { isDistrict } from "../../scene/district.js";
import { sameRef } from "../../scene/items.js";
import type { App } from "../app.js";
import { saveWork } from "../features/downloads.js";
import { onChange, watchAll } from "../signal.js";
import { HEAT } from "../theatre.js";
import { button, h, hint, isTyping } from "../ui/dom.js";
import { guiIn, inWords, rebuild } from "../ui/gui.js";
import { DrawTool } from "./draw-tool.js";
import { EDIT_PAGE, Editor, SELECT } from "./editor.js";
import { nameOf } from "./items.js";
import { modelButton } from "./model-button.js";
import { addProperties } from "./properties.js";
import { addSelectTool } from "./select-tool.js";
import { ANGLE_STEP } from "./snapping.js";
import { DRAWING_TOOLS, toolNamed } from "./tools.js";
import { addUnderlay } from "./underlay.js";

const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function helpFor(name: string, isTown: boolean): string {
  const most = toolNamed(name)?.points[1];
  if (!most && isTown) return "Click to select, then drag it to move it · Shift-drag for several";
  if (!most) return "Click to select, drag to move · Shift-drag for several · double-click for a group";
  return most > 2
    ? "Click each corner · Enter or a double click ends · Alt turns snapping off · Esc cancels"
    : "Click to place · Esc to stop";
}

/** The page for changing the layout. */
export function addEditing(app: App): void {
  const { session, tabs, cameras } = app;
  const editor = new Editor(app);
  const drawTool = new DrawTool(editor);
  addSelectTool(editor);
  addKeys(editor, drawTool);

  const toolButton = (name: string, title: string): HTMLElement => {
    const element = button(title, () => {
      editor.tool.value = editor.tool.value === name ? SELECT : name;
      editor.selection.value = [];
    });
    editor.tool.subscribe((tool) => {
      element.ariaPressed = String(tool === name);
    });
    return element;
  };
  const [undo, redo] = [button("Undo", () => session.undo()), button("Redo", () => session.redo())];
  watchAll([session.edits, session.opened], () => {
    undo.disabled = session.history.past.length === 0;
    redo.disabled = session.history.future.length === 0;
  });
  const heat = button("Heat map", () => {
    app.painter.value = app.painter.value === HEAT ? "" : HEAT;
  });
  app.painter.subscribe((painter) => {
    heat.ariaPressed = String(painter === HEAT);
  });
  const option = hint();
  session.work.subscribe(({ options }) => {
    option.hidden = options.length === 1;
    option.textContent = `You are changing ${quote(session.optionName)}. Gates are the same in every option.`;
  });

  tabs.add(
    EDIT_PAGE,
    option,
    h(
      "div",
      "tools",
      undo,
      redo,
      heat,
      button("Save", () => saveWork(app), { title: "Download the work as a file" }),
      button("Select next", () => selectNext(editor, 1)),
    ),
    selectionForm(editor),
    typedPoint(editor, drawTool),
    h("h2", {}, "Place"),
    h("div", "tools", ...FURNITURE_KINDS.map((kind) => toolButton(kind, inWords(kind))), modelButton(editor)),
    h("h2", {}, "Draw"),
    h("div", "tools", ...Object.entries(DRAWING_TOOLS).map(([name, { title }]) => toolButton(name, title))),
    addUnderlay(app),
  );
  watchAll([tabs.current, app.presenting], () => {
    app.editing.value = tabs.current.value === EDIT_PAGE && !app.presenting.value;
  });
  onChange(app.editing, (on) => {
    if (on) cameras.view.value = "plan";
  });
  watchAll([app.editing, editor.tool, cameras.view], () => {
    app.toolHelp.value = editor.active ? helpFor(editor.tool.value, isDistrict(editor.scene)) : undefined;
    app.stage.canvas.style.cursor = editor.active && editor.tool.value !== SELECT ? "crosshair" : "";
  });
}

function selectNext(editor: Editor, by: number): void {
  const { refs } = editor;
  const [current] = editor.selection.value;
  const at = current ? refs.findIndex((ref) => sameRef(ref, current)) : by > 0 ? -1 : 0;
  editor.tool.value = SELECT;
  editor.selection.value = [refs[(at + by + refs.length) % refs.length]];
}

function selectionForm(editor: Editor): HTMLElement {
  const [title, form] = [h("h2"), h("div")];
  const gui = guiIn(form);
  const actions = h(
    "div",
    "tools",
    button("Turn", () => editor.turn(ANGLE_STEP)),
    button("Duplicate", () => editor.duplicate()),
    button("Delete", () => editor.remove()),
  );
  const element = h("section", { className: "stack inset", ariaLabel: "Selection" }, title, actions, form);
  watchAll([editor.selection, editor.tool, editor.app.session.scene], () =>
    // After the event that caused it, so that the focus has settled.
    setTimeout(() => {
      const refs = editor.selection.value;
      element.hidden = refs.length === 0 || editor.tool.value !== SELECT;
      title.textContent = refs.length === 1 ? nameOf(editor.scene, refs[0]) : counted(refs.length, "thing");
      rebuild(gui, () => addProperties(gui, editor));
    }),
  );
  return element;
}

/** Lets a point be typed, which is exact and needs no pointer. */
function typedPoint(editor: Editor, drawTool: DrawTool): HTMLElement {
  const input = h("input", { className: "field", placeholder: "x, y", ariaLabel: "Type a point" });
  const enter = (): void => {
    const numbers = input.value
      .replace(/^\s*@/, "")
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map(Number);
    const [x, y] = (input.value.includes("@") && drawTool.points.value.at(-1)) || [0, 0];
    if (numbers.length === 0) drawTool.finish();
    else if (numbers.length === 2 && numbers.every(Number.isFinite)) drawTool.add([x + numbers[0], y + numbers[1]]);
    else throw new InputError("A point is two numbers in metres, such as 12.5, 3.");
    input.value = "";
  };
  input.onkeydown = ({ key }) => void (key === "Enter" && editor.app.attempt(enter));
  const element = h(
    "div",
    "stack inset",
    input,
    hint(
      "Click in the view, or type a point and Enter. @ before it measures from the last point; Enter alone ends a shape.",
    ),
  );
  editor.tool.subscribe((tool) => {
    element.hidden = tool === SELECT;
  });
  return element;
}

function addKeys(editor: Editor, drawTool: DrawTool): void {
  const { shortcuts, session } = editor.app;
  const onSelection = (act: () => void) => (): unknown => editor.active && editor.selection.value.length > 0 && act();
  shortcuts.add("Ctrl+Z", "Undo", () => session.undo());
  shortcuts.add("Ctrl+Shift+Z", "Redo", () => session.redo());
  shortcuts.add("Ctrl+Y", "", () => session.redo());
  shortcuts.add("Ctrl+S", "Save the work as a file", () => saveWork(editor.app));
  shortcuts.add(
    "Ctrl+D",
    "Editing: duplicate",
    onSelection(() => editor.duplicate()),
  );
  shortcuts.add(
    "[",
    "Editing: turn left",
    onSelection(() => editor.turn(ANGLE_STEP)),
  );
  shortcuts.add(
    "]",
    "Editing: turn right",
    onSelection(() => editor.turn(-ANGLE_STEP)),
  );
  shortcuts.add(
    "G",
    "Editing: select the whole group",
    onSelection(() => editor.selectGroups()),
  );
  shortcuts.add("J", "Editing: select the next thing", () => editor.active && selectNext(editor, 1));
  shortcuts.add("K", "Editing: select the thing before", () => editor.active && selectNext(editor, -1));
  shortcuts.add("Enter", "", () => editor.active && drawTool.finish());
  shortcuts.add("Esc", "", () => editor.active && editor.putDown());
  shortcuts.add("Delete", "Editing: delete, or take back the last point", () => {
    if (drawTool.points.value.length === 0) return onSelection(() => editor.remove())();
    drawTool.points.value = drawTool.points.value.slice(0, -1);
    return true;
  });
  shortcuts.add("Arrows", "Editing: move by 0.1 m; with Shift, by 1 m");
  const nudge = (event: KeyboardEvent): void => {
    const by = ARROWS[event.key];
    // A tab keeps the focus after it has been reached by keyboard, but a selection has the better claim to the arrows.
    const isOnTab = event.target instanceof Element && event.target.role === "tab";
    if (!by || !editor.active || editor.selection.value.length === 0 || (isTyping(event) && !isOnTab)) return;
    event.preventDefault();
    event.stopPropagation();
    const step = event.shiftKey ? 1 : 0.1;
    editor.move([by[0] * step, by[1] * step]);
  };
  addEventListener("keydown", nudge, { capture: true });
}
