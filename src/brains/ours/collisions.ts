import { DEGREE, square } from "../../geometry/plane.js";
import type { Agent, People, Walker } from "../senses.js";

export const AWARE_WITHIN = 4;
const LANE = { least: 3, each: 12 * DEGREE, most: 55 * DEGREE };

/**
 * The turn to the right that a stream of oncoming people calls for. When all who have such a stream ahead or on their
 * right make it, two lanes form before the crowds can lock.
 */
export function intoLane(
  agent: Agent<"ground" | "people">,
  angle: number,
  people = agent.people.within(AWARE_WITHIN),
): number {
  const alongX = Math.cos(angle);
  const alongY = Math.sin(angle);
  let oncoming = 0;
  for (let i = 0; i < people.count; i++) {
    const ahead = people.x[i] * alongX + people.y[i] * alongY;
    const left = people.y[i] * alongX - people.x[i] * alongY;
    if (
      ahead > -0.3 &&
      left < people.touch[i] &&
      left > -2 &&
      people.wishX[i] * alongX + people.wishY[i] * alongY < -0.5
    )
      oncoming++;
  }
  const turn = -Math.min(LANE.most, LANE.each * Math.max(0, oncoming - LANE.least + 1));
  return turn === 0 || agent.wayIsOpen(angle + turn, 0.6) ? turn : 0;
}

/**
 * How far an agent that walks along a unit vector gets before it meets someone who keeps their velocity (Moussaïd et al.
 * 2011). It wants `margin` metres to spare, except from those who are already nearer than that.
 */
export function freeOfPeople(people: People, alongX: number, alongY: number, speed: number, margin: number): number {
  let soonest = Infinity;
  for (let i = 0; i < people.count; i++) {
    const x = people.x[i];
    const y = people.y[i];
    const closingX = speed * alongX - people.vx[i];
    const closingY = speed * alongY - people.vy[i];
    const approach = x * closingX + y * closingY;
    if (approach <= 0) continue;
    const squared = x * x + y * y;
    const roomy = square(people.touch[i] + margin);
    const excess = squared - (squared > roomy ? roomy : square(people.touch[i]));
    const closing = closingX * closingX + closingY * closingY;
    const discriminant = approach * approach - closing * excess;
    if (discriminant > 0) soonest = Math.min(soonest, Math.max(0, approach - Math.sqrt(discriminant)) / closing);
  }
  return soonest * speed;
}

/** Turns to try, in order, when a step is blocked. */
const SQUEEZES = [0, -20, 20, -45, 45, -75, 75].map((degrees) => degrees * DEGREE);

/** Takes the step nearest to a wanted one that there is room for. Returns its direction, or NaN. */
export function squeeze(agent: Walker, angle: number, length: number): number {
  for (let tried = 0; tried < SQUEEZES.length; tried++) {
    const way = angle + SQUEEZES[tried];
    if (agent.step(way, length) || agent.step(way, length / 3)) return way;
  }
  return Number.NaN;
}
