import { interpolateTurbo, interpolateViridis } from "d3-scale-chromatic";
import { clamp } from "../geometry/plane.js";

const STOPS = 17;
const stopsOf = (scale: (share: number) => string): string[] =>
  Array.from({ length: STOPS }, (_, stop) => scale(stop / (STOPS - 1)));

/** Colour scales, as evenly spaced stops from low to high. */
export const SCALES = {
  heat: ["#fdf3d0", "#fbd07a", "#f59a4a", "#de5742", "#a62a55", "#541a5c"],
  viridis: stopsOf(interpolateViridis),
  // Turbo's ends are nearly black.
  spectrum: stopsOf((share) => interpolateTurbo(0.07 + 0.86 * share)),
  difference: ["#23609e", "#86b6d6", "#f4f1ea", "#ee9c78", "#b42a30"],
  flow: ["#e9cf7a", "#f2a343", "#e8683a", "#c23455", "#7b1f68", "#35104f"],
  doubt: ["#2f8a7d", "#8fbf8a", "#e2c661", "#d9803f", "#a8323f"],
  levels: ["#cfe3f2", "#8fd0c6", "#e3e37a", "#f7b14e", "#e0533d", "#7a1a4b"],
} as const;
export type ScaleName = keyof typeof SCALES;

/** Of "#rrggbb" or "rgb(r, g, b)". */
const channels = (colour: string): number[] =>
  colour.startsWith("#")
    ? [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16))
    : (colour.match(/\d+/g) ?? []).map(Number);

/** Red, green and blue, from 0 to 255, at a share of the way along a scale. */
export function colourAt(scale: ScaleName, share: number): number[] {
  const stops = SCALES[scale];
  const along = clamp(share, 0, 1) * (stops.length - 1);
  const below = Math.min(stops.length - 2, Math.floor(along));
  const upper = channels(stops[below + 1]);
  return channels(stops[below]).map((value, i) => Math.round(value + (upper[i] - value) * (along - below)));
}

export function cssColour(scale: ScaleName, share: number): string {
  return `rgb(${colourAt(scale, share).join(",")})`;
}

export const INK = {
  text: "#2d3436",
  faint: "#6b7476",
  floor: "#f4f1ea",
  wall: "#3d4447",
  glass: "#8fc1d4",
  furniture: "#c4b39b",
  planting: "#93ad83",
  trace: "#d4573b",
  observed: "#23609e",
  eye: "#e59a12",
  ground: "#1d7fb8",
  entrance: "#13756a",
  gate: "#7a4fa3",
  zone: "#7d6318",
  added: "#14804a",
  removed: "#c22f3e",
  service: "#9c5310",
} as const;

/** For the lines of a chart. */
export const SERIES = ["#24666a", "#d4573b", "#c99218", "#3f5a8a", "#7f9a5c", "#96506e", "#6b7476"];

/** A number for a legend or a table: three significant figures, or a whole number. */
export function brief(value: number): string {
  if (!Number.isFinite(value)) return "–";
  return Math.abs(value) >= 100 ? Math.round(value).toLocaleString("en-GB") : String(Number(value.toPrecision(3)));
}

/** The ends of a colour scale for some values. A hundredth at each end is left out, so that no outlier flattens a map. */
export function rangeOf(values: ArrayLike<number>): [low: number, high: number] {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  const skipped = Math.floor(sorted.length / 100);
  return sorted.length > 0 ? [sorted[skipped], sorted[sorted.length - 1 - skipped]] : [0, 1];
}
