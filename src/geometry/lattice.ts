import { type Bounds, boundsOf, edgesOf, type Point, type Region, type Ring, ringContains } from "./plane.js";

/** A rectangle of square cells, numbered row by row from the south-west. Each cell's centre is a node. */
export class Lattice {
  readonly columns: number;
  readonly rows: number;
  /** The centre of node 0. */
  readonly x0: number;
  readonly y0: number;
  readonly perMetre: number;

  /** Covers `area` with a spare cell all round, with centres on whole multiples of `spacing` from `anchor`. */
  constructor(
    area: Bounds,
    readonly spacing: number,
    anchor: Point,
  ) {
    const below = (value: number, zero: number): number => zero + (Math.floor((value - zero) / spacing) - 1) * spacing;
    this.x0 = below(area.minX, anchor[0]);
    this.y0 = below(area.minY, anchor[1]);
    this.columns = Math.ceil((area.maxX - this.x0) / spacing) + 2;
    this.rows = Math.ceil((area.maxY - this.y0) / spacing) + 2;
    this.perMetre = 1 / spacing;
  }

  get size(): number {
    return this.columns * this.rows;
  }

  /** The node nearest to a point within the area. */
  nodeAt(x: number, y: number): number {
    return (((y - this.y0) * this.perMetre + 0.5) | 0) * this.columns + (((x - this.x0) * this.perMetre + 0.5) | 0);
  }

  covers(x: number, y: number): boolean {
    const column = (x - this.x0) * this.perMetre;
    const row = (y - this.y0) * this.perMetre;
    return column >= 0 && row >= 0 && column <= this.columns - 1 && row <= this.rows - 1;
  }

  x(node: number): number {
    return this.x0 + (node % this.columns) * this.spacing;
  }

  y(node: number): number {
    return this.y0 + Math.floor(node / this.columns) * this.spacing;
  }

  nodesIn(ring: Ring): number[] {
    const { minX, minY, maxX, maxY } = boundsOf(ring);
    const span = (low: number, high: number, zero: number, count: number): number[] => [
      Math.max(0, Math.ceil((low - zero) * this.perMetre)),
      Math.min(count - 1, (high - zero) * this.perMetre),
    ];
    const [[west, east], [south, north]] = [
      span(minX, maxX, this.x0, this.columns),
      span(minY, maxY, this.y0, this.rows),
    ];
    const nodes: number[] = [];
    for (let row = south; row <= north; row++) {
      for (let node = row * this.columns + west; node <= row * this.columns + east; node++) {
        if (ringContains(ring, this.x(node), this.y(node))) nodes.push(node);
      }
    }
    return nodes;
  }

  /** 1 for each node inside the region. */
  mask(region: Region): Uint8Array {
    const { columns, rows, perMetre } = this;
    const mask = new Uint8Array(this.size);
    const edges = edgesOf(region).map((value, i) => (value - (i % 2 ? this.y0 : this.x0)) * perMetre);
    for (let i = 0; i < edges.length; i += 4) {
      const [ax, ay, bx, by] = edges.subarray(i, i + 4);
      const endRow = Math.min(rows, Math.ceil(Math.max(ay, by)));
      for (let row = Math.max(0, Math.ceil(Math.min(ay, by))); row < endRow; row++) {
        const column = Math.max(0, Math.ceil(ax + ((bx - ax) * (row - ay)) / (by - ay)));
        if (column < columns) mask[row * columns + column] ^= 1;
      }
    }
    for (let node = 1; node < mask.length; node++) if (node % columns > 0) mask[node] ^= mask[node - 1];
    return mask;
  }
}
