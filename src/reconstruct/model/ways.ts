import { best, groupBy } from "../../base/lists.js";
import { offset, piecesOf } from "../../geometry/areas.js";
import { convexHull } from "../../geometry/hull.js";
import { distance, type Point, regionArea, regionContains } from "../../geometry/plane.js";
import { leftOf, ringOf, stepped } from "../../geometry/rectangle.js";
import { intersect, subtract, unite } from "../../geometry/regions.js";
import { BODIES } from "../../scene/body.js";
import { finderOf, footprints } from "./blocks.js";
import type { Fabric } from "./fabric.js";
import { endOf, type Flight } from "./faces.js";
import { Groups } from "./shells.js";
import { closed, FINISH, HEADROOM, type Surface, surfacesOf } from "./surfaces.js";

/** What people can walk on. */
export interface Ways {
  floors: Surface[];
  flights: Flight[];
  /** Those of the floors that were found in the mesh itself, and so are known to be free. */
  cleared: Surface[];
}

/** Surfaces that steps and flights join. */
export interface Network {
  surfaces: Surface[];
  flights: Flight[];
  area: number;
  /** Of its largest surface. */
  z: number;
  /** It is a floor even if no way leads to it. */
  isStorey: boolean;
}

const STEP = BODIES.adult.stepHeight + 0.001;
/** How far beyond the end of a flight its floor may begin. */
const REACHES = [0.02, 0.09, 0.2, 0.35];
export const LEAST_FLOOR = 4;

/** The depth of a last tread that is flush with its floor, and so was taken for a tongue of that floor. */
function tongue(flight: Flight, { footprint }: Surface): number {
  const { along, rise, length, width, low, high } = flight;
  if (!rise) return 0;
  const going = length / (Math.round((high - low) / rise) - 1);
  const isFloor = (ahead: number, aside: number): boolean =>
    regionContains(footprint, ...stepped(stepped(endOf(flight, 1), along, ahead), leftOf(along), aside));
  const sides = [-1, 1].map((way) => way * (width / 2 + 0.1));
  const isTread = isFloor(going + 0.02, 0) && !sides.some((aside) => isFloor(going - 0.02, aside));
  return isTread && sides.some((aside) => isFloor(going + 0.02, aside)) ? going : 0;
}

/** Fits a flight to the floors at its ends. */
function fitted(
  flight: Flight,
  near: (region: Point[][]) => Surface[],
): { flight: Flight; ends: (Surface | undefined)[] } {
  const { along, rise } = flight;
  const [bottom, top] = [-1, 1].map((way) => {
    const z = way < 0 ? flight.low : flight.high;
    // A stair's last tread may be flush with its floor, and its first may be sunk in one.
    const [inwards, outwards] = rise ? [rise + FINISH, Math.max(0.15, STEP - rise)] : [STEP, STEP];
    for (const reach of REACHES) {
      const points = [0, -0.3, 0.3].map((aside) =>
        stepped(stepped(endOf(flight, way), along, way * reach), leftOf(along), aside * flight.width),
      );
      const found = near([points]).filter((surface) => {
        const beyond = way * (surface.z - z);
        const isOn = (point: Point): boolean => regionContains(surface.footprint, ...point);
        return beyond >= -inwards && beyond <= outwards && points.some(isOn);
      });
      const surface = best(found, (each) => (rise ? each.z : -Math.abs(each.z - z)));
      if (surface)
        return { surface, z: surface.z, longer: reach > 0.1 ? reach : way > 0 ? tongue(flight, surface) : 0 };
    }
    return { surface: undefined, z, longer: 0 };
  });
  const centre = stepped(flight.centre, along, (top.longer - bottom.longer) / 2);
  const length = flight.length + top.longer + bottom.longer;
  return { flight: { ...flight, centre, length, low: bottom.z, high: top.z }, ends: [bottom.surface, top.surface] };
}

export function networksOf(fabric: Fabric, stairs: readonly Flight[]): Network[] {
  const surfaces = surfacesOf(fabric);
  const numbers = new Map(surfaces.map((surface, i) => [surface, i]));
  const near = finderOf(surfaces);
  const groups = new Groups();
  for (const [i, { room, z }] of surfaces.entries()) {
    const reach = offset(room, 0.05);
    for (const other of near(reach)) {
      if (other.z < z && z - other.z <= STEP && intersect(reach, other.room).length > 0)
        groups.join(i, numbers.get(other) as number);
    }
  }

  const candidates = [...stairs, ...fabric.slopes].map((flight) => fitted(flight, near));
  const joined = candidates.flatMap(({ flight, ends }, i) => {
    const links = ends.map((surface, end) => {
      if (surface) return numbers.get(surface) as number;
      const next = candidates.findIndex(
        ({ flight: other }) =>
          distance(endOf(flight, 2 * end - 1), endOf(other, 1 - 2 * end)) < 0.1 &&
          Math.abs(end ? flight.high - other.low : flight.low - other.high) <= STEP,
      );
      return next < 0 ? -1 : surfaces.length + next;
    });
    if (links.includes(-1) || flight.high - flight.low < FINISH) return [];
    for (const link of links) groups.join(surfaces.length + i, link);
    return [{ flight, number: surfaces.length + i }];
  });

  const flights = groupBy(joined, ({ number }) => groups.of(number));
  return [...groupBy(surfaces, (surface) => groups.of(numbers.get(surface) as number))].map(([group, own]) => ({
    surfaces: own,
    flights: (flights.get(group) ?? []).map(({ flight }) => flight),
    area: own.reduce((sum, { area }) => sum + area, 0),
    z: (best(own, ({ area }) => area) as Surface).z,
    isStorey: own.some((surface) => isStorey(surface, fabric)),
  }));
}

/** Floors are told from roofs and the tops of things by whether one can walk to them from the ground. */
export function floorsAmong(networks: readonly Network[]): Network[] {
  const largest = networks.reduce((most, { area }) => Math.max(most, area), 0);
  const ground = best(
    networks.filter(({ area }) => area >= Math.max(LEAST_FLOOR, largest / 10)),
    ({ z }) => -z,
  );
  if (!ground) return [];
  return networks.filter(
    ({ isStorey, z, area }) => isStorey || (Math.abs(z - ground.z) <= FINISH && area >= LEAST_FLOOR),
  );
}

export function waysOf(networks: readonly Network[]): Ways {
  const flights = distinct(networks.flatMap((network) => network.flights));
  const surfaces = networks.flatMap((network) => network.surfaces);
  return { floors: trimmed(surfaces, flights), flights, cleared: [] };
}

/** Whether a surface is a floor even if no stair leads to it: a lift may. */
function isStorey({ footprint, room, area, z, declared }: Surface, { blocks, spaces, lifts }: Fabric): boolean {
  if (area < (declared ? LEAST_FLOOR : 20)) return false;
  const above = blocks.filter(({ top }) => top > z + 2);
  const roofed = regionArea(intersect(room, unite(footprints(above.filter(({ base }) => base > z + HEADROOM)))));
  if (declared) {
    if (roofed > area / 2) return true;
    // An open deck has a whole car's height of lift above it, and a roof only the overrun.
    const cars = lifts.filter(({ base, top }) => base < z + 0.3 && top > z + 2.1);
    if (cars.some((car) => intersect(offset(car.footprint, 1), room).length > 0)) return true;
    const rooms = spaces.filter(({ base }) => Math.abs(base - z) < 0.3);
    if (regionArea(intersect(room, unite(footprints(rooms)))) > area / 2) return true;
    // A canopy has a wall on one side only.
    const walls = intersect(offset(footprint, 0.3), unite(footprints(above.filter(({ base }) => base < z + 0.5))));
    return regionArea(intersect(room, [convexHull(walls.flat())])) > area / 3;
  }
  // The top of a stage or of a block in a hall is roofed too, but it is low or it is no slab.
  const under = blocks.filter(({ top, base }) => Math.abs(top - z) <= FINISH && top - base <= 0.6);
  const isRaised = blocks.some(({ base }) => base < z - 2);
  return roofed > area / 2 && isRaised && regionArea(intersect(room, unite(footprints(under)))) > area / 2;
}

/** A ramp and its finish, or a stair and the slope under its treads, are one flight. */
function distinct(flights: readonly Flight[]): Flight[] {
  const isSame = (a: Flight, b: Flight): boolean =>
    Math.abs(a.low - b.low) + Math.abs(a.high - b.high) < STEP && regionContains([ringOf(a)], ...b.centre);
  return flights.filter((flight, i) => !flights.slice(0, i).some((earlier) => isSame(earlier, flight)));
}

/** Takes away the treads that flights stand for, and whatever lies close under another floor. */
function trimmed(surfaces: readonly Surface[], flights: readonly Flight[]): Surface[] {
  const isTread = ({ z, room, area }: Surface): boolean =>
    flights.some(
      (flight) =>
        z > flight.low + FINISH && z < flight.high + FINISH && regionArea(intersect(room, [ringOf(flight)])) > area / 2,
    );
  const floors = surfaces
    .filter((surface) => !isTread(surface))
    .map((floor) => {
      const standing = flights.filter(({ low, high }) => floor.z > low - HEADROOM && floor.z <= high);
      return { ...floor, room: subtract(floor.room, [standing.map(ringOf)]) };
    });
  const near = finderOf(floors);
  return floors.flatMap((floor) => {
    const over = near(floor.footprint).filter(({ z }) => z > floor.z && z < floor.z + HEADROOM);
    if (over.length === 0) return [floor];
    const cuts = [closed(unite(over.map(({ footprint }) => footprint)), 0.002)];
    return piecesOf(subtract(floor.footprint, cuts)).flatMap((footprint) => {
      const room = intersect(floor.room, footprint);
      return regionArea(room) < 0.02 ? [] : [{ ...floor, footprint, room, area: regionArea(room) }];
    });
  });
}
