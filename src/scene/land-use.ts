import type { ByUse } from "./district-schema.js";
import type { LandUse, Scene } from "./schema.js";

export const usesIn = ({ places }: Pick<Scene, "places">): string[] => [...new Set(places.map(({ use }) => use))];

export const placesFor = ({ places }: Scene, { use }: ByUse): LandUse[] =>
  places.filter((place) => [use].flat().includes(place.use));

/** Such as "any station or stop". */
export const useInWords = ({ use }: ByUse): string =>
  `any ${[use]
    .flat()
    .map((each) => (each === "food" ? "food outlet" : each))
    .join(" or ")}`;
