import { Color, Vector3 } from "three";
import { boundsMeet, boundsOf, distanceToEdge, fromFrame, type Point, regionContains } from "../../geometry/plane.js";
import type { Plan } from "../../scene/plan.js";
import type { Flight, Surface } from "../../scene/surfaces.js";
import type { Surfaces } from "./surfaces.js";

const RAIL = { colour: new Color("#8a6a45"), height: 0.95, thickness: 0.06 };
const STEEL = new Color("#6f797b");
const POST = { thickness: 0.04, apart: 1.2 };
const BAR = { thickness: 0.018, heights: [0.3, 0.52, 0.74] };
/** Posts stand this far in from the edge. */
const INSET = 0.05;
/** A flight that rises less, such as a threshold, needs no rail. */
const LEAST_RISE = 0.3;
/** A wall or another flight this near closes a side. */
const BESIDE = 0.15;

/** A square bar between two points. */
function bar(faces: Surfaces, from: Vector3, to: Vector3, thickness: number, colour: Color, angle: number): void {
  const across = new Vector3(-Math.sin(angle), Math.cos(angle), 0);
  const up = to.clone().sub(from).cross(across).normalize();
  const [start, end] = [from, to].map((centre) =>
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([a, b]) =>
      centre
        .clone()
        .addScaledVector(across, (a * thickness) / 2)
        .addScaledVector(up, (b * thickness) / 2)
        .toArray(),
    ),
  );
  for (let i = 0; i < 4; i++) faces.quad(colour, start[i], start[(i + 1) % 4], end[(i + 1) % 4], end[i]);
  faces.quad(colour, ...start.toReversed());
  faces.quad(colour, ...end);
}

/** What is next to a flight's edge: a wall, more of the same stair, or a drop. */
function besideOf(plan: Plan, ramp: Surface): (point: Point, z: number) => "wall" | "stair" | "drop" {
  const near = boundsOf(ramp.region.flat(), 1);
  const solids = plan.solids.filter(
    ({ base, top, footprint }) =>
      top > ramp.low && base < ramp.high + RAIL.height && boundsMeet(near, boundsOf(footprint.flat())),
  );
  const others = plan.surfaces.filter((other) => other.flight && !other.flight.moving && other !== ramp);
  return (point, z) => {
    if (others.some((other) => Math.abs(other.height(...point) - z) < 0.1 && regionContains(other.region, ...point)))
      return "stair";
    const isWalled = solids.some(
      ({ footprint, base, top }) =>
        base < z + 0.5 &&
        top > z + RAIL.height - 0.1 &&
        (regionContains(footprint, ...point) || distanceToEdge(footprint, ...point) < BESIDE),
    );
    return isWalled ? "wall" : "drop";
  };
}

/** A handrail on each side of a flight, on a balustrade wherever no wall guards the edge. */
export function addHandrails(faces: Surfaces, plan: Plan, ramp: Surface): void {
  const { foot, angle, length, width, steps } = ramp.flight as Flight;
  const rise = ramp.high - ramp.low;
  if (rise < LEAST_RISE) return;
  const beside = besideOf(plan, ramp);
  const bays = Math.ceil(length / POST.apart);
  const halfRiser = steps > 0 ? rise / steps / 2 : 0;
  for (const side of [-1, 1]) {
    const at = (bay: number, up: number, out = -INSET): Vector3 =>
      new Vector3(
        ...fromFrame(foot, angle, (length * bay) / bays, side * (width / 2 + out)),
        ramp.low + (rise * bay) / bays + up,
      );
    const edges = Array.from({ length: bays }, (_, bay) => {
      const { x, y, z } = at(bay + 0.5, 0, BESIDE / 2);
      return beside([x, y], z);
    });
    for (const [bay, edge] of edges.entries()) {
      const along = (up: number, thickness: number, colour: Color): void =>
        bar(faces, at(bay, up), at(bay + 1, up), thickness, colour, angle);
      if (edge !== "stair") along(RAIL.height, RAIL.thickness, RAIL.colour);
      if (edge !== "drop") continue;
      for (const up of BAR.heights) along(up, BAR.thickness, STEEL);
      for (const post of edges[bay + 1] === "drop" ? [bay] : [bay, bay + 1])
        bar(faces, at(post, -halfRiser - 0.02), at(post, RAIL.height), POST.thickness, STEEL, angle);
    }
  }
}
