import { sum } from "../base/lists.js";
import { Lattice } from "../geometry/lattice.js";
import { distance, regionArea } from "../geometry/plane.js";
import { resolveBody } from "../scene/body.js";
import type { Plan } from "../scene/plan.js";
import { piecesOnSheet, type Trail } from "./trails.js";

/** For each node of `metreCells` that any walk enters, how many do. */
export type WalkMap = Map<number, number>;

const SAMPLE = 0.05;

/** Cells of 1 m on the plan's sheet, with their edges on whole metres. */
export function metreCells({ sheet }: Plan): Lattice {
  return new Lattice(sheet, 1, [0.5, 0.5]);
}

/** Of the cells whose centres are on open floor. */
export function walkMap(plan: Plan, trails: readonly Trail[]): WalkMap {
  const cells = metreCells(plan);
  const map: WalkMap = new Map();
  for (const trail of trails) {
    const entered = new Set<number>();
    for (const piece of piecesOnSheet(plan, trail)) {
      piece.forEach((to, i) => {
        const from = piece[Math.max(0, i - 1)];
        const samples = Math.min(Math.ceil(distance(from, to) / SAMPLE), plan.diagonal / SAMPLE) || 1;
        for (let sample = 1, last = -1; sample <= samples; sample++) {
          const x = from[0] + ((to[0] - from[0]) * sample) / samples;
          const y = from[1] + ((to[1] - from[1]) * sample) / samples;
          if (cells.covers(x, y) && cells.nodeAt(x, y) !== last) {
            last = cells.nodeAt(x, y);
            entered.add(last);
          }
        }
      });
    }
    for (const node of entered) map.set(node, (map.get(node) ?? 0) + 1);
  }
  const { edges } = plan.openFloor(resolveBody());
  return new Map([...map].filter(([node]) => edges.encloses(cells.x(node), cells.y(node))));
}

/** R² about the line of equality, over the whole floor. A flat colour scores 0, and a wrong map less. */
export function mapR2(plan: Plan, simulated: WalkMap, observed: WalkMap): number {
  const nodes = [...new Set([...observed.keys(), ...simulated.keys()])];
  const cells = Math.max(nodes.length, regionArea(plan.openFloor(resolveBody()).region));
  const counts = [...observed.values()];
  const variation = sum(counts.map((count) => count ** 2)) - sum(counts) ** 2 / cells;
  const error = sum(nodes.map((node) => ((simulated.get(node) ?? 0) - (observed.get(node) ?? 0)) ** 2));
  return variation > 0 ? 1 - error / variation : Number.NaN;
}
