import type { Component } from "./component.js";

/** An agent's last step on the plan's sheet, as `record` counted it. */
export class Trace implements Component {
  /** The node of the lattice where it ended. */
  node = new Int32Array(0);
  /** Its storey, and the y of its ends. These are kept only where there are several storeys. */
  storey = new Int32Array(0);
  y = new Float64Array(0);
  lastY = new Float64Array(0);

  reset(entity: number): void {
    this.node[entity] = -1;
  }
}
