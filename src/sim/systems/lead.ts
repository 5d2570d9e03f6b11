import type { State } from "../state.js";

/** Chooses the steps of those who are in a line, at a server or at a stop, in place of their brains. */
export function lead({ day }: State): void {
  if (!day) return;
  const { desks, lifts, belts, stays, stairways } = day.premises;
  for (const own of desks) for (const desk of own) desk.lead();
  for (const car of lifts) car.lead();
  for (const belt of belts.values()) belt.lead();
  stays.lead();
  stairways.lead();
}
