import { rounded } from "../../base/words.js";
import { momentText } from "../../scene/clock.js";
import type { Scene } from "../../scene/schema.js";
import { brief, INK, SERIES } from "../colours.js";
import { type Markup, markup } from "../markup.js";

export interface Series {
  name: string;
  values: number[];
}

const [WIDTH, HEIGHT] = [470, 230];
const FRAME = { left: 44, right: 22, top: 26, bottom: 24 };
const LEGEND = { columns: 3, row: 17, letters: 20 };
const TIME_STEPS = [1, 5, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400];

/** A round step that cuts a range into at most five. */
function roundStep(range: number): number {
  const power = 10 ** Math.floor(Math.log10(range / 5));
  return power * ([1, 2, 5, 10].find((multiple) => range / (multiple * power) <= 5) ?? 10);
}

/** The busiest few of some series over time. Every run draws these, so they do without the charting library's start-up. */
export function timeChart(scene: Scene, times: readonly number[], all: readonly Series[], unit: string): Markup {
  const peak = ({ values }: Series): number => values.reduce((most, value) => Math.max(most, value || 0), 0);
  const kept = new Set(all.toSorted((a, b) => peak(b) - peak(a)).slice(0, SERIES.length));
  const shown = all.filter((series) => kept.has(series));
  const step = roundStep(Math.max(1, ...shown.map(peak)));
  const top = step * Math.ceil(Math.max(1, ...shown.map(peak)) / step);
  const [first, last] = [scene.warmup, Math.max(scene.duration, scene.warmup + 1)];
  const x = (time: number): number =>
    rounded(FRAME.left + ((time - first) / (last - first)) * (WIDTH - FRAME.left - FRAME.right), 1);
  const y = (value: number): number =>
    rounded(HEIGHT - FRAME.bottom - (value / top) * (HEIGHT - FRAME.top - FRAME.bottom), 1);

  const grid = Array.from({ length: Math.round(top / step) + 1 }, (_, i) => i * step).map(
    (value) =>
      markup`<path d="M${x(first)} ${y(value)}H${x(last)}" stroke="#e4e1da"/><text x="${x(first) - 6}" y="${y(value) + 4}" text-anchor="end">${brief(value)}</text>`,
  );
  const every = TIME_STEPS.find((each) => (last - first) / each <= 6) ?? roundStep(last - first);
  const ticks = Array.from({ length: 7 }, (_, i) => (Math.ceil(first / every) + i) * every)
    .filter((time) => time <= last)
    .map(
      (time) =>
        markup`<text x="${x(time)}" y="${HEIGHT - 8}" text-anchor="middle">${scene.clock || every < 60 ? momentText(scene, time) : `${time / 60} min`}</text>`,
    );
  const lines = shown.map(({ values }, i) => {
    const points = times.flatMap((time, at) => (Number.isFinite(values[at]) ? `${x(time)} ${y(values[at])}` : []));
    return markup`<path d="M${points.join("L")}h0" fill="none" stroke="${SERIES[i]}" stroke-width="${points.length > 1 ? 1.8 : 7}" stroke-linejoin="round" stroke-linecap="round"/>`;
  });
  const legend = shown.map(({ name }, i) => {
    const [left, line] = [
      FRAME.left + (i % LEGEND.columns) * 140,
      HEIGHT + 12 + Math.floor(i / LEGEND.columns) * LEGEND.row,
    ];
    return markup`<path d="M${left} ${line - 4}h14" stroke="${SERIES[i]}" stroke-width="3"/><text x="${left + 19}" y="${line}">${name.length > LEGEND.letters ? `${name.slice(0, LEGEND.letters - 1)}…` : name}</text>`;
  });
  const height = HEIGHT + Math.ceil(shown.length / LEGEND.columns) * LEGEND.row + 4;
  const title = all.length > shown.length ? `${unit}: the busiest ${shown.length} of ${all.length}` : unit;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" font-size="11" fill="${INK.text}" role="img"><title>${title}</title><text y="12" font-size="12.5" font-weight="600">${title}</text>${grid}${ticks}${lines}${legend}</svg>`;
}
