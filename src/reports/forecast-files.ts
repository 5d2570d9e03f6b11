import { rounded } from "../base/words.js";
import { sceneText } from "../scene/scene-text.js";
import type { Scene } from "../scene/schema.js";
import type { Band } from "../study/forecast/bands.js";
import type { Flow } from "../study/forecast/flows.js";
import { csvRow } from "./csv.js";
import { type Feature, geoJsonOf } from "./geojson.js";
import { gateFeatures } from "./gis-files.js";

/** Four figures are more than any forecast knows, and keep small flows above 0. */
export const figures = (value: number): number => (value >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));

export const shortened = ({ count, low, high, model }: Flow): Flow => ({
  count: figures(count),
  low: figures(low),
  high: figures(high),
  model: figures(model),
});

export const bandFeature = ({ from, to }: Band, properties: object): Feature => ({
  geometry: { type: "LineString", coordinates: [from.slice(0, 2), to.slice(0, 2)] },
  properties: { ...properties, elevation: rounded((from[2] + to[2]) / 2) },
});

export async function forecastFiles(
  scene: Scene,
  gates: readonly (Flow & { id: string })[],
  bands: readonly (Band & Flow & { street?: string })[],
): Promise<Record<string, string>> {
  const rows = gates.map(({ id, count, low, high, model }) => [id, count, low, high, model]);
  const lines = bands.map((band) => bandFeature(band, { street: band.street ?? null, ...shortened(band) }));
  return {
    "gates.csv": [["id", "count", "low", "high", "model"], ...rows].map(csvRow).join(""),
    "gates.geojson": await geoJsonOf(scene, gateFeatures(scene, gates)),
    "flows.geojson": await geoJsonOf(scene, lines),
    "scene.json": sceneText(scene),
  };
}
