import { ColliderDesc, init, VectorOps, World } from "@dimforge/rapier3d-compat";
import { ConvexMesh } from "../geometry/convex-mesh.js";
import { edgesOf, type Region, regionArea } from "../geometry/plane.js";
import type { Plan } from "../scene/plan.js";

/** Keeps a level ray off the exact top or underside of a solid. */
const ABOVE_EDGE = 1e-4;

let loading: Promise<void> | undefined;

/** Triangles, as x, y, z for each corner. On one flat floor all rays are level, and only upright faces are needed. */
function opaqueFaces({ solids, surfaces, storeys }: Plan): number[] {
  const corners: number[] = [];
  const upright = (region: Region, base: number, top: (x: number, y: number) => number): void => {
    const edges = edgesOf(region);
    for (let i = 0; i < edges.length; i += 4) {
      const [ax, ay, bx, by] = edges.subarray(i, i + 4);
      corners.push(
        ax,
        ay,
        base,
        bx,
        by,
        base,
        bx,
        by,
        top(bx, by),
        ax,
        ay,
        base,
        bx,
        by,
        top(bx, by),
        ax,
        ay,
        top(ax, ay),
      );
    }
  };
  const cap = (region: Region, height: (x: number, y: number) => number): void => {
    const mesh = new ConvexMesh(region);
    for (let polygon = 0; polygon < mesh.polygonCount; polygon++) {
      const ring = mesh.corners(polygon);
      for (let i = 2; i < ring.length; i++)
        for (const [x, y] of [ring[0], ring[i - 1], ring[i]]) corners.push(x, y, height(x, y));
    }
  };
  for (const { footprint, base, top, look } of solids) {
    if (look === "glass") continue;
    upright(footprint, base, () => top);
    if (surfaces.length > 1 && look !== "wall" && regionArea(footprint) > 1)
      for (const z of [base, top]) cap(footprint, () => z);
  }
  for (const surface of surfaces.length > 1 ? surfaces : []) {
    cap(surface.region, (x, y) => surface.height(x, y));
    if (surface.flight)
      upright(surface.region, Math.min(surface.low, storeys[surface.storey].base), (x, y) => surface.height(x, y));
  }
  return corners;
}

/** Casts rays against a Rapier collider of all that is opaque. The raw call lets us reuse its two vectors. */
export class EyeRays {
  private readonly world = new World({ x: 0, y: 0, z: 0 });
  private readonly from = VectorOps.intoRaw({ x: 0, y: 0, z: 0 });
  private readonly along = VectorOps.intoRaw({ x: 0, y: 0, z: 0 });
  private readonly collider: number | undefined;

  static async create(plan: Plan): Promise<EyeRays> {
    loading ??= init();
    await loading;
    return new EyeRays(opaqueFaces(plan));
  }

  private constructor(corners: number[]) {
    if (corners.length === 0) return;
    const triangles = Uint32Array.from({ length: corners.length / 3 }, (_, i) => i);
    this.collider = this.world.createCollider(ColliderDesc.trimesh(new Float32Array(corners), triangles)).handle;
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
