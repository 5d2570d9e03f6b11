import type { Component } from "./component.js";

/** An agent that is making for a line, or standing in one. */
export class Queueing implements Component {
  /** The point of the line that it is going to, counted from the head. */
  point = new Int32Array(0);
  /** When it will next look for a shorter line. */
  looksAt = new Float64Array(0);

  reset(entity: number): void {
    this.point[entity] = this.looksAt[entity] = 0;
  }
}
