import { MeshWalk } from "../../geometry/mesh-walk.js";
import { between } from "../../geometry/plane.js";
import type { GroundRays } from "../../world/ground-rays.js";
import type { Navmesh } from "../../world/navmesh.js";
import { heightAt, type Spot } from "../../world/terrain.js";
import type { Goal } from "../components/goal.js";
import type { Motion } from "../components/motion.js";
import type { Components } from "../components/store.js";
import type { Crowd } from "../crowd.js";
import type { Legs } from "./legs.js";

/** Walking on the navmesh. */
export class MeshLegs implements Legs {
  /** Where the last line that was traced ended. */
  readonly walk: MeshWalk;
  private readonly motion: Motion;
  private readonly goal: Goal;

  /** With `avoided`, these agents keep out of those people. */
  constructor(
    parts: Components,
    readonly navmesh: Navmesh,
    readonly rays: GroundRays,
    private readonly radius: number,
    private readonly avoided: Crowd | undefined,
  ) {
    this.motion = parts.motion;
    this.goal = parts.goal;
    this.walk = new MeshWalk(navmesh.mesh);
  }

  admit(start: Spot): Spot | undefined {
    const hasRoom = this.avoided?.hasRoom(start.x, start.y, heightAt(this.navmesh, start), this.radius) ?? true;
    return hasRoom ? start : undefined;
  }

  stepTo(entity: number, x: number, y: number): boolean {
    const { motion, rays } = this;
    if (this.meetsSomeone(entity, x, y)) return false;
    if (rays.cast(motion.site[entity], motion.x[entity], motion.y[entity], x, y) < 1) return false;
    motion.intend(entity, x, y, rays.endSite);
    return true;
  }

  stepToGoal(entity: number): boolean {
    return this.isLevelWithGoal(entity) && this.stepTo(entity, this.goal.x[entity], this.goal.y[entity]);
  }

  leave(): void {}

  /** Whether a step would touch someone whom these agents avoid. */
  meetsSomeone(entity: number, x: number, y: number): boolean {
    return this.avoided?.inTheWay(entity, x, y) !== undefined;
  }

  /** On another floor, the same place in plan is not the destination. */
  isLevelWithGoal(entity: number): boolean {
    const { motion, goal, rays, navmesh } = this;
    if (navmesh.isFlat) return true;
    const x = goal.x[entity];
    const y = goal.y[entity];
    return (
      rays.cast(motion.site[entity], motion.x[entity], motion.y[entity], x, y) === 1 &&
      navmesh.sameLevel(rays.endSite, goal.site[entity], x, y)
    );
  }

  /** Whether an agent can walk straight to a point; onto a given polygon's surface, if one is named. */
  isClearTo(entity: number, x: number, y: number, site = -1): boolean {
    const { motion } = this;
    return this.isClearFrom(motion.site[entity], motion.x[entity], motion.y[entity], x, y, site);
  }

  isClearFrom(fromSite: number, fromX: number, fromY: number, x: number, y: number, site: number): boolean {
    const { walk } = this;
    return (
      walk.trace(fromSite, fromX, fromY, x, y) === 1 && (site < 0 || this.navmesh.sameLevel(walk.polygon, site, x, y))
    );
  }

  /** A tick's step is recorded as one chord, which round a corner may come within half a radius of it. */
  allowsChord(entity: number, toX: number, toY: number): boolean {
    const { site, x, y } = this.motion;
    return this.navmesh.open(site[entity]).edges.isClear(x[entity], y[entity], toX, toY, this.radius / 2);
  }

  isClearAlong(entity: number, angle: number, length: number): boolean {
    const { x, y } = this.motion;
    return this.isClearTo(entity, x[entity] + length * Math.cos(angle), y[entity] + length * Math.sin(angle));
  }

  partWay(from: Spot, to: Spot, share: number): Spot {
    const { walk, navmesh } = this;
    const [x, y] = between([from.x, from.y], [to.x, to.y], share);
    if (walk.trace(from.site, from.x, from.y, x, y) === 1) return { x, y, site: walk.polygon };
    // A way between two corners can graze the mesh's edge.
    return navmesh.nearest([x, y], heightAt(navmesh, from)) ?? { x: walk.x, y: walk.y, site: walk.polygon };
  }
}
