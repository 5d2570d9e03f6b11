import { type Child, fill, h } from "./dom.js";

const FOCUSABLE = "input, select, button, summary, [tabindex]";

/** Builds an element's content afresh, and gives the keyboard's focus back to the control that had it. */
export function keepingFocus(container: HTMLElement, build: () => void): void {
  const focusable = (): HTMLElement[] =>
    [...container.querySelectorAll<HTMLElement>(FOCUSABLE)].filter((each) => each.checkVisibility?.() ?? true);
  const focused = container.contains(document.activeElement)
    ? focusable().indexOf(document.activeElement as HTMLElement)
    : -1;
  build();
  if (focused >= 0) (focusable()[focused] ?? focusable().at(-1) ?? container.closest<HTMLElement>(".page"))?.focus();
}

/** The parts of a form. Each is built afresh only when what it shows changes, so that a click on another is not lost. */
export class Parts {
  private readonly all: (() => void)[] = [];

  add(className: string, shows: () => unknown, build: () => Child[]): HTMLElement {
    const element = h("div", className);
    let shown: string | undefined;
    this.all.push(() => {
      const now = JSON.stringify([shows()]);
      if (now !== shown) keepingFocus(element, () => fill(element, ...build()));
      shown = now;
    });
    return element;
  }

  update(): void {
    for (const update of this.all) update();
  }
}
