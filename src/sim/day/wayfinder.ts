import FlatQueue from "flatqueue";
import { groupBy } from "../../base/lists.js";
import { MeshWalk } from "../../geometry/mesh-walk.js";
import { norm } from "../../geometry/plane.js";
import { stairSpeeds } from "../../scene/body.js";
import type { Link } from "../../world/links.js";
import type { Navmesh } from "../../world/navmesh.js";
import { heightAt, type Spot } from "../../world/terrain.js";
import type { Kit } from "../kit.js";

/** What a second of each feels like, beside one of level walking. By time alone, most would climb beside an escalator. */
export const EFFORT = { up: 2, down: 1.25, escalator: 0.75, lift: 1, waiting: 1.25 };
/** Walks are remembered between squares of some metres, and so many of them. */
const KNOWN = { square: 2, most: 50_000 };

/** A walk's metres on the level, up stairs and down. */
type Walk = readonly [level: number, up: number, down: number];

interface Step {
  at: Spot;
  cost: number;
  /** The ride that led here, and where that began. */
  link?: Link;
  before?: Step;
}

/** Chooses among stairs, escalators, travelators and lifts, by how long each way is expected to feel. */
export class Wayfinder {
  private readonly navmesh: Navmesh;
  private readonly linksFrom: Map<Spot, Link[]>;
  private readonly walks = new Map<string, Walk | undefined>();

  constructor(private readonly kit: Kit) {
    this.navmesh = kit.mesh.navmesh;
    this.linksFrom = groupBy(kit.role.places.links?.all ?? [], ({ on }) => on);
  }

  /**
   * The rides on the best way, which may be none. `dislike` scales this person's effort on stairs, and `costOf` gives
   * that of a ride which is reached after some seconds.
   */
  rides(from: Spot, to: Spot, dislike: number, costOf: (link: Link, after: number) => number): Link[] {
    if (this.linksFrom.size === 0) return [];
    const { body } = this.kit.role;
    const { part } = this.navmesh;
    const stairs = stairSpeeds(body);
    const timeOf = (a: Spot, b: Spot): number => {
      const [level, up, down] = this.walk(a, b) ?? [Infinity, 0, 0];
      return level / body.speed + dislike * ((EFFORT.up * up) / stairs.up + (EFFORT.down * down) / stairs.down);
    };
    // A walk is measured only when the straight line says that it could be the best.
    const queue = new FlatQueue<() => Step | undefined>();
    const reached = new Set<Spot>();
    const explore = (step: Step): undefined => {
      if (reached.has(step.at)) return;
      reached.add(step.at);
      for (const next of [to, ...this.linksFrom.keys()]) {
        if (part[next.site] !== part[step.at.site]) continue;
        const measure = (): undefined => {
          const cost = step.cost + timeOf(step.at, next);
          if (next === to) queue.push(() => step, cost);
          for (const link of this.linksFrom.get(next) ?? []) {
            if (link.list === step.link?.list && link.index === step.link.index) continue;
            const onward = { at: link.off, cost: cost + costOf(link, cost), link, before: step };
            queue.push(() => explore(onward), onward.cost);
          }
        };
        queue.push(measure, step.cost + norm(next.x - step.at.x, next.y - step.at.y) / body.speed);
      }
    };
    explore({ at: from, cost: 0 });
    let last: Step | undefined;
    while (!last && queue.length > 0) last = queue.pop()?.();
    const rides: Link[] = [];
    for (; last?.link; last = last.before) rides.unshift(last.link);
    return rides;
  }

  private walk(from: Spot, to: Spot): Walk | undefined {
    const { walks } = this;
    const key = [from, to]
      .map(({ x, y, site }) => `${site} ${Math.round(x / KNOWN.square)} ${Math.round(y / KNOWN.square)}`)
      .join();
    if (walks.size > KNOWN.most) walks.clear();
    if (!walks.has(key)) walks.set(key, this.measure(from, to));
    return walks.get(key);
  }

  private measure(from: Spot, to: Spot): Walk | undefined {
    const { navmesh, kit } = this;
    const route = kit.stage.world.routes(kit.role.body).find(from, to);
    if (!route) return undefined;
    let [whole, up, down] = [0, 0, 0];
    for (const [i, end] of route.entries()) {
      const start = route[i - 1] ?? from;
      const length = norm(end.x - start.x, end.y - start.y);
      let [done, onStairs] = [0, 0];
      const pass = (site: number, share: number): void => {
        if (navmesh.isStair(site)) onStairs += (share - done) * length;
        done = share;
      };
      const walk = new MeshWalk(navmesh.mesh, (edge, share) => pass(navmesh.mesh.edgePolygon[edge], share));
      walk.trace(start.site, start.x, start.y, end.x, end.y);
      pass(walk.polygon, 1);
      whole += length;
      if (heightAt(navmesh, end) >= heightAt(navmesh, start)) up += onStairs;
      else down += onStairs;
    }
    return [whole - up - down, up, down];
  }
}

export const wayfinderOf = (kit: Kit): Wayfinder => new Wayfinder(kit);
