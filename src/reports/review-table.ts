import { sum } from "../base/lists.js";
import { counted, grouped, rounded } from "../base/words.js";
import { boundsOf } from "../geometry/plane.js";
import type { Scene } from "../scene/schema.js";
import type { StoreyReview } from "../sim/checks/storey-figures.js";

export const REVIEW_HEADER = ["Storey", "Reached", "Free", "Enclosed", "Zones reached", "Doorways", "Headroom"];

const area = (value: number): string => `${grouped(value)} m²`;

export function reviewRow({
  elevation,
  reached,
  free,
  enclosed,
  rooms,
  roomsReached,
  doors,
  headroom,
}: StoreyReview): string[] {
  return [
    `${rounded(elevation)} m`,
    area(reached),
    area(free),
    area(enclosed),
    rooms > 0 ? `${grouped(roomsReached)} of ${grouped(rooms)}` : "none drawn",
    doors
      ? `${grouped(doors.count)} (usual ${doors.usual.toFixed(2)} m, least ${doors.narrowest.toFixed(2)} m)`
      : "none",
    headroom === undefined ? "open" : `${headroom.toFixed(2)} m`,
  ];
}

/** The review as columns of text. */
export function reviewText(storeys: readonly StoreyReview[]): string {
  const rows = [REVIEW_HEADER.map((name) => name.toLowerCase()), ...storeys.map(reviewRow)];
  const widths = REVIEW_HEADER.map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  return rows.map((row) => row.map((cell, i) => cell.padStart(widths[i])).join("  ")).join("\n");
}

/** The size and content of an imported scene, in a line. */
export function summaryOf(scene: Scene, storeys: readonly StoreyReview[]): string {
  const { minX, minY, maxX, maxY } = boundsOf(scene.floors.flatMap(({ outline }) => outline));
  const counts: [number, string][] = [
    [storeys.length > 1 ? storeys.length : 0, "storey"],
    [scene.ramps.filter(({ steps, moving }) => steps && !moving).length, "flight"],
    [scene.ramps.filter(({ steps, moving }) => !steps && !moving).length, "ramp"],
    [scene.ramps.filter(({ steps, moving }) => steps && moving).length, "escalator"],
    [scene.ramps.filter(({ steps, moving }) => !steps && moving).length, "travelator"],
    [scene.lifts.length, "lift"],
    [scene.entrances.length, "entrance"],
    [scene.gates.length, "gate"],
    [scene.zones.length, "zone"],
  ];
  return [
    `${rounded(maxX - minX, 1)} × ${rounded(maxY - minY, 1)} m`,
    `${area(sum(storeys.map(({ reached }) => reached)))} of floor in reach`,
    ...counts.flatMap(([count, name]) => (count > 0 ? counted(count, name) : [])),
  ].join(", ");
}
