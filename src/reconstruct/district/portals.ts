import { distance, type Point } from "../../geometry/plane.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";
import { indexOfLinks, type Link, type Network, type Node } from "./network.js";
import { type Ramp, type RampPlan, rampAt } from "./ramps.js";

/** What bridges and tunnels may cross, besides ways. */
export interface Crossable {
  buildings: SegmentIndex;
  squares: SegmentIndex;
}

/** Ends of a bridge this near to each other, such as its road and its pavement, can share a ramp. */
const SHARED_RAMP = 25;

export const nodesOf = (links: readonly Link[]): Node[] => [...new Set(links.flatMap(({ ends }) => ends))];

/** Joins bridges and tunnels to the ground. */
export class Portals {
  readonly ramps: Ramp[] = [];
  private readonly walked: Link[];
  private readonly index: SegmentIndex;

  constructor(
    private readonly network: Network,
    private readonly ground: Crossable,
  ) {
    this.walked = [...network.links].filter(({ way }) => way.width > 0);
    this.index = indexOfLinks(this.walked);
  }

  /** Where some links meet the ground, the widest way first: a pavement can share the ramp of its road. */
  of(links: readonly Link[]): Node[] {
    const { buildings, squares } = this.ground;
    const widest = ({ links: own }: Node): number => Math.max(...own.map(({ way }) => way.width));
    const isOnGround = (node: Node): boolean =>
      node.links.some(({ z, way }) => z === 0 && way.width > 0) ||
      (node.links.length === 1 && squares.encloses(...node.at));
    // A mouth is often a node of the façade.
    const isIndoors = ({ at }: Node): boolean => buildings.encloses(...at) && buildings.clearance(...at, 1) > 0.5;
    return nodesOf(links)
      .filter((node) => isOnGround(node) && !isIndoors(node))
      .sort((a, b) => widest(b) - widest(a));
  }

  /** The ramps that the ends of a bridge or a tunnel would get, and the ends that would get none. Changes nothing. */
  tried(links: readonly Link[]): { ramps: Ramp[]; missed: Point[] } {
    return this.joined(links, [...this.ramps], () => {});
  }

  /** Lays those ramps, and returns the ends that got none. */
  lay(links: readonly Link[]): Point[] {
    return this.joined(links, this.ramps, (plan) => plan.lay(this.network)).missed;
  }

  private joined(
    links: readonly Link[],
    all: Ramp[],
    take: (plan: RampPlan) => void,
  ): { ramps: Ramp[]; missed: Point[] } {
    const [{ z }, before] = [links[0], all.length];
    const around = { buildings: this.ground.buildings, ramps: all, linksNear: this.linksNear };
    const missed: Point[] = [];
    const isTaken = (plan: RampPlan | undefined): boolean => {
      if (plan) all.push(plan.ramp);
      if (plan) take(plan);
      return !!plan;
    };
    for (const portal of this.of(links)) {
      const own = portal.links.filter((link) => link.z === z);
      // Stairs that come down to the middle of a tunnel must not bring the tunnel up to them.
      const isMidway = own.length > 1 && portal.links.length === own.length + 1;
      if (isMidway && isTaken(rampAt(portal, own[0], around, true))) continue;
      const isThrough = isMidway && (z < 0 || !portal.links.some((link) => link.z === 0 && link.way.kind === "street"));
      const tries = isThrough
        ? [false]
        : own.map((link) => !this.network.links.has(link) || isTaken(rampAt(portal, link, around)));
      if (tries.includes(false)) missed.push(portal.at);
    }
    const ramps = all.slice(before);
    return { ramps, missed: missed.filter((at) => !this.isServed(at, ramps, links)) };
  }

  /** Whether a ramp is near an end, and nearer to it than to the other bank. */
  private isServed(at: Point, ramps: readonly Ramp[], links: readonly Link[]): boolean {
    const span = nodesOf(links).reduce((most, node) => Math.max(most, distance(node.at, at)), 0);
    return ramps.some(({ ground }) => distance(ground, at) < Math.min(SHARED_RAMP, span / 2));
  }

  /** Ramps part links, so those of now are found from the ends of those that were indexed. */
  private readonly linksNear = (at: Point, margin: number): Link[] => {
    const touching = (links: Link[]): Link[] => [...new Set(nodesOf(links).flatMap((node) => node.links))];
    const indexed = this.index.near(...at, ...at, margin).map((i) => this.walked[i]);
    return touching(touching(indexed)).filter(({ way }) => way.width > 0);
  };
}
