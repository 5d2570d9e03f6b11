import { clamp } from "../geometry/plane.js";
import type { Band } from "../study/forecast/bands.js";
import type { ScaleName } from "./colours.js";

/** How bands are drawn, on paper and in the app. */
export interface BandLook {
  title: string;
  scale: ScaleName;
  /** The values at the ends and the middle of the scale. */
  ticks: [number, number, number];
  bands: readonly Band[];
  values: readonly number[];
  /** For each band, from 0 to 1: its place on the scale, and its width. A width of 0 is not drawn. */
  shades: number[];
  widths: number[];
  /** The forecast at the gates, by their ids. */
  atGates?: ReadonlyMap<string, number>;
}

/** The value that a share of the bands' length lies under. */
function quantileOver(bands: readonly Band[], values: readonly number[], share: number): number {
  const order = [...values.keys()].filter((i) => values[i] > 0).sort((a, b) => values[a] - values[b]);
  let left = share * order.reduce((total, i) => total + bands[i].metres, 0);
  for (const i of order) {
    left -= bands[i].metres;
    if (left <= 0) return values[i];
  }
  return 1;
}

const THINNEST = 0.08;

const round = (value: number): number => Number(value.toPrecision(2));

function ticksOf(bands: readonly Band[], flows: readonly number[]): BandLook["ticks"] {
  const high = round(quantileOver(bands, flows, 0.995));
  const low = round(clamp(quantileOver(bands, flows, 0.05), high / 100, high / 4));
  return [low, round(Math.sqrt(low * high)), high];
}

/** Colours go by logarithms, as flows differ a hundredfold; widths by the square root. An empty band has the width `empty`. */
export function flowLook(
  title: string,
  bands: readonly Band[],
  flows: readonly number[],
  ticks = ticksOf(bands, flows),
  empty = THINNEST,
): BandLook {
  const [low, , high] = ticks;
  return {
    title,
    scale: "flow",
    ticks,
    bands,
    values: flows,
    shades: flows.map((flow) => clamp(Math.log(flow / low) / Math.log(high / low), 0, 1)),
    widths: flows.map((flow) => (flow > 0 ? clamp(Math.sqrt(flow / high), THINNEST, 1) : empty)),
  };
}

/** A change of less than `least` is not drawn. */
export function changeLook(title: string, bands: readonly Band[], changes: readonly number[], least: number): BandLook {
  const sizes = changes.map((change) => (Math.abs(change) >= least ? Math.abs(change) : 0));
  const top = round(Math.max(least, quantileOver(bands, sizes, 0.97)));
  const widths = sizes.map((size) => size && clamp(Math.sqrt(size / top), 0.15, 1));
  // The pale middle of the scale would not show on the ground.
  const shades = changes.map((change, i) => 0.5 + Math.sign(change) * (0.15 + 0.35 * Math.min(1, sizes[i] / top)));
  return { title, scale: "difference", ticks: [-top, 0, top], bands, values: changes, shades, widths };
}

/** `factors` are the tops of the intervals over the forecasts. */
export function doubtLook(title: string, flows: BandLook, factors: readonly number[]): BandLook {
  const [least, most] = [0.02, 0.98].map((share) => round(quantileOver(flows.bands, factors, share)));
  const [low, high] = [least, Math.max(most, round(1.2 * least))];
  const shades = factors.map((factor) => clamp((factor - low) / (high - low), 0, 1) || 0);
  return { ...flows, title, scale: "doubt", ticks: [low, round((low + high) / 2), high], values: factors, shades };
}
