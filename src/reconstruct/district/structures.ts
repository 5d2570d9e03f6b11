import { groupBy, sum } from "../../base/lists.js";
import { distance, type Point } from "../../geometry/plane.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";
import { groupsOf, indexOfLinks, type Link, lengthOf, type Network, type Node, segmentOf } from "./network.js";
import { type Ramp, rampAt } from "./ramps.js";

/** The elevations of bridges and of tunnels. One that crosses another takes the second. */
const DECKS = { over: [4, 8], under: [-3, -6] };
/** A tunnel under nothing but a building is a passage through it, if it is this short and no ramps fit. */
const LONGEST_PASSAGE = 60;
/** Ends of a bridge this near to each other, such as its road and its pavement, can share a ramp. */
const SHARED_RAMP = 25;
/** A bridge that runs further than this over a square crosses it, and does not just land on it. */
const LANDFALL = 12;

export interface Structures {
  ramps: Ramp[];
  /** Where a bridge or a tunnel could not be joined to the ground. */
  unjoined: Point[];
}

/** What bridges and tunnels may cross, besides ways. */
export interface Crossable {
  buildings: SegmentIndex;
  squares: SegmentIndex;
}

const lengthWithin = (edges: SegmentIndex, links: readonly Link[]): number =>
  sum(links.flatMap((link) => edges.stretchesInside(...segmentOf(link)).map((ends) => distance(...ends))));

/** Lifts the bridges and sinks the tunnels that cross other floor. The rest stay level, which costs nothing later. */
export function separateLevels(network: Network, { buildings, squares }: Crossable): Structures {
  const walked = [...network.links].filter(({ way }) => way.width > 0);
  const index = indexOfLinks(walked);
  const found: Structures = { ramps: [], unjoined: [] };
  const touchedBy = (link: Link): Link[] =>
    index
      .near(...link.ends[0].at, ...link.ends[1].at)
      .filter((i) => index.touches(i, ...link.ends[0].at, ...link.ends[1].at))
      .map((i) => walked[i])
      .filter((other) => !other.ends.some((end) => link.ends.includes(end)));
  // A "tunnel" that is not said to be below the ground, and runs through a building, is its hall or its arcade.
  for (const [way, links] of groupBy(
    walked.filter(({ way }) => way.isPassage && way.tier < 0),
    ({ way }) => way,
  )) {
    const isInside = lengthWithin(buildings, links) > sum(links.map(lengthOf)) / 2;
    const passesUnder = links.flatMap(touchedBy).some((other) => other.way.tier === 0 && !other.way.isPassage);
    if (isInside && !passesUnder) Object.assign(way, { tier: 0, spans: false });
  }
  const pending = new Set(walked.filter(({ way }) => way.tier !== 0));
  const crossedBy = (link: Link): Link[] => touchedBy(link).filter((other) => !pending.has(other));
  const height = (group: Link[]): number => group.reduce((most, { way }) => Math.max(most, Math.abs(way.tier)), 0);
  const groups = [-1, 1].flatMap((sign) => groupsOf([...pending].filter(({ way }) => Math.sign(way.tier) === sign)));

  const moved: { group: Link[]; crosses: boolean }[] = [];
  for (const group of groups.sort((a, b) => height(a) - height(b))) {
    const isOver = group[0].way.tier > 0;
    const taken = new Set(group.flatMap(crossedBy).map(({ z }) => z));
    const spanning = group.filter(({ way }) => way.spans);
    const isOnSquare = (node: Node): boolean => node.links.length === 1 && squares.encloses(...node.at);
    const landfalls = group.flatMap(({ ends }) => ends).filter(isOnSquare).length;
    const crosses = taken.has(0) || lengthWithin(squares, spanning) > LANDFALL * Math.max(1, landfalls);
    const buried = isOver ? [] : spanning.filter(({ way }) => !way.isPassage);
    for (const link of group) pending.delete(link);
    if (!crosses && lengthWithin(buildings, buried) < 2) continue;
    const decks = DECKS[isOver ? "over" : "under"];
    for (const link of group) link.z = decks.find((z) => !taken.has(z)) ?? decks[1];
    moved.push({ group, crosses });
  }

  const linksNear = (a: Point, b: Point, margin: number): Link[] => {
    // Ramps part links, so those of now are found at the ends of those that were indexed.
    const ends = index.near(...a, ...b, margin).flatMap((i) => walked[i].ends);
    return [...new Set(ends.flatMap(({ links }) => links))].filter(({ way }) => way.width > 0);
  };
  const isPortal = (node: Node): boolean =>
    !buildings.encloses(...node.at) &&
    (node.links.some(({ z, way }) => z === 0 && way.width > 0) ||
      (node.links.length === 1 && squares.encloses(...node.at)));
  const portalsOf = (group: Link[]): Node[] => [...new Set(group.flatMap(({ ends }) => ends))].filter(isPortal);
  for (const { group } of moved) if (group[0].z < 0) dropDeadEnds(network, group, new Set(portalsOf(group)));

  const around = { buildings, ramps: found.ramps, linksNear };
  // The widest first: a pavement can share the ramp of its road.
  const widest = (group: Link[]): number => group.reduce((most, { way }) => Math.max(most, way.width), 0);
  for (const { group, crosses } of moved.sort((a, b) => widest(b.group) - widest(a.group))) {
    const { z } = group[0];
    const kept = group.filter((link) => network.links.has(link));
    const before = found.ramps.length;
    const missed: Point[] = [];
    for (const portal of portalsOf(kept)) {
      const links = portal.links.filter((own) => own.z === z);
      // Stairs that come down to the middle of a tunnel must not bring the tunnel up to them.
      const isMidway = links.length > 1 && portal.links.length === links.length + 1;
      const shared = isMidway && rampAt(network, portal, links[0], around, true);
      if (shared) found.ramps.push(shared);
      else if (isMidway && z < 0) missed.push(portal.at);
      for (const link of shared || (isMidway && z < 0) ? [] : links) {
        const ramp = network.links.has(link) && rampAt(network, portal, link, around);
        if (ramp) found.ramps.push(ramp);
        else missed.push(portal.at);
      }
    }
    if (!crosses && found.ramps.length === before && sum(kept.map(lengthOf)) < LONGEST_PASSAGE)
      for (const link of kept) Object.assign(link, { z: 0, way: { ...link.way, isPassage: true } });
    else
      found.unjoined.push(
        ...missed.filter((at) => !found.ramps.some((ramp) => ramp.z === z && distance(ramp.ground, at) < SHARED_RAMP)),
      );
  }
  return found;
}

/** Under the ground only the ways through matter, and not those to platforms, shops and car parks. */
function dropDeadEnds(network: Network, group: readonly Link[], portals: ReadonlySet<Node>): void {
  const { z } = group[0];
  const nodes = group.flatMap(({ ends }) => ends);
  for (const node of nodes) {
    const own = node.links.filter((link) => link.z === z);
    if (own.length !== 1 || portals.has(node) || node.isCut) continue;
    network.remove(own[0]);
    nodes.push(...own[0].ends);
  }
}
