import { norm } from "../../geometry/plane.js";
import { heightAt, type Spot } from "../../world/terrain.js";
import type { Host } from "../components/journey.js";
import { Doing } from "../components/manner.js";
import type { Guests } from "./guests.js";

/** The way is looked along at every so many metres. */
const SAMPLE = 0.5;
/** In metres: from the foot, where people are taken over from their brains, and from the head, where they are given back. */
const NEAR = { foot: 2.5, head: 0.8 };

/** They are led on for at most so many metres, until the way is straight. */
const PAST_HEAD = 12;

/** Takes those whose brains do not know the way to the stair or ramp that they need, and along it. */
export class Stairways implements Host {
  private readonly climbs = new Map<number, { foot: Spot; head: Spot; isLed: boolean }>();

  constructor(private readonly guests: Guests) {}

  /** Sends an agent to the first climb on its way to a spot. Returns false if there is none. */
  expect(entity: number, to: Spot): boolean {
    const { guests } = this;
    const { mesh, role } = guests.kitOf(entity);
    const { navmesh } = mesh;
    const here = guests.motion.spotOf(entity);
    const { storey } = navmesh.surface(here.site);
    const isLevel = ({ site }: Spot): boolean => !navmesh.surface(site).flight && !navmesh.isStair(site);
    const isMidway = !isLevel(here);
    if (storey === navmesh.surface(to.site).storey && !isMidway) return false;
    const route = [here, ...(guests.stage.world.routes(role.body).find(here, to) ?? [])];
    const samples = route.slice(1).flatMap((end, leg) => {
      const count = Math.ceil(norm(end.x - route[leg].x, end.y - route[leg].y) / SAMPLE);
      return Array.from({ length: count }, (_, i) => mesh.partWay(route[leg], end, (i + 1) / count));
    });
    const top = samples.findIndex(
      (spot) => isLevel(spot) && (isMidway || navmesh.surface(spot.site).storey !== storey),
    );
    if (top < 0) return false;
    const first = samples.findIndex(
      (spot) => !isLevel(spot) || Math.abs(heightAt(navmesh, spot) - heightAt(navmesh, here)) > 0.3,
    );
    const foot = samples[first - 2] ?? here;
    // By sight alone, one whose way lies back past the stair would take it again.
    const onward = samples.slice(Math.min(top + 2, samples.length - 1), top + PAST_HEAD / SAMPLE);
    const head = onward.find(
      (spot) => !isLevel(spot) || mesh.isClearFrom(spot.site, spot.x, spot.y, to.x, to.y, to.site),
    );
    this.climbs.set(entity, { foot, head: head ?? onward[onward.length - 1], isLed: false });
    guests.admit(entity, this);
    guests.send(entity, foot);
    return true;
  }

  drop(entity: number): void {
    this.climbs.delete(entity);
  }

  lead(): void {
    for (const [entity, { head, isLed }] of this.climbs) if (isLed) this.guests.usherOf(entity).lead(entity, head);
  }

  /** One who has wandered onto a stair or another floor is shown the way back. */
  fetchBack(entity: number): void {
    const { guests } = this;
    const { goal } = guests.stage.parts;
    const { navmesh } = guests.kitOf(entity).mesh;
    if (guests.manner.isLed[entity] || !guests.journey.legs[entity]) return;
    const site = guests.motion.site[entity];
    if (!navmesh.isStair(site) && navmesh.surface(site).storey === navmesh.surface(goal.site[entity]).storey) return;
    guests.journey.host[entity]?.drop(entity);
    guests.sendOn(entity);
  }

  serve(): void {
    const { guests } = this;
    for (const [entity, climb] of this.climbs) {
      if (climb.isLed && guests.reach(entity, climb.head, NEAR.head) < Infinity) {
        this.climbs.delete(entity);
        guests.sendOn(entity);
      } else if (
        !climb.isLed &&
        !guests.manner.lingers[entity] &&
        guests.reach(entity, climb.foot, NEAR.foot) < Infinity
      ) {
        climb.isLed = true;
        guests.take(entity, Doing.Walking, "changing floors");
      }
    }
  }
}
