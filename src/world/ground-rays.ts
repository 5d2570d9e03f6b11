import { init } from "recast-navigation";
import { norm } from "../geometry/plane.js";
import { canLendPolygons, toDetour } from "./detour-mesh.js";
import { MOST_POLYGONS, type Navmesh } from "./navmesh.js";
import { type Caster, canCallDirectly, DirectCaster, PublicCaster, TracedCaster } from "./ray-casters.js";

const MAX_VERTICES = 0xfffe;
/** Rays start this far towards the polygon's middle: Detour reports a hit for a start on an edge. */
const INSET = 0.001;

let loading: Promise<void> | undefined;

/** Casts rays along a Recast navmesh. */
export class GroundRays {
  static async create(navmesh: Navmesh): Promise<GroundRays> {
    const { polygonCount, x } = navmesh.mesh;
    // Detour numbers a tile's polygons and corners in 16 bits. Our own tracing has no such limit.
    if (polygonCount > MOST_POLYGONS || x.length > MAX_VERTICES)
      return new GroundRays(navmesh, "traced", new TracedCaster(navmesh));
    loading ??= init();
    await loading;
    // Each shortcut into Detour is tried before it is trusted, as another release may lay its memory out otherwise.
    if (!canLendPolygons()) return new GroundRays(navmesh, "traced", new TracedCaster(navmesh));
    const detour = toDetour(navmesh.mesh);
    return canCallDirectly()
      ? new GroundRays(navmesh, "direct", new DirectCaster(detour))
      : new GroundRays(navmesh, "public", new PublicCaster(detour, navmesh));
  }

  private constructor(
    private readonly navmesh: Navmesh,
    readonly way: "direct" | "public" | "traced",
    private readonly caster: Caster,
  ) {}

  /** How much of the way to (toX, toY) can be walked straight: 1 if all of it. */
  cast(site: number, x: number, y: number, toX: number, toY: number): number {
    const inX = this.navmesh.centres[2 * site] - x;
    const inY = this.navmesh.centres[2 * site + 1] - y;
    const inset = Math.min(1, INSET / norm(inX, inY));
    const { ends, endsFrom: at } = this.caster;
    ends[at] = x + inX * inset;
    ends[at + 1] = 0;
    ends[at + 2] = -(y + inY * inset);
    ends[at + 3] = toX;
    ends[at + 4] = 0;
    ends[at + 5] = -toY;
    return Math.min(1, this.caster.cast(site));
  }

  /** The polygon in which the last ray ended, if it was clear. */
  get endSite(): number {
    return this.caster.endSite();
  }

  dispose(): void {
    this.caster.dispose();
  }
}
