import { best, remembered } from "../base/lists.js";
import { DEGREE, fromFrame, type Point, type Ring, segmentsTouch } from "../geometry/plane.js";
import { BODIES, headroom } from "../scene/body.js";
import { carOf, SHAFT_WALL } from "../scene/lifts.js";
import type { Plan } from "../scene/plan.js";
import type { Lift } from "../scene/schema.js";
import { blocksFeet } from "../scene/solids.js";

/** Where a lift opens onto one floor. */
export interface LiftDoor {
  /** The floor's own height, which may differ a little from the stop's. */
  z: number;
  /** The way out of the car, and where the open floor begins on it. */
  facing: number;
  sill: Point;
  /** Whether a wall stands between it and that floor. */
  isWalledOff: boolean;
}

const SAMPLE = 0.1;
/** The floor must begin within `gap` metres of the shaft, and run on for `least`. More than `enough` is no better. */
const LOBBY = { gap: 1.5, least: 0.7, enough: 12 };

const known = new WeakMap<Plan, (LiftDoor | undefined)[][]>();

/** For each lift and each of its stops, the door; undefined where there is no floor to step onto. */
export function liftDoorsOf(plan: Plan): (LiftDoor | undefined)[][] {
  return remembered(known, plan, () => plan.scene.lifts.map((lift) => lift.stops.map((z) => doorAt(plan, lift, z))));
}

/** The side that `rotation` names if it has floor, else one with no wall before it, else the roomiest. */
function doorAt(plan: Plan, lift: Lift, z: number): LiftDoor | undefined {
  const { width, depth } = carOf(lift);
  const middle = plan.toLocal(lift.at);
  const sides = [0, 1, 2, 3].flatMap((side) => {
    const facing = ((lift.rotation ?? 0) + 90 * (side + 1)) * DEGREE;
    const half = (side % 2 ? width : depth) / 2 + SHAFT_WALL;
    const lobby = lobbyAlong(plan, (metres) => fromFrame(middle, facing, half + metres, 0), z);
    if (!lobby) return [];
    const rank = (side === 0 && lift.rotation !== undefined ? 4 : 0) + (lobby.isWalledOff ? 0 : 2);
    return {
      door: { z: lobby.z, facing, sill: lobby.sill, isWalledOff: lobby.isWalledOff },
      score: rank * LOBBY.enough + lobby.length,
    };
  });
  return best(sides, ({ score }) => score)?.door;
}

function lobbyAlong(plan: Plan, pointAt: (metres: number) => Point, z: number) {
  for (let gap = SAMPLE / 2; gap <= LOBBY.gap; gap += SAMPLE) {
    const sill = pointAt(gap);
    const index = plan.surfaceAt(sill, z);
    if (index < 0 || plan.surfaces[index].flight) continue;
    const { edges } = plan.footing(BODIES.adult).open(index);
    if (edges.encloses(...sill) && edges.isClear(...sill, ...pointAt(gap + LOBBY.least))) {
      let length = LOBBY.least;
      while (length < LOBBY.enough && edges.isClear(...sill, ...pointAt(gap + length + 0.5))) length += 0.5;
      return { sill, length, isWalledOff: hasWall(plan, pointAt(0), sill, z), z: plan.surfaces[index].low };
    }
  }
  return undefined;
}

function hasWall({ solids }: Plan, from: Point, to: Point, z: number): boolean {
  const isCrossed = (ring: Ring): boolean =>
    ring.some((corner, i) => segmentsTouch(...from, ...to, ...corner, ...ring[(i + 1) % ring.length]));
  return solids.some(
    (solid) =>
      solid.list !== "lifts" && blocksFeet(solid, headroom(BODIES.adult), z) && solid.footprint.some(isCrossed),
  );
}
