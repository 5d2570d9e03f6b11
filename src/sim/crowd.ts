import { MOST_NEAR } from "../brains/senses.js";
import { norm, square } from "../geometry/plane.js";
import type { Clock } from "./clock.js";
import type { Motion } from "./components/motion.js";
import type { Components } from "./components/store.js";
import { PointGrid } from "./point-grid.js";

/** The user, walking among the agents. The velocity is in metres per second. */
export interface Visit {
  x: number;
  y: number;
  z: number;
  vx: number;
  vy: number;
}

export const VISITOR_RADIUS = 0.3;
/** Further apart in height than this, people are on different floors. */
export const SAME_LEVEL = 1.5;
/** Positions are written to the millimetre, and must not overlap then either. */
export const ROUNDING = 0.002;

/** Finds the agents near a point, through a grid that is filled afresh at each tick. */
export class Crowd {
  /** The result of `gather`. */
  readonly near = new Int32Array(MOST_NEAR);
  visitor: Visit | undefined;
  private readonly grid = new PointGrid();
  /** Those who have just left. Their last positions are recorded at the same moment as the first of newcomers. */
  private leavers: { x: number; y: number; z: number; radius: number; ticks: number }[] = [];

  private readonly motion: Motion;

  /** `widest` and `longestStep` are the largest radius and step in the run. */
  constructor(
    parts: Components,
    private readonly clock: Clock,
    readonly widest: number,
    readonly longestStep: number,
  ) {
    this.motion = parts.motion;
  }

  refill(troops: readonly { members: readonly number[] }[], visitor: Visit | undefined): void {
    this.visitor = visitor;
    if (this.leavers.length > 0) this.leavers = this.leavers.filter(({ ticks }) => ticks === this.clock.ticks);
    const { x, y, z } = this.motion;
    this.grid.clear();
    for (const { members } of troops)
      for (let i = 0; i < members.length; i++)
        this.grid.add(members[i], x[members[i]], y[members[i]], z[members[i]], true);
    this.grid.sort();
  }

  insert(entity: number): void {
    const { x, y, z } = this.motion;
    this.grid.add(entity, x[entity], y[entity], z[entity]);
  }

  /** Makes searches quick again after `insert`. */
  tidy(): void {
    this.grid.sort();
  }

  leave(entity: number): void {
    const { x, y, z, radius } = this.motion;
    this.leavers.push({ x: x[entity], y: y[entity], z: z[entity], radius: radius[entity], ticks: this.clock.ticks });
  }

  /** Fills `near` with those, other than `self`, who began the tick within `range`. Returns how many. */
  gather(self: number, atX: number, atY: number, atZ: number, range: number): number {
    const found = this.grid.search(self, atX, atY, atZ, range, SAME_LEVEL, this.near);
    return found >= 0 ? found : this.gather(self, atX, atY, atZ, 0.8 * range);
  }

  hasRoom(x: number, y: number, z: number, radius: number): boolean {
    const { motion, visitor } = this;
    for (let i = this.gather(-1, x, y, z, radius + this.widest + ROUNDING) - 1; i >= 0; i--) {
      const other = this.near[i];
      if (norm(motion.x[other] - x, motion.y[other] - y) < radius + motion.radius[other] + ROUNDING) return false;
    }
    const isClearOf = (other: Pick<Visit, "x" | "y" | "z">, room: number): boolean =>
      Math.abs(other.z - z) > SAME_LEVEL || norm(other.x - x, other.y - y) > radius + room;
    return (
      this.leavers.every((leaver) => isClearOf(leaver, leaver.radius + ROUNDING)) &&
      (!visitor || isClearOf(visitor, VISITOR_RADIUS))
    );
  }

  /**
   * Whom an agent would bump into on a step: an entity, -1 for the visitor, or undefined. Those who have chosen their
   * step are met in motion. The others are taken to stand, and standing is always open to them.
   */
  inTheWay(entity: number, toX: number, toY: number, ignores?: (other: number) => boolean): number | undefined {
    const { x, y, z, nextX, nextY, radius } = this.motion;
    const { visitor } = this;
    const stepX = toX - x[entity];
    const stepY = toY - y[entity];
    const reach = radius[entity] + this.widest + norm(stepX, stepY) + this.longestStep + ROUNDING;
    for (let i = this.gather(entity, x[entity], y[entity], z[entity], reach) - 1; i >= 0; i--) {
      const other = this.near[i];
      const touch = radius[entity] + radius[other] + ROUNDING;
      if (
        collides(
          x[other] - x[entity],
          y[other] - y[entity],
          nextX[other] - x[other] - stepX,
          nextY[other] - y[other] - stepY,
          touch,
        ) &&
        !ignores?.(other)
      )
        return other;
    }
    if (!visitor || Math.abs(visitor.z - z[entity]) > SAME_LEVEL) return undefined;
    return collides(visitor.x - x[entity], visitor.y - y[entity], -stepX, -stepY, radius[entity] + VISITOR_RADIUS)
      ? -1
      : undefined;
  }
}

/** Whether someone at (x, y) who drifts by (dx, dy) comes within `touch`. One who is that near already may move off. */
function collides(x: number, y: number, dx: number, dy: number, touch: number): boolean {
  const approach = -(x * dx + y * dy);
  if (approach <= 0) return false;
  const share = Math.min(1, approach / (dx * dx + dy * dy));
  return square(x + share * dx) + square(y + share * dy) < touch * touch;
}
