import { best, mean } from "../../base/lists.js";
import type { Element } from "../../formats/model.js";
import { type Point, regionContains } from "../../geometry/plane.js";
import { dot, minus, ringOf, stepped } from "../../geometry/rectangle.js";
import { beltOf, coincide, levelBelt, type Motion, type Rides } from "../rides.js";
import { type Fabric, fabricOf, joined } from "./fabric.js";
import { endOf, type Flight } from "./faces.js";
import { type Machine, verticesOf } from "./machines.js";
import { exact } from "./scene-of.js";
import type { Ways } from "./ways.js";

/** A truss hangs up to this far under the floor, and a handrail stands this far over it. */
const [PIT, HANDRAIL] = [1.6, 1.5];
/** How far beyond a machine's box its floor may lie, in height and in plan. */
const [SLACK, REACHES] = [0.6, [0.05, 0.3, 0.6]];
const LEAST_RISE = 0.5;
const STEP = 0.2;

/** How much higher a machine's front half is than its back. */
function tiltOf({ elements, box }: Machine): number {
  const corners = verticesOf(elements);
  const heightOf = (way: number): number =>
    mean(corners.filter(([x, y]) => way * dot(minus([x, y], box.centre), box.along) > 0).map(([, , z]) => z));
  return heightOf(1) - heightOf(-1);
}

/** The way from the floor at one end of a machine to the floor at the other, whatever its steps and sides look like. */
function flightOf(machine: Machine, { tops }: Fabric): Flight | undefined {
  const { box, base, top, ride } = machine;
  const floorAt = (way: number, least: number, most: number) =>
    REACHES.flatMap((reach) => {
      const at = stepped(box.centre, box.along, way * (box.length / 2 + reach));
      const under = tops.filter(({ z, region }) => z >= least && z <= most && regionContains(region, ...at));
      const floor = best(under, ({ z, kind }) => z + (kind === "floor" ? PIT : 0));
      return floor ? { z: floor.z, longer: reach > REACHES[0] ? reach : 0 } : [];
    })[0];
  const tilt = tiltOf(machine);
  const flights = (Math.abs(tilt) > 0.2 ? [Math.sign(tilt)] : [1, -1]).flatMap((way): Flight[] => {
    const foot = floorAt(-way, base - SLACK, Math.min(top, base + PIT));
    const head = floorAt(way, Math.max(base - SLACK, top - HANDRAIL), top + SLACK);
    if (!foot || !head) return [];
    const [along, rise] = [stepped([0, 0], box.along, way), head.z - foot.z];
    const centre = stepped(box.centre, along, (head.longer - foot.longer) / 2);
    const flight = { ...box, centre, along, length: box.length + head.longer + foot.longer, low: foot.z, high: head.z };
    if (ride.kind === "travelator") return rise > -0.05 && rise < box.length ? [flight] : [];
    return rise > LEAST_RISE && rise < box.length ? [{ ...flight, rise: rise / Math.ceil(rise / STEP) }] : [];
  });
  return flights[0];
}

const isLevel = ({ low, high }: Flight): boolean => high - low < 0.05;
const overlapInHeight = (a: Machine, b: { base: number; top: number }): boolean =>
  Math.min(a.top, b.top) - Math.max(a.base, b.base) > Math.min(a.top - a.base, b.top - b.base) / 2;

/** A model in which each escalator is a plain flight, and is otherwise only drawn. */
export class Escalators {
  readonly elements: Element[];
  readonly fabric: Fabric;
  private readonly machines: Machine[];
  private readonly flights = new Map<Machine, Flight>();

  constructor(elements: readonly Element[], machines: readonly Machine[]) {
    const all = machines.filter(({ ride }) => ride.kind !== "lift");
    const isHome = (space: Machine): boolean =>
      all.some((other) => !other.isSpace && coincide(space.box, other.box) && overlapInHeight(space, other));
    this.machines = all.filter((machine) => !machine.isSpace || !isHome(machine));
    const solidsOf = (some: readonly Machine[]): Element[] => some.flatMap((own) => (own.isSpace ? [] : own.elements));
    const own = new Set(solidsOf(this.machines));
    const rest = fabricOf(elements.filter((element) => !own.has(element)));
    for (const machine of this.machines) {
      const hasStair = rest.stairs.some(
        (stair) => regionContains(stair.footprint, ...machine.box.centre) && overlapInHeight(machine, stair),
      );
      const flight = machine.isSpace && hasStair ? undefined : flightOf(machine, rest);
      if (flight) this.flights.set(machine, flight);
    }
    const replaced = new Set(solidsOf([...this.flights.keys()]));
    const kept = [...own].filter((element) => !replaced.has(element));
    this.elements = elements.map((element) => (replaced.has(element) ? { ...element, kind: "decor" } : element));
    this.fabric = kept.length > 0 ? joined(rest, fabricOf(kept)) : rest;
    this.fabric.slopes.push(...[...this.flights.values()].filter((flight) => !isLevel(flight)));
  }

  /** Those of the finished ways that move. */
  among({ flights }: Ways, place: (point: Point) => Point): Omit<Rides, "shafts"> {
    const left = new Set(flights);
    const found = this.machines.map((machine) => {
      const { ride, box, base, top } = machine;
      const motion: Motion = { kind: ride.kind === "travelator" ? ride.kind : "escalator", name: ride.name };
      const own = this.flights.get(machine);
      if (own && isLevel(own)) return [levelBelt(own, exact(own.low), motion, place)];
      return [...left]
        .filter(({ centre, low, high }) => {
          const middle = (low + high) / 2;
          return regionContains([ringOf(box)], ...centre) && middle > base && middle < top;
        })
        .map((flight) => {
          left.delete(flight);
          const [from, to] = [-1, 1].map((way) => place(endOf(flight, way)));
          return beltOf(
            { from: [...from, exact(flight.low)], to: [...to, exact(flight.high)], width: flight.width },
            motion,
          );
        });
    });
    return {
      belts: found.flat(),
      // The room that an escalator arrives in is often named for it too.
      misfits: this.machines.flatMap(({ box, base, isSpace }, i) =>
        found[i].length > 0 || isSpace ? [] : [[...place(box.centre), exact(base)]],
      ),
    };
  }
}
