import { Pose } from "../../scene/pose.js";
import type { Component } from "./component.js";
import { Doing, type Manner } from "./manner.js";

/** How an agent stands with those who want its place. `giveWay` keeps it. */
export class Yielding implements Component {
  /** Ticks for which it must still step aside. */
  pressedFor = new Int32Array(0);
  /** The serial of the agent for whose sake it does, the way to step, and the way that leads from the one who pressed it. */
  pressedRank = new Int32Array(0);
  pressedAngle = new Float32Array(0);
  pressedAway = new Float32Array(0);
  /** Whether it does so for someone who is coming the other way, and whether it has tried already in this tick. */
  isOpposed = new Uint8Array(0);
  actedEarly = new Uint8Array(0);
  /** The place that it has stayed near, and for how many ticks. */
  heldX = new Float64Array(0);
  heldY = new Float64Array(0);
  heldFor = new Int32Array(0);
  /** Ticks for which it must still back off from there, and how often it has had to. */
  backsOffFor = new Int32Array(0);
  retreats = new Uint8Array(0);

  reset(entity: number): void {
    this.pressedFor[entity] = this.heldFor[entity] = this.backsOffFor[entity] = this.retreats[entity] = 0;
  }

  /** Those who ride need not, nor those who sit of their own accord. */
  mustYield(entity: number, { pose, doing, isLed }: Manner): boolean {
    if (this.backsOffFor[entity] === 0 && this.pressedFor[entity] === 0) return false;
    if (doing[entity] === Doing.Riding) return false;
    return this.backsOffFor[entity] > 0 || isLed[entity] === 1 || !(pose[entity] & Pose.Sitting);
  }

  press(entity: number, ticks: number, rank: number, isOpposed: boolean, angle: number, away: number): void {
    this.pressedFor[entity] = ticks;
    this.isOpposed[entity] = Number(isOpposed);
    this.pressedRank[entity] = rank;
    this.pressedAngle[entity] = angle;
    this.pressedAway[entity] = away;
  }

  hold(entity: number, x: number, y: number): void {
    this.heldX[entity] = x;
    this.heldY[entity] = y;
    this.heldFor[entity] = 0;
  }

  passTick(entity: number): void {
    this.actedEarly[entity] = 0;
    if (this.pressedFor[entity] > 0) this.pressedFor[entity]--;
    if (this.backsOffFor[entity] > 0) this.backsOffFor[entity]--;
    else this.heldFor[entity]++;
  }
}
