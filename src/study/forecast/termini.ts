import { remembered, sum } from "../../base/lists.js";
import { seedOf } from "../../base/random.js";
import { convexHull } from "../../geometry/hull.js";
import { distance, type Point, ringContains } from "../../geometry/plane.js";
import { placesFor } from "../../scene/land-use.js";
import { ANYWHERE, type Ending, isByUse, type LandUse, type Position, ROOMS, type Scene } from "../../scene/schema.js";
import { mainParts, nearestFloor, spotOf } from "../../world/nearest-floor.js";
import type { Access, Network } from "../../world/network/network.js";
import { heightAt } from "../../world/terrain.js";

/** Where trips begin or end. */
export interface Terminus {
  access: Access;
  weight: number;
  /** In the scene's coordinates. */
  at: Point;
  key: number;
}

/** All of a scene's entrances. No id can be empty. */
export const ENTRANCES = "";
/** In spacings: a place this far off the floor, and beyond it, is outside the district. */
const OUTSIDE = 4;
/** Streets that the plan does not show are this much longer than the straight line. */
const WINDING = 1.3;

/** Finds on a network the places that a scene's people name. */
export class Termini {
  readonly parts: Set<number>;
  /** The ids of the places that have no floor near them. */
  readonly lost = new Set<string>();
  private readonly known = new Map<string, Terminus[]>();
  private hull: readonly Point[] | undefined;

  constructor(
    private readonly network: Network,
    private readonly scene: Scene,
  ) {
    this.parts = mainParts(network.plan, network.navmesh);
  }

  of(ends: readonly Ending[]): Terminus[] {
    const all = ends.flatMap((end) => remembered(this.known, JSON.stringify(end), () => this.find(end)));
    // A place that is named alone is used whatever its own weight.
    return all.length === 1 && ends[0] !== ENTRANCES && typeof ends[0] === "string"
      ? [{ ...all[0], weight: all[0].weight || 1 }]
      : all;
  }

  private find(end: Ending): Terminus[] {
    const { entrances, places, zones } = this.scene;
    if (isByUse(end)) return placesFor(this.scene, end).flatMap((place) => this.atPlace(place));
    if (typeof end !== "string") return this.at(end, 1, true);
    const doors = entrances.filter(({ id }) => end === ENTRANCES || id === end);
    if (doors.length > 0 || end === ENTRANCES) return doors.flatMap(({ at, weight }) => this.at(at, weight, true));
    const rooms = zones.filter(({ id }) => id === end);
    const place = rooms.length === 0 && places.find(({ id }) => id === end);
    if (place) return this.atPlace(place);
    return end === ANYWHERE ? this.within() : this.within(rooms.length > 0 || end !== ROOMS ? rooms : zones);
  }

  /** The nodes in some zones or on all the floor, by area. Together they weigh 1. */
  private within(zones: Scene["zones"] = []): Terminus[] {
    const { nodes, plan, navmesh } = this.network;
    const rings = zones.map(({ outline }) => ({
      ring: outline.map(plan.toLocal),
      storey: plan.storeyAt(outline[0][2] ?? plan.storeys[plan.ground].base),
    }));
    const inside = nodes.flatMap((node, i): Terminus[] => {
      const { x, y, site, area, key } = node;
      const isIn = rings.some(
        ({ ring, storey }) => storey === plan.storeyAt(heightAt(navmesh, node)) && ringContains(ring, x, y),
      );
      if (area === 0 || !this.parts.has(navmesh.part[site]) || (zones.length > 0 && !isIn)) return [];
      return [{ access: { nodes: [i], metres: [0] }, weight: area, at: plan.toScene([x, y]), key }];
    });
    // A zone may be too small to hold a node.
    const all = inside.length > 0 ? inside : zones.flatMap(({ outline }) => this.at(outline[0], 1, true));
    const total = sum(all.map(({ weight }) => weight));
    return all.map((each) => ({ ...each, weight: each.weight / total }));
  }

  private atPlace({ id, at, size }: LandUse): Terminus[] {
    const found = this.at(at, size, false);
    if (found.length === 0) this.lost.add(id);
    return found;
  }

  private at(position: Position, weight: number, isOnFloor: boolean): Terminus[] {
    const { network } = this;
    const { plan, navmesh, spacing } = network;
    const found = isOnFloor
      ? spotOf(plan, navmesh, position)
      : nearestFloor(plan, navmesh, position, (part) => this.parts.has(part));
    if (!found) return [];
    const at: Point = [position[0], position[1]];
    const own = network.accessFrom(found.spot);
    const access = found.away > OUTSIDE * spacing && !isOnFloor ? this.fromOutside(at, found.away, own) : own;
    return access.nodes.length > 0
      ? [{ access, weight, at, key: seedOf(...at.map((value) => Math.round(10 * value))) }]
      : [];
  }

  /** People from a station beyond the plan come in by whichever nearby entrance is on their way. */
  private fromOutside(at: Point, away: number, nearest: Access): Access {
    const { nodes, plan, spacing } = this.network;
    this.hull ??= convexHull(nodes.map(({ x, y }): Point => [x, y]));
    if (ringContains(this.hull, ...plan.toLocal(at))) return nearest;
    const ways = new Map([[nearest.nodes[0], WINDING * away + nearest.metres[0]]]);
    for (const door of this.of([ENTRANCES])) {
      const metres = distance(at, door.at);
      if (metres < 1.5 * away + 7 * spacing && door.weight > 0) ways.set(door.access.nodes[0], WINDING * metres);
    }
    // It counts as being at the nearest of them.
    const least = Math.min(...ways.values());
    return { nodes: [...ways.keys()], metres: [...ways.values()].map((metres) => metres - least) };
  }
}
