import { Vector3 } from "three";
import { h } from "../ui/dom.js";
import type { Cameras } from "./cameras.js";

export interface Label {
  at: readonly number[];
  text: string;
  colour: string;
  /** Shown above its point, clear of the pointer. */
  raised?: boolean;
}

const MOST_SHOWN = 150;

/** Names pinned to points of the scene. Where two would overlap, the first wins. */
export class Labels {
  readonly element = h("div", { className: "labels", ariaHidden: "true" });
  private readonly groups = new Map<string, readonly Label[]>();
  private readonly spans: HTMLElement[] = [];
  private readonly point = new Vector3();

  set(key: string, labels: readonly Label[]): void {
    this.groups.set(key, labels);
  }

  place(cameras: Cameras, width: number, height: number): void {
    const taken: [x: number, y: number, halfWidth: number][] = [];
    for (const { at, text, colour, raised } of [...this.groups.values()].reverse().flat()) {
      if (!cameras.shows(at[2] ?? cameras.level)) continue;
      const { x, y, z } = this.point.set(at[0], at[1], at[2] ?? cameras.level).project(cameras.current);
      if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 1 || taken.length === MOST_SHOWN) continue;
      const [left, top, half] = [
        ((x + 1) * width) / 2,
        ((1 - y) * height) / 2 - (raised ? 16 : 0),
        3.3 * text.length + 5,
      ];
      if (taken.some(([a, b, c]) => Math.abs(a - left) < c + half && Math.abs(b - top) < 16)) continue;
      this.spans[taken.length] ??= this.element.appendChild(h("span", "label"));
      const span = this.spans[taken.length];
      if (span.textContent !== text) span.textContent = text;
      span.className = raised ? "label raised" : "label";
      span.style.cssText = `color:${colour};transform:translate(${Math.round(left)}px,${Math.round(top)}px) translate(-50%,-50%)`;
      taken.push([left, top, half]);
    }
    for (const span of this.spans.splice(taken.length)) span.remove();
  }
}
