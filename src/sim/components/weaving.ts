import type { Spot } from "../../world/terrain.js";
import type { Component } from "./component.js";

/** An agent's small steps among people, and its right of way. `weave` keeps it. */
export class Weaving implements Component {
  /** The last tick for which it asked for them, and the direction, speed and headway that it asked for. */
  askedAt = new Int32Array(0);
  alongX = new Float64Array(0);
  alongY = new Float64Array(0);
  speed = new Float64Array(0);
  headway = new Float64Array(0);
  /** The route that it follows from corner to corner instead, if any, and the next corner's place in it. */
  readonly way: (readonly Spot[] | undefined)[] = [];
  corner = new Int32Array(0);
  /** Where its neighbours are listed in this tick. */
  firstNear = new Int32Array(0);
  endNear = new Int32Array(0);
  /** Whether it has been nudged in place of its next small step, and whether it is waiting for others to make room. */
  wasNudged = new Uint8Array(0);
  isNudging = new Uint8Array(0);
  /** The metres of its route that were left a tick ago, and the least that have been. */
  left = new Float64Array(0);
  leastLeft = new Float64Array(0);
  /** Who yields to whom in this tick: the lower goes first. */
  rank = new Float64Array(0);
  /** The last tick in which it kept out of someone's way, and the last claim that considered it. */
  yieldedAt = new Int32Array(0);
  lastClaim = new Float64Array(0);
  /** From 0 when it has been standing to 1 when it, or whoever it follows, has been getting on. */
  momentum = new Float64Array(0);
  /** The time since which it has been held up; Infinity while it walks freely. */
  heldSince = new Float64Array(0);
  /** Seconds for which it has walked freely, and for which it has had right of way in vain. */
  freeFor = new Float32Array(0);
  foiledFor = new Float32Array(0);
  wasFoiled = new Uint8Array(0);
  /** Whoever it last slowed for and followed, or -1. */
  leader = new Int32Array(0);
  /** The last tick in which it stood by choice. It then weaves only if somebody comes near, and only to make way. */
  restsAt = new Int32Array(0);

  reset(entity: number): void {
    this.askedAt[entity] = this.leader[entity] = -1;
    this.yieldedAt[entity] = this.restsAt[entity] = -2;
    this.momentum[entity] = 1;
    this.left[entity] = this.leastLeft[entity] = this.heldSince[entity] = Infinity;
    this.freeFor[entity] = this.foiledFor[entity] = this.wasFoiled[entity] = 0;
  }

  rest(entity: number, ticks: number): void {
    this.restsAt[entity] = ticks;
    this.askedAt[entity] = Math.max(0, this.askedAt[entity]);
    this.speed[entity] = this.headway[entity] = this.foiledFor[entity] = 0;
    this.momentum[entity] = 1;
    this.left[entity] = this.leastLeft[entity] = this.heldSince[entity] = this.rank[entity] = Infinity;
    this.way[entity] = undefined;
    this.leader[entity] = -1;
  }

  /** Sets the direction of its steps to that of a vector. */
  head(entity: number, x: number, y: number): void {
    const length = Math.sqrt(x * x + y * y);
    if (length === 0) return;
    this.alongX[entity] = x / length;
    this.alongY[entity] = y / length;
  }
}
