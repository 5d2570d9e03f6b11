import { groupBy, sum, theBest } from "../../base/lists.js";
import { seededRandom, seedOf } from "../../base/random.js";
import type { Terminus } from "./termini.js";

/** How finely one kind of origin is sampled. Two layouts share it, so that they differ only where they were changed. */
export interface Sampling {
  /** Origins are sampled square by square: this is a side, in metres. */
  side: number;
  /** The most weight that one draw stands for. */
  unit: number;
}

export interface Draw {
  origin: Terminus;
  weight: number;
  whim: number;
}

const squaresOf = (origins: readonly Terminus[], side: number): Terminus[][] => [
  ...groupBy(origins, ({ at }) => `${Math.floor(at[0] / side)} ${Math.floor(at[1] / side)}`).values(),
];

/** For about so many draws. */
export function samplingFor(origins: readonly Terminus[], draws: number, spacing: number): Sampling {
  let side = spacing;
  while (squaresOf(origins, side).length > 0.7 * draws) side *= 1.15;
  return { side, unit: sum(origins.map(({ weight }) => weight)) / (0.65 * draws) };
}

/** Each square keeps its whole weight. Which of its origins stand for it depends on their own keys alone. */
export function drawsFrom(origins: readonly Terminus[], { side, unit }: Sampling, seed: number): Draw[] {
  return squaresOf(
    origins.filter(({ weight }) => weight > 0),
    side,
  ).flatMap((square) => {
    const total = sum(square.map(({ weight }) => weight));
    const count = Math.min(Math.ceil(total / unit), 2000);
    return Array.from({ length: count }, (_, draw): Draw => {
      const origin = theBest(square, ({ key, weight }) => Math.log(seededRandom(seed, key, draw)()) / weight);
      return { origin, weight: total / count, whim: seedOf(seed, origin.key, draw, 1) };
    });
  });
}
