import { best, sum } from "../../base/lists.js";
import { SHARE } from "./bands.js";
import { dot } from "./blend.js";
import type { Flow } from "./flows.js";
import type { Predictor } from "./predictor.js";
import type { Site } from "./site.js";

const MOST = { candidates: 150, judged: 1500, advised: 3 };

const evenly = <Item>(items: readonly Item[], most: number): Item[] =>
  items.filter((_, i) => i % Math.ceil(items.length / most) === 0);

/**
 * The bands where another count would remove most doubt, each given those before it. `gain` is the share of the doubt
 * that counts can remove, over all the streets, with the busy ones weighing more.
 */
export function nextCounts(
  { bands, firstBand, network }: Site,
  flows: readonly Flow[],
  shares: readonly number[],
  predictor: Predictor,
): { band: number; gain: number }[] {
  const { kriging } = predictor;
  const at = (band: number) => {
    const cut = firstBand + band;
    return {
      band,
      cut,
      seen: kriging.seenAt(cut),
      novelty: predictor.novelty(cut),
      weight: bands[band].metres * Math.sqrt(flows[cut].count),
    };
  };
  const busiestFirst = [...bands.keys()]
    .filter((i) => flows[firstBand + i].count > 0 && shares[i] >= SHARE.telling)
    .sort((a, b) => flows[firstBand + b].count - flows[firstBand + a].count);
  const judged = evenly(busiestFirst, MOST.judged).map(at);
  const stretches = busiestFirst.filter((i) => bands[i].metres >= 0.7 * network.spacing);
  const candidates = evenly(stretches.slice(0, Math.ceil(0.6 * stretches.length)), MOST.candidates).map(at);
  const covariance = (a: (typeof judged)[number], b: typeof a): number =>
    kriging.covariance(a.cut, b.cut) - dot(a.seen, b.seen) + dot(a.novelty, b.novelty);
  const all = [...judged, ...candidates];
  const rows = candidates.map((candidate) => all.map((other) => covariance(candidate, other)));
  const doubt = sum(
    judged.map(
      ({ weight, seen, novelty }) => weight * (Math.max(0, kriging.shared - dot(seen, seen)) + dot(novelty, novelty)),
    ),
  );
  const ownDoubt = (i: number): number =>
    Math.max(0, rows[i][judged.length + i]) + kriging.noise(predictor.model(candidates[i].cut));
  const gainOf = (i: number): number =>
    sum(judged.map(({ weight }, j) => weight * rows[i][j] ** 2)) / ownDoubt(i) / doubt;

  const advised: { band: number; gain: number }[] = [];
  for (const left = new Set(candidates.keys()); advised.length < MOST.advised && left.size > 0; ) {
    const chosen = best([...left], gainOf) ?? [...left][0];
    advised.push({ band: candidates[chosen].band, gain: gainOf(chosen) });
    left.delete(chosen);
    const [told, own] = [[...rows[chosen]], ownDoubt(chosen)];
    for (const i of left) rows[i] = rows[i].map((value, j) => value - (told[judged.length + i] * told[j]) / own);
  }
  return advised;
}
