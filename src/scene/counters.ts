import type { Point } from "../geometry/plane.js";
import type { Plan } from "./plan.js";

/** The middle of a gate or a zone, in the plan's local coordinates. */
export function middleOf({ scene, toLocal }: Plan, kind: "gates" | "zones", index: number): Point {
  const corners = kind === "gates" ? [scene.gates[index].from, scene.gates[index].to] : scene.zones[index].outline;
  return toLocal([0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length));
}
