import { Vector3 } from "three";
import { h } from "../ui/dom.js";
import type { Cameras } from "./cameras.js";

export interface Label {
  at: readonly number[];
  text: string;
  colour: string;
  /** Shown above its point, clear of the pointer. */
  raised?: boolean;
  /** Shown only from so near that a pixel is less than this many metres. */
  within?: number;
  /** An aid to working, which is left out of what a client sees. */
  isAid?: boolean;
}

/** A label, and the pixel of its middle. */
export type PlacedLabel = Label & { x: number; y: number };

const MOST_SHOWN = 150;

/** Names pinned to points of the scene. Where two would overlap, the later group's wins. */
export class Labels {
  readonly element = h("div", { className: "labels", ariaHidden: "true" });
  /** As they were last placed. */
  placed: PlacedLabel[] = [];
  private readonly groups = new Map<string, readonly Label[]>();
  private readonly spans: HTMLElement[] = [];
  private readonly point = new Vector3();

  set(key: string, labels: readonly Label[]): void {
    this.groups.set(key, labels);
  }

  place(cameras: Cameras, width: number, height: number, withAids: boolean): void {
    const placed: PlacedLabel[] = [];
    const halfOf = (text: string): number => 3.4 * text.length + 5;
    const { pixel } = cameras;
    for (const label of [...this.groups.values()].reverse().flat()) {
      const { at, text, raised, isAid, within = Infinity } = label;
      if (pixel > within) continue;
      if (!cameras.shows(at[2] ?? cameras.level) || (isAid && !withAids) || cameras.isFirstPerson) continue;
      this.point.set(at[0], at[1], at[2] ?? cameras.level);
      const { x, y, z } = this.point.project(cameras.current);
      if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 1 || placed.length === MOST_SHOWN) continue;
      const [left, top] = [((x + 1) * width) / 2, ((1 - y) * height) / 2 - (raised ? 16 : 0)];
      const covers = (other: PlacedLabel): boolean =>
        Math.abs(other.x - left) < halfOf(other.text) + halfOf(text) && Math.abs(other.y - top) < 16;
      if (!placed.some(covers)) placed.push({ ...label, x: Math.round(left), y: Math.round(top) });
    }
    for (const [i, { text, colour, raised, x, y }] of placed.entries()) {
      this.spans[i] ??= this.element.appendChild(h("span", "label"));
      const span = this.spans[i];
      if (span.textContent !== text) span.textContent = text;
      span.className = raised ? "label raised" : "label";
      span.style.cssText = `color:${colour};transform:translate(${x}px,${y}px) translate(-50%,-50%)`;
    }
    for (const span of this.spans.splice(placed.length)) span.remove();
    this.placed = placed;
  }
}
