import type { Link } from "../../world/links.js";
import type { Spot } from "../../world/terrain.js";
import type { Mark } from "../day/mark.js";
import type { DrawnStop } from "../demand/itinerary.js";
import type { Component } from "./component.js";

/** Somewhere to stand or sit, which is one person's until it is freed. */
export interface Stand {
  mark: Mark;
  seat?: { at: readonly [number, number]; facing: number; onGround: boolean };
  free?(): void;
}

/** The way to one stop, and the time there. A party shares it, and whoever gets to a choice first makes it for all. */
export interface Leg {
  /** Undefined for the last, which leads to `end`. */
  stop: DrawnStop | undefined;
  end?: { spot: Spot; width: number };
  /** Seeds its draws. */
  seed: number;
  rides?: readonly Link[];
  /** By member. */
  stands?: (Stand | undefined)[];
  leavesAt?: number;
  /** Whether one of them has joined the line, or turned away from it. */
  verdict?: "joined" | "gave up";
}

/** A service, lift, escalator or place to stay, while it deals with somebody. */
export interface Host {
  /** The service or lift of the scene, if it has lines. */
  readonly owner?: object;
  /** Forgets an agent that has left the scene. */
  drop(entity: number): void;
}

/** An agent's stops and rides, and how far it has got. `planJourneys` takes it from each to the next. */
export class Journey implements Component {
  readonly legs: (readonly Leg[] | undefined)[] = [];
  /** The leg that it is on, and the rides of that which it has finished. */
  leg = new Int32Array(0);
  ride = new Int32Array(0);
  /** Its place in its party, from 0. */
  member = new Uint8Array(0);
  /** Who deals with it now; nobody on the last stretch. */
  readonly host: (Host | undefined)[] = [];
  /** When it got to that host, and when its turn came; NaN until then. */
  arrivedAt = new Float64Array(0);
  startedAt = new Float64Array(0);
  /** The stages that it has finished, and the legs whose straight length has been added up. */
  stages = new Int32Array(0);
  measured = new Int32Array(0);
  /** Seconds for which it has hardly moved. */
  heldFor = new Float32Array(0);
  /** Those who need their next step planned. */
  readonly unplanned = new Set<number>();

  reset(entity: number): void {
    this.legs[entity] = this.host[entity] = undefined;
    this.leg[entity] =
      this.ride[entity] =
      this.member[entity] =
      this.stages[entity] =
      this.measured[entity] =
      this.heldFor[entity] =
        0;
  }

  legOf(entity: number): Leg {
    return (this.legs[entity] as readonly Leg[])[this.leg[entity]];
  }

  clear(entity: number): void {
    this.host[entity]?.drop(entity);
    for (const { stands } of this.legs[entity]?.slice(this.leg[entity]) ?? []) stands?.[this.member[entity]]?.free?.();
    this.legs[entity] = this.host[entity] = undefined;
  }
}
