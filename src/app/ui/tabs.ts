import { Signal } from "@preact/signals-core";
import { button, type Child, h } from "./dom.js";

/** The order of work, and the pages of each step. */
const STEPS = {
  Plan: ["Open", "Edit"],
  People: ["People"],
  Results: ["Maps", "Forecast", "Visibility", "Survey"],
  Options: ["Options"],
  Share: ["Share"],
} as const;
type Step = keyof typeof STEPS;
export type Page = (typeof STEPS)[Step][number];

const NAMES = Object.keys(STEPS) as Step[];
const pagesOf = (step: Step): readonly Page[] => STEPS[step];
const stepOf = (page: Page): Step => NAMES.find((step) => pagesOf(step).includes(page)) as Step;

/** The side panel: five steps, of one page or a few. */
export class Tabs {
  readonly current = new Signal<Page>("Open");
  readonly element = h("aside", { className: "panel", ariaLabel: "Steps" });

  constructor() {
    const last = new Map<Step, Page>();
    this.current.subscribe((page) => last.set(stepOf(page), page));
    const steps = NAMES.map((step, i) => {
      const number = h("span", { className: "number", ariaHidden: "true" }, String(i + 1));
      const pageOf = (): Page => last.get(step) ?? pagesOf(step)[0];
      return this.tab(pageOf, (page) => stepOf(page) === step, number, step);
    });
    this.element.append(h("div", { className: "tabs", role: "tablist", ariaLabel: "Steps" }, ...steps));
    for (const step of NAMES.filter((each) => pagesOf(each).length > 1)) {
      const tabs = pagesOf(step).map((page) =>
        this.tab(
          () => page,
          (shown) => shown === page,
          page,
        ),
      );
      const list = h("div", { className: "subtabs", role: "tablist", ariaLabel: `Pages of ${step}` }, ...tabs);
      this.element.append(list);
      this.current.subscribe((page) => {
        list.hidden = stepOf(page) !== step;
      });
    }
  }

  add(name: Page, ...content: Child[]): void {
    const next = NAMES[NAMES.indexOf(stepOf(name)) + 1];
    const goOn = (): void => {
      this.current.value = pagesOf(next)[0];
    };
    const page = h(
      "section",
      { className: "page stack", role: "tabpanel", ariaLabel: name, tabIndex: -1 },
      ...content,
      next && h("div", "next", button(`Next: ${next}`, goOn, { icon: "next" })),
    );
    this.element.append(page);
    this.current.subscribe((current) => {
      const hadFocus = page.contains(document.activeElement);
      page.hidden = current !== name;
      // A button that leads to another page takes the keyboard there.
      if (hadFocus && page.hidden)
        queueMicrotask(() => this.element.querySelector<HTMLElement>(".page:not([hidden])")?.focus());
    });
  }

  private tab(pageOf: () => Page, isSelected: (page: Page) => boolean, ...label: Child[]): HTMLElement {
    const pick = (): void => {
      this.current.value = pageOf();
    };
    const tab: HTMLElement = h(
      "button",
      { role: "tab", onclick: pick, onkeydown: (event) => moveOn(tab, event) },
      ...label,
    );
    this.current.subscribe((page) => {
      tab.ariaSelected = String(isSelected(page));
      tab.tabIndex = isSelected(page) ? 0 : -1;
    });
    return tab;
  }
}

function moveOn(tab: HTMLElement, { key }: KeyboardEvent): void {
  const next = key === "ArrowRight" ? tab.nextSibling : key === "ArrowLeft" ? tab.previousSibling : null;
  if (!(next instanceof HTMLElement)) return;
  next.click();
  next.focus();
}
