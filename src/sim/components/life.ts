import type { Component } from "./component.js";

export interface Identity {
  /** The trip's id, or else the number. */
  id: string;
  /** A whole number that no other agent has. */
  number: number;
  from: string;
  to: string;
  /** The straight distance from the start to the destination, by way of any stops. */
  straight: number | undefined;
  /** Seconds for which it found no room to come in. */
  keptOut: number;
}

/** Who an agent is. `release` writes it. */
export class Life implements Component {
  bornAt = new Int32Array(0);
  /** Its place in the order of release. */
  serial = new Int32Array(0);
  population = new Int32Array(0);
  readonly identity: Identity[] = [];

  reset(entity: number): void {
    this.bornAt[entity] = this.serial[entity] = this.population[entity] = 0;
  }
}
