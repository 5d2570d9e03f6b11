import { sum } from "../../base/lists.js";
import { type Problem, warning } from "../../base/problems.js";
import { coordinates, counted, grouped, rounded, some } from "../../base/words.js";
import { centreOf, middleOf, piecesOf } from "../../geometry/areas.js";
import { type Point, regionArea } from "../../geometry/plane.js";
import { subtract } from "../../geometry/regions.js";
import { UNJOINED_FLOOR } from "../building.js";
import type { Storey } from "./storey.js";

export interface Spot {
  at: Point;
  storey: Storey;
}

/** What had to be assumed or left out, and where. */
export interface Findings {
  strayDoors: Spot[];
  assumedDoors: Spot[];
  assumedEntrances: Spot[];
  stairEntrances: Spot[];
  assumedStairs: Spot[];
  flatStairs: Spot[];
  unfittedStairs: Spot[];
  /** Storeys that no stair or lift leads to. */
  unjoined: Storey[];
}

/** In m². A smaller part of a level needs no way in of its own. */
const LEAST_PART = 10;

const levelsInWords = (storeys: readonly Storey[]): string =>
  `${storeys.length === 1 ? "level" : "levels"} ${some(storeys.map(({ level }) => level))}`;

/** Somewhere to stand on each separate part of a level's floor. */
function spotsOn({ floor, closed, solids }: Storey): Point[] {
  return piecesOf(subtract(floor, [closed, solids]))
    .filter((piece) => regionArea(piece) > LEAST_PART)
    .map(middleOf);
}

function unjoinedLevels(storeys: readonly Storey[], place: (point: Point) => Point): Problem[] {
  if (storeys.length === 0) return [];
  const spots = storeys.flatMap((storey) =>
    spotsOn(storey).map((at) => [...place(at), storey.z].map((value) => rounded(value))),
  );
  const flags = spots.map((at) => `--entrance ${at}`).join(" ") || "--entrance x,y,z";
  const remedy = `Add a stair in the app, import one level alone with --level ${storeys[0].level}, or let people arrive there with ${flags}`;
  return [
    warning(
      `${levelsInWords(storeys)}: the map has no stair or lift that leads there from an entrance. ${remedy}.`,
      spots[0],
      UNJOINED_FLOOR,
    ),
  ];
}

/** One warning for each kind of finding. */
export function warningsOf(
  found: Findings,
  storeys: readonly Storey[],
  lacksOpenings: boolean,
  place: (point: Point) => Point,
): Problem[] {
  const about = (spots: Spot[], say: (where: string) => string): Problem[] => {
    if (spots.length === 0) return [];
    const [{ at, storey }] = spots;
    const where = `${spots.length > 1 ? "the first " : ""}at ${coordinates(place(at))} on level ${storey.level}`;
    return [warning(say(where), [...place(at), storey.z])];
  };
  const halls = storeys.flatMap((storey) =>
    storey.spaces
      .filter(({ isAssumed }) => isAssumed)
      .map(({ region }) => ({ storey, at: centreOf(region.flat()), area: regionArea(region) })),
  );
  const doors = counted(found.assumedDoors.length, "door");
  return [
    ...about(found.assumedDoors, (where) =>
      lacksOpenings
        ? `the openings are missing, so ${doors} had to be assumed. Import opening.geojson together with unit.geojson.`
        : `assumed ${doors} where the map shows no way into a room, ${where}. Each opens onto a corridor if there is one beside it. Map the real doors, or move these in the app.`,
    ),
    ...about(
      halls.sort((a, b) => b.area - a.area),
      () =>
        `took ${grouped(sum(halls.map(({ area }) => area)))} m² between the rooms of ${levelsInWords(storeys.filter((storey) => halls.some((hall) => hall.storey === storey)))} for corridors, since none is mapped there. If people cannot walk on all of it, map the corridors as polygons.`,
    ),
    ...about(
      found.assumedEntrances,
      (where) =>
        `assumed ${counted(found.assumedEntrances.length, "entrance")} where the map shows no door to the outside, ${where}. Map the real ones, or move these in the app.`,
    ),
    ...about(
      found.stairEntrances,
      (where) =>
        `made ${counted(found.stairEntrances.length, "entrance")} of stairs or lifts from levels that are not in the scene, ${where}. Remove in the app any that people do not come by.`,
    ),
    ...about(
      found.assumedStairs,
      (where) =>
        `assumed ${counted(found.assumedStairs.length, "stair")} where a room or a stair reaches a level that nothing else joins, ${where}. Map the real stairs, or move these in the app.`,
    ),
    ...about(
      found.flatStairs,
      (where) =>
        `left ${counted(found.flatStairs.length, "stair")} as flat floor for want of a second level with floor there, ${where}. If one should join levels, map it and the floor that it reaches on each.`,
    ),
    ...about(
      found.unfittedStairs,
      (where) =>
        `left out ${counted(found.unfittedStairs.length, "stair")} where no flight fits between the walls and doors, ${where}. Draw the flights in the app.`,
    ),
    ...about(
      found.strayDoors,
      (where) =>
        `left out ${counted(found.strayDoors.length, "door")} with no room or corridor on either side, ${where}. Check their levels, and that the rooms are in the map.`,
    ),
    ...unjoinedLevels(found.unjoined, place),
  ];
}
