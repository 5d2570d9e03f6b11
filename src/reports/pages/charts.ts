import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom/worker";
import { brief, INK, SERIES } from "../colours.js";
import { Markup } from "../markup.js";

export interface Dot {
  x: number;
  y: number;
  /** Written beside the dot. */
  label?: string;
}

export interface SeriesPoint {
  series: string;
  x: number | string;
  y: number;
  error?: number;
}

const LONGEST_LABEL = 22;

/** Draws without a browser, so that the command and a worker can too. */
function draw(options: Plot.PlotOptions): Markup {
  const document = parseHTML("<html><body></body></html>").document as unknown as Document;
  const style = { fontSize: "11px", background: "none", overflow: "visible" };
  return new Markup(
    Plot.plot({
      document,
      width: 420,
      height: 340,
      marginLeft: 52,
      marginTop: 28,
      marginBottom: 42,
      grid: true,
      style,
      ...options,
    }).outerHTML,
  );
}

const short = (text = ""): string => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text);

/** `line` is drawn through the dots' range. */
export function scatter(
  dots: readonly Dot[],
  x: string,
  y: string,
  { log = false, line }: { log?: boolean; line?: (x: number) => number } = {},
): Markup {
  const axis = (label: string): Plot.ScaleOptions =>
    log ? { label, type: "log", ticks: 5, tickFormat: "~s" } : { label, nice: true, ticks: 6 };
  const ends = [Math.min, Math.max].map((end) => dots.reduce((most, dot) => end(most, dot.x), dots[0].x));
  const named = dots.filter(({ label }) => label);
  return draw({
    x: axis(x),
    y: axis(y),
    inset: 12,
    marks: [
      line &&
        Plot.line(
          ends.map((at) => [at, line(at)]),
          { stroke: INK.faint, strokeDasharray: "4 3" },
        ),
      Plot.dot(dots, {
        x: "x",
        y: "y",
        r: 3.2,
        fill: ({ label }: Dot) => (label ? INK.trace : SERIES[0]),
        fillOpacity: 0.75,
      }),
      Plot.text(named, {
        x: "x",
        y: "y",
        text: ({ label }: Dot) => short(label),
        dy: -9,
        fill: INK.text,
        stroke: "#fff",
      }),
    ],
  });
}

/** Lines with their names at their ends, and bars of one standard error. */
export function lines(points: readonly SeriesPoint[], x: string, y: string): Markup {
  const shown = points.filter((point) => Number.isFinite(point.y));
  const names = [...new Set(shown.map(({ series }) => series))];
  const isOrdinal = shown.some((point) => typeof point.x === "string");
  const common = { x: "x", y: "y", z: "series" };
  const spread = (sign: number) => (point: SeriesPoint) => point.y + sign * (point.error || 0);
  // Names that would overlap are moved apart.
  const [low, high] = [Math.min, Math.max].map((end) =>
    shown.reduce((most, point) => end(most, point.y), shown[0]?.y ?? 0),
  );
  const labels = names
    .flatMap((name) => shown.findLast(({ series }) => series === name) ?? [])
    .sort((a, b) => a.y - b.y)
    .map((point) => ({ ...point }));
  for (let i = 1; i < labels.length; i++) labels[i].y = Math.max(labels[i].y, labels[i - 1].y + (high - low) / 20);
  return draw({
    width: 560,
    marginRight: names.length > 1 ? 130 : 20,
    x: isOrdinal ? { label: x, type: "point", domain: [...new Set(points.map((point) => point.x))] } : { label: x },
    y: { label: y, nice: true, tickFormat: brief },
    color: { domain: names, range: SERIES },
    marks: [
      Plot.line(shown, { ...common, stroke: "series" }),
      Plot.ruleX(shown, { x: "x", y1: spread(-1), y2: spread(1), stroke: "series" }),
      shown.length < 100 ? Plot.dot(shown, { ...common, fill: "series", r: 2.8 }) : undefined,
      names.length > 1
        ? Plot.text(labels, {
            ...common,
            text: ({ series }: SeriesPoint) => short(series),
            fill: "series",
            textAnchor: "start",
            dx: 8,
          })
        : undefined,
    ],
  });
}

/** The places of the few largest values. */
export function largest(values: readonly number[], count = 4): Set<number> {
  return new Set(
    [...values.keys()].sort((a, b) => values[b] - values[a]).slice(0, Math.min(count, Math.ceil(values.length / 4))),
  );
}
