import { type Problem, warning } from "../base/problems.js";
import { coordinates, counted, rounded } from "../base/words.js";
import type { Rides } from "../reconstruct/rides.js";
import type { Position, Scene } from "../scene/schema.js";
import { validateScene } from "../scene/validate.js";
import { withBelts } from "./import-belts.js";
import { withLifts, withoutDeadStops } from "./import-lifts.js";

const BELT = ["escalator or travelator", "escalators or travelators"] as const;

function about(places: readonly Position[], say: (count: number, where: string) => string): Problem[] {
  if (places.length === 0) return [];
  const at = places[0].map((value) => rounded(value));
  return [warning(say(places.length, `${places.length > 1 ? "the first " : ""}at ${coordinates(at)}`), at)];
}

/** Puts into a scene those of a file's rides that work there, and tells of what was assumed or left out. */
export function withRides(given: Scene, rides: Rides | undefined): { scene: Scene; problems: Problem[] } {
  if (!rides) return { scene: given, problems: [] };
  const lifted = withLifts(given, rides.shafts);
  const { scene: moving, found } = withBelts(lifted.scene, rides.belts);
  const pruned = withoutDeadStops(moving);
  const swap = 'To turn one round, swap its "from" and "to" in "ramps".';
  return {
    scene: moving === given ? given : validateScene(pruned.scene),
    problems: [
      ...about(
        [...lifted.idle, ...pruned.idle],
        (count, where) =>
          `left out ${counted(count, "lift")} for want of two storeys with room for the car and open floor beside it, ${where}. Show each lift on every storey that it serves, or add it to "lifts".`,
      ),
      ...about(
        [...lifted.lost, ...pruned.lost],
        (count, where) =>
          `left out ${counted(count, "lift stop")} with no open floor beside the shaft, ${where}. If people get out there, give the file that floor.`,
      ),
      ...about(
        found.paired,
        (count, where) =>
          `the file gives no direction for ${counted(count, ...BELT)}, ${where}. Of two side by side, one was assumed to go each way. ${swap}`,
      ),
      ...about(
        found.alone,
        (count, where) =>
          `the file gives no direction for ${counted(count, `lone ${BELT[0]}`, `lone ${BELT[1]}`)}, ${where}. As there is another way back, each was assumed to go up, or one way if it is level. ${swap}`,
      ),
      ...about(
        found.still,
        (count, where) =>
          `kept ${counted(count, ...BELT)} as stairs or plain floor, ${where}: the file gives no direction, and people would have no way back. To set one going, give it "moving" in "ramps".`,
      ),
      ...about(
        found.oneWay,
        (count, where) =>
          `people have no way back from ${counted(count, ...BELT)} that the file says to be one-way, ${where}. Add the stair, lift or escalator that they return by.`,
      ),
      ...about(
        [...rides.misfits, ...found.misfits],
        (count, where) =>
          `${counted(count, ...BELT)} could not be set going, ${where}. Each needs a straight run of at most 45° that shuts off no door, with open floor at both ends.`,
      ),
    ],
  };
}
