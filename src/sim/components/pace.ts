import type { Component } from "./component.js";

/** How an agent's stride changes with where it is. `keepPace` keeps it. */
export class Pace implements Component {
  /** Its stride on the level. */
  level = new Float64Array(0);
  isOnStair = new Uint8Array(0);
  /** Whether it last went up. */
  climbs = new Uint8Array(0);

  reset(entity: number): void {
    this.isOnStair[entity] = this.climbs[entity] = 0;
  }
}
