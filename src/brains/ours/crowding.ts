import { clamp, square } from "../../geometry/plane.js";
import type { People } from "../senses.js";

/** The liking for room fades as those within some metres go from one number to another. */
const EASE = { within: 2, from: 2, to: 6 };
/** Those within some metres ahead slow a walker, at `half` per m² by half. The oncoming do not: it goes round them. */
const PACE = { within: 1.2, half: 2, least: 0.13 };

/** From 1 for a walker alone, to 0 in a crowd so thick that it no longer minds walls or keeps its lane. */
export function easeAmong(people: People): number {
  let close = 0;
  for (let i = 0; i < people.count; i++) if (square(people.x[i]) + square(people.y[i]) < square(EASE.within)) close++;
  return clamp((EASE.to - close) / (EASE.to - EASE.from), 0, 1);
}

/** The share of its free speed at which a walker goes, for the density ahead of it. */
export function paceAmong(people: People, angle: number): number {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  let weight = 0;
  for (let i = 0; i < people.count; i++) {
    const ahead = people.x[i] * cos + people.y[i] * sin;
    const squared = square(people.x[i]) + square(people.y[i]);
    if (ahead <= 0 || squared >= square(PACE.within)) continue;
    if (people.wishX[i] * cos + people.wishY[i] * sin < 0) continue;
    weight += (ahead / Math.sqrt(squared)) * (1 - squared / square(PACE.within));
  }
  // The weights add up to this area over the half disc.
  const density = weight / (square(PACE.within) / 2);
  return PACE.least + (1 - PACE.least) / (1 + square(density / PACE.half));
}
