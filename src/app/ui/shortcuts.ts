import { h, isTyping, showDialog, table } from "./dom.js";

interface Shortcut {
  keys: string;
  does: string;
  act?: () => unknown;
}

const NAMES: Record<string, string> = { " ": "space", escape: "esc", backspace: "delete" };

/** The keyboard's commands. The help lists exactly what is bound here. */
export class Shortcuts {
  private readonly all: Shortcut[] = [];

  constructor() {
    addEventListener("keydown", (event) => {
      if (isTyping(event) || event.altKey) return;
      const key = event.key.toLowerCase();
      const command = event.ctrlKey || event.metaKey ? `ctrl+${event.shiftKey ? "shift+" : ""}` : "";
      const pressed = command + (NAMES[key] ?? key);
      const matches = this.all.filter(({ keys, act }) => act && keys.toLowerCase() === pressed);
      // An action returns false where it does not apply, which leaves the key to the browser.
      if (matches.map(({ act }) => act?.()).some((result) => result !== false)) event.preventDefault();
    });
  }

  /** Without an action, it only describes keys that are handled elsewhere. Without a description, it is not listed. */
  add(keys: string, does: string, act?: () => unknown): void {
    this.all.push({ keys, does, act });
  }

  readonly showHelp = (): void => {
    const rows = this.all.filter(({ does }) => does).map(({ keys, does }) => [h("kbd", {}, keys), does]);
    showDialog("Keys", table([], rows));
  };
}
