import type { Plan } from "../../scene/plan.js";
import type { Trail } from "../../study/trails.js";
import { metreCells, type WalkMap, walkMap } from "../../study/walk-map.js";
import { type Colouring, colourBar, colouredCells } from "../cell-map.js";
import { rangeOf } from "../colours.js";
import type { Content } from "../markup.js";
import { PAIRED, PlanMap } from "../plan-map.js";
import { figure, sideBySide } from "./page.js";

const CAPTION = "walks through a 1 m cell";

function drawn(map: PlanMap, counts: WalkMap, colouring: Colouring, title: string, subtitle: string): Content {
  const nodes = [...counts.keys()].sort((a, b) => a - b);
  const values = nodes.map((node) => counts.get(node) ?? 0);
  const under = colouredCells(map, nodes, values, colouring, metreCells(map.plan));
  return figure(map.render({ title, subtitle, under, over: map.markers(), legend: colourBar(colouring, CAPTION) }));
}

/** The two heat maps side by side in one range of colours, and a map of their difference. */
export function walkMaps(
  plan: Plan,
  observed: readonly Trail[],
  simulated: readonly Trail[],
  name: string,
): { pair: Content; difference: Content } {
  const [seen, predicted] = [observed, simulated].map((trails) => walkMap(plan, trails));
  const heat = { scale: "heat", low: 0, high: rangeOf([...seen.values(), ...predicted.values()])[1] } as const;
  const nodes = [...new Set([...seen.keys(), ...predicted.keys()])];
  const less: WalkMap = new Map(nodes.map((node) => [node, (seen.get(node) ?? 0) - (predicted.get(node) ?? 0)]));
  // In the range of the maps themselves, so that a small error looks small.
  const signed = { scale: "difference", low: -heat.high, high: heat.high } as const;
  const half = new PlanMap(plan, PAIRED);
  return {
    pair: sideBySide(
      drawn(half, seen, heat, "Observed", "Where people walked"),
      drawn(half, predicted, heat, `Simulated: ${name}`, "The same trips, with the first seed"),
    ),
    difference: drawn(
      new PlanMap(plan),
      less,
      signed,
      "Observed less simulated",
      `Red is walked more than ${name} predicts, and blue less`,
    ),
  };
}
