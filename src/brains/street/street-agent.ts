import type { Agent, Brain, SensingBrain } from "../brain.js";
import type { Params, ParamValues } from "../params.js";

/** People near an agent, relative to it. The arrays are reused. Velocities are metres per second. */
export interface People {
  count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly vx: Float64Array;
  readonly vy: Float64Array;
  /** The direction that each wants to go in, as a unit vector; 0 if it shows none. */
  readonly wishX: Float64Array;
  readonly wishY: Float64Array;
  /** The distance between centres at which the two would touch. */
  readonly touch: Float64Array;
  readonly carriesFood: Uint8Array;
}

/** The most that an agent is aware of at once. */
export const MOST_NEAR = 256;

/** With room for the user too. */
export function emptyPeople(): People {
  const [x, y, vx, vy, wishX, wishY, touch] = Array.from({ length: 7 }, () => new Float64Array(MOST_NEAR + 1));
  return { count: 0, x, y, vx, vy, wishX, wishY, touch, carriesFood: new Uint8Array(MOST_NEAR + 1) };
}

export type AmenityKind = "food" | "rest";

/** Flags of what an agent is doing with its body. */
export enum Pose {
  Sitting = 1,
  Carrying = 2,
  Eating = 4,
  /** These two are only for drawing. */
  Wheeling = 8,
  OnTheGround = 16,
}

/** An agent that notices people and places. What it aims at is the top of its stack of goals. */
export interface StreetAgent extends Agent {
  pose: number;
  /** While true, it does not leave on reaching its destination. */
  lingers: boolean;
  /** Where it is making for just now. The `aim…` methods set these, and return false if they have nothing to offer. */
  readonly aimBearing: number;
  readonly aimDistance: number;
  /** Whether the straight way to that is clear of things. */
  readonly aimIsClear: boolean;

  aimAtDestination(): boolean;
  /** The furthest point in view of the shortest route, `margin` metres off its corner where there is room. */
  aimAlongRoute(margin: number): boolean;
  /** The way that a sign in view, or one read earlier, points. */
  aimBySign(fov: number): boolean;
  /** The place that it has claimed. */
  aimAtAmenity(): boolean;
  /** Replaces the aim by a corner of what is in its way, on the given side (1 left, -1 right) or else the shorter. Returns the side, or 0. */
  aimRoundObstacle(margin: number, side: number): number;

  /** The direction of the nearest edge within `range` ahead, whichever way along it is nearer the heading; NaN if there is none. */
  alongObstacle(range: number): number;
  /** From the point `distance` along a direction to the nearest solid or edge, up to 3 m. */
  clearance(angle: number, distance: number): number;
  /** Whether no thing is within `length` in a direction. */
  wayIsOpen(angle: number, length: number): boolean;
  /** Those within `range` that no wall hides. */
  people(range: number): People;
  /** Says which way it wants to go, or with NaN that it means to stay. If people keep it from that for long, they are made to give way. */
  urge(angle: number): void;

  /** Whether the scene has such a place at all. */
  exists(kind: AmenityKind): boolean;
  /** Claims the nearest in sight that has room. */
  claim(kind: AmenityKind): boolean;
  unclaim(): void;
  /** Whether it has reached what it claimed. */
  readonly atAmenity: boolean;
  /** Takes the nearest way out in sight as its destination. */
  findExit(): boolean;
  /** Logs an event, at the food that it last fetched or the place that it has claimed. */
  note(event: "eat" | "sit" | "induced"): void;
}

export interface StreetBrain<P extends Params> extends Brain<P, StreetAgent> {
  /** Whether, with these values, its agents keep out of other people. */
  avoidsPeople(values: Readonly<ParamValues>): boolean;
  /** Whether its ground rays then end at people too. */
  raysMeetPeople?: boolean;
  /** The standard deviation of speeds, where the body names none. */
  speedSpread?: number;
  /** Its longest step, in strides. */
  haste?: number;
  /** An agent's state in words, for the app. */
  describe?(agent: StreetAgent): [label: string, value: string][];
}

export function streetBrain<P extends Params>(brain: StreetBrain<P>): SensingBrain {
  return { ...brain, senses: "street" };
}
