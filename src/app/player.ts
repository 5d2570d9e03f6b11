import { computed, Signal } from "@preact/signals-core";
import { EMPTY_FRAME, type Frame } from "../api/live/frame.js";
import { clamp } from "../geometry/plane.js";
import type { Run } from "./run.js";
import { watchAll } from "./signal.js";

/** A paused run finishes its stride at least this fast, in ticks per second. */
const SETTLING = 6;

/** Shows a recorded run at any moment, and moves that moment on. How it is played never changes the result. */
export class Player {
  readonly frame = new Signal<Frame>(EMPTY_FRAME);
  readonly playing = new Signal(true);
  readonly speed = new Signal(1);
  /** The moment that is asked for, in ticks, while the recording has not reached it. */
  readonly sought = new Signal<number | undefined>(undefined);
  /** Counts the times that the moment has been set, as against played on to. */
  readonly jumps = new Signal(0);
  /** Frames to play in the recording's place, while people are making way for the user. */
  standIns: Map<number, Frame> | undefined;
  /** Whether it begins again when it has played to the end. */
  loops = false;
  /** In ticks. */
  private moment = 0;

  constructor(readonly run: Signal<Run>) {
    watchAll([computed(() => [run.value, run.value.grown.value])], () => this.arrive());
  }

  /** How far the picture is from the tick before (0) to the frame's tick (1). */
  get blend(): number {
    return clamp(1 + this.moment - this.frame.value.tick, 0, 1);
  }

  get done(): boolean {
    return this.moment >= this.run.value.lastTick;
  }

  /** Seconds into the run, as it is on the screen. */
  get time(): number {
    return this.moment * this.run.value.scene.tick;
  }

  /** Changes to another run, at a tick of it. */
  load(run: Run, tick: number): void {
    this.standIns = undefined;
    this.sought.value = clamp(tick, 0, run.lastTick);
    this.run.value = run;
    this.seek(tick);
  }

  seek(tick: number): void {
    this.standIns = undefined;
    this.sought.value = clamp(tick, 0, this.run.value.lastTick);
    this.jumps.value++;
    this.arrive();
  }

  toggle(): void {
    this.playing.value = !this.playing.value;
    if (this.playing.value && this.done) this.seek(0);
  }

  step(ticks: number): void {
    this.playing.value = false;
    this.seek((this.sought.value ?? this.frame.value.tick) + ticks);
  }

  /** Moves the picture on by some seconds of the user's time. Returns whether anything moved. */
  update(seconds: number): boolean {
    if (this.sought.value !== undefined) return false;
    const { scene, tape } = this.run.value;
    const [playing, before] = [this.playing.value, this.moment];
    const rate = this.speed.value / scene.tick;
    // A slow engine slows the picture instead of making it jump.
    const limit = !playing ? Math.ceil(before) : this.standIns ? Math.max(before, ...this.standIns.keys()) : tape.known;
    const moment = Math.min(limit, before + seconds * (playing ? rate : Math.max(rate, SETTLING)));
    if (moment > before) this.show(moment);
    if (playing && this.done && this.loops) this.seek(0);
    else if (playing && this.done) this.playing.value = false;
    return this.moment !== before;
  }

  private arrive(): void {
    const [sought, run] = [this.sought.value, this.run.value];
    if (sought === undefined) return;
    if (this.show(sought)) this.sought.value = undefined;
    else if (run.failure) [this.moment, this.frame.value, this.sought.value] = [0, EMPTY_FRAME, undefined];
    else if (sought > run.tape.known && run.tape.known > 0) this.show(run.tape.known, sought);
  }

  private show(moment: number, wanted = moment): boolean {
    const run = this.run.value;
    const tick = Math.ceil(moment);
    run.want(Math.ceil(wanted));
    const frame = this.standIns?.get(tick) ?? run.tape.frameAt(tick);
    if (!frame) return false;
    this.moment = moment;
    this.frame.value = frame;
    return true;
  }
}
