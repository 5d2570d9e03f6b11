import { LIMITS } from "../base/limits.js";
import { sum, theBest } from "../base/lists.js";
import { rounded } from "../base/words.js";
import { offset } from "../geometry/areas.js";
import { clamp, DEGREE, distance, fromFrame, type Point, regionArea, regionContains } from "../geometry/plane.js";
import { leftOf, type Rectangle, ringOf, stepped } from "../geometry/rectangle.js";
import { intersect, unite } from "../geometry/regions.js";
import { Cutting } from "../reconstruct/mend/cutting.js";
import { idGiver } from "../reconstruct/outlines.js";
import type { Shaft } from "../reconstruct/rides.js";
import { standingRoomFor } from "../reconstruct/standing-room.js";
import { BODIES } from "../scene/body.js";
import { lift as liftSchema } from "../scene/day-schema.js";
import { carOf, shaftOf } from "../scene/lifts.js";
import { Plan } from "../scene/plan.js";
import type { Lift, Position, Scene } from "../scene/schema.js";
import { type LiftDoor, liftDoorsOf } from "../world/lift-doors.js";
import { World } from "../world/world.js";
import { Doors } from "./import-lift-doors.js";

/** What is left of a shaft's outline round its car. */
const RIM = 0.1;
/** People to the square metre: by EN 81 for a car, and a car fills about half of its shaft. */
const DENSITY = { car: 5.2, point: 5.2, shaft: 2.7 };
const USUAL_CAPACITY = { least: 2, most: 26 };
const DOOR_WIDTH = 0.9;
/** Two stops that find floors this near in height have found the same one. */
const ONE_FLOOR = 0.5;

/** The lift with its door on each side in turn. One that is square to the axes may also open where each floor suits. */
function turnsOf({ box, outlines, stops, passes = [], capacity }: Shaft): Lift[] {
  const [long, short] = [box.length, box.width].map((side) => rounded(side - (outlines === "shaft" ? 2 * RIM : 0), 3));
  const byArea = Math.round(DENSITY[outlines] * box.length * box.width);
  const common = liftSchema.parse({
    at: box.centre.map((value) => rounded(value, 3)),
    stops: [...stops, ...passes].sort((a, b) => a - b).slice(0, LIMITS.liftStops),
    capacity: Math.min(LIMITS.liftCapacity, capacity || clamp(byArea, USUAL_CAPACITY.least, USUAL_CAPACITY.most)),
  });
  const angle = Math.atan2(box.along[1], box.along[0]) / DEGREE;
  const turns = [0, 1, 2, 3].map(
    (side): Lift => ({
      ...common,
      id: "",
      size: side % 2 ? [long, short] : [short, long],
      rotation: rounded(rounded(angle + 90 * side + 270, 1) % 360, 1),
    }),
  );
  return [...turns, ...turns.flatMap(({ rotation, ...free }) => (rotation === 0 ? free : []))];
}

interface Fitted {
  lift: Lift;
  doors: LiftDoor[];
  shaft: Shaft;
}

/** Clears the car's place and a doorway at each stop, since a file often has a block or a shut box there. */
function withShaftsCleared(scene: Scene, plan: Plan, fitted: readonly Fitted[]): Scene {
  return plan.storeys.reduce((before, _, storey) => {
    const cuts = fitted.flatMap(({ lift, doors, shaft }) => {
      const door = doors.find(({ z }) => plan.storeyAt(z) === storey);
      if (!door) return [];
      const [centre, { width, depth }] = [plan.toLocal(lift.at), carOf(lift)];
      const [along, length] = [fromFrame([0, 0], door.facing, 1, 0), distance(centre, door.sill)];
      const way = {
        centre: stepped(centre, along, length / 2),
        along,
        length,
        width: Math.min(DOOR_WIDTH, width, depth),
      };
      const car = {
        centre,
        along: leftOf(fromFrame([0, 0], (lift.rotation ?? 0) * DEGREE, 1, 0)),
        length: depth,
        width,
      };
      return [offset([ringOf(car)], shaft.outlines === "shaft" ? 0 : 0.02), [ringOf(way)]];
    });
    const cutting = new Cutting(before, plan, storey);
    if (cuts.length > 0) cutting.clear(unite(cuts));
    return cutting.scene;
  }, scene);
}

/** Nobody can stand in a shaft, so it is neither a room to go to nor a way in. */
function withoutPlacesIn(scene: Scene, lifts: readonly Lift[]): Scene {
  const shafts = lifts.map((lift) => ({ stops: lift.stops, region: [shaftOf(lift, [lift.at[0], lift.at[1]])] }));
  const at = (z = 0) => shafts.filter(({ stops }) => z > stops[0] - 1 && z < stops[stops.length - 1] + 1);
  return {
    ...scene,
    zones: scene.zones.filter(({ outline }) => {
      const room = unite([[outline.map(([x, y]): Point => [x, y])]]);
      const taken = unite(at(outline[0][2]).map(({ region }) => offset(region, 0.5)));
      return regionArea(intersect(room, taken)) < 0.7 * regionArea(room);
    }),
    entrances: scene.entrances.filter(
      ({ at: [x, y, z] }) => !at(z).some(({ region }) => regionContains(offset(region, BODIES.adult.radius), x, y)),
    ),
  };
}

const placeOf = ({ box, stops, passes = [] }: Shaft, z = stops[0] ?? passes[0] ?? 0): Position => [...box.centre, z];

/** The scene with the lifts that work; where those are that do not; and the stops that were lost. */
export function withLifts(scene: Scene, given: readonly Shaft[]): { scene: Scene; idle: Position[]; lost: Position[] } {
  const [idle, lost]: Position[][] = [[], []];
  const shafts: Shaft[] = [];
  const taken: Rectangle[] = given.flatMap(({ box, outlines }) => (outlines === "point" ? [] : box));
  let bare: Plan | undefined;
  for (const shaft of given) {
    const goes = shaft.stops.length + (shaft.passes?.length ?? 0) > 1;
    const isLoose = goes && shaft.outlines === "point";
    if (isLoose) bare ??= new Plan(scene);
    const box = isLoose ? standingRoomFor(shaft, bare as Plan, taken) : shaft.box;
    if (box && isLoose) taken.push(box);
    if (box && goes) shafts.push({ ...shaft, box });
    else idle.push(placeOf(shaft));
  }
  if (shafts.length === 0) return { scene, idle, lost };

  const turns = shafts.map(turnsOf);
  const plan = new Plan({ ...scene, lifts: turns.flat() });
  const doorsOf = new Map(plan.scene.lifts.map((lift, i) => [lift, liftDoorsOf(plan)[i]]));
  const judge = new Doors(new World(plan));
  const fitted = shafts.flatMap((shaft, i): Fitted[] => {
    const options = turns[i].map((lift) => {
      const all = doorsOf.get(lift) ?? [];
      const found = all.flatMap((door, stop) =>
        door ? { ...door, isSure: shaft.stops.includes(lift.stops[stop]) } : [],
      );
      const open = found.filter((door) => door.isSure || judge.isOpen(shaft, door));
      const doors = (open.length > 1 ? open : found).filter(({ z }, j, own) => j === 0 || z - own[j - 1].z > ONE_FLOOR);
      // Of turns that are as good, one whose own side is its door says so in the scene.
      const isOwnSide = ({ facing }: LiftDoor): boolean => facing === ((lift.rotation ?? Number.NaN) + 90) * DEGREE;
      const merit = sum(found.map((door) => judge.merit(shaft, door) + (isOwnSide(door) ? 0.01 : 0)));
      return { lift, doors, merit, missed: lift.stops.filter((z, stop) => !all[stop] && shaft.stops.includes(z)) };
    });
    const { lift, doors, missed } = theBest(options, ({ merit }) => merit);
    const own = { ...lift, stops: doors.map(({ z }) => z) };
    const shutsOut =
      scene.entrances.length > 0 && withoutPlacesIn({ ...scene, zones: [] }, [own]).entrances.length === 0;
    if (doors.length < 2 || shutsOut) {
      idle.push(placeOf(shaft));
      return [];
    }
    lost.push(...missed.map((z) => placeOf(shaft, z)));
    return [{ lift: own, doors, shaft }];
  });
  const named = idGiver();
  const lifts = fitted.map(({ lift, shaft }, i) => ({ ...lift, id: named(shaft.name) ?? named(`L${i + 1}`) ?? "" }));
  return { scene: { ...withoutPlacesIn(withShaftsCleared(scene, plan, fitted), lifts), lifts }, idle, lost };
}

/** Takes out the stops that have no door, and so would stop a run. */
export function withoutDeadStops(scene: Scene): { scene: Scene; idle: Position[]; lost: Position[] } {
  const [idle, lost]: Position[][] = [[], []];
  const doors = scene.lifts.length > 0 ? liftDoorsOf(new Plan(scene)) : [];
  const lifts = scene.lifts.flatMap((lift, i) => {
    const stops = lift.stops.filter((_, stop) => doors[i][stop]);
    const dead = lift.stops.filter((z) => !stops.includes(z)).map((z) => [...lift.at, z]);
    if (stops.length > 1) lost.push(...dead);
    else idle.push(dead[0]);
    return stops.length > 1 ? { ...lift, stops } : [];
  });
  return { scene: { ...scene, lifts }, idle, lost };
}
