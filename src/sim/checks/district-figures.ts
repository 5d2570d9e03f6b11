import { groupBy, sum } from "../../base/lists.js";
import { type Problem, warning } from "../../base/problems.js";
import { counted, grouped, quote, some } from "../../base/words.js";
import { indexOfSegments, type Segment } from "../../geometry/lines.js";
import { type Point, pathLength } from "../../geometry/plane.js";
import type { LandUse } from "../../scene/schema.js";
import type { Navmesh } from "../../world/navmesh.js";
import type { Places } from "../demand/places.js";

/** What a district holds. Lengths are in metres. */
export interface DistrictReview {
  namedStreets: number;
  /** With their parts and what spans their passages. */
  buildings: number;
  entrances: number;
  /** Those that are joined to the largest part of the floor. */
  entrancesJoined: number;
  /** The ramps and stairs between the ground and other levels. */
  toBridges: number;
  toTunnels: number;
  uses: { use: string; count: number; reached: number }[];
}

export interface DistrictFindings {
  figures: DistrictReview;
  /** The parts of the navmesh that make the main network. */
  joined: ReadonlySet<number>;
  unreached: LandUse[];
}

/** A place is reached if it is this near to the main network. */
export const PLACE_REACH = 50;
const TOLERATED = 0.05;

export function measureDistrict(places: Places, navmesh: Navmesh): DistrictFindings {
  const { plan } = places;
  const { scene } = plan;
  const { mesh } = navmesh;
  const areas = places.partAreas();
  const joined = places.partsFrom(areas.reduce((most, area, part) => (area > areas[most] ? part : most), 0));
  const rim: Segment[] = [];
  mesh.edgeTwin.forEach((twin, edge) => {
    if (twin < 0 && joined.has(mesh.part[mesh.edgePolygon[edge]]))
      rim.push([mesh.vertex(mesh.edgeStart[edge]), mesh.vertex(mesh.edgeStart[mesh.edgeNext[edge]])]);
  });
  const edges = indexOfSegments(rim);
  const isNear = (at: Point): boolean =>
    [10, PLACE_REACH].some((reach) => edges.clearance(...at, reach) < reach) ||
    mesh.near(...at, 0).some((site) => joined.has(mesh.part[site]) && mesh.contains(site, ...at));
  const unreached = new Set(scene.places.filter(({ at }) => !isNear(plan.toLocal(at))));
  const ends = scene.ramps.map(({ from, to }) => (from[2] ?? 0) + (to[2] ?? 0));
  return {
    figures: {
      namedStreets: sum(scene.streets.map(({ points }) => pathLength(points.map(plan.toLocal)))),
      buildings: scene.obstacles.length,
      entrances: scene.entrances.length,
      entrancesJoined: places.entrances.filter(({ spot }) => spot && joined.has(places.partOf(spot))).length,
      toBridges: ends.filter((z) => z > 0).length,
      toTunnels: ends.filter((z) => z < 0).length,
      uses: [...groupBy(scene.places, ({ use }) => use)]
        .map(([use, own]) => ({ use, count: own.length, reached: own.filter((place) => !unreached.has(place)).length }))
        .sort((a, b) => b.count - a.count),
    },
    joined,
    unreached: [...unreached],
  };
}

export function* districtWarnings(
  { figures, joined, unreached }: DistrictFindings,
  places: Places,
): Generator<Problem> {
  const count = places.plan.scene.places.length;
  if (unreached.length > TOLERATED * count)
    yield {
      ...warning(
        `${grouped(unreached.length)} of ${counted(count, "place")} ${unreached.length > 1 ? "lie" : "lies"} more than ${PLACE_REACH} m from the main network of floor: ${some(
          unreached.map(({ id }) => quote(id)),
          3,
        )}. If a way leads there, draw its floor.`,
        unreached[0].at,
      ),
      others: unreached.slice(1).map(({ at }) => at),
    };
  const areas = places.partAreas();
  const apart = places.entrances.flatMap(({ spot }) => (spot && !joined.has(places.partOf(spot)) ? spot : []));
  if (apart.length === 0) return;
  const area = sum([...new Set(apart.map((spot) => places.partOf(spot)))].map((part) => areas[part]));
  yield warning(
    `${grouped(area)} m² of floor, with ${apart.length} of ${counted(figures.entrances, "entrance")}, is not joined to the rest, so nobody walks between them. If a way joins them beyond the edge, import a larger box.`,
    places.inScene(apart[0]),
    "cut-off entrance",
  );
}
