import type { Spot } from "../../world/terrain.js";
import type { Component } from "./component.js";
import type { Goal } from "./goal.js";

/** An agent's way round a line of people. `skirtLines` keeps it. */
export class Skirting implements Component {
  /** Its true goal, while it makes for the line's end instead. */
  readonly goal: ({ spot: Spot; z: number; width: number; isPassing: number } | undefined)[] = [];
  looksAt = new Float64Array(0);

  reset(entity: number): void {
    this.goal[entity] = undefined;
    this.looksAt[entity] = 0;
  }

  /** Gives it its true goal back. */
  restore(entity: number, goal: Goal): void {
    const kept = this.goal[entity];
    if (!kept) return;
    goal.set(entity, kept.spot, kept.z, kept.width);
    goal.isPassing[entity] = kept.isPassing;
    this.goal[entity] = undefined;
  }
}
