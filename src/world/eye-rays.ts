import { ColliderDesc, init, VectorOps, World } from "@dimforge/rapier3d-compat";
import { edgesOf } from "../geometry/plane.js";
import type { Solid } from "../scene/solids.js";

/** Keeps a level ray off the exact top or underside of a solid. */
const ABOVE_EDGE = 1e-4;

let loading: Promise<void> | undefined;

/** Casts rays against a Rapier collider of all that is opaque. The raw call lets us reuse its two vectors. */
export class EyeRays {
  private readonly world = new World({ x: 0, y: 0, z: 0 });
  private readonly from = VectorOps.intoRaw({ x: 0, y: 0, z: 0 });
  private readonly along = VectorOps.intoRaw({ x: 0, y: 0, z: 0 });
  private readonly collider: number | undefined;

  static async create(solids: readonly Solid[]): Promise<EyeRays> {
    loading ??= init();
    await loading;
    return new EyeRays(solids.filter(({ look }) => look !== "glass"));
  }

  private constructor(opaque: readonly Solid[]) {
    const vertices: number[] = [];
    const triangles: number[] = [];
    for (const { footprint, base, top } of opaque) {
      const edges = edgesOf(footprint);
      for (let i = 0; i < edges.length; i += 4) {
        const [ax, ay, bx, by] = edges.subarray(i, i + 4);
        const first = vertices.length / 3;
        vertices.push(ax, ay, base, bx, by, base, bx, by, top, ax, ay, top);
        triangles.push(first, first + 1, first + 2, first, first + 2, first + 3);
      }
    }
    if (triangles.length === 0) return;
    this.collider = this.world.createCollider(
      ColliderDesc.trimesh(new Float32Array(vertices), new Uint32Array(triangles)),
    ).handle;
  }

  standAt(x: number, y: number, z: number): void {
    this.from.x = x;
    this.from.y = y;
    this.from.z = z + ABOVE_EDGE;
  }

  /** How far the eye sees, in lengths of a vector, up to `range`. */
  cast(alongX: number, alongY: number, alongZ: number, range: number): number {
    if (this.collider === undefined) return range;
    this.along.x = alongX;
    this.along.y = alongY;
    this.along.z = alongZ;
    const hit = this.world.colliders.raw.coCastRay(this.collider, this.from, this.along, range, false);
    return hit < 0 ? range : hit;
  }

  dispose(): void {
    this.from.free();
    this.along.free();
    this.world.free();
  }
}
