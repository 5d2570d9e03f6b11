import type { State } from "../state.js";

/** Moves the lifts, and chooses the steps of all who ride. They go before those who walk, who must make room. */
export function ride({ day }: State): void {
  if (!day) return;
  for (const car of day.premises.lifts) car.ride();
  for (const belt of day.premises.belts.values()) belt.ride();
}
