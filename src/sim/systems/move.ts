import { norm } from "../../geometry/plane.js";
import type { Terrain } from "../../world/terrain.js";
import { Doing } from "../components/manner.js";
import type { Components } from "../components/store.js";
import type { State } from "../state.js";

/** Carries out the steps that were found clear, and advances the clock. */
export function move({ troops, parts, totals, clock, plan }: State): void {
  const { x, y, site, lastX, lastY, lastSite, nextX, nextY, nextSite, walked } = parts.motion;
  lastX.set(x);
  lastY.set(y);
  lastSite.set(site);
  x.set(nextX);
  y.set(nextY);
  site.set(nextSite);
  for (const { members, places } of troops) {
    if (plan.surfaces.length > 1) climb(parts, members, places.terrain);
    for (let i = 0; i < members.length; i++) {
      const entity = members[i];
      walked[entity] += norm(x[entity] - lastX[entity], y[entity] - lastY[entity]);
    }
    totals.steps += members.length;
  }
  clock.ticks++;
}

function climb({ motion, manner }: Components, members: readonly number[], terrain: Terrain): void {
  const { x, y, z, lastZ, nextZ, site } = motion;
  for (let i = 0; i < members.length; i++) {
    const entity = members[i];
    lastZ[entity] = z[entity];
    z[entity] =
      manner.doing[entity] === Doing.Riding ? nextZ[entity] : terrain.height(site[entity], x[entity], y[entity]);
  }
}
