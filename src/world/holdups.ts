import { norm, side } from "../geometry/plane.js";
import type { Navmesh } from "./navmesh.js";
import type { Pinch } from "./pinches.js";
import { heightAt, type Spot } from "./terrain.js";

/** A pinch that a walker cannot pass before it could have walked `until` metres. */
export interface Holdup {
  pinch: Pinch;
  until: number;
}

/** A leg that passes further above or below a pinch than this is on another floor. */
const OTHER_FLOOR = 1.5;

/** What a walker has spent at the end of a leg, in metres, with waiting counted as the way that it could have walked. */
export function spentAfter(navmesh: Navmesh, holdups: readonly Holdup[], from: Spot, to: Spot, before: number): number {
  const length = norm(from.x - to.x, from.y - to.y);
  let spent = before + length;
  for (const { pinch, until } of holdups) {
    const { a, b } = pinch;
    const start = side(a[0], a[1], b[0], b[1], from.x, from.y);
    const end = side(a[0], a[1], b[0], b[1], to.x, to.y);
    if (start > 0 === end > 0) continue;
    if (side(from.x, from.y, to.x, to.y, a[0], a[1]) > 0 === side(from.x, from.y, to.x, to.y, b[0], b[1]) > 0) continue;
    const share = start / (start - end);
    // A leg may hold a stair anywhere along it, so only its ends' heights are known.
    const [low, high] = [heightAt(navmesh, from), heightAt(navmesh, to)].sort((p, q) => p - q);
    if (pinch.z > low - OTHER_FLOOR && pinch.z < high + OTHER_FLOOR)
      spent = Math.max(spent, until + (1 - share) * length);
  }
  return spent;
}
