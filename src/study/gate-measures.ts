import { mean } from "../base/lists.js";
import { clamp, distance, fromFrame, type Point, regionContains } from "../geometry/plane.js";
import { resolveBody } from "../scene/body.js";
import type { Plan } from "../scene/plan.js";
import type { TimedTrail } from "./trails.js";

/** How a crowd passes a gate, from the 20th to the 80th percentile of passing times. NaN where too few pass. */
export interface Passage {
  /** People who cross it. */
  count: number;
  /** People per second. */
  flow: number;
  /** People per m², and their metres per second, in the band about the gate (Edie's means). */
  density: number;
  speed: number;
}

/** Metres of floor on each side of a gate that are measured. */
const BAND = 1;
const STEADY = [0.2, 0.8];
const LEAST_PEOPLE = 5;
const SAMPLES = 40;

/** Measures one of the scene's gates. */
export class GateMeter {
  private readonly from: Point;
  private readonly angle: number;
  private readonly length: number;
  private readonly storey: number;
  private readonly area: number;

  constructor(
    private readonly plan: Plan,
    index: number,
  ) {
    const { from, to } = plan.scene.gates[index];
    const end = plan.toLocal(to);
    this.from = plan.toLocal(from);
    this.angle = Math.atan2(end[1] - this.from[1], end[0] - this.from[0]);
    this.length = distance(this.from, end);
    this.storey = plan.storeyAt(from[2] ?? plan.storeys[plan.ground].base);
    this.area = this.openArea();
  }

  measure(walks: readonly TimedTrail[]): Passage {
    const steps = walks.map((walk) => this.stepsInBand(walk));
    const passed = steps.flatMap((own) => own.find(({ crossed }) => crossed !== undefined)?.crossed ?? []);
    passed.sort((a, b) => a - b);
    const [first, last] = STEADY.map((share) => Math.floor(share * passed.length));
    const [start, end] = [passed[first], passed[last]];
    if (passed.length < LEAST_PEOPLE || !(end > start))
      return { count: passed.length, flow: Number.NaN, density: Number.NaN, speed: Number.NaN };
    let [seconds, metres] = [0, 0];
    for (const { enter, leave, speed } of steps.flat()) {
      const spent = Math.max(0, Math.min(leave, end) - Math.max(enter, start));
      seconds += spent;
      metres += spent * speed;
    }
    return {
      count: passed.length,
      flow: (last - first) / (end - start),
      density: seconds / (end - start) / this.area,
      speed: metres / seconds,
    };
  }

  /** The times at which each step is in the band, and at which it crosses the gate. */
  private stepsInBand({
    trail,
    times,
  }: TimedTrail): { enter: number; leave: number; speed: number; crossed?: number }[] {
    const [cos, sin] = [Math.cos(this.angle), Math.sin(this.angle)];
    const along = trail.map(([x, y]) => (x - this.from[0]) * cos + (y - this.from[1]) * sin);
    const across = trail.map(([x, y]) => (y - this.from[1]) * cos - (x - this.from[0]) * sin);
    return trail.flatMap(([, , z], i) => {
      const lasts = times[i] - times[i - 1];
      if (!(lasts > 0) || this.plan.storeyAt(z) !== this.storey) return [];
      const [onFrom, onTo] = shareWithin(along[i - 1], along[i], 0, this.length);
      const [inFrom, inTo] = shareWithin(across[i - 1], across[i], -BAND, BAND);
      const [enter, leave] = [Math.max(onFrom, inFrom), Math.min(onTo, inTo)];
      if (leave <= enter) return [];
      const at = across[i - 1] / (across[i - 1] - across[i]);
      const crosses = across[i - 1] > 0 !== across[i] > 0 && at >= enter && at <= leave;
      return {
        enter: times[i - 1] + enter * lasts,
        leave: times[i - 1] + leave * lasts,
        speed: Math.hypot(along[i] - along[i - 1], across[i] - across[i - 1]) / lasts,
        crossed: crosses ? times[i - 1] + at * lasts : undefined,
      };
    });
  }

  /** Of the band: a gate may be drawn into the walls. */
  private openArea(): number {
    const { plan, length, storey } = this;
    const { edges } = plan.openFloor(resolveBody());
    const stairs = plan.surfaces.filter((surface) => surface.flight && surface.storey === storey);
    const columns = clamp(Math.ceil(SAMPLES * length), SAMPLES, 400);
    const isOpen = Array.from({ length: columns * SAMPLES }, (_, i) => {
      const along = (((i % columns) + 0.5) / columns) * length;
      const across = ((Math.floor(i / columns) + 0.5) / SAMPLES - 0.5) * 2 * BAND;
      const [x, y] = fromFrame(this.from, this.angle, along, across);
      return Number(
        edges.encloses(x, y + plan.storeys[storey].shift) || stairs.some(({ region }) => regionContains(region, x, y)),
      );
    });
    return mean(isOpen) * 2 * BAND * length;
  }
}

/** From and to what share of the way from `a` to `b` a value is between two bounds. */
function shareWithin(a: number, b: number, low: number, high: number): [number, number] {
  if (a === b) return a >= low && a <= high ? [0, 1] : [1, 0];
  const [first, second] = [(low - a) / (b - a), (high - a) / (b - a)];
  return [Math.max(0, Math.min(first, second)), Math.min(1, Math.max(first, second))];
}

export function meanPassage(passages: readonly Passage[]): Passage {
  const of = (key: keyof Passage): number => mean(passages.map((passage) => passage[key]));
  return { count: of("count"), flow: of("flow"), density: of("density"), speed: of("speed") };
}
