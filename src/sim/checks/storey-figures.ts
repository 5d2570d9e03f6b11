import { groupBy, median, sum } from "../../base/lists.js";
import {
  cutOut,
  indexOf,
  isOuter,
  merge,
  middleOf,
  offset,
  perimeterOf,
  pieceFinder,
  piecesOf,
} from "../../geometry/areas.js";
import { type Segment, segmentsOf } from "../../geometry/lines.js";
import { between, distance, type Point, pathLength, type Region, regionArea } from "../../geometry/plane.js";
import { intersect } from "../../geometry/regions.js";
import { Enclosure, isWallAt } from "../../reconstruct/enclosure.js";
import { BODIES, headroom } from "../../scene/body.js";
import { isDistrict } from "../../scene/district.js";
import type { Navmesh } from "../../world/navmesh.js";
import type { World } from "../../world/world.js";
import { Places } from "../demand/places.js";
import { type DistrictFindings, type DistrictReview, measureDistrict } from "./district-figures.js";

/** What people can reach on one storey. Areas are in m², and lengths in metres. */
export interface StoreyReview {
  elevation: number;
  /** Within the outer walls or on the floor, less the walls themselves. */
  enclosed: number;
  /** The floor that nothing stands on. */
  free: number;
  reached: number;
  rooms: number;
  roomsReached: number;
  doors?: { count: number; narrowest: number; usual: number };
  /** Under the lowest thing that people walk beneath. Absent if there is none. */
  headroom?: number;
  /** Only on the ground storey of a district. */
  district?: DistrictReview;
}

/** A space that nobody can enter, in the plan's coordinates. */
export interface CutOff {
  region: Region;
  area: number;
  at: Point;
  /** What keeps people out: `level` is a floor that nothing leads to. */
  by: "walls" | "furniture" | "level";
}

export interface StoreyFindings {
  figures: StoreyReview;
  /** Absent in a district. */
  enclosure?: Enclosure;
  free: Region;
  cutOff: CutOff[];
  /** Open to the floor and within the walls, yet neither floor nor a hole in one. */
  floorless: Region[];
  /** The floor that something too low to walk under hangs over. */
  cramped: number;
  wallHeight: number;
  /** The ids of the zones that nobody reaches. */
  unreached: string[];
  /** Whether someone can stand at a point and walk there from an entrance. */
  isReached(point: Point): boolean;
}

const ADULT = BODIES.adult;
const LEAST_ROOM = 1.5;
/** Less than this behind furniture is a nook, and a zone with less standing room is a stall that is served at its edge. */
const LEAST_POCKET = 4;

/** A space with no floor that has more of its edge open to the street is a bay of the facade. */
const RECESS = 0.12;

const centreOf = ({ centres }: Navmesh, site: number): Point => [centres[2 * site], centres[2 * site + 1]];

/** The floor that people cannot get to, and why. A nook counts only if it is a `missed` part of a zone. */
function cutOffFloor(
  navmesh: Navmesh,
  sites: number[],
  parts: { reached: ReadonlySet<number>; missed: ReadonlySet<number> },
  enclosure: Enclosure,
  free: Region,
): CutOff[] {
  const [reached, lost] = [true, false].map((wanted) =>
    sites.filter((site) => parts.reached.has(navmesh.part[site]) === wanted),
  );
  const isMissed = ([site]: number[]): boolean => parts.missed.has(navmesh.part[site]);
  const groups = [...groupBy(lost, (site) => navmesh.part[site]).values()].filter(
    (own) => isMissed(own) || sum(own.map((site) => navmesh.area(site))) > LEAST_ROOM / 3,
  );
  if (groups.length === 0) return [];
  const spaceAt = pieceFinder(piecesOf(offset(cutOut(enclosure.floor, enclosure.walls), -0.95 * ADULT.radius)));
  const entered = new Set(reached.map((site) => spaceAt(centreOf(navmesh, site))));
  const visited = new Set(reached.map((site) => navmesh.surface(site)));
  const freeAt = pieceFinder(piecesOf(free));
  return groups.flatMap((own): CutOff[] => {
    const point = centreOf(navmesh, own[0]);
    const grown = offset(merge(own.map((site) => [navmesh.mesh.corners(site)])), ADULT.radius);
    const home = freeAt(point);
    // A whole piece of free floor includes the gaps between its furniture.
    const region = home && regionArea(home) < 1.5 * regionArea(grown) ? home : grown;
    const isOnLevel = own.some((site) => visited.has(navmesh.surface(site)));
    const by = !isOnLevel ? "level" : entered.has(spaceAt(point)) ? "furniture" : "walls";
    const area = regionArea(region);
    return !isMissed(own) && area < (by === "walls" ? LEAST_ROOM : LEAST_POCKET)
      ? []
      : [{ region, area, at: middleOf(piecesOf(region)[0]), by }];
  });
}

/** The clear height under solids and floors, wherever people walk beneath them. */
function overhead({ plan }: World, storey: number, isReached: (point: Point) => boolean): number | undefined {
  const { elevation, floor } = plan.storeys[storey];
  const next = plan.storeys.slice(storey + 1).find((above) => intersect(above.floor, floor).length > 0);
  const above = plan.solids
    .filter(
      ({ base, footprint }) =>
        footprint.length > 0 && base >= elevation + headroom(ADULT) && base < (next?.base ?? Infinity),
    )
    .sort((a, b) => a.base - b.base)
    .find(({ footprint }) => isReached(middleOf(footprint)));
  const lowest = above?.base ?? next?.base;
  return lowest === undefined ? undefined : lowest - elevation;
}

function measureStorey(world: World, places: Places, storey: number, district?: DistrictFindings): StoreyFindings {
  const { plan } = world;
  const navmesh = world.navmesh(ADULT);
  const parts = places.publicParts;
  const free = navmesh.footing.storey(storey);
  const sites = [...navmesh.part.keys()].filter(
    (site) => !navmesh.surface(site).flight && navmesh.surface(site).storey === storey,
  );
  const isReached = (point: Point): boolean =>
    navmesh.mesh
      .near(...point, 0)
      .some(
        (site) =>
          parts.has(navmesh.part[site]) &&
          navmesh.surface(site).storey === storey &&
          navmesh.mesh.contains(site, ...point),
      );

  const rooms = places.rooms.flatMap(({ room }, i) =>
    room && plan.storeyAt(plan.scene.zones[i].outline[0][2] ?? plan.storeys[plan.ground].base) === storey ? room : [],
  );
  const unreached = rooms.filter(
    (room) =>
      ![...parts].some(
        (part) => room.inside.has(part) || (room.standing < LEAST_POCKET && room.spotsIn(part).length > 0),
      ),
  );
  const zones = { rooms: rooms.length, roomsReached: rooms.length - unreached.length };
  if (district) {
    // Streets have no rooms or doorways to look for, and looking would take long.
    const share = (test: (site: number) => boolean): number =>
      sum(sites.filter(test).map((site) => navmesh.area(site)));
    const area = regionArea(free);
    const reached = (area * share((site) => district.joined.has(navmesh.part[site]))) / (share(() => true) || 1);
    const own = storey === plan.ground ? { district: district.figures } : {};
    const figures = {
      elevation: plan.storeys[storey].elevation,
      enclosed: area,
      free: area,
      reached,
      ...zones,
      ...own,
    };
    return {
      figures,
      free,
      cutOff: [],
      floorless: [],
      cramped: 0,
      wallHeight: 0,
      unreached: unreached.map(({ id }) => id),
      isReached,
    };
  }
  const enclosure = new Enclosure(plan, storey);
  const { z, floor, walls, shell, bare } = enclosure;
  const missed = new Set(unreached.flatMap(({ inside }) => [...inside.keys()]));
  const cutOff = cutOffFloor(navmesh, sites, { reached: parts, missed }, enclosure, free);
  const pieces = piecesOf(free);
  const pieceAt = pieceFinder(pieces);
  const entered = new Set(
    sites.filter((site) => parts.has(navmesh.part[site])).map((site) => pieceAt(centreOf(navmesh, site))),
  );
  const reached =
    sum(pieces.filter((piece) => entered.has(piece)).map(regionArea)) -
    sum(cutOff.filter(({ at }) => entered.has(pieceAt(at))).map(({ area }) => area));

  const [freeEdges, holes] = [indexOf(free), indexOf(floor.filter((ring) => !isOuter(ring)))];
  const wallEdges = indexOf(walls);
  const unwalled = (piece: Region): Segment[] =>
    segmentsOf(piece.map((ring) => [...ring, ring[0]])).filter(
      (ends) => wallEdges.clearance(...between(...ends, 0.5), 0.1) === 0.1,
    );
  const isOpen = (piece: Region): boolean =>
    unwalled(piece).some((ends) => freeEdges.clearance(...between(...ends, 0.5), 0.03) < 0.03);
  const isRecess = (piece: Region): boolean =>
    !isOpen(piece) && sum(unwalled(piece).map(pathLength)) > RECESS * perimeterOf(piece);
  const floorless: Region[] = [];
  // Among buildings, a bare outline is a building that the scene is not about.
  const isOutdoors = regionArea(intersect(floor, shell)) < regionArea(floor) / 2;
  const spaces = isOutdoors ? [] : bare.filter((piece) => !isRecess(piece));
  for (const region of spaces) {
    const at = middleOf(region);
    if (!isOpen(region)) cutOff.push({ region, area: regionArea(region), at, by: "walls" });
    else if (!holes.encloses(...at)) floorless.push(region);
  }

  const widths = enclosure.doorways
    .filter(
      (ends) =>
        freeEdges.clearance(...between(...ends, 0.5), 0.3) < 0.3 || freeEdges.encloses(...between(...ends, 0.5)),
    )
    .map((ends) => distance(...ends));
  const usable = widths.filter((width) => width > 2 * ADULT.radius || median(widths) < 2 * ADULT.radius);
  const hanging = plan.solids.filter(
    ({ list, base }) => list !== "furniture" && base > z + 1 && base < z + headroom(ADULT),
  );
  const tall = plan.solids.filter((solid) => isWallAt(solid, z) && perimeterOf(solid.footprint) > 2);
  return {
    figures: {
      elevation: z,
      enclosed: regionArea(cutOut(floor, walls)) + sum(spaces.map(regionArea)),
      free: regionArea(free),
      reached: Math.max(0, reached),
      ...zones,
      doors:
        usable.length > 0
          ? { count: usable.length, narrowest: usable.reduce((a, b) => Math.min(a, b)), usual: median(usable) }
          : undefined,
      headroom: overhead(world, storey, isReached),
    },
    enclosure,
    free,
    cutOff: cutOff.sort((a, b) => b.area - a.area),
    floorless,
    cramped: regionArea(cutOut(intersect(floor, merge(hanging.map(({ footprint }) => footprint))), walls)),
    wallHeight: tall.reduce((most, { top }) => Math.max(most, top - z), 0),
    unreached: unreached.map(({ id }) => id),
    isReached,
  };
}

/** Measures a scene as the simulation sees it, whatever made it. */
export function measure(world: World): { places: Places; storeys: StoreyFindings[]; district?: DistrictFindings } {
  const places = new Places(world.plan, world.navmesh(ADULT), ADULT);
  const district = isDistrict(world.plan.scene) ? measureDistrict(places, world.navmesh(ADULT)) : undefined;
  return {
    places,
    district,
    storeys: world.plan.storeys.map((_, storey) => measureStorey(world, places, storey, district)),
  };
}
