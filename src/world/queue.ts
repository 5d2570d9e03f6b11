import type { Pinch } from "./pinches.js";

/** People that a metre of width passes in a second, as in the laboratory runs. */
const CAPACITY = 2;
/** A queue that holds nobody up for this many seconds is none. */
const LEAST_WAIT = 1;

/** Those who are making for one pinch, nearest first. */
export class Queue {
  readonly people: { entity: number; metres: number; seconds: number; isHeld: boolean }[] = [];
  /** Whether any of them will have to wait; and the last who is waiting already, or -1. */
  isLong = false;
  tail = -1;

  constructor(public pinch: Pinch) {}

  clear(): void {
    this.people.length = 0;
    this.isLong = false;
    this.tail = -1;
  }

  /** Turns each one's seconds of walking into the seconds until they are through. */
  settle(): void {
    const gap = 1 / (CAPACITY * this.pinch.width);
    let free = 0;
    for (const person of this.people.sort((a, b) => a.metres - b.metres)) {
      const waits = free - person.seconds > LEAST_WAIT;
      this.isLong ||= waits;
      if (waits && person.isHeld) this.tail = person.entity;
      person.seconds = Math.max(person.seconds, free);
      free = person.seconds + gap;
    }
  }

  /** The seconds until those who are nearer than some metres are through. */
  clearsIn(metres: number): number {
    return this.people.findLast((person) => person.metres < metres)?.seconds ?? 0;
  }
}
