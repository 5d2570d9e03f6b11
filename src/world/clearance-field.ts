import type { Bounds } from "../geometry/plane.js";
import type { SegmentIndex } from "../geometry/segment-index.js";

const SPACING = 0.2;
const TILE = 16;
const MARGIN = 5;
const SIDE = TILE + 1;
const SPARSE = 1000;
/** Nothing further away than this makes a difference to a walker. */
const FAR_ENOUGH = 3;

/** The distance from any point to the nearest edge. It is sampled in tiles, each when it is first asked for. */
export class ClearanceField {
  private readonly tiles: (Float32Array | undefined)[];
  private readonly columns: number;
  private readonly minX: number;
  private readonly minY: number;
  private readonly open = new Float32Array(SIDE * SIDE).fill(FAR_ENOUGH);

  constructor(
    private readonly edges: SegmentIndex,
    { minX, minY, maxX, maxY }: Bounds,
  ) {
    this.minX = minX - MARGIN;
    this.minY = minY - MARGIN;
    this.columns = Math.ceil((maxX - minX + 2 * MARGIN) / SPACING / TILE);
    const count = this.columns * Math.ceil((maxY - minY + 2 * MARGIN) / SPACING / TILE);
    // Each ramp of a district has a field, and uses only a few of its tiles.
    this.tiles = count > SPARSE * edges.count ? [] : new Array(count);
  }

  /** For a point within the bounds, or a few metres beyond. */
  at(x: number, y: number): number {
    const across = (x - this.minX) / SPACING;
    const up = (y - this.minY) / SPACING;
    const column = across | 0;
    const row = up | 0;
    const index = ((row / TILE) | 0) * this.columns + ((column / TILE) | 0);
    const tile = this.tiles[index] ?? this.sample(index);
    const at = (row % TILE) * SIDE + (column % TILE);
    const below = tile[at] + (tile[at + 1] - tile[at]) * (across - column);
    const above = tile[at + SIDE] + (tile[at + SIDE + 1] - tile[at + SIDE]) * (across - column);
    return below + (above - below) * (up - row);
  }

  private sample(index: number): Float32Array {
    const size = TILE * SPACING;
    const x = this.minX + (index % this.columns) * size;
    const y = this.minY + Math.floor(index / this.columns) * size;
    const near = this.edges.near(x, y, x + size, y + size, FAR_ENOUGH);
    const tile = near.length > 0 ? this.open.slice() : this.open;
    for (const edge of near) {
      for (let at = 0; at < tile.length; at++) {
        tile[at] = Math.min(
          tile[at],
          this.edges.distance(edge, x + (at % SIDE) * SPACING, y + Math.floor(at / SIDE) * SPACING),
        );
      }
    }
    this.tiles[index] = tile;
    return tile;
  }
}
