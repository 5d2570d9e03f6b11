import { groupBy } from "../../base/lists.js";
import { closedUp, offset } from "../../geometry/areas.js";
import { inflate, smooth } from "../../geometry/clipper.js";
import { convexHull } from "../../geometry/hull.js";
import { type Point, type Region, signedArea } from "../../geometry/plane.js";
import { intersect, subtract, unite } from "../../geometry/regions.js";
import type { Block, Buildings } from "./buildings.js";
import { among, type Feature, isSet, pointsOf, regionOf } from "./features.js";
import type { Fence } from "./fences.js";
import type { Land } from "./land.js";
import { isPavedArea, type Link, type Network, otherEnd } from "./network.js";
import { groundUnder, LANDING, type Ramp } from "./ramps.js";
import { ribbonsOf } from "./ribbons.js";
import { moved, strip, unionOf, unit, withoutGaps, withoutSlivers } from "./shapes.js";
import { LEAST_WIDTH, type Way } from "./ways.js";

/** Gaps up to this wide beside a street are paved: to its pavement, and from that to a façade. */
const VERGE = 7;
/** How far from a street that paving reaches, and the m² of unmapped ground that it may enclose. */
const STREETSIDE = 8;
const LEAST_ISLAND = 60;
const SLIVER = 0.8;
/** The floor's outline may stray this far, and so keeps a little further from what stands on it. */
const TOLERANCE = 0.12;
const CLEAR = 0.15;
const CROSSING = 3;
/** Round buildings that come without streets. */
const MARGIN = 8;
const TOWN = { buildings: 50, gap: 140 };

const isCrossing = among("crossing level_crossing");
const isStructure = ({ spans, tier }: Way): boolean => spans && tier !== 0;
const widthOf = ({ way }: Link): number => way.width;

/** Where ways pass through buildings. Each runs on a little, since façades are seldom square to it. */
export function passagesOf(links: readonly Link[]): Region {
  const own = links.filter(({ way, z }) => way.isPassage && z === 0 && way.width > 0);
  const width = ({ way }: Link): number => Math.max(LEAST_WIDTH + 2 * CLEAR, way.carriageway || Math.min(way.width, 4));
  const mouths = own.flatMap((link) =>
    link.ends
      .filter((end) => end.links.filter(({ way }) => way.isPassage).length === 1)
      .map((end) => strip(end.at, moved(end.at, unit(otherEnd(link, end).at, end.at), 1), width(link), 0.1)),
  );
  return unionOf([ribbonsOf(own, width), ...mouths]);
}

/** Strips across the fast roads at their marked crossings, whether or not a path is mapped there. */
function markedCrossings(features: readonly Feature[], network: Network): Region[] {
  const marks = features.filter(({ tags }) => isCrossing(tags.highway) && tags.crossing !== "no").flatMap(pointsOf);
  return marks.flatMap((at) => {
    const node = network.nodeAt(at);
    const road = node?.links.find(({ way, z }) => way.kind === "fast" && z === 0);
    if (!node || !road) return [];
    const [along, half] = [unit(at, otherEnd(road, node).at), road.way.carriageway / 2 + 2];
    return [strip(moved(at, along, 0, -half), moved(at, along, 0, half), CROSSING)];
  });
}

/** For a map with no ways: all the space between its buildings, or round its land uses. */
export function openSpaceOf(corners: readonly Point[], { footprint, count }: Buildings, edge: Region): Region {
  // A wide bay in the outline of a town is not a field, but where its map ends.
  const town = count >= TOWN.buildings ? closedUp(smooth(footprint, 2), TOWN.gap) : [];
  const outline = town.length === 1 ? town : [convexHull(corners)];
  return intersect(smooth(inflate(outline, MARGIN, "area", 2), 0.5), edge);
}

export interface Makings {
  features: readonly Feature[];
  network: Network;
  land: Land;
  buildings: Buildings;
  passages: Region;
  fences: readonly Fence[];
  ramps: readonly Ramp[];
  edge: Region;
}

const landingsOf = (ramps: readonly Ramp[], end: "ground" | "deck"): Region[] =>
  ramps.map((ramp) => {
    const outwards = unit(ramp[end === "ground" ? "deck" : "ground"], ramp[end]);
    return strip(ramp[end], moved(ramp[end], outwards, LANDING), ramp.width + 2 * CLEAR, 0.5);
  });

const tidied = (region: Region): Region => smooth(withoutSlivers(region, SLIVER), TOLERANCE);

/** The floor at ground level. */
export function groundOf({ features, network, land, buildings, passages, fences, ramps, edge }: Makings): Region {
  const all = [...network.links];
  const links = all.filter(({ z }) => z === 0);
  const walked = links.filter(({ way }) => way.width > 0);
  const isOpen = ({ way }: Link): boolean => way.isKerbside && !way.isPassage && !isStructure(way);
  const streets = smooth(unionOf([ribbonsOf(walked.filter(isOpen), widthOf), land.squares]), TOLERANCE);
  const others = walked.filter((link) => !isOpen(link));
  const paths = ribbonsOf(
    others.filter(({ way }) => !isStructure(way)),
    widthOf,
  );
  const spans = ribbonsOf(
    walked.filter(({ way }) => way.spans),
    widthOf,
  );
  // Pavements are often mapped as plain paths, so those count too, but only beside a street.
  const closed = withoutGaps(unite([streets, paths, land.tramways, buildings.footprint]), VERGE);
  const gaps = intersect(
    closed.filter((ring) => Math.abs(signedArea(ring)) > LEAST_ISLAND),
    offset(streets, STREETSIDE),
  );
  // Paving must not join the approach of a bridge to what that crosses.
  const verges = subtract(gaps, [land.green, ...ramps.map((ramp) => groundUnder(ramp, 0, 2 * VERGE))]);

  const roads = links.filter(({ way }) => way.kind === "fast" && (way.width > 0 || way.tier === 0));
  const leadsAcross = ({ way, ends }: Link): boolean =>
    way.kind === "path" ||
    way.spans ||
    (way.kind === "street" && !ends.some((end) => end.links.some((link) => link.way.isMotorway)));
  const crossings = unite([
    ribbonsOf(
      walked.filter((link) => link.way.kind !== "fast" && leadsAcross(link)),
      ({ way }) => Math.min(way.width, CROSSING),
    ),
    ...markedCrossings(features, network),
  ]);

  const piers = unionOf(
    features
      .filter(({ tags }) => tags.man_made === "pier" || isSet(tags.bridge))
      .filter(isPavedArea)
      .map(regionOf),
  );
  const levelCrossings = ribbonsOf(
    walked.filter(({ way }) => way.kind !== "path"),
    widthOf,
  );
  const stops = [
    subtract(land.water, [spans, piers]),
    subtract(unite([land.streams, land.rails]), [spans, crossings, levelCrossings]),
    subtract(
      ribbonsOf(roads, ({ way }) => way.carriageway),
      [crossings],
    ),
    offset(subtract(buildings.footprint, [passages]), CLEAR),
    unionOf(fences.map(({ line, thickness }) => inflate([line], thickness / 2 + CLEAR, "square", 2))),
  ];
  const paved = unite([
    streets,
    verges,
    paths,
    spans,
    ...markedCrossings(features, network),
    ...landingsOf(ramps, "ground"),
  ]);
  return tidied(subtract(intersect(withoutGaps(paved, 1.2), edge), stops));
}

/** The floors of bridges and tunnels, by elevation. */
export function decksOf({ network, ramps, edge }: Makings, blocks: readonly Block[]): Map<number, Region> {
  const decks = groupBy(
    [...network.links].filter(({ z }) => z !== 0),
    ({ z }) => z,
  );
  for (const { z } of ramps) if (!decks.has(z)) decks.set(z, []);
  return new Map(
    [...decks].map(([z, links]) => {
      const floor = unite([
        ribbonsOf(links, widthOf),
        ...landingsOf(
          ramps.filter((ramp) => ramp.z === z),
          "deck",
        ),
      ]);
      const inTheWay = unionOf(blocks.filter(({ base, top }) => base < z + 2 && top > z).map(({ region }) => region));
      return [z, tidied(subtract(intersect(withoutGaps(floor, VERGE / 2), edge), [offset(inTheWay, CLEAR)]))];
    }),
  );
}
