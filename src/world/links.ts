import { remembered } from "../base/lists.js";
import { fromFrame, type Point } from "../geometry/plane.js";
import type { Plan } from "../scene/plan.js";
import { endOf, type Flight, LIP, type Surface } from "../scene/surfaces.js";
import { liftDoorsOf } from "./lift-doors.js";
import type { Navmesh } from "./navmesh.js";
import type { Spot } from "./terrain.js";

/** One ride: along a moving ramp, or in a lift between two of its stops. */
export interface Link {
  list: "ramps" | "lifts";
  index: number;
  /** Where one gets on and off. The links of one lift share these. */
  on: Spot;
  off: Spot;
  /** For a lift, the places of the two in its `stops`. */
  onStop: number;
  offStop: number;
}

/** One end of a moving ramp: the middle of its edge, and the way from there onto the floor. */
export interface Comb {
  at: Point;
  z: number;
  outwards: number;
}

/** People stand this far clear of the edge that they step over. */
const CLEAR = 0.12;

/** Where a moving ramp takes people on, and where it sets them down. */
export function combsOf(surface: Surface): [on: Comb, off: Comb] {
  const { angle, moving } = surface.flight as Flight;
  const [on, off] = [moving < 0, moving > 0].map((upper): Comb => {
    const [at, z] = endOf(surface, upper);
    return { at, z, outwards: upper ? angle : angle + Math.PI };
  });
  return [on, off];
}

export function landingOf(navmesh: Navmesh, { at, z, outwards }: Comb): Spot | undefined {
  return navmesh.nearest(fromFrame(at, outwards, LIP + navmesh.radius + CLEAR, 0), z);
}

const known = new WeakMap<Navmesh, Links>();

export function linksOf(plan: Plan, navmesh: Navmesh): Links {
  return remembered(known, navmesh, () => new Links(plan, navmesh));
}

/** The rides that one body can take, and the parts of its navmesh that they join. */
export class Links {
  readonly all: Link[] = [];
  private readonly onward = new Map<number, Set<number>>();

  constructor(
    plan: Plan,
    private readonly navmesh: Navmesh,
  ) {
    for (const surface of plan.surfaces) {
      if (!surface.flight?.moving || !surface.carries(navmesh.footing.body, navmesh.radius)) continue;
      const [on, off] = combsOf(surface).map((comb) => landingOf(navmesh, comb));
      if (on && off) this.all.push({ list: "ramps", index: surface.flight.index, on, off, onStop: 0, offStop: 1 });
    }
    for (const [index, doors] of liftDoorsOf(plan).entries()) {
      const spots = doors.map(
        (door) => door && navmesh.nearest(fromFrame(door.sill, door.facing, navmesh.radius + CLEAR, 0), door.z),
      );
      for (const [onStop, on] of spots.entries())
        for (const [offStop, off] of spots.entries())
          if (on && off && on !== off) this.all.push({ list: "lifts", index, on, off, onStop, offStop });
    }
  }

  /** The parts that one can get to from a part, which is the first of them. */
  partsFrom(start: number): ReadonlySet<number> {
    const { part } = this.navmesh;
    return remembered(this.onward, start, () => {
      const reached = new Set([start]);
      for (const from of reached)
        for (const { on, off } of this.all) if (part[on.site] === from) reached.add(part[off.site]);
      return reached;
    });
  }
}
