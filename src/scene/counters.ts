import type { Plan } from "./plan.js";

/** The middle of a gate or a zone, as a position of the scene. */
export function middleOf({ scene, storeys, ground }: Plan, kind: "gates" | "zones", index: number): number[] {
  const corners = kind === "gates" ? [scene.gates[index].from, scene.gates[index].to] : scene.zones[index].outline;
  const mean = (axis: number): number => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
  return [mean(0), mean(1), corners[0][2] ?? storeys[ground].elevation];
}
