import type { LookupAgent } from "../brains/brain.js";
import type { Lattice } from "../geometry/lattice.js";
import { clamp, norm } from "../geometry/plane.js";
import type { SegmentBuckets } from "../geometry/segment-buckets.js";
import { type Bins, binOf } from "../graph/bins.js";
import type { CellGrid } from "../graph/cell-grid.js";
import { type CellTerrain, isBarred } from "../graph/cell-terrain.js";
import type { Measure } from "../graph/measures.js";
import type { Spot } from "../world/terrain.js";
import type { Components } from "./components.js";
import { type Clock, Walker } from "./walker.js";

/** A solid agent keeps this far inside its cell, so that its position is still there when rounded to a millimetre. */
const INSIDE = 0.0006;

/** An agent that senses by looking its cell up in the visibility graph. */
export class LookupWalker extends Walker implements LookupAgent {
  private readonly bins: Bins;
  private readonly grid: CellGrid;
  private readonly lattice: Lattice;
  private readonly barriers: SegmentBuckets;

  /** `occupied` marks the lattice nodes that solid agents hold. Without it, this population is not solid. */
  constructor(
    parts: Components,
    clock: Clock,
    stride: number,
    private readonly terrain: CellTerrain,
    private readonly occupied: Uint8Array | undefined,
  ) {
    super(parts, clock, stride);
    this.bins = terrain.bins;
    this.grid = terrain.graph.grid;
    this.lattice = this.grid.lattice;
    this.barriers = terrain.barriers(stride);
  }

  get bin(): number {
    return binOf(this.parts.headX[this.entity], this.parts.headY[this.entity]);
  }

  lineOfSight(bin: number): number {
    return this.bins.lineOfSight(this.parts.site[this.entity], bin);
  }

  lineOfSightBefore(bin: number): number {
    return this.bins.lineOfSight(this.parts.lastSite[this.entity], bin);
  }

  visibleCell(bins: number): number {
    return this.bins.pick(this.parts.site[this.entity], this.bin - (bins >> 1), bins, this);
  }

  measure(name: Measure): Float64Array {
    return this.terrain.measure(name);
  }

  face(cell: number): number {
    const { parts, entity, bins } = this;
    return cell < 0 ? 0 : this.faceAlong(bins.x[cell] - parts.x[entity], bins.y[cell] - parts.y[entity]);
  }

  stepAhead(): boolean {
    const { parts, entity, stride } = this;
    return this.stepTo(parts.x[entity] + stride * parts.headX[entity], parts.y[entity] + stride * parts.headY[entity]);
  }

  sideStep(): boolean {
    const { parts, entity } = this;
    const left = this.random() < 0.5 ? this.stride : -this.stride;
    if (!this.stepTo(parts.x[entity] - left * parts.headY[entity], parts.y[entity] + left * parts.headX[entity]))
      return false;
    this.rule = "side-stepping";
    return true;
  }

  turnBackTo(distance: number): number {
    const { parts, entity } = this;
    return this.faceAlong(
      parts.x[entity] + distance * parts.headX[entity] - parts.nextX[entity],
      parts.y[entity] + distance * parts.headY[entity] - parts.nextY[entity],
    );
  }

  /** A solid agent whose cell is taken starts in the nearest free one in view. */
  override admit(start: Spot): Spot | undefined {
    const { occupied, grid, bins } = this;
    if (!occupied) return start;
    let spot: Spot | undefined = {
      ...start,
      x: this.inside(start.x, bins.x[start.site]),
      y: this.inside(start.y, bins.y[start.site]),
    };
    if (occupied[grid.nodeOf[start.site]]) {
      const away = (cell: number): number => norm(bins.x[cell] - start.x, bins.y[cell] - start.y);
      const free = bins.choices(start.site, 0, Infinity).filter((cell) => !occupied[grid.nodeOf[cell]]);
      spot = free.length > 0 ? this.terrain.centre(free.reduce((a, b) => (away(b) < away(a) ? b : a))) : undefined;
    }
    if (spot) occupied[grid.nodeOf[spot.site]] = 1;
    return spot;
  }

  override leave(): void {
    if (this.occupied) this.occupied[this.grid.nodeOf[this.parts.site[this.entity]]] = 0;
  }

  protected stepTo(x: number, y: number): boolean {
    const { parts, entity, lattice, bins, barriers, occupied } = this;
    if (!lattice.covers(x, y)) return false;
    const node = lattice.nodeAt(x, y);
    const cell = this.grid.cellAt(node);
    if (cell < 0 || (occupied?.[node] === 1 && cell !== parts.site[entity])) return false;
    if (isBarred(barriers, barriers.at(x, y), parts.x[entity], parts.y[entity], x, y, bins.x[cell], bins.y[cell]))
      return false;
    if (occupied) {
      this.leave();
      occupied[node] = 1;
      this.intend(this.inside(x, bins.x[cell]), this.inside(y, bins.y[cell]), cell);
    } else this.intend(x, y, cell);
    return true;
  }

  private inside(value: number, centre: number): number {
    const half = this.lattice.spacing / 2 - INSIDE;
    return clamp(value, centre - half, centre + half);
  }

  private faceAlong(x: number, y: number): number {
    const length = norm(x, y);
    if (length === 0) return 0;
    this.parts.headX[this.entity] = x / length;
    this.parts.headY[this.entity] = y / length;
    return length;
  }
}
