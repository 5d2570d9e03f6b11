import { centreOf, indexOf, offset } from "../../geometry/areas.js";
import { type Region, regionArea } from "../../geometry/plane.js";
import { rectangleRound, ringOf } from "../../geometry/rectangle.js";
import { intersect } from "../../geometry/regions.js";
import { type Stair, type StairHints, stairsIn } from "../stairwell.js";
import { openFloor, type Storey } from "./storey.js";
import type { Well } from "./wells.js";

/** A stair that the map does not draw is this long and wide. */
const ASSUMED = { length: 5.5, width: 2.6 };

/** The storeys whose floor a well stands on or beside, between the lowest and highest that it serves. */
export function storeysAt({ region, levels, motion }: Well, storeys: readonly Storey[]): Storey[] {
  const around = offset(region, 0.6);
  return storeys.filter(({ level, floor }) => {
    if (level < levels[0] || level > levels[levels.length - 1]) return false;
    // An escalator may pass a level by.
    if (motion && !levels.includes(level)) return false;
    return regionArea(intersect(levels.includes(level) ? around : offset(region, -0.3), floor)) > 0.05;
  });
}

/** The stairs of a building, each of which keeps clear of those before it. */
export class Stairs {
  readonly all: Stair[] = [];
  private readonly open: Map<Storey, Region>;

  constructor(storeys: readonly Storey[]) {
    this.open = new Map(storeys.map((storey) => [storey, storeys.length > 1 ? openFloor(storey) : []]));
  }

  /** Builds a stair from each storey to the next, in the first outline in which they all fit, or else most do. */
  private build(outlines: Region[], storeys: readonly Storey[], hints: StairHints = {}): Stair[] {
    const floors = storeys.map((storey) => ({ z: storey.z, open: this.open.get(storey) ?? [] }));
    const most = stairsIn(outlines, floors, { ...hints, others: this.all });
    this.all.push(...most);
    return most;
  }

  /** Whether every storey was joined. Steps that are drawn too short for their rise get more room. */
  buildIn({ region, upwards, needsClearing, isSmooth, motion }: Well, storeys: readonly Storey[]): boolean {
    const outlines = needsClearing ? [region, offset(region, 0.5)] : [region];
    const made = this.build(outlines, storeys, { upwards, motion });
    for (const ramp of isSmooth ? made.flatMap(({ ramps }) => ramps) : []) {
      const [run, rise] = [Math.hypot(ramp.to[0] - ramp.from[0], ramp.to[1] - ramp.from[1]), ramp.to[2] - ramp.from[2]];
      if (rise < run) ramp.steps = undefined;
    }
    return made.length === storeys.length - 1;
  }

  /** Builds a stair of ordinary size somewhere within a room. */
  buildWithin(room: Region, storeys: readonly Storey[]): Stair[] {
    const { along } = rectangleRound(room.flat());
    const inner = offset(room, -Math.hypot(ASSUMED.length, ASSUMED.width) / 2 - 0.5);
    const middle = centreOf(room.flat());
    const centres = [...(indexOf(inner).encloses(...middle) ? [middle] : []), ...inner.flat().slice(0, 4)];
    const outlines = centres.map((centre) => [ringOf({ centre, along, ...ASSUMED })]);
    return this.build([...outlines, room], storeys);
  }
}
