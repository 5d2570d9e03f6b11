import { sum } from "../../base/lists.js";
import { grouped, rounded } from "../../base/words.js";
import type { Population, Scene } from "../../scene/schema.js";
import { button, type Child, h, hint } from "../ui/dom.js";
import { dragAlong, showValue, slider } from "../ui/slider.js";
import { timeText } from "../ui/time.js";
import { type Bar, barsOf, hourlyOf, isCurve, withBars } from "./demand.js";

/** The chart reaches this far above its highest bar, which leaves room to draw a peak. */
const HEADROOM = 2;
const KEY_STEPS = 20;

const hourlyIn = ({ start, end, count }: Bar): number => (3600 * count) / (end - start);

/** A group's arrivals over the run, as bars to draw on. */
export function arrivalsCurve(
  population: Population,
  scene: Scene,
  set: (changes: Partial<Population>) => unknown,
): Child[] {
  const bars = barsOf(population, scene);
  const top = HEADROOM * Math.max(60, ...bars.map(hourlyIn));
  const canDraw = isCurve(population);
  const reading = hint();
  const textOf = (bar: Bar): string =>
    `${timeText(scene, bar.start)} to ${timeText(scene, bar.end)}: ${grouped(hourlyIn(bar))} an hour`;
  const show = (i: number): void => {
    (columns[i].firstChild as HTMLElement).style.height = `${Math.min(100, (100 * hourlyIn(bars[i])) / top)}%`;
    columns[i].title = textOf(bars[i]);
    if (canDraw) showValue(columns[i], Math.round(hourlyIn(bars[i])), Math.round(top), textOf(bars[i]));
  };
  const countAt = (i: number, share: number): number => (share * top * (bars[i].end - bars[i].start)) / 3600;
  const columns: HTMLElement[] = bars.map((bar, i) => {
    const nudge = (steps: number): void => {
      const step = Math.max(1, Math.round(countAt(i, 1 / KEY_STEPS)));
      set(
        withBars(
          bars.with(i, { ...bar, count: Math.max(0, Math.min(bar.count + steps * step, countAt(i, 1) + step)) }),
        ),
      );
    };
    const column = canDraw ? slider(`Arrivals from ${timeText(scene, bar.start)}`, "bar", nudge) : h("div", "bar");
    column.append(h("i"));
    return column;
  });
  for (const i of bars.keys()) show(i);
  const chart = h("div", { className: "curve", role: "group", ariaLabel: "Arrivals over the run" }, ...columns);
  let last: number | undefined;
  const draw = (across: number, up: number): void => {
    const now = Math.min(bars.length - 1, Math.floor(across * bars.length));
    // A quick stroke passes over several bars between two reports.
    for (let i = Math.min(now, (last ?? now) + 1); i <= Math.max(now, (last ?? now) - 1); i++) {
      bars[i].count = Math.round(countAt(i, up));
      show(i);
    }
    last = now;
    reading.textContent = textOf(bars[now]);
  };
  if (canDraw) dragAlong(chart, chart, draw, () => set(withBars(bars)));

  const peak = (): unknown => {
    const shape = bars.map((_, i) => 0.15 + Math.exp(-((((i + 0.5) / bars.length - 0.5) / 0.2) ** 2)));
    const each = sum(bars.map(({ count }) => count)) / sum(shape);
    return set(withBars(bars.map((bar, i) => ({ ...bar, count: each * shape[i] }))));
  };
  const steady = (): unknown =>
    set({ rate: undefined, timetable: undefined, perHour: rounded(hourlyOf(population, scene), 0) });
  reading.textContent = `Up to ${grouped(Math.max(...bars.map(hourlyIn)))} an hour. ${canDraw ? "Draw on it to change it." : "It follows a timetable: see More."}`;
  return [
    h("div", "heading", h("h3", {}, "When they come"), h("div", "row", button("Steady", steady), button("Peak", peak))),
    chart,
    h("div", "heading hint", h("span", {}, timeText(scene, 0)), h("span", {}, timeText(scene, scene.duration))),
    reading,
  ];
}
