import { type IconName, icon } from "./icons.js";

export type Child = Node | string | false | undefined;
type Props<E> = Partial<Omit<E, "style">> & { style?: string };

/** Makes an element. Text always goes in as text. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  props: Props<HTMLElementTagNameMap[Tag]> | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  Object.assign(element, typeof props === "string" ? props && { className: props } : props);
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => !!child));
}

interface ButtonStyle {
  icon?: IconName;
  /** Shows the icon alone. */
  bare?: boolean;
  primary?: boolean;
  title?: string;
}

export function button(label: string, onclick: () => unknown, style: ButtonStyle = {}): HTMLButtonElement {
  const className = `button${style.bare ? " bare" : ""}${style.primary ? " primary" : ""}`;
  const title = style.title ?? (style.bare ? label : "");
  return h(
    "button",
    { type: "button", className, title, ariaLabel: label, onclick },
    style.icon && icon(style.icon),
    !style.bare && h("span", {}, label),
  );
}

export function select(
  label: string,
  options: Iterable<readonly [value: string, text: string]>,
  value: string,
  onPick: (value: string) => unknown,
): HTMLSelectElement {
  const items = Array.from(options, ([key, text]) => h("option", { value: key, selected: key === value }, text));
  const element = h(
    "select",
    { className: "field", ariaLabel: label, onchange: () => onPick(element.value) },
    ...items,
  );
  return element;
}

export function table(header: readonly string[], rows: readonly (readonly Child[])[]): HTMLTableElement {
  const row = (tag: "th" | "td", cells: readonly Child[]): Node =>
    h("tr", {}, ...cells.map((cell) => h(cell ? tag : "td", {}, cell)));
  return h("table", {}, header.length > 0 && row("th", header), ...rows.map((cells) => row("td", cells)));
}

/** A control with its name before it. */
export const field = (label: string, ...controls: Child[]): HTMLElement =>
  h("label", "labelled", h("span", {}, label), ...controls);

/** An input that reports what was typed when the user has finished. */
export function input(
  props: Props<HTMLInputElement>,
  onDone: (element: HTMLInputElement) => unknown,
): HTMLInputElement {
  // After the event, so that the focus has settled before anything is built afresh.
  const element = h("input", { className: "field", ...props, onchange: () => setTimeout(() => onDone(element)) });
  return element;
}

export const hint = (...text: Child[]): HTMLParagraphElement => h("p", "hint", ...text);

/** Opens a modal dialog, which is removed when it closes. */
export function showDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const close = button("Close", () => dialog.close(), { icon: "close", bare: true });
  const dialog = h(
    "dialog",
    { ariaLabel: title, onclose: () => dialog.remove() },
    h("div", "stack", h("div", "heading", h("h2", {}, title), close), ...content),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content]));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function chooseFiles(accept: string, onPick: (files: File[]) => unknown): void {
  const input = h("input", { type: "file", accept, multiple: true, onchange: () => onPick([...(input.files ?? [])]) });
  input.click();
}

/** Whether a key press belongs to a control, or to the browser, and not to the app's shortcuts. */
export function isTyping({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest("input:not([type=checkbox]), select, textarea, dialog")) return true;
  if (target.closest("[role=tab], [role=slider]") && key.startsWith("Arrow")) return true;
  return (key === " " || key === "Enter") && target.closest("button, input, summary") !== null;
}
