import type { Component } from "./component.js";

export enum Doing {
  Walking,
  Queueing,
  BeingServed,
  /** At a stop, or for its party. */
  Staying,
  Riding,
}

/** What an agent is doing besides walking. */
export class Manner implements Component {
  /** Flags of Pose. */
  pose = new Uint8Array(0);
  /** 1 while it does not leave on reaching its destination. */
  lingers = new Uint8Array(0);
  doing = new Uint8Array(0);
  /** 1 while its journey moves it, and not its brain. */
  isLed = new Uint8Array(0);

  reset(entity: number): void {
    this.pose[entity] = this.lingers[entity] = this.doing[entity] = this.isLed[entity] = 0;
  }
}
