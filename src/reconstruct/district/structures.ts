import { groupBy, sum } from "../../base/lists.js";
import { distance, distanceToSegment, type Point } from "../../geometry/plane.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";
import { groupsOf, indexOfLinks, type Link, lengthOf, type Network, type Node, segmentOf } from "./network.js";
import { type Crossable, nodesOf, Portals } from "./portals.js";
import type { Ramp } from "./ramps.js";
import { stretchesUnder } from "./underpasses.js";

/** The elevations of bridges and of tunnels. One that crosses another takes the second. */
const DECKS = { over: [4, 8], under: [-3, -6] };
/** A tunnel that gets no ramps is laid on the ground, if it is this short. */
const LONGEST_LEVELLED = { open: 150, underBuildings: 60 };
/** A bridge that runs further than this over a square crosses it, and does not just land on it. */
const LANDFALL = 12;
/** Bridges whose ends are all this near to each other's are one: a road and its pavements. */
const ALONGSIDE = 20;

export interface Structures {
  ramps: Ramp[];
  /** Where a bridge or a tunnel could not be joined to the ground. */
  unjoined: Point[];
  /** Where one had to be laid on the ground, and so joins what it crosses. */
  levelled: Point[];
}

/** A bridge or a tunnel that must leave the ground, and the ways there that it crosses. */
interface Structure {
  links: Link[];
  crossed: Link[];
}

const lengthWithin = (edges: SegmentIndex, links: readonly Link[]): number =>
  sum(links.flatMap((link) => edges.stretchesInside(...segmentOf(link)).map((ends) => distance(...ends))));

function setLevel(links: readonly Link[], z: number): void {
  for (const link of links) link.z = z;
}

/** Gives an elevation to whatever crosses other floor. The rest stays level, which costs nothing later. */
function structuresOf(network: Network, { buildings, squares }: Crossable): Structure[] {
  const walked = [...network.links].filter(({ way }) => way.width > 0);
  const index = indexOfLinks(walked);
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
  const height = (group: Link[]): number => group.reduce((most, { way }) => Math.max(most, Math.abs(way.tier)), 0);
  const groups = [-1, 1].flatMap((sign) => groupsOf([...pending].filter(({ way }) => Math.sign(way.tier) === sign)));
  const structures: Structure[] = [];
  for (const links of groups.sort((a, b) => height(a) - height(b))) {
    const isOver = links[0].way.tier > 0;
    const others = [...new Set(links.flatMap(touchedBy))].filter((other) => !pending.has(other));
    for (const link of links) pending.delete(link);
    const crossed = others.filter(({ z }) => z === 0);
    const spanning = links.filter(({ way }) => way.spans);
    const landfalls = nodesOf(links).filter((node) => node.links.length === 1 && squares.encloses(...node.at)).length;
    const crossesSquare = lengthWithin(squares, spanning) > LANDFALL * Math.max(1, landfalls);
    const isBuried =
      !isOver &&
      lengthWithin(
        buildings,
        spanning.filter(({ way }) => !way.isPassage),
      ) >= 2;
    if (crossed.length === 0 && !crossesSquare && !isBuried) continue;
    const decks = DECKS[isOver ? "over" : "under"];
    setLevel(links, decks.find((z) => others.every((other) => other.z !== z)) ?? decks[1]);
    const beside = structures.find((other) => other.links[0].z === links[0].z && liesAlongside(links, other.links));
    beside?.links.push(...links);
    beside?.crossed.push(...crossed);
    if (!beside) structures.push({ links, crossed });
  }
  return structures;
}

function liesAlongside(links: readonly Link[], others: readonly Link[]): boolean {
  const isNear = ({ at }: Node): boolean =>
    others.some(({ ends: [a, b] }) => distanceToSegment(...a.at, ...b.at, ...at) < ALONGSIDE);
  return links.every(({ ends }) => ends.every(isNear));
}

/** Under the ground only the ways through matter, and not those to platforms, shops and car parks. */
function dropDeadEnds(network: Network, links: readonly Link[], portals: ReadonlySet<Node>): void {
  const { z } = links[0];
  const nodes = nodesOf(links);
  for (const node of nodes) {
    const own = node.links.filter((link) => link.z === z);
    if (own.length !== 1 || portals.has(node) || node.isCut) continue;
    network.remove(own[0]);
    nodes.push(...own[0].ends);
  }
}

/** Lifts the bridges and sinks the tunnels that cross other floor, and joins their ends to the ground. */
export function separateLevels(network: Network, ground: Crossable): Structures {
  const structures = structuresOf(network, ground);
  const portals = new Portals(network, ground);
  const found: Structures = { ramps: portals.ramps, unjoined: [], levelled: [] };
  for (const { links } of structures) if (links[0].z < 0) dropDeadEnds(network, links, new Set(portals.of(links)));

  for (const structure of structures) {
    const links = structure.links.filter((link) => network.links.has(link));
    if (links.length === 0) continue;
    const [{ z }, { ramps, missed }] = [links[0], portals.tried(links)];
    const length = sum(links.map(lengthOf));
    // Many a bridge is level with the streets at its ends, and it is the towpath or the road under it that dips.
    const isSteepRoad = links.some(({ way }) => way.kind !== "path") && ramps.some(({ isSteps }) => isSteps);
    const faults = missed.length + Number(isSteepRoad && structure.crossed.every(({ way }) => way.kind === "path"));
    if (z > 0 && faults > 0 && structure.crossed.length > 0) {
      setLevel(links, 0);
      const under = stretchesUnder(network, links, currentLinks(structure.crossed, network));
      setLevel(under, DECKS.under[0]);
      if (under.length > 0 && portals.tried(under).missed.length < faults) {
        found.unjoined.push(...portals.lay(under));
        continue;
      }
      setLevel(under, 0);
      setLevel(links, z);
    }
    // To join what it crosses is a smaller error than to lead nowhere.
    const isUseless = missed.length > 0 && ramps.length < 2 * Math.ceil(missed.length / 2);
    const isBuried = z < 0 && lengthWithin(ground.buildings, links) > 2;
    if (isUseless && (z > 0 || length < LONGEST_LEVELLED[isBuried ? "underBuildings" : "open"])) {
      for (const link of links) Object.assign(link, { z: 0, way: { ...link.way, isPassage: z < 0 } });
      if (structure.crossed.length > 0) found.levelled.push(missed[0]);
    } else found.unjoined.push(...portals.lay(links));
  }
  return found;
}

/** Links as they are now, which earlier ramps may have parted. */
const currentLinks = (links: readonly Link[], network: Network): Link[] => {
  const ways = new Set(links.filter((link) => !network.links.has(link)).map(({ way }) => way));
  return [...network.links].filter((link) => link.z === 0 && (ways.has(link.way) || links.includes(link)));
};
