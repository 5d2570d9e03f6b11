import type { Component } from "./component.js";

/** Who goes with whom. `keepTogether` keeps it. */
export class Company implements Component {
  /** Those of an agent's party who are in the scene, the leader first. They share the one list. */
  readonly party: (number[] | undefined)[] = [];
  /** 1 while it is led only to keep with them. */
  isHeld = new Uint8Array(0);

  reset(entity: number): void {
    this.isHeld[entity] = 0;
    this.party[entity] = undefined;
  }

  clear(entity: number): void {
    const party = this.party[entity];
    party?.splice(party.indexOf(entity), 1);
    this.party[entity] = undefined;
  }
}
