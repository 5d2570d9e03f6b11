import { stairSpeeds } from "../../scene/body.js";
import { Doing } from "../components/manner.js";
import { Pace } from "../components/pace.js";
import type { State } from "../state.js";

/** Sets each agent's stride for where it stands: shorter on stairs, and shortest going up. */
export function keepPace({ parts, troops, clock }: State): void {
  const pace = parts.find(Pace);
  if (!pace) return;
  const { stride, site, z, lastZ, headX, headY } = parts.motion;
  for (const { kit, members, body, gait } of troops) {
    if (!kit.components.has(pace)) continue;
    const { navmesh } = kit.mesh;
    const { up, down } = stairSpeeds(body);
    for (let i = 0; i < members.length; i++) {
      const entity = members[i];
      const level = pace.level[entity];
      const isOnStair = navmesh.isStair(site[entity]) && parts.manner.doing[entity] !== Doing.Riding;
      // Treads are level, so there only the last step tells.
      const rise = navmesh.surface(site[entity]).slope(headX[entity], headY[entity]) || z[entity] - lastZ[entity];
      if (rise !== 0) pace.climbs[entity] = +(rise > 0);
      pace.isOnStair[entity] = +isOnStair;
      stride[entity] = isOnStair
        ? Math.min(level, (pace.climbs[entity] ? up : down) * clock.tick * Math.sqrt(level / gait.stride))
        : level;
    }
  }
}
