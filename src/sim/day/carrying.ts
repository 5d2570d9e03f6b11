import { norm } from "../../geometry/plane.js";
import { Doing } from "../components/manner.js";
import { Riding } from "../components/riding.js";
import { Urge } from "../components/urge.js";
import { Yielding } from "../components/yielding.js";
import type { Guests } from "./guests.js";

/** Seconds for which one who is in a rider's way steps aside. */
const ASIDE = 1;
/** Seconds for which a rider goes on asking, and then does not. */
const SPELL = 4;

/** Moves riders, who are off the navmesh. */
export class Carrying {
  readonly own: Riding;
  private readonly isRider = (entity: number): boolean => this.guests.manner.doing[entity] === Doing.Riding;

  constructor(private readonly guests: Guests) {
    this.own = guests.stage.parts.use(Riding);
  }

  /** Whether a rider's step would touch nobody. A walker who is in its way is asked to move: it cannot step back. */
  askWay(entity: number, x: number, y: number, amongRiders = false): boolean {
    const { guests } = this;
    if (!guests.kitOf(entity).role.avoids) return true;
    const other = guests.stage.crowd?.inTheWay(entity, x, y, amongRiders ? this.isRider : undefined);
    // Where stepping aside gets them nowhere, they are left to find their own way for a while.
    const asks = guests.journey.heldFor[entity] % (2 * SPELL) < SPELL;
    if (asks && other !== undefined && other >= 0 && !this.isRider(other) && !this.isMovingOff(entity, other))
      this.press(entity, other, Math.atan2(y - guests.motion.y[entity], x - guests.motion.x[entity]));
    return other === undefined;
  }

  /** A rider who is held up where it could stand is set down there, since walkers can make way for each other. */
  setDown(entity: number): boolean {
    const { guests } = this;
    const { x, y, z, nextSite } = guests.motion;
    const spot =
      guests.journey.heldFor[entity] >= ASIDE &&
      guests.kitOf(entity).mesh.navmesh.at([x[entity], y[entity]], z[entity]);
    if (spot) nextSite[entity] = spot.site;
    return !!spot;
  }

  /** Takes a step if it can, and otherwise stands. */
  tryStep(entity: number, x: number, y: number, z: number, amongRiders = false): boolean {
    const { motion } = this.guests;
    const isFree = this.askWay(entity, x, y, amongRiders);
    if (isFree) this.put(entity, x, y, z);
    else this.put(entity, motion.x[entity], motion.y[entity], motion.z[entity]);
    return isFree;
  }

  put(entity: number, x: number, y: number, z: number): void {
    const { motion, stage } = this.guests;
    motion.intend(entity, x, y, motion.site[entity]);
    motion.nextZ[entity] = z;
    const urge = stage.parts.find(Urge);
    if (!urge) return;
    const length = norm(x - motion.x[entity], y - motion.y[entity]) || Infinity;
    urge.x[entity] = (x - motion.x[entity]) / length;
    urge.y[entity] = (y - motion.y[entity]) / length;
    urge.decidedAt[entity] = stage.clock.ticks;
  }

  /** One who is walking off by themselves would only be slowed by being asked to. */
  private isMovingOff(entity: number, other: number): boolean {
    const { guests } = this;
    const { x, y, headX, headY } = guests.motion;
    const facesAway = (x[other] - x[entity]) * headX[other] + (y[other] - y[entity]) * headY[other] > 0;
    const walks = guests.manner.doing[other] === Doing.Walking && guests.kitOf(other).components.has(guests.journey);
    return (
      walks &&
      facesAway &&
      Math.max(guests.journey.heldFor[entity], guests.journey.heldFor[other]) < ASIDE &&
      !guests.manner.lingers[other]
    );
  }

  private press(entity: number, other: number, angle: number): void {
    const { motion, stage } = this.guests;
    const away = Math.atan2(motion.y[other] - motion.y[entity], motion.x[other] - motion.x[entity]);
    const side = Math.sin(away - angle) > 0 ? 1 : -1;
    stage.parts
      .find(Yielding)
      ?.press(other, Math.ceil(ASIDE / stage.clock.tick), -1, true, angle + (side * Math.PI) / 3, away);
  }
}
