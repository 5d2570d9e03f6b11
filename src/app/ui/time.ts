import { clockText, secondsOfDay } from "../../scene/clock.js";

/** A moment of a run: the time of day if the scene has a clock, and otherwise the time since its start. */
export function timeText({ clock }: { clock?: string }, seconds: number): string {
  const whole = Math.floor(seconds + 1e-6);
  if (clock) return clockText(secondsOfDay(clock) + whole);
  const two = (field: number): string => String(field).padStart(2, "0");
  const minutes = Math.floor(whole / 60);
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`}:${two(whole % 60)}`;
}
