import { needsOf } from "../../brains/brain.js";
import type { Senses } from "../../brains/senses.js";
import { norm } from "../../geometry/plane.js";
import { preferredRoutes } from "../../world/network/few-turns.js";
import type { Spot } from "../../world/terrain.js";
import { AT_CORNER, Route } from "../components/route.js";
import type { Kit } from "../kit.js";
import { aimOf } from "./aim.js";
import { Detours } from "./detours.js";
import { eyesOf } from "./eyes.js";
import { OwnWay } from "./own-way.js";

/** Knowing the shortest way. */
export async function route(kit: Kit): Promise<Senses["route"]> {
  const { agent, mesh, stage } = kit;
  const { body } = kit.role;
  const { motion, goal, manner } = stage.parts;
  const { corners } = kit.own(Route);
  const aim = kit.get(aimOf);
  const detours = needsOf(kit.role.brain).includes("people") ? new Detours(kit, await kit.get(eyesOf)) : undefined;

  const routes = preferredRoutes(stage.world, body);
  const find = (entity: number): Spot[] => {
    const found = routes.find(motion.spotOf(entity), goal.spotOf(entity), detours?.holdups());
    corners[entity] = found?.reverse() ?? [];
    return corners[entity];
  };

  function aimAlong(margin: number): boolean {
    if (!agent.hasDestination) return false;
    let way = corners[agent.entity];
    if (!way || !aim.advanceAlong(way)) {
      // It is new, or has been pushed out of sight of its way.
      way = find(agent.entity);
      if (way.length === 0) return false;
      aim.advanceAlong(way);
    }
    if (way.length > 1) skipPassedCorner(way);
    const { x, y } = way[way.length - 1];
    if (way.length > 1 && norm(x - motion.x[agent.entity], y - motion.y[agent.entity]) < AT_CORNER) way.pop();
    aim.atCorner(way, margin);
    return true;
  }

  /** One who walks wide of its route can be past a corner, and yet not see the next. It must not turn back. */
  function skipPassedCorner(way: Spot[]): void {
    const corner = way[way.length - 1];
    const next = way[way.length - 2];
    const dx = next.x - corner.x;
    const dy = next.y - corner.y;
    const { entity } = agent;
    if ((motion.x[entity] - corner.x) * dx + (motion.y[entity] - corner.y) * dy <= AT_CORNER * norm(dx, dy)) return;
    const link = stage.world.routes(body).find(motion.spotOf(entity), next);
    if (link) way.splice(-2, 2, ...link.reverse());
  }

  function follow(): void {
    if (!agent.hasDestination) return;
    const { entity } = agent;
    const here = motion.spotOf(entity);
    const way = corners[entity] ?? find(entity);
    let reached = here;
    let ahead = way.length;
    for (let left = agent.stride; left > 0 && ahead > 0; ) {
      const corner = way[ahead - 1];
      const away = norm(corner.x - reached.x, corner.y - reached.y);
      const next = left >= away ? corner : mesh.partWay(reached, corner, left / away);
      if (reached !== here && !mesh.allowsChord(entity, next.x, next.y)) break;
      if (next === corner) ahead--;
      reached = next;
      left -= away;
    }
    if (reached === here || mesh.meetsSomeone(entity, reached.x, reached.y)) return;
    way.length = ahead;
    motion.intend(entity, reached.x, reached.y, reached.site);
    agent.heading = Math.atan2(reached.y - here.y, reached.x - here.x);
    if (ahead === 0 && !manner.lingers[entity] && !goal.isPassing[entity]) goal.arrived[entity] = 1;
  }

  const own = new OwnWay(kit);
  return { aim, route: { aimAlong, follow, leanToOwnWay: own.lean.bind(own), avoidQueues: () => detours?.consider() } };
}
