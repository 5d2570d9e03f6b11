import type { Spot } from "../world/terrain.js";
import type { Dealings } from "./street/street-walker.js";

/** Everything about the agents of one simulation, in arrays indexed by entity. */
export class Components {
  private capacity = 0;

  x = new Float64Array(0);
  y = new Float64Array(0);
  z = new Float64Array(0);
  lastZ = new Float64Array(0);
  /** Room for the y of a step's ends on the plan's sheet. */
  sheetY = new Float64Array(0);
  lastSheetY = new Float64Array(0);
  /** The navmesh polygon or graph cell. */
  site = new Int32Array(0);
  /** Where the agent stood a tick ago. */
  lastX = new Float64Array(0);
  lastY = new Float64Array(0);
  lastSite = new Int32Array(0);
  /** Where it means to be at the end of this tick; only a step that was found clear sets this. */
  nextX = new Float64Array(0);
  nextY = new Float64Array(0);
  nextSite = new Int32Array(0);
  /** The heading, as a unit vector. */
  headX = new Float64Array(0);
  headY = new Float64Array(0);
  goalX = new Float64Array(0);
  goalY = new Float64Array(0);
  /** -1 for an agent with no destination. */
  goalSite = new Int32Array(0);
  /** The width of the entrance that is its destination. */
  goalWidth = new Float32Array(0);
  /** The metres that it has left to its target. */
  toTarget = new Float64Array(0);
  arrived = new Uint8Array(0);
  bornAt = new Int32Array(0);
  walked = new Float64Array(0);
  /** The grid cell that the agent was last recorded in. */
  node = new Int32Array(0);
  /** Its place in the order of release. */
  serial = new Int32Array(0);
  population = new Int32Array(0);
  stride = new Float64Array(0);
  radius = new Float64Array(0);
  /** Flags of Pose. */
  pose = new Uint8Array(0);
  lingers = new Uint8Array(0);
  /** The last tick in which it chose its step. */
  decidedAt = new Int32Array(0);
  /** The direction that it wants to go in. */
  wishX = new Float32Array(0);
  wishY = new Float32Array(0);
  /** Seconds for which people have held it up. */
  stalled = new Float32Array(0);
  /** Until which tick it must give way, for an agent of which rank, in which direction, and away from which. */
  pressedUntil = new Int32Array(0);
  pressedRank = new Int32Array(0);
  pressedAngle = new Float32Array(0);
  pressedBy = new Float32Array(0);
  /** The place that it has stayed near, and since which tick; a tick still to come means that it is backing off from there. */
  heldX = new Float64Array(0);
  heldY = new Float64Array(0);
  heldSince = new Int32Array(0);
  retreats = new Uint8Array(0);
  /** Two numbers each. */
  random = new Int32Array(0);
  /** `memorySlots` numbers each. */
  memory = new Float64Array(0);
  readonly rule: string[] = [];
  readonly identity: Identity[] = [];
  /** The corners still ahead, last first, of agents that follow a route. */
  readonly route: (Spot[] | undefined)[] = [];

  readonly dealings: (Dealings | undefined)[] = [];

  constructor(readonly memorySlots: number) {}

  makeRoomFor(entity: number): void {
    if (entity < this.capacity) return;
    // Every tick copies the spare room too, so there is little of it.
    this.capacity = 64 + entity + (entity >> 3);
    for (const [name, old] of Object.entries(this) as [string, unknown][]) {
      if (!ArrayBuffer.isView(old)) continue;
      const width = name === "random" ? 2 : name === "memory" ? this.memorySlots : 1;
      const grown = new (old.constructor as Float64ArrayConstructor)(this.capacity * width);
      grown.set(old as Float64Array);
      Object.assign(this, { [name]: grown });
    }
  }
}

export interface Identity {
  /** The trip's id, or else the number. */
  id: string;
  /** A whole number that no other agent has. */
  number: number;
  from: string;
  to: string;
  /** The straight distance from the start to the destination. */
  straight: number | undefined;
}
