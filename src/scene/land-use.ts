import { boundsOf } from "../geometry/plane.js";
import { isDistrict } from "./district.js";
import type { ByUse } from "./district-schema.js";
import { endsOf } from "./flows.js";
import { isByUse, type LandUse, type Population, type Scene } from "./schema.js";

export const usesIn = ({ places }: Pick<Scene, "places">): string[] => [...new Set(places.map(({ use }) => use))];

export const placesFor = ({ places }: Scene, { use }: ByUse): LandUse[] =>
  places.filter((place) => [use].flat().includes(place.use));

export const goesByLandUse = (population: Population): boolean =>
  population.decay !== undefined || endsOf(population).some(isByUse);

/** Such as "any station or stop". */
export const useInWords = ({ use }: ByUse): string =>
  `any ${[use]
    .flat()
    .map((each) => (each === "food" ? "food outlet" : each))
    .join(" or ")}`;

/** A floor this many metres across is on the scale of streets. */
const DISTRICT = 300;
/** What a right-angle turn is worth on streets, in metres. */
export const STREET_TURN = 60;
export const STREET_SPACING = 15;

function extentOf({ floors }: Scene): number {
  const { minX, minY, maxX, maxY } = boundsOf(floors.flatMap(({ outline }) => outline));
  return Math.max(maxX - minX, maxY - minY);
}

/** Streets with their land uses, rather than a building or a square. */
export const hasStreets = (scene: Scene): boolean =>
  scene.streets.length > 0 ||
  ((isDistrict(scene) || scene.places.length > 0 || !!scene.footfall) && extentOf(scene) >= DISTRICT);

/** Whether two layouts are compared by assigning their trips. That knows nothing of waiting, rides or stops on the way. */
export const areAssigned = (...scenes: Scene[]): boolean =>
  scenes.some(({ footfall }) => footfall) ||
  scenes.every(
    (scene) =>
      hasStreets(scene) &&
      scene.services.length + scene.lifts.length === 0 &&
      !scene.populations.some(({ via }) => via?.length),
  );

export const turnCostOf = (scene: Scene): number => scene.turnCost ?? (hasStreets(scene) ? STREET_TURN : 0);

/** The metres between the points at which routes may turn. It goes by steps, so that a scheme seldom changes it. */
export function spacingOf(scene: Scene): number {
  const extent = extentOf(scene);
  return extent >= DISTRICT ? STREET_SPACING : extent >= 120 ? 6 : extent >= 40 ? 2.5 : 1;
}
