import { isBadInput } from "../../base/problems.js";
import { button, h } from "./dom.js";

const BRIEFLY = 7000;

/** Messages and progress bars, stacked over the view. */
export class Notices {
  readonly element = h("div", "corner notices");
  private failure: HTMLElement | undefined;

  say(text: string): void {
    const notice = this.show(text, "status");
    setTimeout(() => notice.remove(), BRIEFLY);
  }

  /** Stays until it is closed, or another failure takes its place. */
  readonly fail = (thrown: unknown): void => {
    const { name, message } = thrown instanceof Error ? thrown : new Error(String(thrown));
    if (name === "AbortError") return;
    this.clearFailure();
    this.failure = this.show(isBadInput(thrown) ? message : `Something went wrong: ${message}`, "alert");
    this.failure.classList.add("error");
  };

  /** All but the bars of work that is going on. */
  clear(): void {
    this.clearFailure();
    for (const said of this.element.querySelectorAll("[role=status]")) said.remove();
  }

  clearFailure(): void {
    this.failure?.remove();
  }

  /** Shows a bar with a cancel button while the work lasts. */
  async during<T>(
    doing: string,
    work: (onProgress: (share: number) => void) => Promise<T>,
    cancel: () => void,
  ): Promise<T> {
    const bar = h("progress", { max: 1, ariaLabel: doing });
    const notice = h("div", "card notice", h("p", {}, `${doing}…`, bar), button("Cancel", cancel));
    const showing = setTimeout(() => this.element.append(notice), 500);
    try {
      return await work((share) => {
        bar.value = share;
      });
    } finally {
      clearTimeout(showing);
      notice.remove();
    }
  }

  private show(text: string, role: string): HTMLElement {
    const close = button("Dismiss", () => notice.remove(), { icon: "close", bare: true });
    const notice = h("div", { className: "card notice", role }, h("p", {}, text), close);
    this.element.append(notice);
    return notice;
  }
}
