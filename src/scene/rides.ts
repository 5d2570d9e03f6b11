import { DEGREE } from "../geometry/plane.js";
import type { Lift, Scene } from "./schema.js";
import type { Flight, Surface } from "./surfaces.js";

/** A moving ramp that is steeper than this has steps, and people stand on it. */
const STEEPEST_TRAVELATOR = 12.5 * DEGREE;
/** Seconds between people in one lane at 0.5 m/s. At higher speeds people leave more steps empty. */
const HEADWAY = { seconds: 1.2, speed: 0.5, power: -0.75 };
/** A lane takes some metres of width, and there are at most some. */
const LANE = { least: 0.45, most: 2 };

export interface BeltFigures {
  kind: "escalator" | "travelator";
  /** In plan. */
  speed: number;
  /** How far to the left of its middle people stand. */
  lanes: number[];
  headway: number;
  /** People a second. */
  capacity: number;
}

export function beltOf({ flight, pitch }: Surface): BeltFigures {
  const { width, moving } = flight as Flight;
  const lanes = width >= LANE.most * LANE.least ? [-width / 4, width / 4] : [0];
  const headway = HEADWAY.seconds * (Math.abs(moving) / HEADWAY.speed) ** HEADWAY.power;
  return {
    kind: pitch > STEEPEST_TRAVELATOR ? "escalator" : "travelator",
    speed: Math.abs(moving) * Math.cos(pitch),
    lanes,
    headway,
    capacity: lanes.length / headway,
  };
}

/** How tables name a moving ramp. */
export function beltName({ ramps }: Scene, surface: Surface): string {
  const { index } = surface.flight as Flight;
  return ramps[index].id ?? `${beltOf(surface).kind}-${index + 1}`;
}

/** Of a lift, in metres per second squared. */
export const LIFT_ACCELERATION = 1;
/** Seconds for one person to get in or out, as measured. */
export const TRANSFER = 1.5;

export function liftTravel({ speed }: Lift, metres: number): number {
  const rise = Math.abs(metres);
  return rise * LIFT_ACCELERATION > speed ** 2
    ? rise / speed + speed / LIFT_ACCELERATION
    : 2 * Math.sqrt(rise / LIFT_ACCELERATION);
}

/** The seconds in which a lift takes a load from one end to the other, and comes back empty. */
export function roundTrip(lift: Lift, load: number): number {
  const height = Math.max(...lift.stops) - Math.min(...lift.stops);
  const above = lift.stops.length - 1;
  // The floors that so many people are likely to want.
  const halts = Math.max(1, above * (1 - (1 - 1 / above) ** load));
  return (
    halts * liftTravel(lift, height / halts) +
    liftTravel(lift, height) +
    2 * (halts + 1) * lift.doors +
    2 * load * TRANSFER
  );
}
