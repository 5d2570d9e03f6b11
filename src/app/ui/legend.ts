import { SCALES, type ScaleName } from "../../reports/colours.js";
import { fill, h } from "./dom.js";

export type LegendEntry = { title: string; isAid?: boolean } & (
  | { colour: string; isDot?: boolean }
  | { note?: string; scale: ScaleName; low: string; high: string }
);

/** Explains the colours that are on show. Each feature keeps its entries under a key of its own. */
export class Legend {
  readonly element = h("div", { className: "card stack legend", role: "group", ariaLabel: "Legend" });
  private readonly groups = new Map<string, readonly LegendEntry[]>();
  private withAids = true;

  /** What a client sees, with any range of colours first. */
  get entries(): LegendEntry[] {
    return this.all().filter(({ isAid }) => !isAid);
  }

  showAids(on: boolean): void {
    this.withAids = on;
    fill(this.element, ...(on ? this.all() : this.entries).map(render));
  }

  set(key: string, entries: readonly (LegendEntry | false | undefined)[]): void {
    const shown = entries.filter((entry) => !!entry);
    if (JSON.stringify(shown) === JSON.stringify(this.groups.get(key))) return;
    this.groups.set(key, shown);
    this.showAids(this.withAids);
  }

  private all(): LegendEntry[] {
    return [...this.groups.values()].flat().sort((a, b) => +("colour" in a) - +("colour" in b));
  }
}

function render(entry: LegendEntry): HTMLElement {
  if ("colour" in entry) {
    return h(
      "div",
      entry.isDot ? "use" : "",
      h("i", { className: "swatch", style: `background:${entry.colour}` }),
      entry.title,
    );
  }
  const ramp = h("div", { className: "ramp", style: `background:linear-gradient(90deg,${SCALES[entry.scale]})` });
  return h(
    "div",
    {},
    entry.title,
    ramp,
    h("div", "heading hint", h("span", {}, entry.low), h("span", {}, entry.note), h("span", {}, entry.high)),
  );
}
