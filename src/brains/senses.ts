import type { Measure } from "../graph/measures/list.js";

/** What every agent knows and can do. Angles are radians anticlockwise from east; lengths are metres. */
export interface Walker {
  /** Steps since release: 0 at the first decision. */
  readonly age: number;
  /** Seconds per step. */
  readonly tick: number;
  /** The length of a full step. */
  readonly stride: number;
  heading: number;
  readonly hasDestination: boolean;
  /** The direction of the destination. */
  readonly bearing: number;
  /** The straight distance to the destination. */
  readonly distance: number;
  /** A few words on what the agent is doing, for the app to show. */
  rule: string;

  /** A number in [0, 1) from the agent's own seeded stream. */
  random(): number;
  /** One of the numbers that the brain's `memory` reserves. They start at 0. */
  recall(slot: number): number;
  remember(slot: number, value: number): void;
  /** Takes this tick's step, along the heading unless told otherwise. Returns false, and stays, if the way is blocked. */
  step(angle?: number, length?: number): boolean;
}

/** What each of a brain's `needs` adds to its agent. */
export interface Senses {
  ground: GroundSense;
  fans: GroundSense & EyeSense;
  cells: { readonly cells: CellSense };
  route: { readonly route: RouteSense; readonly aim: Aim };
  people: { readonly people: PeopleSense };
  places: { readonly places: PlaceSense; readonly aim: Aim };
}

export type Need = keyof Senses;

type AllOf<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** An agent with just the senses named. */
export type Agent<Needs extends Need = "fans"> = Walker & AllOf<Senses[Needs]>;

/** Rays about a direction. The arrays are reused: read them before casting the same kind of fan again. */
export interface Fan {
  readonly count: number;
  readonly angles: Float64Array;
  readonly lengths: Float64Array;
}

export const MAX_RAYS = 720;

export interface GroundSense {
  /** Whether the agent could walk straight to its destination. */
  readonly canWalkToDestination: boolean;
  /** How far it could walk straight in a direction. */
  ground(angle: number): number;
  /** `rays` rays across `fov` radians, about `centre` or else the heading. */
  groundFan(fov: number, rays: number, centre?: number): Fan;
  /** Whether no thing is within `length` in a direction. */
  wayIsOpen(angle: number, length: number): boolean;
  /** From the point `distance` along a direction to the nearest solid or edge, up to 3 m. */
  clearance(angle: number, distance: number): number;
  /** The direction of the nearest edge within `range` ahead, whichever way along it is nearer the heading; NaN if there is none. */
  alongObstacle(range: number): number;
}

export interface EyeSense {
  /** Whether nothing hides the destination from the eyes, in whatever direction and on whatever floor it is. */
  readonly seesDestination: boolean;
  /** How far the agent sees in a direction, at eye height. */
  eye(angle: number): number;
  eyeFan(fov: number, rays: number, centre?: number): Fan;
}

/** The visibility graph. Bins are the 32 directions, anticlockwise from east; any whole number names one. */
export interface CellSense {
  /** The cell that the agent is in, or -1. */
  readonly here: number;
  /** The bin of the heading. */
  readonly bin: number;
  /** Metres left to its target; 0 if it has none. Each step ahead counts it down. */
  toTarget: number;
  /** The distance to the furthest cell in view in a bin; 0 if there is none. */
  lineOfSight(bin: number): number;
  /** The same, from where it stood a step ago. */
  lastLineOfSight(bin: number): number;
  /** A random cell among those visible in some bins about the heading, or -1. */
  visible(bins: number): number;
  /** A number for the square of `side` by `side` cells that a cell lies in. */
  blockOf(cell: number, side: number): number;
  /** A measure's value for every cell. */
  measure(name: Measure): Float64Array;
  /** Makes a cell the target, and turns to it; -1 leaves the agent with none. */
  face(cell: number): void;
  /** Turns to a random direction within a bin. */
  faceWithin(bin: number): void;
  stepAhead(): boolean;
  /** Tries a step at 90° to a random side, keeping the heading unless it `turns` that way. */
  sideStep(turns?: boolean): boolean;
  /** After a side-step, turns to the target again. */
  turnBack(): void;
}

/** The point that an agent is making for just now. Methods that set it return false if they have none to offer. */
export interface Aim {
  readonly bearing: number;
  readonly distance: number;
  /** Whether the straight way there is clear of things. */
  readonly isClear: boolean;
  atDestination(): boolean;
  /** Moves it to a corner of what is in its way, on the given side (1 left, -1 right) or else the shorter. Returns the side, or 0. */
  roundObstacle(margin: number, side: number): number;
}

/** The shortest way to the destination, whether or not it is in sight. */
export interface RouteSense {
  /** Aims at its furthest point in view, `margin` metres off the corner where there is room. */
  aimAlong(margin: number): boolean;
  /**
   * After `aimAlong`, moves the aim a `share` of the way over to a roomier line. A metre of that costs
   * 1 + `shyness` × exp(−clearance / 1 m), and it keeps `lane` of the room to its left, or if negative to its right.
   */
  leanToOwnWay(share: number, shyness: number, comfort: number, lane: number): void;
  /** Now and then weighs the queues that it can see, and changes its route if another is clearly quicker. */
  avoidQueues(): void;
  /** Takes this tick's step along it. */
  follow(): void;
}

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

/** The most people that an agent is aware of at once. */
export const MOST_NEAR = 256;

/** With room for the user too. */
export function emptyPeople(): People {
  const [x, y, vx, vy, wishX, wishY, touch] = Array.from({ length: 7 }, () => new Float64Array(MOST_NEAR + 1));
  return { count: 0, x, y, vx, vy, wishX, wishY, touch, carriesFood: new Uint8Array(MOST_NEAR + 1) };
}

export interface PeopleSense {
  /** Those within `range` that no wall hides. */
  within(range: number): People;
  /** Shows which way it wants to go, or with NaN that it means to stay. If people keep it from that for long, they give way. */
  urge(angle: number): void;
  /** Takes this tick's step as several small ones, keeping `headway` seconds behind people and edging past the rest. */
  weave(angle: number, length: number, headway: number): void;
}

export type AmenityKind = "food" | "rest";

/** Food, seats, signs and ways out. */
export interface PlaceSense {
  sits: boolean;
  food: "none" | "carried" | "eating";
  /** While true, it does not leave on reaching its destination. */
  lingers: boolean;
  /** Whether it has reached what it claimed. */
  readonly isThere: boolean;
  /** Whether the scene has such a place at all. */
  exists(kind: AmenityKind): boolean;
  /** Claims the nearest in sight that has room. */
  claim(kind: AmenityKind): boolean;
  unclaim(): void;
  aimAtClaim(): boolean;
  /** Aims the way that a sign in view, or one read earlier, points. */
  aimBySign(fov: number): boolean;
  /** Takes the nearest way out in sight as its destination. */
  findExit(): boolean;
  /** Logs an event, at the food that it last fetched or the place that it has claimed. */
  note(event: "eat" | "sit" | "induced"): void;
}
