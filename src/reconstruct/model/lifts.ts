import { best, mean } from "../../base/lists.js";
import { type Point, regionArea, regionContains } from "../../geometry/plane.js";
import type { Rectangle } from "../../geometry/rectangle.js";
import { linedUp, type Shaft } from "../rides.js";
import type { Enclosure } from "./enclosure.js";
import type { Machine } from "./machines.js";
import { LEAST_STOREY } from "./reach.js";
import type { Ways } from "./ways.js";

/** A floor this far under a car is its floor, and one with less than `above` of the car over it is not. */
const AT_FLOOR = { under: 0.6, above: 1.2 };
/** What is taller is the whole shaft. */
const TALLEST_CAR = 4;

/** Whether a shaft is there at some storey: a hole in the floor, or walls close round it. */
function goesOn({ centre, length, width }: Rectangle, { z, rooms }: Enclosure, { floors }: Ways): boolean {
  const room = rooms.find((each) => regionContains(each, ...centre));
  if (room && regionArea(room) < 4 * length * width + 4) return true;
  return !floors.some((floor) => Math.abs(floor.z - z) < 0.3 && regionContains(floor.footprint, ...centre));
}

/** A lift serves the storeys that it is modelled on, and those to which its shaft runs on from there. */
export function shaftsOf(
  machines: readonly Machine[],
  levels: readonly Enclosure[],
  ways: Ways,
  place: (point: Point) => Point,
): Shaft[] {
  // The half landing of a stair beside the shaft is no stop.
  const storeys = levels.filter(({ z }) =>
    ways.floors.some((floor) => Math.abs(floor.z - z) < 0.3 && floor.area >= LEAST_STOREY),
  );
  if (storeys.length < 2) return [];
  return linedUp(machines.filter(({ ride }) => ride.kind === "lift")).map((own) => {
    const main = own.find(({ isSpace }) => !isSpace) ?? own[0];
    const isShort = ({ base, top }: Machine): boolean => top - base < TALLEST_CAR;
    const holders = ({ z }: Enclosure): Machine[] =>
      own.filter(({ base, top }) => z > base - AT_FLOOR.under && z < Math.max(base + 0.3, top - AT_FLOOR.above));
    const modelled = storeys.flatMap((storey, i) => (holders(storey).length > 0 ? i : []));
    // A car may be shown between two floors.
    const nearest = best([...storeys.keys()], (i) => -Math.abs(storeys[i].z - mean(own.map(({ base }) => base)))) ?? 0;
    let [low, high] = [modelled[0] ?? nearest, modelled.at(-1) ?? nearest];
    // A shaft that is modelled from end to end goes no further.
    const isWhole = own.some((machine) => !isShort(machine)) && modelled.length > 1;
    while (!isWhole && low > 0 && goesOn(main.box, storeys[low - 1], ways)) low--;
    while (!isWhole && high + 1 < storeys.length && goesOn(main.box, storeys[high + 1], ways)) high++;
    // A lone car in a model whose slabs were never cut for it must still go somewhere.
    const served = low === high ? storeys : storeys.slice(low, high + 1);
    const isSure = (storey: Enclosure): boolean => holders(storey).some((each) => isShort(each) && !each.isSpace);
    return {
      box: { ...main.box, centre: place(main.box.centre) },
      outlines: isShort(main) && !main.isSpace ? "car" : "shaft",
      stops: served.filter(isSure).map(({ z }) => z),
      passes: served.filter((storey) => !isSure(storey)).map(({ z }) => z),
      name: main.ride.name,
      capacity: own.map(({ ride }) => ride.capacity).find(Boolean),
    };
  });
}
