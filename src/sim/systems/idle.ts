import { ticksUntil } from "../../scene/time.js";
import type { State } from "../state.js";

/** While nobody is in the scene and no lift moves, puts the clock on to the next departure, or to `latest`. */
export function passIdleTime({ troops, day, clock, observers }: State, latest: number): void {
  let next = latest;
  for (const { members, waiting, upcoming } of troops) {
    if (members.length > 0 || waiting.length > 0) return;
    if (upcoming) next = Math.min(next, ticksUntil(upcoming.time, clock.tick));
  }
  if (next <= clock.ticks || day?.premises.lifts.some(({ hoist }) => hoist.state !== "idle")) return;
  clock.ticks = next;
  for (const observer of observers) observer.ticked?.();
}
