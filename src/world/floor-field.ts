import { remembered } from "../base/lists.js";
import { Lattice } from "../geometry/lattice.js";
import { edgesOf } from "../geometry/plane.js";
import { BODIES } from "../scene/body.js";
import type { Plan } from "../scene/plan.js";

const FINEST = 1 / 3;
const MOST_NODES = 250_000;
/** About the width of a body, in metres. */
const LEAST_SPREAD = 0.5;
const SEAT_REACH = 1.5;

/** A fine lattice over the open floor, on which values spread out but never through a wall. */
export class FloorField {
  readonly lattice: Lattice;
  /** The standard deviation of the smoothing, in metres. */
  private readonly spread: number;
  private readonly open: Uint8Array;
  /** 1 where a node is joined to the next one east, and to the next one north. */
  private readonly links: [Uint8Array, Uint8Array];

  constructor(readonly plan: Plan) {
    const { minX, minY, maxX, maxY } = plan.sheet;
    const spacing = Math.max(FINEST, Math.sqrt(((maxX - minX) * (maxY - minY)) / MOST_NODES));
    // Off the round numbers on which walls are drawn.
    const lattice = new Lattice(plan.sheet, spacing, [0.013 - plan.origin[0], 0.013 - plan.origin[1]]);
    const { region } = plan.openFloor(BODIES.adult);
    const open = lattice.mask(region);
    const joined = (stride: number): Uint8Array => open.map((isOpen, node) => isOpen & (open[node + stride] ?? 0));
    this.lattice = lattice;
    this.open = open;
    this.links = [joined(1), joined(lattice.columns)];
    // Agents of the grid stand only at its cells' centres, which must not show.
    this.spread = Math.max(LEAST_SPREAD, 1.5 * spacing, Math.min(0.7 * plan.scene.grid, 6 * spacing));
    this.cutLinks(edgesOf(region));
  }

  /** The open node at a point of the sheet, or one of the three beside it; -1 if there is none. */
  nodeNear(x: number, y: number): number {
    const { lattice, open } = this;
    if (!lattice.covers(x, y)) return -1;
    const node = lattice.nodeAt(x, y);
    if (open[node]) return node;
    const across = x > lattice.x(node) ? 1 : -1;
    const up = y > lattice.y(node) ? lattice.columns : -lattice.columns;
    if (open[node + across]) return node + across;
    if (open[node + up]) return node + up;
    return open[node + across + up] ? node + across + up : -1;
  }

  /** For someone on a seat, which is no open floor: the nearest node that is, the way they face first. */
  nodeBeside(x: number, y: number, facing: number): number {
    for (let away = 0; away <= SEAT_REACH; away += FINEST) {
      for (let turn = 0; turn < 4; turn++) {
        const angle = facing + (turn * Math.PI) / 2;
        const node = this.nodeNear(x + away * Math.cos(angle), y + away * Math.sin(angle));
        if (node >= 0) return node;
      }
    }
    return -1;
  }

  /** Adds the length of a step to the nodes along it. */
  addStep(metres: Float32Array, x: number, y: number, dx: number, dy: number): void {
    const length = Math.sqrt(dx * dx + dy * dy);
    const parts = Math.ceil(length * this.lattice.perMetre);
    for (let part = 0.5; part < parts; part++) {
      const node = this.nodeNear(x + (dx * part) / parts, y + (dy * part) / parts);
      if (node >= 0) metres[node] += length / parts;
    }
  }

  /** Spreads values in place, and keeps their sum over the open floor. */
  smoothed(values: Float32Array): Float32Array {
    const { columns, spacing } = this.lattice;
    const before = new Float32Array(values.length);
    // Each pass adds half a node's width squared to the variance.
    for (let pass = Math.round(2 * (this.spread / spacing) ** 2); pass > 0; pass--) {
      for (let axis = 0; axis < 2; axis++) {
        const links = this.links[axis];
        const stride = axis ? columns : 1;
        before.set(values);
        for (let node = 0; node < links.length; node++) {
          if (!links[node]) continue;
          const flow = 0.25 * (before[node] - before[node + stride]);
          values[node] -= flow;
          values[node + stride] += flow;
        }
      }
    }
    this.reachWalls(values);
    return values;
  }

  /** A node just inside a solid takes its open neighbours' mean, so that colours and contours run up to the solid. */
  private reachWalls(values: Float32Array): void {
    const { open } = this;
    const { columns } = this.lattice;
    const at = (node: number): number => (open[node] ? values[node] : 0);
    for (let node = columns; node < values.length - columns; node++) {
      if (open[node]) continue;
      const count = open[node - 1] + open[node + 1] + open[node - columns] + open[node + columns];
      // Between two rooms, it would carry the one's colour into the other.
      const isWithinWall = open[node - 1] & open[node + 1] || open[node - columns] & open[node + columns];
      if (count > 0 && !isWithinWall)
        values[node] = (at(node - 1) + at(node + 1) + at(node - columns) + at(node + columns)) / count;
    }
  }

  private cutLinks(edges: Float64Array): void {
    const { x0, y0, perMetre, columns } = this.lattice;
    const ends = edges.map((value, i) => (value - (i % 2 ? y0 : x0)) * perMetre);
    for (let i = 0; i < ends.length; i += 4) {
      for (let axis = 0; axis < 2; axis++) {
        const [a, b] = [ends[i + axis], ends[i + 2 + axis]];
        const [from, to] = [ends[i + 1 - axis], ends[i + 3 - axis]];
        for (let line = Math.ceil(Math.min(from, to)); line < Math.max(from, to); line++) {
          const along = Math.floor(a + ((b - a) * (line - from)) / (to - from));
          this.links[axis][axis ? along * columns + line : line * columns + along] = 0;
        }
      }
    }
  }
}

const fields = new WeakMap<Plan, FloorField>();

export function fieldOf(plan: Plan): FloorField {
  return remembered(fields, plan, () => new FloorField(plan));
}

/** A round top for the colours of a smooth field. The hottest hundredth, as in doorways, may pass it. */
export function topOf(values: Float32Array): number {
  const most = values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  if (most === 0) return 0;
  const sorted = values
    .map(Math.abs)
    .filter((value) => value > most / 100)
    .sort();
  const high = sorted[Math.floor(0.99 * (sorted.length - 1))];
  const power = 10 ** Math.floor(Math.log10(high));
  return Number((power * ([1, 1.5, 2, 3, 4, 5, 6, 8].find((step) => step * power >= high) ?? 10)).toPrecision(2));
}
