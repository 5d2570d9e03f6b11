import type { Plan } from "../../scene/plan.js";
import { Pose } from "../../scene/pose.js";
import { HEAT_KINDS, type HeatKind } from "../../scene/project.js";
import type { Scene } from "../../scene/schema.js";
import { intervalEdges } from "../../scene/time.js";
import { type FloorField, fieldOf } from "../../world/floor-field.js";
import { Field, type Frame, presentIn } from "./frame.js";
import { framesOf, type Reel } from "./reel.js";

/** A stretch of a run, as two places in its `edges`. */
export type Stretch = readonly [from: number, to: number];

const CURVE_POINTS = 400;
const KINDS = HEAT_KINDS.length;
const [MOVEMENT, STAYING, DENSITY] = HEAT_KINDS.keys();
/** A jam is so many people, and such a share of those walking, hardly moving for so many seconds. */
const JAM = { people: 6, share: 0.4, outside: 10, seconds: 60 };

/** What happened in one interval: the nodes that people were at, and each kind of heat at each. */
interface Interval {
  nodes: Uint32Array;
  heat: Float32Array;
}

/** Sums a run's reels, interval by interval, so that any stretch can be mapped and counted when they are gone. */
export class Tally {
  readonly edges: number[];
  /** The most people in the scene in each of some equal parts of the run. */
  readonly curve: Float32Array;
  /** When people first came to a lasting standstill. */
  jam: { tick: number; people: number; isOutside: boolean } | undefined;
  private readonly intervals: Interval[] = [];
  private readonly counts: number[][] = [[]];
  private sums: Float32Array | undefined;
  private known = 0;
  private jammed = 0;

  constructor(
    readonly scene: Scene,
    readonly plan: Plan,
  ) {
    this.edges = intervalEdges(scene);
    this.curve = new Float32Array(Math.min(CURVE_POINTS, this.lastTick));
  }

  get lastTick(): number {
    return this.edges[this.edges.length - 1];
  }

  get field(): FloorField {
    return fieldOf(this.plan);
  }

  /** How many intervals are complete. */
  get done(): number {
    return this.intervals.length;
  }

  add(reel: Reel): void {
    if (reel.last <= this.known) return;
    for (const frame of framesOf(reel)) {
      const point = Math.floor(((frame.tick - 1) * this.curve.length) / this.lastTick);
      this.curve[point] = Math.max(this.curve[point], presentIn(frame));
      this.watchForJam(frame);
      if (frame.tick > this.edges[0]) this.spread(frame.agents);
      if (frame.tick === this.edges[this.done + 1]) this.closeInterval();
    }
    this.counts.push(...reel.counts.map(([, counts]) => counts));
    this.known = reel.last;
  }

  /** The part of a stretch that is complete. The whole run, if none is given. */
  within([from, to]: Stretch = [0, Infinity]): Stretch {
    return [Math.min(from, this.done), Math.min(to, this.done)];
  }

  secondsIn(stretch?: Stretch): number {
    const [from, to] = this.within(stretch);
    return (this.edges[to] - this.edges[from]) * this.scene.tick;
  }

  countsIn(stretch?: Stretch): { gates: number[]; zones: number[] } {
    const [before, after] = this.within(stretch).map((edge) => this.counts[edge]);
    const { gates, zones } = this.scene;
    const between = (i: number): number => (after[i] ?? 0) - (before[i] ?? 0);
    return { gates: gates.map((_, i) => between(i)), zones: zones.map((_, i) => between(gates.length + i)) };
  }

  hourlyIn(stretch?: Stretch): { gates: number[]; zones: number[] } {
    const { gates, zones } = this.countsIn(stretch);
    const hourly = (count: number): number => count && (3600 * count) / this.secondsIn(stretch);
    return { gates: gates.map(hourly), zones: zones.map(hourly) };
  }

  /** For each node of the field: people an hour across a metre, or people on a square metre. */
  heatIn(kind: HeatKind, stretch?: Stretch): Float32Array {
    const { field } = this;
    const values = new Float32Array(field.lattice.size);
    const offset = HEAT_KINDS.indexOf(kind);
    // Metres walked on an area in a time are the flow across it.
    const scale =
      (kind === "movement" ? 3600 : this.scene.tick) / (this.secondsIn(stretch) * field.lattice.spacing ** 2);
    for (const { nodes, heat } of this.intervals.slice(...this.within(stretch)))
      for (let i = 0; i < nodes.length; i++) values[nodes[i]] += scale * heat[KINDS * i + offset];
    return field.smoothed(values);
  }

  private spread(agents: Float32Array): void {
    const { field, plan } = this;
    this.sums ??= new Float32Array(KINDS * field.lattice.size);
    const { sums } = this;
    for (let row = 0; row < agents.length; row += Field.Count) {
      const x = agents[row + Field.LastX];
      const dx = agents[row + Field.X] - x;
      const dy = agents[row + Field.Y] - agents[row + Field.LastY];
      const y = agents[row + Field.LastY] + plan.storeys[plan.storeyAt(agents[row + Field.Z])].shift;
      const length = Math.sqrt(dx * dx + dy * dy);
      const parts = Math.max(1, Math.ceil(length * field.lattice.perMetre));
      for (let part = 0.5; part < parts; part++) {
        const node =
          agents[row + Field.Pose] & Pose.Sitting
            ? field.nodeBeside(x + dx, y + dy, agents[row + Field.Facing])
            : field.nodeNear(x + (dx * part) / parts, y + (dy * part) / parts);
        if (node < 0) continue;
        sums[KINDS * node + MOVEMENT] += length / parts;
        sums[KINDS * node + DENSITY] += 1 / parts;
        if (length === 0) sums[KINDS * node + STAYING]++;
      }
    }
  }

  private closeInterval(): void {
    const sums = this.sums ?? new Float32Array(0);
    let count = 0;
    for (let at = DENSITY; at < sums.length; at += KINDS) count += +(sums[at] > 0);
    const [nodes, heat] = [new Uint32Array(count), new Float32Array(KINDS * count)];
    for (let node = 0, i = 0; i < count; node++) {
      if (sums[KINDS * node + DENSITY] === 0) continue;
      for (let kind = 0; kind < KINDS; kind++) heat[KINDS * i + kind] = sums[KINDS * node + kind];
      nodes[i++] = node;
    }
    this.intervals.push({ nodes, heat });
    sums.fill(0);
  }

  private watchForJam(frame: Frame): void {
    const { tick, stalled, outside, waiting, riding } = frame;
    const isStuck = stalled >= Math.max(JAM.people, JAM.share * (presentIn(frame) - waiting - riding));
    // A crowd that shuffles for a moment is still jammed.
    this.jammed = Math.max(0, this.jammed + (isStuck || outside >= JAM.outside ? 1 : -2));
    if (this.jammed * this.scene.tick >= JAM.seconds)
      this.jam ??= { tick, people: isStuck ? stalled : outside, isOutside: !isStuck };
  }
}
