import { best, remembered } from "../../base/lists.js";
import { indexOfSegments, isClosed, segmentsOf } from "../../geometry/lines.js";
import { between, distance, type Point } from "../../geometry/plane.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";
import { type Feature, hasPolygon, isSet, linesOf, pointsOf } from "./features.js";
import { unit } from "./shapes.js";
import { isPaved, type Way, wayOf } from "./ways.js";

export interface Node {
  at: Point;
  links: Link[];
  /** The way runs on beyond the district's edge. */
  isCut?: boolean;
  /** The map says that it goes no further, or that only a private way does. */
  isDeadEnd?: boolean;
}

/** One straight stretch of a way's middle line. */
export interface Link {
  ends: [Node, Node];
  way: Way;
  /** The elevation of its floor. */
  z: number;
}

export const keyOf = ([x, y]: Point): string => `${Math.round(x * 100)} ${Math.round(y * 100)}`;
export const otherEnd = ({ ends }: Link, node: Node): Node => ends[ends[0] === node ? 1 : 0];
export const segmentOf = ({ ends }: Link): [Point, Point] => [ends[0].at, ends[1].at];
export const lengthOf = (link: Link): number => distance(...segmentOf(link));
export const indexOfLinks = (links: readonly Link[]): SegmentIndex => indexOfSegments(links.map(segmentOf));

/** Whether a feature is an area to walk on, and not a way round one. */
export const isPavedArea = (feature: Feature): boolean =>
  isPaved(feature.tags, hasPolygon(feature)) && linesOf(feature).some(isClosed);

/** The middle lines of the streets and paths, joined where they share a point. */
export class Network {
  readonly links = new Set<Link>();
  private readonly byPlace = new Map<string, Node>();

  /** `edge` is the outline that the ways are cut to. */
  constructor(features: readonly Feature[], edge: SegmentIndex) {
    for (const feature of features) {
      const way = wayOf(feature.tags);
      if (!way || isPavedArea(feature) || (isSet(feature.tags.area) && linesOf(feature).every(isClosed))) continue;
      for (const [a, b] of segmentsOf(linesOf(feature))) {
        for (const stretch of edge.stretchesInside(a, b)) {
          const ends = stretch.map((at) => remembered(this.byPlace, keyOf(at), (): Node => ({ at, links: [] })));
          for (const end of ends) end.isCut ||= edge.clearance(...end.at, 0.01) < 0.01;
          if (ends[0] !== ends[1]) this.add({ ends: [ends[0], ends[1]], way, z: 0 });
        }
      }
    }
    for (const feature of features) {
      const { highway, noexit, barrier, entrance } = feature.tags;
      const isLeftOut = highway && !wayOf(feature.tags) && feature.shapes[0].type !== "Point";
      if (!isLeftOut && !isSet(noexit) && !isSet(entrance) && !barrier && !highway?.startsWith("turning_")) continue;
      for (const at of isLeftOut ? linesOf(feature).flat() : pointsOf(feature)) {
        const node = this.nodeAt(at);
        if (node) node.isDeadEnd = true;
      }
    }
  }

  nodeAt(at: Point): Node | undefined {
    return this.byPlace.get(keyOf(at));
  }

  get nodes(): Node[] {
    return [...new Set([...this.links].flatMap(({ ends }) => ends))];
  }

  add(link: Link): Link {
    this.links.add(link);
    for (const end of link.ends) end.links.push(link);
    return link;
  }

  remove(link: Link): void {
    if (!this.links.delete(link)) return;
    for (const end of link.ends) end.links.splice(end.links.indexOf(link), 1);
  }

  /** Parts a link some metres from one of its ends, and returns the piece at that end and then the other. */
  split(link: Link, from: Node, metres: number): [Link, Link] {
    const to = otherEnd(link, from);
    const middle: Node = { at: between(from.at, to.at, metres / lengthOf(link)), links: [], isDeadEnd: true };
    this.remove(link);
    return [this.add({ ...link, ends: [from, middle] }), this.add({ ...link, ends: [middle, to] })];
  }
}

/** Of some links at a node, the one that best carries on a direction. */
export function straightest(node: Node, [dx, dy]: Point, links: readonly Link[]): Link | undefined {
  return best(links, (link) => {
    const [x, y] = unit(node.at, otherEnd(link, node).at);
    return x * dx + y * dy;
  });
}

/** The groups of links that are joined to each other. */
export function groupsOf(links: Iterable<Link>): Link[][] {
  const left = new Set(links);
  const groups: Link[][] = [];
  for (const first of left) {
    const group = [first];
    left.delete(first);
    for (const { ends } of group) group.push(...ends.flatMap((end) => end.links.filter((link) => left.delete(link))));
    groups.push(group);
  }
  return groups;
}
