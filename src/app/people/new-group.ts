import { clamp, regionArea } from "../../geometry/plane.js";
import type { Plan } from "../../scene/plan.js";
import { ANYWHERE, type Population, ROOMS } from "../../scene/schema.js";

/** People an hour who make a floor lively and leave it uncrowded: about 100 for a house, and 400 for a school. */
export const hourlyFor = (area: number): number => 10 * Math.round(clamp(Math.sqrt(area), 3, 120));

/** People who know the way, as many as suit the place. In a building, they go to its rooms. */
export function newGroup({ scene, floor }: Plan, journey?: Pick<Population, "from" | "to">): Population {
  const goesInside = scene.entrances.length < 2 || (!!scene.source && scene.zones.length > 0);
  const usual = goesInside ? { to: scene.zones.length > 0 ? ROOMS : ANYWHERE } : {};
  return { brain: "commuter", params: {}, perHour: hourlyFor(regionArea(floor)), ...(journey ?? usual) };
}
