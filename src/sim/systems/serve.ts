import { query } from "bitecs";
import { square } from "../../geometry/plane.js";
import type { State } from "../state.js";

/** With a step of less than this share of its stride, an agent is held up. */
const HELD = 0.2;

/** Takes in those who have got to a line, a ride or a stop; starts and ends their turns; and lets them go on. */
export function serve({ day, entities, clock }: State): void {
  if (!day) return;
  const { journey, motion } = day.guests;
  const { x, y, lastX, lastY, stride } = motion;
  const all = query(entities, [journey]);
  for (let i = 0; i < all.length; i++) {
    const entity = all[i];
    const isHeld =
      square(x[entity] - lastX[entity]) + square(y[entity] - lastY[entity]) < square(HELD * stride[entity]);
    journey.heldFor[entity] = isHeld
      ? journey.heldFor[entity] + clock.tick
      : Math.max(0, Math.min(5, journey.heldFor[entity]) - 2 * clock.tick);
  }

  const { desks, lifts, belts, stays, stairways, waits } = day.premises;
  for (let service = 0; service < desks.length; service++) {
    let [waiting, busy] = [0, 0];
    for (const desk of desks[service]) {
      desk.serve();
      waiting += desk.waiting;
      busy += desk.serving;
    }
    waits.services[service].passTick(waiting, busy / desks[service][0].service.servers);
  }
  for (const car of lifts) car.serve();
  for (const belt of belts.values()) belt.serve();
  stays.serve();
  stairways.serve();
}
