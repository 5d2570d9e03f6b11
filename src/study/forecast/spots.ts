import { mean } from "../../base/lists.js";
import { quote, rounded, some } from "../../base/words.js";
import { between, distance } from "../../geometry/plane.js";
import type { Cut } from "./cuts.js";
import type { Count } from "./fit.js";
import type { Site } from "./site.js";

/** In spacings. */
const SAME_SPOT = 1;

function areOne(a: Cut, b: Cut, reach: number): boolean {
  const [one, other] = [a, b].map(({ from, to }) => Math.atan2(to[1] - from[1], to[0] - from[0]));
  const apart = distance(between(a.from, a.to, 0.5), between(b.from, b.to, 0.5));
  return apart < reach && Math.abs(Math.cos(one - other)) > 0.85 && Math.abs(a.z - b.z) < 2;
}

/** Counts of one spot on several days, or on both its pavements, are one count. Apart, each would give the others away to a check. */
export function oneToASpot(counts: readonly Count[], { cuts, network, scene }: Site, notes: string[]): Count[] {
  const groups: Count[][] = [];
  for (const count of counts) {
    const group = groups.find(([first]) => areOne(cuts[first.cut], cuts[count.cut], SAME_SPOT * network.spacing));
    if (group) group.push(count);
    else groups.push([count]);
  }
  const repeated = groups
    .filter(({ length }) => length > 1)
    .map((own) => own.map(({ cut }) => quote(scene.gates[cut].id)).join(" with "));
  if (repeated.length > 0)
    notes.push(
      `Counts across one street at one spot were averaged: ${some(repeated, 3)}. If they are of its two pavements, give their sum instead, or draw a gate over each.`,
    );
  return groups.map(([first, ...rest]) => ({
    cut: first.cut,
    count:
      rest.length === 0
        ? first.count
        : rounded(cuts[first.cut].share * mean([first, ...rest].map(({ cut, count }) => count / cuts[cut].share)), 4),
  }));
}
