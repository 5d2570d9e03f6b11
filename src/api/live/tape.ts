import { theBest } from "../../base/lists.js";
import { firstAbove } from "../../base/random.js";
import { EMPTY_FRAME, Field, type Frame, MOST_TRACE_STEPS } from "./frame.js";
import { framesOf, type Reel } from "./reel.js";

/** Past this, the reels furthest from the moment on show are dropped, to be recorded again if they are wanted. */
const MOST_BYTES = 300_000_000;
const UNPACKED = 3;
/** Traces look no further back than this many rows and reels, however few of them moved. */
const MOST_SEARCHED = { rows: 1.25 * MOST_TRACE_STEPS, reels: 100 };

/** The frames of a run that have been recorded, in any order of asking. */
export class Tape {
  bytes = 0;
  /** The last tick of each reel so far, and the reel unless it has been dropped. */
  private readonly ends: number[] = [];
  private readonly reels: (Reel | undefined)[] = [];
  private readonly unpacked = new Map<Reel, Frame[]>();

  constructor(private readonly mostBytes = MOST_BYTES) {}

  /** The last tick that has ever been recorded. */
  get known(): number {
    return this.ends.at(-1) ?? 0;
  }

  /** Reels come in order, and again the same if the run is recorded again. */
  add(reel: Reel, shownTick: number): void {
    const index = this.indexOf(reel.last);
    if (this.reels[index]) return;
    this.ends[index] = reel.last;
    this.reels[index] = reel;
    this.bytes += reel.bytes.length;
    const shown = this.indexOf(shownTick);
    while (this.bytes > this.mostBytes) {
      const kept = this.reels.flatMap((each, i) => (each && Math.abs(i - shown) > 1 ? i : []));
      if (kept.length === 0) return;
      const furthest = theBest(kept, (i) => Math.abs(i - shown));
      this.bytes -= this.reels[furthest]?.bytes.length ?? 0;
      this.reels[furthest] = undefined;
    }
  }

  has(tick: number): boolean {
    return tick === 0 || this.reels[this.indexOf(tick)] !== undefined;
  }

  frameAt(tick: number): Frame | undefined {
    const reel = this.reels[this.indexOf(tick)];
    return tick === 0 ? EMPTY_FRAME : reel && this.unpack(reel)[tick - reel.first];
  }

  /** The steps after one tick and up to another, as two points each: the latest, if there are too many. */
  stepsBetween(after: number, until: number): { points: Float32Array; isWhole: boolean } {
    const frames: Frame[] = [];
    let [rows, steps] = [0, 0];
    const last = this.indexOf(until);
    let index = last;
    for (; index >= this.indexOf(after + 1) && last - index < MOST_SEARCHED.reels; index--) {
      const reel = this.reels[index];
      if (!reel || rows >= MOST_SEARCHED.rows || steps >= MOST_TRACE_STEPS) break;
      for (const frame of reel.rows > 0 ? this.unpack(reel).toReversed() : []) {
        if (frame.tick > until || frame.tick <= after || steps >= MOST_TRACE_STEPS) continue;
        frames.push(frame);
        rows += frame.agents.length / Field.Count;
        for (let row = 0; row < frame.agents.length; row += Field.Count) steps += +hasMoved(frame.agents, row);
      }
    }
    const isWhole = index < this.indexOf(after + 1) && steps < MOST_TRACE_STEPS;
    const points = new Float32Array(6 * steps);
    let at = 0;
    for (const { agents } of frames.reverse()) {
      for (let row = 0; row < agents.length; row += Field.Count) {
        if (!hasMoved(agents, row)) continue;
        for (let i = 0; i < 6; i++) points[at++] = agents[row + Field.X + i];
      }
    }
    return { points, isWhole };
  }

  private indexOf(tick: number): number {
    return tick > this.known ? this.ends.length : firstAbove(this.ends, tick - 1);
  }

  private unpack(reel: Reel): Frame[] {
    const frames = this.unpacked.get(reel) ?? framesOf(reel);
    this.unpacked.delete(reel);
    this.unpacked.set(reel, frames);
    if (this.unpacked.size > UNPACKED) this.unpacked.delete(this.unpacked.keys().next().value as Reel);
    return frames;
  }
}

const hasMoved = (agents: Float32Array, row: number): boolean =>
  agents[row + Field.X] !== agents[row + Field.LastX] || agents[row + Field.Y] !== agents[row + Field.LastY];
