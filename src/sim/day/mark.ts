import type { Navmesh } from "../../world/navmesh.js";
import { heightAt, type Spot } from "../../world/terrain.js";

/** A point of the floor that every kind of body shares. Each stands as near to it as it can. */
export class Mark {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  private others: Map<Navmesh, Spot | undefined> | undefined;

  constructor(
    private readonly navmesh: Navmesh,
    readonly spot: Spot,
  ) {
    this.x = spot.x;
    this.y = spot.y;
    this.z = heightAt(navmesh, spot);
  }

  /** Undefined if there is no room near it for that body. */
  on(navmesh: Navmesh): Spot | undefined {
    if (navmesh === this.navmesh) return this.spot;
    this.others ??= new Map();
    if (!this.others.has(navmesh)) this.others.set(navmesh, navmesh.nearest([this.x, this.y], this.z));
    return this.others.get(navmesh);
  }
}
