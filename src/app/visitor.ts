import { startingSpot } from "../api/live/start.js";
import { remembered } from "../base/lists.js";
import { MeshWalk } from "../geometry/mesh-walk.js";
import { clamp, norm, type Point } from "../geometry/plane.js";
import { BODIES } from "../scene/body.js";
import type { Plan } from "../scene/plan.js";
import type { Surface } from "../scene/surfaces.js";
import { linksOf } from "../world/links.js";
import { Navmesh } from "../world/navmesh.js";
import { heightAt, type Spot } from "../world/terrain.js";

const STEEPEST_LOOK = 1.3;
const ON_LANDING = 0.5;

/** A district's takes seconds to make. */
const navmeshes = new WeakMap<Plan, Navmesh>();

/** The user's own body. It keeps to the same navmesh as the agents, so the same things stop it. */
export class Visitor {
  readonly body = BODIES.adult;
  readonly spot: Spot;
  heading: number;
  pitch = -0.05;
  private readonly navmesh: Navmesh;
  private readonly walk: MeshWalk;
  private ride: { surface: Surface; off: Spot } | undefined;

  /** Stands near a point if there is room, and otherwise at the first entrance, facing the middle of the scene. */
  constructor(
    readonly plan: Plan,
    near?: Point,
    z = plan.storeys[plan.ground].elevation,
  ) {
    const navmesh = remembered(navmeshes, plan, () => new Navmesh(plan, this.body));
    this.navmesh = navmesh;
    this.walk = new MeshWalk(navmesh.mesh);
    this.spot = startingSpot(plan, navmesh, this.body, near, z);
    this.heading = Math.atan2(-this.spot.y, -this.spot.x);
  }

  get z(): number {
    return this.ride?.surface.height(this.spot.x, this.spot.y) ?? heightAt(this.navmesh, this.spot);
  }

  turn(left: number, up: number): void {
    this.heading += left;
    this.pitch = clamp(this.pitch + up, -STEEPEST_LOOK, STEEPEST_LOOK);
  }

  move(ahead: number, left: number): void {
    const { spot, walk } = this;
    const [cos, sin] = [Math.cos(this.heading), Math.sin(this.heading)];
    const [dx, dy] = [ahead * cos - left * sin, ahead * sin + left * cos];
    this.ride ??= this.rideAhead(dx, dy);
    if (this.ride) {
      const { off } = this.ride;
      const share = norm(dx, dy) / norm(off.x - spot.x, off.y - spot.y);
      Object.assign(
        spot,
        share < 1 ? { x: spot.x + share * (off.x - spot.x), y: spot.y + share * (off.y - spot.y) } : off,
      );
      if (share >= 1) this.ride = undefined;
      return;
    }
    walk.slide(spot.site, spot.x, spot.y, dx, dy);
    Object.assign(spot, { x: walk.x, y: walk.y, site: walk.polygon });
  }

  /** The escalator or travelator that a step leads onto. Every step after that goes along it. */
  private rideAhead(dx: number, dy: number): Visitor["ride"] {
    const { plan, spot, navmesh } = this;
    for (const { list, index, on, off } of linksOf(plan, navmesh).all) {
      const isAt = norm(on.x - spot.x, on.y - spot.y) < ON_LANDING && navmesh.sameLevel(on.site, spot.site, on.x, on.y);
      const along = (dx * (off.x - on.x) + dy * (off.y - on.y)) / (norm(dx, dy) * norm(off.x - on.x, off.y - on.y));
      const surface =
        list === "ramps" && isAt && along > 0.7 && plan.surfaces.find(({ flight }) => flight?.index === index);
      if (surface) return { surface, off };
    }
    return undefined;
  }
}
