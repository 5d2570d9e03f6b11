import { square } from "../../geometry/plane.js";
import type { Spot } from "../../world/terrain.js";
import type { Component } from "./component.js";

const SAME_PLACE = 2.5;

/** An agent's destination. `arrive` says when it is there. */
export class Goal implements Component {
  x = new Float64Array(0);
  y = new Float64Array(0);
  z = new Float32Array(0);
  /** -1 for an agent with no destination. */
  site = new Int32Array(0);
  /** That of the entrance, if it is one. */
  width = new Float32Array(0);
  /** 1 if it is only on the way, so that the agent does not leave there. */
  isPassing = new Uint8Array(0);
  arrived = new Uint8Array(0);

  reset(entity: number): void {
    this.x[entity] =
      this.y[entity] =
      this.z[entity] =
      this.width[entity] =
      this.isPassing[entity] =
      this.arrived[entity] =
        0;
    this.site[entity] = -1;
  }

  set(entity: number, { x, y, site }: Spot, z: number, width: number): void {
    this.z[entity] = z;
    this.x[entity] = x;
    this.y[entity] = y;
    this.site[entity] = site;
    this.width[entity] = width;
  }

  /** Whether two agents' destinations are different places. */
  differ(a: number, b: number): boolean {
    const { x, y, z } = this;
    return square(x[a] - x[b]) + square(y[a] - y[b]) > square(SAME_PLACE) || Math.abs(z[a] - z[b]) > 1;
  }

  spotOf(entity: number): Spot {
    return { x: this.x[entity], y: this.y[entity], site: this.site[entity] };
  }
}
