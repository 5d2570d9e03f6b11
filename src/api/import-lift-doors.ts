import { remembered, sum } from "../base/lists.js";
import { indexOf } from "../geometry/areas.js";
import { distance, fromFrame, type Point, regionContains } from "../geometry/plane.js";
import { finderOf } from "../reconstruct/model/blocks.js";
import type { Shaft } from "../reconstruct/rides.js";
import { BODIES, headroom } from "../scene/body.js";
import { blocksFeet } from "../scene/solids.js";
import { Places } from "../sim/demand/places.js";
import type { LiftDoor } from "../world/lift-doors.js";
import type { World } from "../world/world.js";

/** In m². Less floor than this is a pocket of the shaft, and no lobby. */
const LEAST_LOBBY = 3;

/** Judges the doors that the simulation would find, in a scene that holds every turn of every lift. */
export class Doors {
  private readonly places: Places;
  private readonly areas: number[];
  private readonly solidsNear;
  private readonly roomsNear;
  private readonly open = new Map<LiftDoor, boolean>();

  constructor(private readonly world: World) {
    const { plan } = world;
    this.places = new Places(plan, world.navmesh(BODIES.adult), BODIES.adult);
    this.areas = this.places.partAreas();
    this.solidsNear = finderOf(plan.solids.filter(({ footprint }) => footprint.length > 0));
    this.roomsNear = finderOf(
      plan.scene.zones.map(({ outline }) => ({
        footprint: [outline.map(plan.toLocal)],
        storey: plan.storeyAt(outline[0][2] ?? -Infinity),
      })),
    );
  }

  /** Whether no wall stands between the car and the floor. What the file has in the car's place does not count. */
  isOpen({ box }: Shaft, door: LiftDoor): boolean {
    return remembered(this.open, door, () => {
      const middle = this.world.plan.toLocal(box.centre);
      // A door need not be in the middle of its side.
      const rays = [0, -0.25, 0.25].map((aside): Point[] =>
        [middle, door.sill].map((end) => fromFrame(end, door.facing, 0, aside * box.width)),
      );
      const walls = this.solidsNear(rays).filter(
        (solid) => blocksFeet(solid, headroom(BODIES.adult), door.z) && !regionContains(solid.footprint, ...middle),
      );
      const edges = indexOf(walls.flatMap(({ footprint }) => footprint));
      return rays.some(([from, to]) => edges.isClear(...from, ...to));
    });
  }

  /** Most of all a lobby; then a door that is mapped, no wall, floor that people come to, and a corridor before a room. */
  merit(shaft: Shaft, door: LiftDoor): number {
    const { plan } = this.world;
    const step = fromFrame(door.sill, door.facing, 0.35, 0);
    const spot = this.world.navmesh(BODIES.adult).nearest(step, door.z);
    const part = spot ? this.places.partOf(spot) : -1;
    const isInRoom = this.roomsNear([[step]]).some(
      ({ footprint, storey }) => storey === plan.storeyAt(door.z) && regionContains(footprint, ...step),
    );
    const isMapped = shaft.doors?.some((at) => distance(plan.toLocal(at), door.sill) < shaft.box.width / 2);
    const tests = [!isInRoom, this.places.publicParts.has(part), this.isOpen(shaft, door), isMapped];
    return (
      (this.areas[part] > LEAST_LOBBY ? 32 : 16) +
      sum(tests.map((passes, i) => (passes ? 2 ** i : 0))) -
      distance(door.sill, plan.toLocal(shaft.box.centre)) / 4
    );
  }
}
