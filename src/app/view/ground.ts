import { type BufferGeometry, Color } from "three";
import { circle, fromFrame, type Point } from "../../geometry/plane.js";
import { intersect } from "../../geometry/regions.js";
import type { Plan } from "../../scene/plan.js";
import { DEFAULT_RADIUS } from "../../scene/schema.js";
import { type Flight, LIP, type Surface, stretchOf } from "../../scene/surfaces.js";
import { WALL_TOP } from "./architecture.js";
import { addHandrails } from "./handrails.js";
import { Surfaces } from "./surfaces.js";

export const SLAB = 0.3;
const PAVING = new Color("#f3eee4");
const EDGE = new Color("#cfc7b6");
const SOFFIT = new Color("#fbfaf6");
const FLIGHT = new Color("#e6d5b8");
const RISER = new Color("#f1ece1");
const NOSING = { colour: new Color("#8f7654"), depth: 0.06, overhang: 0.02, thickness: 0.035 };
const GRASS = new Color("#b1c894");
const POST = new Color("#566062");
const SIGN = new Color("#24666a");

export function floorGeometry(plan: Plan, { region, low }: Surface): BufferGeometry {
  const slab = new Surfaces();
  slab.level(region, low, PAVING);
  slab.sides(region, low - SLAB, low, EDGE);
  if (low > plan.storeys[0].base) slab.level(region, low - SLAB, SOFFIT, true);
  for (const { footprint, base, look } of low === plan.storeys[0].base ? plan.solids : []) {
    if (base === low && (look === "wall" || look === "block")) slab.sides(footprint, low - SLAB, low, EDGE);
  }
  return slab.geometry();
}

/** Stairs and ramps. Each stands on its storey's floor, where it is cut out of that. Steps above `section` are closed there. */
export function flightGeometry(plan: Plan, ramps: readonly Surface[], section: number): BufferGeometry {
  const faces = new Surfaces();
  for (const ramp of ramps) {
    const flight = ramp.flight as Flight;
    const { foot, angle, length, width, moving } = flight;
    const steps = moving ? 0 : flight.steps;
    // Moving steps are drawn over it.
    const [low, high] = [ramp.low, ramp.high].map((z) => z - (moving ? SLAB - 0.02 : 0));
    const ground = Math.min(ramp.low, plan.storeys[ramp.storey].base) - SLAB;
    const block = (from: number, to: number, top: number): void => {
      faces.level(stretchOf(flight, from, to), Math.min(top, section), top > section ? WALL_TOP : FLIGHT);
      faces.sides(stretchOf(flight, from, to), ground, Math.min(top, section), RISER, EDGE);
    };
    block(-LIP, 0, ramp.low);
    block(length, length + LIP, ramp.high);
    // The line that agents follow runs through the middle of each riser.
    for (let step = 0; steps > 0 && step <= steps; step++) {
      block(
        (Math.max(0, step - 0.5) * length) / steps,
        (Math.min(steps, step + 0.5) * length) / steps,
        ramp.low + (step * (ramp.high - ramp.low)) / steps,
      );
    }
    if (!moving) addHandrails(faces, plan, ramp);
    if (!moving) addNosings(faces, ramp);
    if (steps > 0) continue;
    const corner = (along: number, left: number, z: number): [number, number, number] => [
      ...fromFrame(foot, angle, along, (left * width) / 2),
      z,
    ];
    faces.quad(FLIGHT, corner(0, -1, low), corner(length, -1, high), corner(length, 1, high), corner(0, 1, low));
    faces.quad(RISER, corner(0, -1, ground), corner(length, -1, ground), corner(length, -1, high), corner(0, -1, low));
    faces.quad(RISER, corner(length, 1, ground), corner(0, 1, ground), corner(0, 1, low), corner(length, 1, high));
  }
  return faces.geometry();
}

/** A dark edge to each tread, which also shows from straight above. A smooth ramp has one at each end. */
function addNosings(faces: Surfaces, { flight, low, high }: Surface): void {
  const { length, steps } = flight as Flight;
  const depth = Math.min(NOSING.depth, length / (3 * steps));
  const nosing = (from: number, top: number): void => {
    const strip = stretchOf(flight as Flight, from, from + depth, 0.004);
    faces.level(strip, top + 0.004, NOSING.colour);
    faces.sides(strip, top - NOSING.thickness, top + 0.004, NOSING.colour);
  };
  for (let step = 1; step <= steps; step++)
    nosing(((step - 0.5) * length) / steps - NOSING.overhang, low + (step * (high - low)) / steps);
  if (steps > 0) return;
  nosing(-depth, low);
  nosing(length, high);
}

/** Lawns and signposts. They stop neither feet nor sight. */
export function attractorGeometry(plan: Plan, isShown: (z: number) => boolean): BufferGeometry {
  const faces = new Surfaces();
  for (const { kind, at, radius = DEFAULT_RADIUS[kind] } of plan.scene.attractors) {
    const [point, z] = [plan.toLocal(at), plan.heightOf(at)];
    if (!isShown(z)) continue;
    if (kind === "rest")
      faces.level(intersect([circle(point, radius)], plan.storeys[plan.storeyAt(z)].floor), z + 0.008, GRASS);
    if (kind !== "sign") continue;
    faces.sides([circle(point, 0.03)], z, z + 2.7, POST);
    for (const turn of [0, 1]) {
      const arm: Point[] = [
        [-0.1, -0.02],
        [0.8, -0.02],
        [0.8, 0.02],
        [-0.1, 0.02],
      ];
      const board = [arm.map(([x, y]) => fromFrame(point, 2 * turn, x, y))];
      faces.sides(board, z + 2.15 + 0.27 * turn, z + 2.38 + 0.27 * turn, SIGN);
      faces.level(board, z + 2.38 + 0.27 * turn, SIGN);
    }
  }
  return faces.geometry();
}
