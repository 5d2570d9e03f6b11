import type { Queue } from "../../world/queue.js";
import type { Way } from "../../world/roomy-way.js";
import type { Spot } from "../../world/terrain.js";
import type { Component } from "./component.js";

/** An agent this near to a corner is at it. From there, the line to the next can graze the mesh's edge. */
export const AT_CORNER = 0.005;

/** The way to an agent's destination, from when it is first asked for. */
export class Route implements Component {
  /** The corners still ahead on the shortest, last first. */
  readonly corners: (Spot[] | undefined)[] = [];
  /** Its own roomier way, if it keeps one, and how many of that way's points it has passed. */
  readonly own: (Way | undefined)[] = [];
  passed = new Int32Array(0);
  /** Seconds since it passed the last. */
  stuckFor = new Float32Array(0);
  /** The queues that it has seen, each with the time at which it would be through; and when it will next look. */
  readonly waits: (Map<Queue, number> | undefined)[] = [];
  looksAt = new Float64Array(0);

  reset(entity: number): void {
    this.looksAt[entity] = 0;
    this.clear(entity);
  }

  /** The points that it means to pass, in order. */
  ahead(entity: number): Spot[] {
    const way = this.own[entity]?.subarray(3 * (this.passed[entity] + 1));
    if (!way) return this.corners[entity]?.toReversed() ?? [];
    return Array.from({ length: way.length / 3 }, (_, i) => ({
      x: way[3 * i],
      y: way[3 * i + 1],
      site: way[3 * i + 2],
    }));
  }

  clear(entity: number): void {
    this.corners[entity] = this.own[entity] = this.waits[entity] = undefined;
  }
}
