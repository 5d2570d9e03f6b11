import type { Component } from "./component.js";

/** An agent on a lift or a moving ramp. `ride` keeps it. */
export class Riding implements Component {
  /** On a moving ramp: the metres of it that are behind, or -1 while stepping on; and its lane. */
  along = new Float64Array(0);
  lane = new Uint8Array(0);
  /** In a lift: the stop where it gets out. */
  offStop = new Int32Array(0);

  reset(entity: number): void {
    this.along[entity] = this.lane[entity] = this.offStop[entity] = 0;
  }
}
