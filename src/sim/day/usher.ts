import { norm } from "../../geometry/plane.js";
import type { Spot } from "../../world/terrain.js";
import { AT_CORNER, Route } from "../components/route.js";
import { Urge } from "../components/urge.js";
import { Weaving } from "../components/weaving.js";
import { Yielding } from "../components/yielding.js";
import type { Kit } from "../kit.js";
import { type Aiming, aimOf } from "../senses/aim.js";

/** Seconds of way kept behind others: people shuffle closer than they walk. */
const HEADWAY = 0.3;
/** One who has been asked to make way stays out of it for so many seconds. */
const ASIDE = 1.5;
/** Longer than anybody waits, in seconds. */
const FIRST = 10_000;

/** Moves a population's agents the last few metres to a place, whatever their brain, and has them stand there. */
export class Usher {
  private readonly route: Route;
  private readonly aim: Aiming;
  /** There if they take up room. */
  private readonly among: { weaving: Weaving; urge: Urge; yielding: Yielding } | undefined;

  constructor(private readonly kit: Kit) {
    this.route = kit.own(Route);
    this.aim = kit.get(aimOf);
    this.among = kit.role.avoids
      ? { weaving: kit.own(Weaving), urge: kit.own(Urge), yielding: kit.own(Yielding) }
      : undefined;
  }

  /** Takes this tick's step towards a spot. */
  lead(entity: number, to: Spot): void {
    const { among, kit } = this;
    const { motion, manner } = kit.stage.parts;
    if (among?.yielding.mustYield(entity, manner)) return;
    kit.agent.pointAt(entity);
    const way = this.wayTo(entity, to);
    const corner = way[way.length - 1];
    const dx = corner.x - motion.x[entity];
    const dy = corner.y - motion.y[entity];
    const away = norm(dx, dy);
    if (away < 1e-6) return;
    motion.headX[entity] = dx / away;
    motion.headY[entity] = dy / away;
    const length = Math.min(motion.stride[entity], way.length > 1 && among ? Infinity : away);
    if (!among) {
      const next = length < away ? kit.mesh.partWay(motion.spotOf(entity), corner, length / away) : corner;
      motion.intend(entity, next.x, next.y, next.site);
      return;
    }
    const { weaving, urge } = among;
    weaving.askedAt[entity] = kit.stage.clock.ticks;
    weaving.head(entity, dx, dy);
    weaving.speed[entity] = length / kit.agent.tick;
    weaving.headway[entity] = HEADWAY;
    urge.x[entity] = dx / away;
    urge.y[entity] = dy / away;
  }

  /** Stands for this tick. Whoever must get past may still edge it aside. */
  rest(entity: number): void {
    const { among, kit } = this;
    const { ticks } = kit.stage.clock;
    this.route.corners[entity] = undefined;
    if (!among) return;
    among.urge.set(entity, Number.NaN);
    if (!among.yielding.mustYield(entity, kit.stage.parts.manner)) among.weaving.rest(entity, ticks);
  }

  /** Whether it has just made way for somebody, and should not step straight back. */
  isAside(entity: number): boolean {
    const { ticks, tick } = this.kit.stage.clock;
    return (
      !!this.among &&
      this.among.weaving.restsAt[entity] === ticks - 1 &&
      (ticks - this.among.weaving.yieldedAt[entity]) * tick < ASIDE
    );
  }

  /** Gives it back to its brain, or to a ride. */
  release(entity: number): void {
    this.route.reset(entity);
    if (!this.among) return;
    this.among.weaving.askedAt[entity] = -1;
    this.among.weaving.left[entity] = this.among.weaving.leastLeft[entity] = Infinity;
  }

  /** Those who wait let people out first: until it has walked freely, it counts as having waited longest of all. */
  letOut(entity: number): void {
    const { ticks, tick } = this.kit.stage.clock;
    if (!this.among) return;
    this.among.weaving.heldSince[entity] = ticks * tick - FIRST;
    this.among.weaving.freeFor[entity] = 0;
  }

  /** The corners on the way, last first. A target may move at every tick. */
  private wayTo(entity: number, to: Spot): Spot[] {
    const { kit, route } = this;
    const { motion } = kit.stage.parts;
    const known = route.corners[entity];
    let way = known ?? [];
    const isSame = way.length > 0 && norm(way[0].x - to.x, way[0].y - to.y) < 1;
    if (kit.mesh.isClearTo(entity, to.x, to.y, to.site)) {
      way.length = 1;
      way[0] = to;
    } else if (way.length < 2 || !isSame || !this.aim.advanceAlong(way))
      way = kit.stage.world.routes(kit.role.body).find(motion.spotOf(entity), to)?.reverse() ?? [to];
    const next = way[way.length - 1];
    if (way.length > 1 && norm(next.x - motion.x[entity], next.y - motion.y[entity]) < AT_CORNER) way.pop();
    route.corners[entity] = way;
    // Its headway is then measured towards where the target is now.
    if (this.among && way.length === 1)
      this.among.weaving.left[entity] = known
        ? norm(to.x - motion.lastX[entity], to.y - motion.lastY[entity])
        : Infinity;
    return way;
  }
}

export const usherOf = (kit: Kit): Usher => new Usher(kit);
