import { DEGREE } from "../../geometry/plane.js";
import { course, Slot } from "./mind.js";
import type { StreetAgent } from "./street-agent.js";

/** Successive segments of a stroll meet at 120° or more. */
export const WIDEST_TURN = 60 * DEGREE;
const STROLL = { shortest: 2, longest: 8, shy: 1 };
const LOOKS = 6;

/** Walks on to the point that it picked, or picks another that it can see ahead. */
export function stroll(agent: StreetAgent): void {
  agent.rule = "wandering";
  let left = agent.recall(Slot.Stroll);
  for (let looks = 0; left < agent.stride / 2 && looks < LOOKS; looks++) {
    const angle = agent.heading + WIDEST_TURN * (2 * agent.random() - 1);
    const room = Math.min(STROLL.longest, agent.ground(angle) - STROLL.shy);
    if (room < STROLL.shortest) continue;
    course.angle = angle;
    left = STROLL.shortest + agent.random() * (room - STROLL.shortest);
  }
  agent.remember(Slot.Stroll, left - agent.stride);
}

export function headForAim(agent: StreetAgent): void {
  course.angle = agent.aimBearing;
  course.pace = Math.min(course.pace, agent.aimDistance / agent.stride);
}
