import { MeshWalk } from "../../geometry/mesh-walk.js";
import { DEGREE, fromFrame } from "../../geometry/plane.js";
import { beltOf } from "../../scene/rides.js";
import type { Surface } from "../../scene/surfaces.js";
import { combsOf, landingOf } from "../../world/links.js";
import type { Navmesh } from "../../world/navmesh.js";
import type { Spot } from "../../world/terrain.js";
import { LINE_STEP } from "../demand/service-points.js";
import type { KeptClear } from "./kept-clear.js";

/** Each lane's lines: where they start from its landing, in metres out and to its own side, and how they splay. */
const FAN = [
  { out: 0.6, aside: 0.08, splay: 3 * DEGREE },
  { out: 0.45, aside: 0.7, splay: 16 * DEGREE },
];
/** In points: how far they run straight, and the least for which an outer one is worth having. */
const STRAIGHT = { most: 12, least: 4 };

/** The lines in which people wait for a moving ramp, by lane. Together they are a wedge, with its point at the comb. */
export function fanBefore(navmesh: Navmesh, kept: KeptClear, surface: Surface): { start: Spot[]; facing: number }[][] {
  const [comb] = combsOf(surface);
  const walk = new MeshWalk(navmesh.mesh);
  return beltOf(surface).lanes.map((across) => {
    const landing = (landingOf(navmesh, { ...comb, at: fromFrame(comb.at, comb.outwards, 0, -across) }) ??
      landingOf(navmesh, comb)) as Spot;
    const side = -Math.sign(across) || 1;
    return FAN.flatMap(({ out, aside, splay }, i) => {
      const facing = comb.outwards + side * splay;
      const first = fromFrame([landing.x, landing.y], comb.outwards, out, side * aside);
      walk.slide(landing.site, landing.x, landing.y, first[0] - landing.x, first[1] - landing.y);
      const start: Spot[] = [{ x: walk.x, y: walk.y, site: walk.polygon }];
      while (start.length < STRAIGHT.most) {
        const { x, y, site } = start[start.length - 1];
        const next = fromFrame([x, y], facing, LINE_STEP, 0);
        if (walk.trace(site, x, y, ...next) < 1 || !kept.allows(...next, comb.z)) break;
        start.push({ x: walk.x, y: walk.y, site: walk.polygon });
      }
      return i === 0 || start.length >= STRAIGHT.least ? { start, facing } : [];
    });
  });
}
