import type { Fan, GuidedAgent } from "../brains/brain.js";
import { MAX_RAYS } from "../brains/choices.js";
import { MeshWalk } from "../geometry/mesh-walk.js";
import { between, clamp, norm, TURN } from "../geometry/plane.js";
import type { Body } from "../scene/body.js";
import type { EyeRays } from "../world/eye-rays.js";
import type { GroundRays } from "../world/ground-rays.js";
import type { Navmesh } from "../world/navmesh.js";
import { heightAt, type Spot } from "../world/terrain.js";
import type { World } from "../world/world.js";
import type { Components } from "./components.js";
import { type Clock, type Gait, Walker } from "./walker.js";

class FanBuffer implements Fan {
  count = 0;
  readonly angles = new Float64Array(MAX_RAYS);
  readonly lengths = new Float64Array(MAX_RAYS);

  spread(fov: number, rays: number, centre: number): void {
    this.count = clamp(Math.round(rays), 1, MAX_RAYS);
    // In a full circle the last ray would repeat the first.
    const gap = fov >= TURN - 1e-9 ? TURN / this.count : fov / Math.max(1, this.count - 1);
    for (let ray = 0; ray < this.count; ray++) this.angles[ray] = centre + gap * (ray - (this.count - 1) / 2);
  }
}

export interface FanSenses {
  world: World;
  body: Body;
  gait: Gait;
  groundRays: GroundRays;
  eyeRays: EyeRays | undefined;
}

/** An agent that senses by casting rays, when its brain looks and not before. */
export class FanWalker extends Walker implements GuidedAgent {
  private readonly eyeBuffer = new FanBuffer();
  private readonly groundBuffer = new FanBuffer();
  private readonly range: number;
  protected readonly navmesh: Navmesh;
  protected readonly walk: MeshWalk;

  protected readonly world: World;
  protected readonly body: Body;
  private readonly groundRays: GroundRays;
  private readonly eyeRays: EyeRays | undefined;

  constructor(parts: Components, clock: Clock, { world, body, gait, groundRays, eyeRays }: FanSenses) {
    super(parts, clock, gait);
    this.world = world;
    this.body = body;
    this.groundRays = groundRays;
    this.eyeRays = eyeRays;
    this.navmesh = world.navmesh(body);
    this.walk = new MeshWalk(this.navmesh.mesh);
    this.range = world.plan.diagonal + 1;
  }

  get seesDestination(): boolean {
    const { parts, entity } = this;
    if (!this.hasDestination) return false;
    const [x, y] = [parts.goalX[entity], parts.goalY[entity]];
    return this.sees(x, y, this.navmesh.height(parts.goalSite[entity], x, y));
  }

  get canWalkToDestination(): boolean {
    const { parts, entity } = this;
    return (
      this.hasDestination &&
      this.ground(this.bearing) >= this.distance &&
      this.endsAtDestination(parts.goalX[entity], parts.goalY[entity])
    );
  }

  /** On another floor, the same place in plan is not the destination. */
  override arrive(): boolean {
    const { parts, entity } = this;
    return (
      this.distance <= this.stride && this.endsAtDestination(parts.goalX[entity], parts.goalY[entity]) && super.arrive()
    );
  }

  /** Whether the eyes see those of someone who stands at a point. */
  protected sees(x: number, y: number, z: number): boolean {
    const { parts, entity } = this;
    const [dx, dy, dz] = [x - parts.x[entity], y - parts.y[entity], z - parts.z[entity]];
    return this.openEyes().cast(dx, dy, dz, 1) >= 1;
  }

  private endsAtDestination(x: number, y: number): boolean {
    const { parts, entity, groundRays, navmesh } = this;
    if (navmesh.isFlat) return true;
    return (
      groundRays.cast(parts.site[entity], parts.x[entity], parts.y[entity], x, y) === 1 &&
      navmesh.sameLevel(groundRays.endSite, parts.goalSite[entity], x, y)
    );
  }

  eye(angle: number): number {
    return this.look(this.openEyes(), angle);
  }

  ground(angle: number): number {
    const { parts, entity, range } = this;
    const x = parts.x[entity];
    const y = parts.y[entity];
    return (
      range * this.groundRays.cast(parts.site[entity], x, y, x + range * Math.cos(angle), y + range * Math.sin(angle))
    );
  }

  eyeFan(fov: number, rays: number, centre = this.heading): Fan {
    const fan = this.eyeBuffer;
    const eyes = this.openEyes();
    fan.spread(fov, rays, centre);
    for (let ray = 0; ray < fan.count; ray++) {
      fan.lengths[ray] = this.look(eyes, fan.angles[ray]);
    }
    return fan;
  }

  groundFan(fov: number, rays: number, centre = this.heading): Fan {
    const fan = this.groundBuffer;
    fan.spread(fov, rays, centre);
    for (let ray = 0; ray < fan.count; ray++) fan.lengths[ray] = this.ground(fan.angles[ray]);
    return fan;
  }

  /** Walks a stride along the route. Round a corner the step is a chord, which may come within half a radius of it. */
  followShortestPath(): void {
    const { parts, entity, navmesh } = this;
    const here = this.here();
    const route = this.routeFrom(here);
    let reached = here;
    for (let left = this.stride; left > 0 && route.length > 0; ) {
      const corner = route[route.length - 1];
      const away = norm(corner.x - reached.x, corner.y - reached.y);
      const share = left / away;
      const next = share >= 1 ? corner : this.partWay(reached, corner, share);
      if (
        reached !== here &&
        !navmesh.open(here.site).edges.isClear(here.x, here.y, next.x, next.y, this.body.radius / 2)
      )
        break;
      if (next === corner) route.pop();
      reached = next;
      left -= away;
    }
    if (reached === here) return;
    this.intend(reached.x, reached.y, reached.site);
    this.heading = Math.atan2(reached.y - here.y, reached.x - here.x);
    if (route.length === 0) parts.arrived[entity] = 1;
  }

  protected partWay(from: Spot, to: Spot, share: number): Spot {
    const [x, y] = between([from.x, from.y], [to.x, to.y], share);
    if (this.walk.trace(from.site, from.x, from.y, x, y) === 1) return { x, y, site: this.walk.polygon };
    // A way between two corners can graze the mesh's edge.
    return (
      this.navmesh.nearest([x, y], heightAt(this.navmesh, from)) ?? {
        x: this.walk.x,
        y: this.walk.y,
        site: this.walk.polygon,
      }
    );
  }

  protected stepTo(x: number, y: number): boolean {
    const { parts, entity, groundRays } = this;
    if (groundRays.cast(parts.site[entity], parts.x[entity], parts.y[entity], x, y) < 1) return false;
    this.intend(x, y, groundRays.endSite);
    return true;
  }

  protected here(): Spot {
    const { parts, entity } = this;
    return { x: parts.x[entity], y: parts.y[entity], site: parts.site[entity] };
  }

  protected routeFrom(here: Spot): Spot[] {
    const { parts, entity } = this;
    const goal = { x: parts.goalX[entity], y: parts.goalY[entity], site: parts.goalSite[entity] };
    const route = parts.route[entity] ?? this.world.routes(this.body).find(here, goal)?.reverse() ?? [];
    parts.route[entity] = route;
    return route;
  }

  /** The ray runs parallel to the ground that the agent stands on. Its length is in plan. */
  private look(eyes: EyeRays, angle: number): number {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return eyes.cast(cos, sin, this.navmesh.surface(this.parts.site[this.entity]).slope(cos, sin), this.range);
  }

  private openEyes(): EyeRays {
    if (!this.eyeRays) throw new Error('This brain uses its eyes, so its senses must be "fans".');
    this.eyeRays.standAt(
      this.parts.x[this.entity],
      this.parts.y[this.entity],
      this.parts.z[this.entity] + this.body.eyeHeight,
    );
    return this.eyeRays;
  }
}
