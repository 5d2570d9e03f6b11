import type { LookupAgent, SensingBrain } from "../brains/brain.js";
import type { Lattice } from "../geometry/lattice.js";
import { clamp, norm } from "../geometry/plane.js";
import type { Barriers } from "../graph/barriers.js";
import { type Bins, binOf } from "../graph/bins.js";
import type { CellGrid } from "../graph/cell-grid.js";
import type { CellTerrain } from "../graph/cell-terrain.js";
import type { Measure } from "../graph/measures.js";
import type { Spot } from "../world/terrain.js";
import type { Components } from "./components.js";
import { CellCrowd, faceWithin, INSIDE } from "./lookup-crowd.js";
import { type Clock, type Gait, Walker } from "./walker.js";

/** An agent that senses by looking its cell up in the visibility graph. */
export class LookupWalker extends Walker implements LookupAgent {
  private readonly bins: Bins;
  private readonly grid: CellGrid;
  private readonly lattice: Lattice;
  private readonly barriers: Barriers;
  private readonly crowd: CellCrowd;

  /** `occupied` marks the lattice nodes that solid agents hold. Without it, this population is not solid. */
  constructor(
    parts: Components,
    clock: Clock,
    gait: Gait,
    private readonly terrain: CellTerrain,
    private readonly occupied: Uint8Array | undefined,
  ) {
    super(parts, clock, gait);
    this.bins = terrain.bins;
    this.grid = terrain.graph.grid;
    this.lattice = this.grid.lattice;
    this.barriers = terrain.barriers(this.longestStep);
    this.crowd = new CellCrowd(this, parts, clock, terrain, occupied);
  }

  override decideAll(members: readonly number[], brain: SensingBrain, values: unknown): void {
    const { crowd } = this;
    this.shift(members, 1);
    crowd.gather(members);
    brain.perceive?.(crowd as never, values as never);
    const rest = crowd.takePlainSteps();
    for (let i = 0; i < rest.length; i++) {
      this.pointAt(rest[i]);
      if (!this.stepAhead()) brain.decide(this as never, values as never);
    }
    this.shift(members, -1);
  }

  /** The graph lies on the plan's sheet, so agents upstairs are moved there while they decide, and then back. */
  private shift(members: readonly number[], sign: number): void {
    const { terrain, parts } = this;
    for (let i = 0; terrain.plan.storeys.length > 1 && i < members.length; i++) {
      const by = sign * terrain.shiftOf(parts.site[members[i]]);
      parts.y[members[i]] += by;
      parts.nextY[members[i]] += by;
      parts.goalY[members[i]] += by;
    }
  }

  get bin(): number {
    return binOf(this.parts.headX[this.entity], this.parts.headY[this.entity]);
  }

  get toTarget(): number {
    return this.parts.toTarget[this.entity];
  }

  set toTarget(metres: number) {
    this.parts.toTarget[this.entity] = metres;
  }

  lineOfSight(bin: number): number {
    return this.bins.lineOfSight(this.parts.site[this.entity], bin);
  }

  visibleCell(bins: number): number {
    return this.bins.pick(this.parts.site[this.entity], this.bin - (bins >> 1), bins, this);
  }

  measure(name: Measure): Float64Array {
    return this.terrain.measure(name);
  }

  face(cell: number): void {
    const { parts, entity, bins } = this;
    if (cell < 0) this.toTarget = 0;
    else this.faceAlong(bins.x[cell] - parts.x[entity], bins.y[cell] - parts.y[entity]);
  }

  faceWithin(bin: number): void {
    faceWithin(this.parts, this.entity, bin);
  }

  stepAhead(): boolean {
    const { parts, entity, stride, barriers } = this;
    barriers.bx = parts.x[entity] + stride * parts.headX[entity];
    barriers.by = parts.y[entity] + stride * parts.headY[entity];
    if (!this.attemptStep()) return false;
    parts.toTarget[entity] -= stride;
    return true;
  }

  sideStep(): boolean {
    const { parts, entity, barriers } = this;
    const left = (2 * +(this.random() < 0.5) - 1) * this.stride;
    barriers.bx = parts.x[entity] - left * parts.headY[entity];
    barriers.by = parts.y[entity] + left * parts.headX[entity];
    if (!this.attemptStep()) return false;
    this.rule = "side-stepping";
    return true;
  }

  turnBack(): void {
    const { parts, entity, toTarget: distance } = this;
    this.faceAlong(
      parts.x[entity] + distance * parts.headX[entity] - parts.nextX[entity],
      parts.y[entity] + distance * parts.headY[entity] - parts.nextY[entity],
    );
  }

  /** A solid agent whose cell is taken starts in the nearest free one in view. */
  override admit(wanted: Spot): Spot | undefined {
    const { occupied, grid, bins } = this;
    if (!occupied) return wanted;
    const start = { ...wanted, y: wanted.y + this.terrain.shiftOf(wanted.site) };
    let spot: Spot | undefined = {
      ...start,
      x: this.inside(start.x, bins.x[start.site]),
      y: this.inside(start.y, bins.y[start.site]),
    };
    if (occupied[grid.nodeOf[start.site]]) {
      const cell = this.nearestFree(start, occupied);
      spot = cell < 0 ? undefined : this.terrain.centre(cell);
    }
    if (spot) occupied[grid.nodeOf[spot.site]] = 1;
    return spot && this.terrain.inPlan(spot);
  }

  override leave(): void {
    if (this.occupied) this.occupied[this.grid.nodeOf[this.parts.site[this.entity]]] = 0;
  }

  protected stepTo(x: number, y: number): boolean {
    this.barriers.bx = x;
    this.barriers.by = y;
    return this.attemptStep();
  }

  /** Takes the step whose end has been set in `barriers`, if it can. */
  private attemptStep(): boolean {
    const { parts, entity, lattice, barriers, occupied } = this;
    const { bx: x, by: y } = barriers;
    const column = Math.floor((x - lattice.x0) * lattice.perMetre + 0.5) | 0;
    const row = Math.floor((y - lattice.y0) * lattice.perMetre + 0.5) | 0;
    if (column < 0 || row < 0 || column >= lattice.columns || row >= lattice.rows) return false;
    const node = row * lattice.columns + column;
    const cell = this.grid.cellAt(node);
    if (cell < 0 || (occupied !== undefined && occupied[node] === 1 && cell !== parts.site[entity])) return false;
    barriers.ax = parts.x[entity];
    barriers.ay = parts.y[entity];
    barriers.cx = lattice.x0 + column * lattice.spacing;
    barriers.cy = lattice.y0 + row * lattice.spacing;
    if (barriers.bar()) return false;
    parts.nextX[entity] = x;
    parts.nextY[entity] = y;
    parts.nextSite[entity] = cell;
    if (occupied !== undefined) this.occupy(occupied, node);
    return true;
  }

  private nearestFree({ x, y, site }: Spot, occupied: Uint8Array): number {
    const { bins, grid } = this;
    const { first, bounds } = bins.graph;
    let nearest = -1;
    let least = Infinity;
    for (let at = first[site]; at < first[site + 1]; at += 2) {
      for (let cell = bounds[at]; cell < bounds[at + 1]; cell++) {
        const away = norm(bins.x[cell] - x, bins.y[cell] - y);
        if (away >= least || occupied[grid.nodeOf[cell]]) continue;
        nearest = cell;
        least = away;
      }
    }
    return nearest;
  }

  private occupy(occupied: Uint8Array, node: number): void {
    const { parts, entity, barriers } = this;
    this.leave();
    occupied[node] = 1;
    const half = this.lattice.spacing / 2 - INSIDE;
    if (Math.abs(barriers.bx - barriers.cx) < half && Math.abs(barriers.by - barriers.cy) < half) return;
    parts.nextX[entity] = this.inside(barriers.bx, barriers.cx);
    parts.nextY[entity] = this.inside(barriers.by, barriers.cy);
  }

  private inside(value: number, centre: number): number {
    const half = this.lattice.spacing / 2 - INSIDE;
    return clamp(value, centre - half, centre + half);
  }

  private faceAlong(x: number, y: number): void {
    const length = norm(x, y);
    this.toTarget = length;
    if (length === 0) return;
    this.parts.headX[this.entity] = x / length;
    this.parts.headY[this.entity] = y / length;
  }
}
