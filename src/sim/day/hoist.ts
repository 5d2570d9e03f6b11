import { LIFT_ACCELERATION } from "../../scene/rides.js";
import type { Lift } from "../../scene/schema.js";

export type Direction = 1 | -1;

/** What a lift is asked to do. */
export interface Calls {
  isFull(): boolean;
  /** Whether somebody in the car wants a stop. */
  isWanted(stop: number): boolean;
  /** Whether somebody waits at a stop to go up or down. */
  isCalled(stop: number, direction: Direction): boolean;
}

/** A car's travel and doors, under collective control: it answers every call on its way before it turns round. */
export class Hoist {
  z: number;
  /** From 0, shut, to 1. */
  doors = 0;
  state: "idle" | "moving" | "opening" | "open" | "closing" = "idle";
  /** Where it is, or is going. */
  stop: number;
  direction: Direction = 1;
  private speed = 0;

  /** `heights` are those of its stops. It starts at the first. */
  constructor(
    private readonly lift: Lift,
    private readonly heights: readonly number[],
    private readonly calls: Calls,
  ) {
    this.stop = 0;
    this.z = heights[0];
  }

  close(): void {
    this.state = "closing";
  }

  advance(seconds: number): void {
    const swing = seconds / Math.max(this.lift.doors, 1e-9);
    if (this.state === "idle") this.setOut(true);
    if (this.state === "moving") this.travel(seconds);
    else if (this.state === "opening") {
      this.doors = Math.min(1, this.doors + swing + 1e-9);
      if (this.doors === 1) this.state = "open";
    } else if (this.state === "closing") {
      this.doors = Math.max(0, this.doors - swing - 1e-9);
      if (this.doors === 0) this.setOut(false);
    }
  }

  /** Chooses the way that it will leave its stop: onwards if there is any reason to, and otherwise back. */
  turnIfDone(): void {
    const back = -this.direction as Direction;
    if (!this.calls.isCalled(this.stop, this.direction) && this.nextStop(0) < 0) this.direction = back;
  }

  /** Having just shut its doors, it opens them again only if nobody else wants it. */
  private setOut(mayOpenFirst: boolean): void {
    const { calls } = this;
    const isCalledHere = (): boolean => !calls.isFull() && calls.isCalled(this.stop, this.direction);
    for (const opens of [mayOpenFirst, true]) {
      for (let turns = 0; turns < 2; turns++) {
        const next = this.nextStop(0);
        this.state = opens && isCalledHere() ? "opening" : next >= 0 ? "moving" : "idle";
        if (this.state === "moving") this.stop = next;
        if (this.state !== "idle") return;
        this.direction = -this.direction as Direction;
      }
    }
  }

  /** The nearest stop beyond some metres that is wanted on its way, or else the furthest with a call back; -1 if none. */
  private nextStop(beyond: number): number {
    const { heights, calls, direction } = this;
    let [nearest, furthest] = [-1, -1];
    for (let stop = 0; stop < heights.length; stop++) {
      if ((heights[stop] - this.z) * direction <= beyond) continue;
      const isNearer = (than: number): boolean => (heights[stop] - heights[than]) * direction < 0;
      const isOnWay = calls.isWanted(stop) || (!calls.isFull() && calls.isCalled(stop, direction));
      if (isOnWay && (nearest < 0 || isNearer(nearest))) nearest = stop;
      if (calls.isCalled(stop, -direction as Direction) && (furthest < 0 || !isNearer(furthest))) furthest = stop;
    }
    return nearest >= 0 ? nearest : furthest;
  }

  private travel(seconds: number): void {
    const leftTo = (stop: number): number => (this.heights[stop] - this.z) * this.direction;
    const braking = this.speed ** 2 / (2 * LIFT_ACCELERATION) + this.speed * seconds;
    const sooner = this.nextStop(braking);
    if (sooner >= 0 && leftTo(sooner) < leftTo(this.stop)) this.stop = sooner;
    // Fine steps make its time the same whatever the tick.
    for (let done = 0, step = seconds / Math.ceil(seconds / 0.05); done < seconds - 1e-9; done += step) {
      const left = leftTo(this.stop);
      this.speed = Math.min(
        this.lift.speed,
        this.speed + LIFT_ACCELERATION * step,
        Math.sqrt(2 * LIFT_ACCELERATION * left),
      );
      this.z += this.direction * this.speed * step;
      if (this.speed * step < left - 1e-4) continue;
      this.z = this.heights[this.stop];
      this.speed = 0;
      this.state = "opening";
      return;
    }
  }
}
