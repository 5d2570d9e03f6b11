import FlatQueue from "flatqueue";
import type { Random } from "../../base/random.js";
import type { Band } from "../../scene/day-schema.js";
import { ticksUntil } from "../../scene/time.js";

/** People who set out together. */
export interface Setting {
  time: number;
  size: number;
}

/** A band's people at random ticks within it. The last party is as small as the exact count needs. */
function* inBand({ start, end = start, count, every }: Band, tick: number, random: Random, drawSize: () => number) {
  for (let shift = 0; count > 0; shift += every ?? 0) {
    const first = ticksUntil(start + shift, tick);
    const ticks = ticksUntil(end + shift, tick) - first;
    const sizes: number[] = [];
    for (let left = count; left > 0; left -= sizes[sizes.length - 1]) sizes.push(Math.min(left, drawSize()));
    const times = Float64Array.from(sizes, () => (first + Math.floor(random() * ticks)) * tick).sort();
    for (const [i, size] of sizes.entries()) yield { time: times[i], size };
    if (!every) return;
  }
}

/** All the bands of a timetable in order of time, without end if one repeats. */
export function* timetabled(
  bands: readonly Band[],
  tick: number,
  randomFor: (band: number) => Random,
  drawSize: (random: Random) => number,
): Generator<Setting, undefined> {
  const due = new FlatQueue<[Setting, Iterator<Setting>]>();
  const advance = (source: Iterator<Setting>): void => {
    const { done, value } = source.next();
    if (!done) due.push([value, source], value.time);
  };
  for (const [i, band] of bands.entries()) {
    const random = randomFor(i);
    advance(inBand(band, tick, random, () => drawSize(random)));
  }
  for (let next = due.pop(); next; next = due.pop()) {
    yield next[0];
    advance(next[1]);
  }
}
