import { BufferAttribute, BufferGeometry, DynamicDrawUsage, LineBasicMaterial, LineSegments } from "three";
import { MOST_TRACE_STEPS } from "../../api/live/frame.js";
import { clamp } from "../../geometry/plane.js";

/** The latest steps of a run, as lines on the floor. The more there are, the fainter each is. */
export class Traces {
  readonly object: LineSegments<BufferGeometry, LineBasicMaterial>;
  private readonly points = new BufferAttribute(new Float32Array(6 * MOST_TRACE_STEPS), 3).setUsage(DynamicDrawUsage);
  private count = 0;
  private floorArea = 1;
  private strength = 1;

  constructor() {
    const material = new LineBasicMaterial({ transparent: true, depthWrite: false });
    this.object = new LineSegments(new BufferGeometry().setAttribute("position", this.points), material);
    Object.assign(this.object, { frustumCulled: false, renderOrder: 2 });
    this.object.position.z = 0.03;
    this.clear(1);
  }

  get isFull(): boolean {
    return this.count >= MOST_TRACE_STEPS;
  }

  clear(floorArea: number): void {
    this.count = 0;
    this.floorArea = floorArea;
    this.object.geometry.setDrawRange(0, 0);
  }

  add(steps: Float32Array): void {
    for (let done = 0; done < steps.length; ) {
      const at = 6 * (this.count % MOST_TRACE_STEPS);
      const piece = steps.subarray(done, done + this.points.array.length - at);
      this.points.array.set(piece, at);
      this.points.addUpdateRange(at, piece.length);
      this.count += piece.length / 6;
      done += piece.length;
    }
    const shown = Math.min(this.count, MOST_TRACE_STEPS);
    this.points.needsUpdate = steps.length > 0;
    this.object.geometry.setDrawRange(0, 2 * shown);
    this.fade();
  }

  ink(colour: string, strength: number): void {
    this.object.material.color.set(colour);
    this.strength = strength;
    this.fade();
  }

  private fade(): void {
    const shown = Math.min(this.count, MOST_TRACE_STEPS);
    this.object.material.opacity = this.strength * clamp(0.75 * (this.floorArea / shown) ** 0.45, 0.06, 0.65);
  }
}
