import { best } from "../base/lists.js";
import { offset, piecesOf } from "../geometry/areas.js";
import { segmentsOf } from "../geometry/lines.js";
import {
  boundsOf,
  distance,
  distanceToEdge,
  distanceToSegment,
  fromFrame,
  type Point,
  type Region,
  regionArea,
  regionContains,
  ringOfBounds,
  TURN,
} from "../geometry/plane.js";
import { minus, type Rectangle, ringOf, stepped } from "../geometry/rectangle.js";
import { intersect, subtract } from "../geometry/regions.js";
import { BODIES } from "../scene/body.js";
import { SHAFT_WALL } from "../scene/lifts.js";
import type { Plan } from "../scene/plan.js";
import { coincide, type Shaft } from "./rides.js";

/** How much of the floor round a lift is looked at, and how far it may be moved. */
const [AROUND, SHIFTS] = [5, [0.6, 1.2, 1.8]];
/** From the middle of a lift to an entrance, or to the end of a stair. */
const CLEAR = 1.8;
const { adult, wheelchair } = BODIES;

const floorAt = (plan: Plan, z: number): Region => plan.footing(adult).storey(plan.storeyAt(z));
const partsOf = (floor: Region, radius: number, least: number): Region[] =>
  piecesOf(offset(floor, -radius)).filter((piece) => regionArea(piece) > least);

/** A place for a lift that is only a point: square to the nearest wall, and where it shuts off no way past it. */
export function standingRoomFor(
  { box, stops }: Shaft,
  plan: Plan,
  others: readonly Rectangle[],
): Rectangle | undefined {
  const middle = plan.toLocal(box.centre);
  const solidOf = (own: Rectangle): Region =>
    offset([ringOf({ ...own, centre: plan.toLocal(own.centre) })], SHAFT_WALL);
  const window = [ringOfBounds(boundsOf([middle], AROUND))];
  const floors = stops.map((z) => subtract(intersect(floorAt(plan, z), window), others.map(solidOf)));
  const edges = segmentsOf(floors.flat().map((ring) => [...ring, ring[0]])).filter((ends) => distance(...ends) > 0.5);
  const wall = best(edges, ([a, b]) => -distanceToSegment(...a, ...b, ...middle));
  const along = wall ? stepped([0, 0], minus(wall[1], wall[0]), 1 / distance(...wall)) : box.along;
  const used = [...plan.scene.entrances.map(({ at }) => at), ...plan.scene.ramps.flatMap(({ from, to }) => [from, to])]
    .filter((at) => stops.some((z) => plan.storeyAt(z) === plan.storeyAt(plan.heightOf(at))))
    .map(([x, y]): Point => [x, y]);
  const ways = (floor: Region): number[] => [adult, wheelchair].map(({ radius }) => partsOf(floor, radius, 0.1).length);
  const before = floors.map(ways);
  const angle = Math.atan2(along[1], along[0]);
  const shifted = SHIFTS.flatMap((by) =>
    [1, 3, 0, 2].map((side) => fromFrame(box.centre, angle + (side * TURN) / 4, by, 0)),
  );
  return [box.centre, ...shifted]
    .map((centre) => ({ ...box, centre, along }))
    .find(
      (own) =>
        used.every((at) => distance(at, own.centre) > CLEAR) &&
        !others.some((other) => coincide(other, own)) &&
        floors.every((floor, i) =>
          ways(subtract(floor, [solidOf(own)])).every((count, body) => count <= before[i][body]),
        ),
    );
}

/** Whether a travelator, which nobody can cross, would shut off a door or some floor from both of its ends. */
export function shutsOff(strip: Rectangle, z: number, plan: Plan): boolean {
  const own = { ...strip, centre: plan.toLocal(strip.centre) };
  const ends = [-1, 1].map((way) => stepped(own.centre, own.along, way * (own.length / 2 + 0.5)));
  const holdsEnd = (piece: Region): boolean =>
    ends.some((end) => regionContains(piece, ...end) || distanceToEdge(piece, ...end) < adult.radius);
  const lost = (floor: Region): number => partsOf(floor, adult.radius, 1.5).filter((piece) => !holdsEnd(piece)).length;
  const floor = floorAt(plan, z);
  return lost(subtract(floor, [[ringOf(own)]])) > lost(floor);
}
