import {
  BufferGeometry,
  DoubleSide,
  Float32BufferAttribute,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
} from "three";
import { remembered } from "../../base/lists.js";
import type { Point, Region } from "../../geometry/plane.js";
import { stroke } from "../../geometry/regions.js";
import { clearGroup } from "./stage.js";
import { trianglesOf } from "./surfaces.js";

const ABOVE_FLOOR = 0.02;

/** Unlit lines and patches over the model. Those of one colour share a draw call. */
export class Drawing {
  readonly object = new Group();
  private readonly materials = new Map<string, LineBasicMaterial | MeshBasicMaterial>();
  private readonly batches = new Map<LineBasicMaterial | MeshBasicMaterial, number[]>();

  /** `onTop` shows the drawing through whatever stands in front of it. */
  constructor(private readonly onTop = false) {}

  /** Replaces the drawing with what `draw` adds. */
  redraw(draw: () => void = () => {}): void {
    clearGroup(this.object);
    draw();
    for (const [material, points] of this.batches) {
      const geometry = new BufferGeometry().setAttribute("position", new Float32BufferAttribute(points, 3));
      const shape = material instanceof LineBasicMaterial ? LineSegments : Mesh;
      // What is drawn later lies on top.
      const renderOrder = (this.onTop ? 5 : 3) + this.object.children.length / 100;
      this.object.add(Object.assign(new shape(geometry, material), { renderOrder }));
    }
    this.batches.clear();
  }

  line(from: readonly number[], to: readonly number[], colour: string, opacity = 1): void {
    const points = this.batch("line", colour, opacity);
    for (const [x, y, z = 0] of [from, to]) points.push(x, y, z + ABOVE_FLOOR);
  }

  outline(ring: readonly (readonly number[])[], colour: string, opacity = 1): void {
    for (const [i, corner] of ring.entries()) this.line(corner, ring[(i + 1) % ring.length], colour, opacity);
  }

  /** Three corners to a triangle. */
  triangles(corners: readonly (readonly number[])[], colour: string, opacity: number, level = 0): void {
    const points = this.batch("patch", colour, opacity);
    for (const [x, y, z = level] of corners) points.push(x, y, z + ABOVE_FLOOR);
  }

  /** A convex outline, whose corners may be at different heights. */
  convex(ring: readonly (readonly number[])[], colour: string, opacity: number): void {
    this.triangles(
      ring.slice(2).flatMap((corner, i) => [ring[0], ring[i + 1], corner]),
      colour,
      opacity,
    );
  }

  patch(region: Region, colour: string, opacity: number, level = 0): void {
    this.triangles(trianglesOf(region), colour, opacity, level);
  }

  /** A line with a width in metres. */
  band(points: readonly Point[], width: number, colour: string, { closed = false, level = 0 } = {}): void {
    this.patch(stroke(points, width, closed), colour, 0.9, level);
  }

  private batch(kind: "line" | "patch", color: string, opacity: number): number[] {
    const material = remembered(this.materials, `${kind} ${color} ${opacity}`, () => {
      const style = { color, opacity, transparent: true, depthWrite: false, depthTest: !this.onTop };
      return kind === "line"
        ? new LineBasicMaterial(style)
        : new MeshBasicMaterial({ ...style, side: DoubleSide, forceSinglePass: true, ...NEARER });
    });
    return remembered(this.batches, material, () => []);
  }
}

/** Keeps a patch from flickering against the floor when it is seen from far away. */
export const NEARER = { polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -4 };
