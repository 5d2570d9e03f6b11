import { groupBy, sum } from "../../base/lists.js";
import { rounded } from "../../base/words.js";
import { indexOf, offset, perimeterOf } from "../../geometry/areas.js";
import { smooth } from "../../geometry/clipper.js";
import { chain, simplify } from "../../geometry/lines.js";
import { boundsOf, clamp, type Point, pathLength, type Region, regionArea, signedArea } from "../../geometry/plane.js";
import { intersect, subtract } from "../../geometry/regions.js";
import { STREET_TURN } from "../../scene/land-use.js";
import { floorOutlines, idGiver, plainOutlines } from "../outlines.js";
import type { Block } from "./buildings.js";
import type { Exit } from "./entrances.js";
import type { Floors } from "./floors.js";
import type { Piece } from "./furniture.js";
import type { Makings } from "./ground.js";
import { segmentOf } from "./network.js";
import { ribbonsOf } from "./ribbons.js";
import { partsOf, withoutGaps } from "./shapes.js";
import type { Place } from "./transit.js";

export interface District extends Makings {
  floors: Floors;
  blocks: Block[];
  entrances: Exit[];
  places: Place[];
  furniture: Piece[];
}

const RISER = 0.17;
/** Covers are only looked at: metres that their outlines may stray, and the least m² of one. */
const COVER = { tolerance: 0.3, least: 4 };
/** Fences further than this from the floor stop nobody. */
const FENCE_REACH = 2;
const CELLS = { onFloor: 60_000, inBounds: 2_000_000 };

function coversOf({ network, land, floors, edge }: District): [kind: string, region: Region][] {
  const level = [...network.links].filter(({ z, way }) => z === 0 && (way.width > 0 || way.tier === 0));
  const roads = ribbonsOf(level, ({ way }) => (way.isKerbside || way.kind === "fast" ? way.carriageway : 0));
  const ground = floors.levels.get(0) ?? [];
  return [
    ["green", subtract(land.green, [ground, land.water])],
    ["water", subtract([...land.water, ...land.streams], [ground])],
    ["rail", subtract(withoutGaps(land.rails, 4), [ground])],
    ["road", intersect(withoutGaps(roads, 1), edge)],
  ];
}

function gridOf({ levels }: Floors): number {
  const { minX, minY, maxX, maxY } = boundsOf([...levels.values()].flat(2));
  const [area, sheet] = [sum([...levels.values()].map(regionArea)), levels.size * (maxX - minX) * (maxY - minY)];
  return Math.ceil(2 * Math.sqrt(Math.max(area / CELLS.onFloor, sheet / CELLS.inBounds, area < 20_000 ? 1 : 4))) / 2;
}

/** The lists of a scene, moved to `origin` and rounded to the centimetre. */
export function itemsOf(district: District, origin: Point): object {
  const { floors, blocks, fences, entrances, places, furniture, network } = district;
  const place = ([x, y]: Point): Point => [rounded(x + origin[0]), rounded(y + origin[1])];
  const idOf = idGiver();
  const counts = new Map<string, number>();
  const numbered = (word: string): string => `${word} ${counts.set(word, (counts.get(word) ?? 0) + 1).get(word)}`;
  const ground = floors.levels.get(0) ?? [];
  const nearFloor = indexOf(fences.length > 0 ? offset(ground, FENCE_REACH) : []);
  const named = [...network.links].filter(({ way }) => way.name && way.width > 0);
  const { minX, minY, maxX, maxY } = boundsOf(ground.flat());
  // Long enough to walk across twice, in whole ten minutes.
  const duration = clamp(600 * Math.ceil(Math.max(maxX - minX, maxY - minY) / 1000), 600, 1800);
  return {
    floors: [...floors.levels].flatMap(([elevation, region]) =>
      floorOutlines(region, place).map((floor) => ({ ...floor, elevation })),
    ),
    walls: fences.flatMap(({ line, height, thickness, isOpenwork }) =>
      partsOf([line], "inside", nearFloor)
        .filter((part) => pathLength(part) > 0.5)
        .map((part) => ({ points: part.map(place), height, thickness, glass: isOpenwork && height > 1.4 })),
    ),
    obstacles: blocks.flatMap(({ region, base, top }) =>
      plainOutlines(region, place)
        .filter((outline) => Math.abs(signedArea(outline)) > 0.02 * perimeterOf([outline]))
        .map((outline) => ({ outline, base: rounded(base, 1), height: Math.max(0.1, rounded(top - base, 1)) })),
    ),
    furniture: furniture.map(({ at, ...piece }) => ({
      ...piece,
      at: [...place(at), ...(floors.levels.size > 1 ? [0] : [])],
    })),
    ramps: floors.ramps.map(({ ground: foot, deck, z, width, isSteps }) => ({
      from: [...place(foot), 0],
      to: [...place(deck), z],
      width: rounded(width),
      steps: isSteps ? Math.ceil(Math.abs(z) / RISER) : undefined,
    })),
    entrances: entrances.map(({ at, z, name, width, weight }) => ({
      id: idOf(name ?? numbered("edge")),
      at: [...place(at), ...(floors.levels.size > 1 ? [z] : [])],
      width: rounded(width, 1),
      weight,
    })),
    places: places.map(({ at, use, size, name }) => ({
      id: idOf(name?.trim() || numbered(use)),
      at: place(at),
      use,
      size: Number(size.toPrecision(size > 100 ? 6 : 2)),
    })),
    covers: coversOf(district).flatMap(([kind, region]) =>
      floorOutlines(
        smooth(region, COVER.tolerance).filter((ring) => Math.abs(signedArea(ring)) > COVER.least),
        place,
      ).map((cover) => ({ kind, ...cover })),
    ),
    streets: [...groupBy(named, ({ way }) => way.name)].flatMap(([name, links]) =>
      chain(links.map(segmentOf)).map((line) => ({ name, points: simplify(line, 1).map(place) })),
    ),
    turnCost: STREET_TURN,
    grid: gridOf(floors),
    tick: 1,
    duration,
  };
}
