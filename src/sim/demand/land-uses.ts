import { error, type Problem, warning } from "../../base/problems.js";
import { counted, quote, some } from "../../base/words.js";
import type { ByUse } from "../../scene/district-schema.js";
import type { Plan } from "../../scene/plan.js";
import type { Navmesh } from "../../world/navmesh.js";
import { FURTHEST_PLACE, mainParts, nearestFloor } from "../../world/nearest-floor.js";
import { heightAt, type Terrain } from "../../world/terrain.js";
import type { End } from "./end.js";

/** People step out of a place within half this distance. */
const FRONTAGE = 6;

/** A scene's `places`, each at the nearest of the floor that people use. */
export class LandUses {
  private readonly ends: End[];

  constructor(
    private readonly plan: Plan,
    navmesh: Navmesh,
    terrain: Terrain,
    private readonly problems: Problem[],
  ) {
    const parts = mainParts(plan, navmesh);
    this.ends = plan.scene.places.map(({ id, at, size }, i) => {
      const near = nearestFloor(plan, navmesh, at, (part) => parts.has(part))?.spot;
      const spot = near && terrain !== navmesh ? terrain.nearest([near.x, near.y], heightAt(navmesh, near)) : near;
      return { id, label: `places[${i}] ${quote(id)}`, spot, width: FRONTAGE, weight: size };
    });
  }

  named(id: string, where: string): End | undefined {
    const end = this.ends.find((each) => each.id === id);
    if (end && !end.spot)
      this.problems.push(error(`${where}: ${end.label} has no floor within ${FURTHEST_PLACE} m. Check its position.`));
    return end;
  }

  /** Those that have no floor near them are passed over. */
  withUse({ use }: ByUse, where: string): End[] {
    const uses = [use].flat();
    const all = this.ends.filter((_, i) => uses.includes(this.plan.scene.places[i].use));
    const lost = all.filter(({ spot }) => !spot).map(({ id }) => quote(id));
    const remedy = "Check that they are in the scene's coordinates.";
    if (lost.length === all.length)
      this.problems.push(
        error(`${where}: no place of the use ${some(uses.map(quote))} has floor within ${FURTHEST_PLACE} m. ${remedy}`),
      );
    else if (lost.length > 0)
      this.problems.push(
        warning(
          `${counted(lost.length, "place")} with no floor within ${FURTHEST_PLACE} m will draw nobody: ${some(lost, 3)}. ${remedy}`,
        ),
      );
    return all.flatMap((end) => (end.spot ? { ...end, isOptional: true } : []));
  }
}
