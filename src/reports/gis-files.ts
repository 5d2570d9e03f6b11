import { remembered } from "../base/lists.js";
import { rounded } from "../base/words.js";
import { ringOfBounds } from "../geometry/plane.js";
import type { Plan } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";
import type { Feature } from "./geojson.js";

/** About 15 MB, which a GIS opens at once. */
const MOST_SQUARES = 50_000;

export interface CellValues {
  x: number;
  y: number;
  storey: number;
  values: ArrayLike<number>;
}

/** Cells gathered in squares of `across` × `across`, with the sum of each value and the number of cells that have it. */
function gathered(cells: Iterable<CellValues>, grid: number, across: number) {
  const squares = new Map<string, { column: number; row: number; storey: number; sums: number[]; known: number[] }>();
  for (const { x, y, storey, values } of cells) {
    const [column, row] = [x, y].map((value) => Math.floor((Math.round(value / grid) + 0.5) / across));
    const { sums, known } = remembered(squares, `${column} ${row} ${storey}`, () => {
      return { column, row, storey, sums: Array(values.length).fill(0), known: Array(values.length).fill(0) };
    });
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) continue;
      sums[i] += values[i];
      known[i]++;
    }
    if (squares.size > MOST_SQUARES) return undefined;
  }
  return squares;
}

/** A square for each cell. Where there are too many, larger squares hold the means of their cells; `size` is the side. */
export function* cellFeatures(
  plan: Plan,
  names: readonly string[],
  cells: () => Iterable<CellValues>,
): Generator<Feature> {
  const { grid } = plan.scene;
  let [across, squares] = [1, gathered(cells(), grid, 1)];
  while (!squares) {
    across = Math.ceil(1.5 * across);
    squares = gathered(cells(), grid, across);
  }
  const size = rounded(across * grid, 6);
  for (const { column, row, storey, sums, known } of squares.values()) {
    const [minX, minY] = [column, row].map((place) => place * size - grid / 2);
    const means = names.map((name, i) => [name, known[i] > 0 ? rounded(sums[i] / known[i], 6) : null]);
    yield {
      geometry: { type: "Polygon", coordinates: [ringOfBounds({ minX, minY, maxX: minX + size, maxY: minY + size })] },
      properties: { ...Object.fromEntries(means), storey, size },
    };
  }
}

const flat = ([x, y]: readonly number[]): number[] => [x, y];

/** `rows` are the properties, in the order of the scene's gates. */
export const gateFeatures = ({ gates }: Scene, rows: readonly object[]): Feature[] =>
  gates.map(({ from, to }, i) => ({
    geometry: { type: "LineString", coordinates: [from, to].map(flat) },
    properties: { ...rows[i] },
  }));

export const zoneFeatures = ({ zones }: Scene, rows: readonly object[]): Feature[] =>
  zones.map(({ outline }, i) => ({
    geometry: { type: "Polygon", coordinates: [outline.map(flat)] },
    properties: { ...rows[i] },
  }));
