export const DEFAULT_SEED = 1;
export const MAX_SEED = 2 ** 32 - 1;

/** Draws a number in [0, 1). */
export type Random = () => number;

export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** Folds whole numbers into one seed, so that every agent and purpose has a stream of its own. */
export function seedOf(...keys: number[]): number {
  return keys.reduce((seed, key) => scramble((seed + 0x9e3779b9) ^ scramble(key + 1)), 0x5bd1e995);
}

/** Starts the stream kept at `slot`: SplitMix, as a counter and an odd increment. */
export function seedStream(states: Int32Array, slot: number, seed: number): void {
  states[2 * slot] = scramble(seed);
  states[2 * slot + 1] = scramble(seed ^ 0x632be5ab) | 1;
}

export function drawFrom(states: Int32Array, slot: number): number {
  const counter = (states[2 * slot] + states[2 * slot + 1]) | 0;
  states[2 * slot] = counter;
  return (scramble(counter) >>> 0) / 4294967296;
}

export function seededRandom(...keys: number[]): Random {
  const state = new Int32Array(2);
  seedStream(state, 0, seedOf(...keys));
  return () => drawFrom(state, 0);
}

/** A draw from the standard normal distribution (Box and Muller). */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** The Poisson number at a uniform draw, by inversion; for means up to 700. */
export function poisson(mean: number, draw: number): number {
  let count = 0;
  let term = Math.exp(-mean);
  for (let below = term; below < draw && term > 0; below += term) term *= mean / ++count;
  return count;
}

/** An index with probability proportional to its weight, or -1 if nothing has weight. */
export function weightedIndex(weights: ArrayLike<number>, count: number, draw: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += weights[i];
  let left = draw * total;
  let chosen = -1;
  for (let i = 0; i < count && left >= 0; i++) {
    if (weights[i] > 0) chosen = i;
    left -= weights[i];
  }
  return chosen;
}

/** The first index whose value exceeds `value`, in an ascending list. */
export function firstAbove(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
