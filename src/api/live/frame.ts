import type { RayKind } from "../../sim/gaze.js";
import type { Totals } from "../../sim/state.js";

/** Where each number sits in an agent's row of `Frame.agents`. "Last" is a tick earlier. */
export enum Field {
  Serial,
  Population,
  X,
  Y,
  Z,
  LastX,
  LastY,
  LastZ,
  Facing,
  LastFacing,
  Walked,
  EyeHeight,
  Pose,
  /** 1 in an agent's first tick and -1 in its last. */
  Passage,
  Count,
}

export type Point3 = [x: number, y: number, z: number];

/** What one agent senses and intends. Points are in the plan's local coordinates. */
export interface Inspection {
  serial: number;
  id: string;
  brain: string;
  rule: string;
  facts: [label: string, value: string][];
  destination?: Point3;
  /** The food or seat that it is making for. */
  errand?: Point3;
  /** The distance that it keeps from others. */
  personalSpace?: number;
  rays: Rays[];
  /** The centres of the cells that it last chose among. */
  cells: { points: [x: number, y: number][]; isPreview: boolean };
  /** The corners still ahead on the route that it follows. */
  route: Point3[];
}

/** Rays as the brain last cast them; or, as a preview, a fan that it did not cast. */
export interface Rays {
  kind: RayKind;
  isPreview: boolean;
  from: Point3;
  /** Anticlockwise. */
  ends: Point3[];
}

/** Servers and lift cars. A car's `side` is that of its door, in quarter turns; `waiting` is by service. */
export interface Fixtures {
  servers: { at: Readonly<Point3>; facing: number; isBusy: boolean }[];
  cars: { z: number; doors: number; side: number }[];
  waiting: number[];
}

/** The state of a run after a tick. */
export interface Frame {
  tick: number;
  totals: Omit<Totals, "steps">;
  /** How many of those in the scene are not walking. */
  waiting: number;
  riding: number;
  /** Those who have found no room to come in, and those who would walk but hardly move. */
  outside: number;
  stalled: number;
  fixtures: Fixtures;
  agents: Float32Array;
}

export const EMPTY_FRAME: Frame = {
  tick: 0,
  totals: { agents: 0, arrived: 0, expired: 0 },
  waiting: 0,
  riding: 0,
  outside: 0,
  stalled: 0,
  fixtures: { servers: [], cars: [], waiting: [] },
  agents: new Float32Array(0),
};

export const presentIn = ({ totals }: Frame): number => totals.agents - totals.arrived - totals.expired;

/** How many of the latest steps are kept as traces. */
export const MOST_TRACE_STEPS = 200_000;

/** The start of an agent's row, or -1 if it has left. */
export function rowOf({ agents }: Frame, serial: number | undefined): number {
  for (let row = 0; row < agents.length; row += Field.Count) if (agents[row + Field.Serial] === serial) return row;
  return -1;
}
