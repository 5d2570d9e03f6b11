import type { Component } from "./component.js";

/** An agent on a lift or a moving ramp. `ride` keeps it. */
export class Riding implements Component {
  /** On a moving ramp: the metres of it that are behind, or -1 while stepping on; and how far to the left it stands. */
  along = new Float64Array(0);
  across = new Float32Array(0);
  /** In a lift: the stop where it gets out. */
  offStop = new Int32Array(0);
  /** Seconds for which somebody has been in its way. */
  blockedFor = new Float32Array(0);

  reset(entity: number): void {
    this.blockedFor[entity] = 0;
  }
}
